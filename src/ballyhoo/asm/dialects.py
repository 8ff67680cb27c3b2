"""Where assemblers read the same line differently. Syntax that only one has is always accepted."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ballyhoo.errors import BallyhooError

# Loosest first. A level that starts with "prefix" holds unary operators.
_C_ORDER = (
    "||", "&&", "| or", "^ xor", "& and", "= == != <> eq ne", "< > <= >= lt gt le ge", "<? >?",
    "<< >> >>> shl shr", "+ -", "* / % mod", "prefix + - ~ ! not high low",
)  # fmt: skip
_PASMO_ORDER = (
    "prefix high low", "||", "&&", "| or ^ xor", "& and", "prefix + - ~ ! not",
    "= == != <> eq ne < > <= >= lt gt le ge <? >?", "+ -", "* / % mod << >> >>> shl shr",
)  # fmt: skip


@dataclass(frozen=True)
class Dialect:
    name: str
    precedence: tuple[str, ...] = _C_ORDER
    true: int = 1
    not_is_logical: bool = False
    unsigned: tuple[str, ...] = ()
    """Operators that take their operands as 16 bits with no sign."""
    first_character_is_low: bool = True
    escapes: str = ""
    """Whose backslash escapes a string in double quotes has: a key of `literals.ESCAPES`."""
    brackets_are_memory: bool = False
    dollar_is_item: bool = False
    """Whether `$` in a db or dw list is the item's address, not the line's."""
    overflow_is_error: bool = False
    trims_space: bool = False
    """Whether `ds` at either end of the image is left out."""
    org_appends: bool = False
    label_follows_org: bool = False
    """Whether the label on an `org` line takes the new address."""
    ifdef_sees_symbols: bool = True
    keeps_case: bool = False
    dots_are_local: bool = True
    repeats_operands: bool = False
    """Whether `sub a,b` means `sub a` and then `sub b`."""
    fake_instructions: bool = False
    """Whether `ld de,hl` and the like stand for several instructions."""
    minus_covers_offset: bool = False
    """Whether `(ix-1+2)` is `(ix-3)`."""
    column_1_is_label: bool = False
    dc_repeats: bool = True
    """Whether `dc 3,7` is three sevens."""
    pastes_at: str = ""
    """Which of `&` and `_` join a macro's parameter to its neighbour."""
    replaces_in_quotes: bool = False
    """Also strips the quotes from a quoted argument."""
    recognised: str = ""
    """With no dialect given, the one that the source has given away."""

    def __hash__(self) -> int:
        return hash(self.name)


ZMAC = Dialect(
    "zmac", unsigned=(">>",), overflow_is_error=True, dots_are_local=False, replaces_in_quotes=True
)
ZMAC_GP = Dialect(
    "zmac-gp", dollar_is_item=True, overflow_is_error=True, trims_space=True, pastes_at="&"
)
PASMO = Dialect(
    "pasmo",
    precedence=_PASMO_ORDER,
    true=-1,
    unsigned=(">>", "/", "%", "<", ">", "<=", ">=", "==", "!="),
    escapes="pasmo",
    brackets_are_memory=True,
    label_follows_org=True,
    keeps_case=True,
    minus_covers_offset=True,
)
SJASMPLUS = Dialect(
    "sjasmplus",
    true=-1,
    not_is_logical=True,
    first_character_is_low=False,
    escapes="sjasmplus",
    brackets_are_memory=True,
    org_appends=True,
    ifdef_sees_symbols=False,
    keeps_case=True,
    repeats_operands=True,
    fake_instructions=True,
    column_1_is_label=True,
    dc_repeats=False,
    pastes_at="_",
)
DIALECTS = {dialect.name: dialect for dialect in (ZMAC, ZMAC_GP, PASMO, SJASMPLUS)}

AUTO = Dialect("auto", escapes="c", label_follows_org=True)
# What a source with no stated dialect gives away about itself.
AUTO_ASTROCADE = replace(AUTO, escapes="", recognised="zmac")
AUTO_SJASMPLUS = replace(
    SJASMPLUS,
    name="auto",
    org_appends=False,
    ifdef_sees_symbols=True,
    repeats_operands=False,
    recognised="sjasmplus",
)


class Doubt(NamedTuple):
    """A choice that ordinary sources are full of, and that seldom matters.

    It draws a warning only if the source assembles to other bytes with `field` set to `other`.
    """

    choice: str
    flag: str
    field: str
    other: Any


CASE = Doubt("the letter case of this name is ignored", "pasmo", "keeps_case", True)
DOT = Doubt("this name is taken as local", "zmac", "dots_are_local", False)
AMPERSAND = Doubt("& is taken as a bitwise AND, not as a join", "zmac-gp", "pastes_at", "&")
UNDERSCORE = Doubt("no part of this name is replaced", "sjasmplus", "pastes_at", "_")
ORG_LABEL = Doubt("this label takes the new address", "zmac", "label_follows_org", False)
IFDEF = Doubt("a symbol counts as defined", "sjasmplus", "ifdef_sees_symbols", False)


class Reconsider(Exception):
    """The source has shown which way it was meant: start again with this dialect."""

    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect


def dialect_named(name: str | None) -> Dialect:
    if name is None or name.lower() == AUTO.name:
        return AUTO
    if name.lower() not in DIALECTS:
        raise BallyhooError(f"{name}: no such dialect; choose from {', '.join(DIALECTS)}")
    return DIALECTS[name.lower()]
