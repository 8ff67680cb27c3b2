"""Symbol files: read in the shapes that Z80 tools write, and written for emulators."""

import re
from collections.abc import Iterable, Iterator

from ballyhoo.errors import BallyhooError
from ballyhoo.formats.text import text_lines

LARGEST_FILE = 32 << 20

Table = Iterable[tuple[str, int]]

_NAME = r"(?P<name>[^\W\d][\w.?@$]*|[.?@][\w.?@$]+)"
_NUMBER = r"(?P<value>(?:[$#]|0x)[0-9a-f]{1,8}|\d[0-9a-f]{0,8}h|\d{1,10})"
_WITH_NUMBER = (
    rf"{_NAME}(?:::?\s*|\s+)[%.]?equ\s+{_NUMBER}",  # pasmo, sjasmplus, tniASM
    rf"{_NAME}:?\s*=\s*{_NUMBER}",  # z88dk
    rf"def\s+{_NAME}\s+{_NUMBER}",  # NoICE, from SDCC
)
_WITH_HEX = (
    rf"comadd\s+(?P<value>[0-9a-f]{{1,4}}),\s*{_NAME}.*",  # MAME
    rf"(?:[0-9a-f]{{2}}h?:)?(?P<value>[0-9a-f]{{4}})h?\s+{_NAME}",  # WLA DX, asMSX
)
_ZMAC_ENTRY = re.compile(
    rf"(?<![\w.?@$])(?>{_NAME})(?:\s*+(?P<equate>=)|\s)\s*+"
    r"(?P<value>[0-9a-f]{1,8})\b\+?(?: +\d+\b)?",
    re.IGNORECASE,
)


def _number(text: str) -> int:
    digits = text.lower().removeprefix("0x").strip("$#h")
    return int(digits, 10 if digits == text else 16)


def _plain(lines: list[str]) -> Iterator[tuple[str, int]]:
    patterns = [(re.compile(p, re.IGNORECASE), p in _WITH_HEX) for p in _WITH_NUMBER + _WITH_HEX]
    for line in lines:
        for pattern, is_hex in patterns:
            if found := pattern.fullmatch(line.partition(";")[0].strip()):
                yield found["name"], int(found["value"], 16) if is_hex else _number(found["value"])
                break


def _sld(lines: list[str]) -> Iterator[tuple[str, int]]:
    for fields in (line.split("|") for line in lines):
        if len(fields) == 8 and fields[6] == "L" and re.fullmatch("[0-9]{1,10}", fields[5]):
            parts = fields[7].split(",")[:3]
            if any(parts[1:]):
                yield ".".join(filter(None, parts)), int(fields[5])


def _zmac(lines: list[str]) -> Iterator[tuple[str, int]]:
    entries = [entry for line in lines for entry in _ZMAC_ENTRY.finditer(line)]
    for entry in sorted(entries, key=lambda entry: bool(entry["equate"])):
        yield entry["name"], int(entry["value"], 16)


def read_symbols(data: bytes, name: str) -> dict[str, int]:
    """In the file's order. Lines of other kinds are passed over; a bank number is dropped."""
    lines = [line.rstrip() for line in text_lines(data, name)]
    if lines[0].startswith("|SLD.data.version"):
        table = _sld(lines)
    elif "Symbol Table:" in lines:
        table = _zmac(lines[lines.index("Symbol Table:") + 1 :])
    else:
        table = _plain(lines)
    symbols = {symbol: value & 0xFFFF for symbol, value in table}
    if not symbols:
        raise BallyhooError(f"{name}: holds no symbols; write lines such as 'start equ $2000'")
    return symbols


def write_equates(table: Table) -> str:
    """For openMSX, and for any assembler to include."""
    return "".join(f"{name}: equ 0{value & 0xFFFFFFFF:04X}h\n" for name, value in table)


def write_noice(table: Table) -> str:
    return "".join(f"DEF {name} 0x{value & 0xFFFF:04X}\n" for name, value in table)


def write_mame(table: Table) -> str:
    """A debugger script. MAME has no symbols, so each name becomes its address's comment."""
    names: dict[int, list[str]] = {}
    for name, value in table:
        names.setdefault(value & 0xFFFF, []).append(name)
    return "".join(f"comadd {value:04X},{' '.join(names[value])}\n" for value in sorted(names))
