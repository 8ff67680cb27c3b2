"""The symbols of one pass, and what a name means at the current line."""

import re
from collections.abc import Callable
from dataclasses import replace
from enum import Enum

from ballyhoo.asm import limits
from ballyhoo.asm.dialects import AUTO, CASE, DOT, IFDEF, Dialect, Doubt, Reconsider
from ballyhoo.asm.problems import Fatal, Problem
from ballyhoo.asm.sources import DEFINES_NAME
from ballyhoo.asm.syntax import Line

_NUMERIC = re.compile(r"(\d+)_([bf])", re.IGNORECASE)
INVENTED = "?#"
"""Stands in no user's name, so it marks the names made for temporary labels."""
_USED = INVENTED + "used"


class Kind(Enum):
    LABEL = "label"
    EQUATE = "equate"
    VARIABLE = "variable"


def check_length(full: str) -> None:
    if len(full) > limits.NAME_LENGTH:
        raise Fatal(f"this name passes the limit of {limits.NAME_LENGTH:,} characters; shorten it")


class Scope:
    def __init__(
        self, dialect: Dialect, previous: dict[str, int], doubt: Callable[[Doubt, str], None]
    ) -> None:
        self.dialect = dialect
        self._doubt = doubt
        self.values: dict[str, int] = {}
        self.definitions: dict[str, tuple[str, Kind, Line]] = {}
        self.previous = previous
        self.guesses: dict[str, int | None] = {}
        """What was taken from the previous pass. When all of it proves right, the build is done."""
        self.unsettled: set[str] = set()
        """Equates whose value needs a name that has none yet."""
        self.modules: list[str] = []
        self.parent = ""
        """The last ordinary label, to which `.local` ones belong."""
        self.expansion = ""
        """Inside a macro, what they belong to instead."""
        self.locals: list[str] = []
        """The keys of the names declared `local`, oldest first."""
        self._local_names: dict[str, list[str]] = {}
        self._numeric: dict[str, int] = {}
        self._used: set[str] = set()

    def key(self, name: str) -> str:
        return name.replace("$", "") if self.dialect.keeps_case else name.replace("$", "").lower()

    def _candidates(self, name: str) -> list[str]:
        """The full names that `name` may stand for, innermost first."""
        if name[0].isalpha() and not (self.locals or self.modules):
            return [name]
        if self.locals and (declared := self._local_names.get(self.key(name))):
            return declared[-1:]
        if name[0] == "." and self.dialect.dots_are_local:
            return [owner + name for owner in (self.expansion, self.parent) if owner] or [name]
        if name[0] == "@":
            return [name[1:]]
        if name[0].isdigit() and (numeric := _NUMERIC.fullmatch(name)):
            count = self._numeric.get(numeric[1], 0) + (numeric[2] in "fF")
            return [f"{numeric[1]}{INVENTED}{count}"]
        return [".".join([*self.modules, name]), name] if self.modules else [name]

    def add_local(self, name: str, serial: int) -> None:
        self.locals.append(self.key(name))
        self._local_names.setdefault(self.key(name), []).append(f"{name}{INVENTED}{serial}")

    def keep_locals(self, count: int) -> None:
        """Forget all but the oldest."""
        while len(self.locals) > count:
            self._local_names[self.locals.pop()].pop()

    def find(self, name: str) -> int | None:
        for candidate in self._candidates(name):
            key = self.key(candidate)
            self._used.add(key)
            value = self.values.get(key)
            if value is None:
                value = self.guesses[key] = self.previous.get(key)
            if value is not None:
                return value
        return None

    def is_defined(self, name: str) -> bool:
        """Whether an earlier line of this pass defined it."""
        keys = map(self.key, self._candidates(name))
        return any(key in self.values or key in self.unsettled for key in keys)

    def passes_ifdef(self, name: str) -> bool:
        """To sjasmplus, only `define` and the command line define a name."""
        if not self.is_defined(name):
            if name[0] == ".":
                self._doubt(DOT, name)
            return False
        full = self.full_name(name)
        spelling, _, line = self.definitions.get(self.key(name), (full, None, None))
        if spelling not in (name, full):
            self._doubt(CASE, name)
        if line and line.file == DEFINES_NAME:
            return True
        if self.dialect.recognised == "sjasmplus":
            self._doubt(IFDEF, name)
        return self.dialect.ifdef_sees_symbols

    def is_used(self, name: str) -> bool:
        """Whether any line refers to it. Like a forward reference, it takes a pass to find out."""
        key = self.key(self.full_name(name)) + _USED
        self.guesses[key] = self.previous.get(key)
        return key in self.previous

    def full_name(self, name: str) -> str:
        return self._candidates(name)[0]

    def define_label(self, name: str, address: int, line: Line) -> None:
        if name.isdigit():
            self._numeric[name] = self._numeric.get(name, 0) + 1
            name += "_b"
        full = self.full_name(name)
        if name[0] != "." and "?" not in full:
            self.parent = full
        self.define(full, address, Kind.LABEL, line)

    def define(self, full: str, value: int, kind: Kind, line: Line) -> None:
        check_length(full)
        key = self.key(full)
        if key in self.values:
            spelling, old_kind, first = self.definitions[key]
            repeated = kind is Kind.EQUATE and value == self.values[key]
            by_case = spelling != full and not self.dialect.keeps_case
            if not (repeated or kind is old_kind is Kind.VARIABLE):
                if by_case and self.dialect.name == AUTO.name:
                    raise Reconsider(replace(self.dialect, keeps_case=True))
                where = f"at {first.file}:{first.number}; rename one"
                if first.file == DEFINES_NAME:
                    where = f"by -D or defines=; put a default between 'ifndef {full}' and 'endif'"
                raise Problem(f"'{full}' is already defined, {where}", full.rpartition(".")[2])
            if repeated:
                return
            if by_case:
                self._doubt(CASE, full)
        self.values[key] = value
        self.definitions[key] = full, kind, line

    def wrong_guesses(self) -> list[str]:
        for key in self.guesses:
            if key.endswith(_USED) and key.removesuffix(_USED) in self._used:
                self.values[key] = 1
        return [key for key, value in self.guesses.items() if self.values.get(key) != value]

    def names(self) -> dict[str, tuple[int, Kind]]:
        """The symbols that the user named, as spelt where they were defined."""
        return {
            name: (self.values[key], kind)
            for key, (name, kind, _) in self.definitions.items()
            if INVENTED not in name and not name.startswith("??")
        }
