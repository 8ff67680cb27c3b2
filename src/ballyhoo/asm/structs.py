"""sjasmplus's structures: `struct` names offsets, and the structure's name then lays one down."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ballyhoo.asm import data, limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import AUTO_SJASMPLUS
from ballyhoo.asm.directives import checked_name, operands, table
from ballyhoo.asm.literals import NAME
from ballyhoo.asm.macros import take_body
from ballyhoo.asm.problems import Problem
from ballyhoo.asm.scope import Kind
from ballyhoo.asm.syntax import Action
from ballyhoo.asm.values import compile_integer, compile_number, worked_out

_FIELD = re.compile(rf"(?:({NAME}):?|\s+({NAME}):)?\s*({NAME}|##?)?\s*(.*)")
_BESIDE_BRACE = re.compile(r"[^\s,{](?=\s*\{)|\}(?=\s*[^\s,}])")
_SIZES = {name: size for names, size in data.SIZES.items() for name in names.split()}


class Field(NamedTuple):
    default: bytes
    takes_value: bool
    members: "tuple[Field, ...]" = ()


@dataclass
class Structure:
    asm: Assembler
    fields: list[Field]
    offsets: dict[str, int]
    size: int = 0

    def add(self, code: str) -> None:
        found = _FIELD.fullmatch(code)
        assert found
        name, kind, rest = found[1] or found[2], found[3] or "", found[4]
        kind, names = {"#": "ds", "##": "align"}.get(kind, kind), len(self.offsets)
        if name:
            self.offsets[name] = self.size
        inner = self.asm.macros.get(self.asm.macro_key(kind))
        if isinstance(inner, Structure):
            if name:
                self.offsets |= {f"{name}.{n}": self.size + at for n, at in inner.offsets.items()}
            fields = [inner.with_values(rest)]
        else:
            fields = [self._field(kind.lower(), rest)] if kind or rest else []
        self.fields += fields
        size = sum(len(field.default) for field in fields)
        self.size += size
        self.asm.charge(size + limits.LINE_COST * (1 + len(self.offsets) - names))

    def _field(self, kind: str, rest: str) -> Field:
        asm = self.asm
        if kind in _SIZES:
            return Field(worked_out(compile_integer(asm, rest or "0", _SIZES[kind])), True)
        if kind not in (*data.SPACE.split(), "align"):
            word = kind or rest
            raise Problem(f"'{word}' is not a kind of field", word, _SIZES, ["block"])
        size, value = operands(asm, rest or "4" * (kind == "align"), 1, 2)
        count = compile_number(asm, size)()
        if kind == "align" and count > 0:
            count = -self.size % count
        if not 0 <= count <= 0x10000:
            raise Problem(f"a field's size has a limit of 0 to 64K, not {count:,}", size)
        return Field(worked_out(compile_integer(asm, value or "0", 1)) * count, False)

    def with_values(self, rest: str) -> Field:
        self.asm.charge(limits.LINE_COST * len(self.fields))
        whole = Field(b"".join(field.default for field in self.fields), True, tuple(self.fields))
        values = self._values(rest)
        filled = self._filled(whole, values)
        if values:
            raise Problem("there are more values than fields", values[-1])
        return filled

    def _values(self, text: str) -> list[str]:
        """Last first. Beside a brace, the comma may be left out."""
        return self.asm.syntax.operands(_BESIDE_BRACE.sub(r"\g<0>,", text.strip()))[::-1]

    def _filled(self, field: Field, values: list[str]) -> Field:
        """`field` with as many of `values` as it takes, which are removed."""
        if not (values and field.takes_value and field.default):
            return field
        if field.members:
            own = self._values(values.pop()[1:-1]) if values[-1].startswith("{") else values
            members = tuple(self._filled(member, own) for member in field.members)
            if own is not values and own:
                raise Problem("there are more values than fields", own[-1])
            return Field(b"".join(member.default for member in members), True, members)
        if values[-1].startswith("{"):
            return field
        text = values.pop()
        size = len(field.default)
        return Field(worked_out(compile_integer(self.asm, text, size)), True) if text else field

    def name_fields(self, owner: str, base: int, kind: Kind) -> None:
        for name, offset in self.offsets.items():
            self.asm.scope.define(f"{owner}.{name}", base + offset, kind, self.asm.line)

    def __call__(self, label: str, rest: str) -> None:
        asm = self.asm
        asm.charge(limits.LINE_COST * len(self.offsets))
        if label:
            self.name_fields(asm.scope.full_name(label), asm.address, Kind.LABEL)
        asm.emit(self.with_values(rest).default)


def compile_overlay(asm: Assembler, label: str, name: str, place: str) -> Action:
    """`label NAME = address` names the fields there, and lays nothing down."""
    address = compile_number(asm, place)

    def overlay() -> None:
        structure = asm.macros.get(asm.macro_key(name))
        if not isinstance(structure, Structure):
            raise Problem(f"'{name}' is not a structure defined above", name)
        asm.charge(limits.LINE_COST * len(structure.offsets))
        asm.scope.define_label(label, address(), asm.line)
        structure.name_fields(asm.scope.full_name(label), address(), Kind.LABEL)

    return overlay


def _struct(asm: Assembler, label: str, rest: str) -> Action:
    asm.recognise(AUTO_SJASMPLUS)
    name, start = operands(asm, rest, 1, 2)
    checked_name(name)

    def define() -> None:
        opening, structure = asm.line, Structure(asm, [], {})
        body = take_body(asm, ("ends",))
        if start:
            structure.add(f" ds {start}")
        for asm.line in body:
            structure.add(asm.defines.applied(asm.line.code))
        asm.line = opening
        full = asm.scope.full_name(name)
        asm.scope.define(full, structure.size, Kind.EQUATE, opening)
        structure.name_fields(full, 0, Kind.EQUATE)
        for spelling in (name, full):
            asm.add_macro(spelling, structure)

    return define


DIRECTIVES = table({"struct": _struct})
