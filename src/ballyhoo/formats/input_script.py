"""Input files: a frame number, then the controls to set before that frame runs.

60 keypad.1=1               # a comment
65 keypad.1=0 handle1.knob=0xFF
70 type="run\\n"             # text assigns the code of each character in turn
600 end
"""

import re
import sys
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ballyhoo.errors import BallyhooError
from ballyhoo.formats.text import text_lines

VERSION = 1
LARGEST_SCRIPT = 64 << 20
_MOST_LINES = 5_000_000
_MOST_FURTHER = 1_000_000  # settings beyond one to a line, such as the characters of texts
_HEADER = "# Ballyhoo input, format version "
_FRAME = re.compile(r"([0-9]{1,12})(?:[\s:,]+|$)")
_TEXT = r'"(?:[^"\\]|\\.)*+"'
_BEFORE_COMMENT = re.compile(rf'(?:{_TEXT}|[^#;"]+)*+[^#;]*')
_ESCAPE = re.compile(r"\\(x[0-9a-fA-F]{2}|.)")
_ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "b": "\b", "e": "\x1b", '"': '"', "\\": "\\"}
_SETTING = re.compile(rf'([^\s=,"]++)\s*+(?:=?\s*+({_TEXT})|=\s*+([^\s=,]+))[\s,]*')
_NUMBER = re.compile(r"([+-]?)(?:([0-9]{1,18})|(?:0x|\$)([0-9a-f]{1,16})|([0-9a-f]{1,16})h)")
_EXAMPLE = "write a frame and then controls, as in '60 keypad.1=1'"


class Setting(NamedTuple):
    frame: int
    control: str
    value: int
    line: int = 0


class Script(NamedTuple):
    settings: list[Setting]  # in the order of their frames
    end: int | None = None  # how many frames the whole run lasts, if the file says


def parse_script(data: bytes, name: str) -> Script:
    settings: list[Setting] = []
    end = None
    lines = text_lines(data, name, _MOST_LINES)
    if lines[0].startswith(_HEADER) and lines[0].removeprefix(_HEADER).strip() != str(VERSION):
        raise BallyhooError(f"{name}: the input has a newer format version; upgrade Ballyhoo")
    for number, line in enumerate(lines, 1):
        text = next(_BEFORE_COMMENT.finditer(line))[0].strip()
        if not text:
            continue
        where = f"{name}:{number}"
        start = _FRAME.match(text)
        if not start:
            raise BallyhooError(f"{where}: '{text[:40]}' starts with no frame number; {_EXAMPLE}")
        frame, rest = int(start[1]), text[start.end() :]
        if rest.lower() == "end":
            end = frame
            continue
        for control, values in _assignments(rest, where):
            if len(settings) + len(values) > number + _MOST_FURTHER:
                raise BallyhooError(
                    f"{where}: the input types more than {_MOST_FURTHER:,} characters, the limit; "
                    "cut it in parts"
                )
            settings += [Setting(frame, control, value, number) for value in values]
    return Script(sorted(settings, key=lambda setting: setting.frame), end)


def _assignments(text: str, where: str) -> Iterator[tuple[str, list[int]]]:
    position = 0
    while position == 0 or position < len(text):
        pair = _SETTING.match(text, position)
        if not pair:
            raise BallyhooError(f"{where}: '{text[position:][:40]}' is no NAME=VALUE; {_EXAMPLE}")
        values = _codes(pair[2][1:-1], where) if pair[2] else [_number(pair[3], where)]
        yield sys.intern(pair[1].lower()), values
        position = pair.end()


def _number(text: str, where: str) -> int:
    number = _NUMBER.fullmatch(text.lower())
    if not number:
        raise BallyhooError(
            f"{where}: '{text[:40]}' is not a whole number; write it as 128 or 0x80, "
            'or put text between two " marks'
        )
    sign, decimal, prefixed, suffixed = number.groups()
    return int(sign + decimal) if decimal else int(sign + (prefixed or suffixed), 16)


def _codes(text: str, where: str) -> list[int]:
    def unescape(escape: re.Match[str]) -> str:
        if len(escape[1]) > 1:
            return chr(int(escape[1][1:], 16))
        if escape[1] not in _ESCAPES:
            raise BallyhooError(f"{where}: '{escape[0]}' is no escape; write a backslash as \\\\")
        return _ESCAPES[escape[1]]

    return [ord(character) for character in _ESCAPE.sub(unescape, text)]


def format_script(settings: Iterable[Setting], end: int) -> bytes:
    lines = [f"{setting.frame} {setting.control}={setting.value}" for setting in settings]
    return "\n".join([f"{_HEADER}{VERSION}", *lines, f"{end} end", ""]).encode()
