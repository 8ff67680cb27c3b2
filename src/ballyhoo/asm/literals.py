"""How names, numbers and strings are spelt."""

import re
from functools import lru_cache

from ballyhoo.asm.problems import Problem

NAME = r"(?:[^\W\d]|[.?@])[\w.?@$]*"

_PREFIXES = (("$", 16), ("#", 16), ("&h", 16), ("&", 16), ("%", 2), ("0x", 16))
_SUFFIXES = {"h": 16, "b": 2, "o": 8, "q": 8, "d": 10}
_CODES = dict(zip(b"abdefnrtv", b"\a\b\x7f\x1b\f\n\r\t\v", strict=True))
_NUMBERED = "[xX][0-9a-fA-F]{1,2}|[0-7]{1,3}"
# What may follow a backslash: a code, or else a character that stands for itself.
ESCAPES = {
    name: re.compile(rf'\\(?:({code})|({itself}))|""'.encode(), re.DOTALL)
    for name, code, itself in (
        ("c", f"{_NUMBERED}|[abefnrtv]", r"""[\\"'?]"""),
        ("pasmo", f"{_NUMBERED}|[anrt]", "."),
        ("sjasmplus", "(?i:[0abdefnrtv])", r"""[\\"'?]"""),
    )
}


@lru_cache(maxsize=4096)
def number(text: str) -> int:
    digits, base = text.lower(), 10
    for prefix, prefix_base in _PREFIXES:
        if digits.startswith(prefix):
            digits, base = digits[len(prefix) :], prefix_base
            break
    else:
        if digits[-1] in _SUFFIXES:
            digits, base = digits[:-1], _SUFFIXES[digits[-1]]
        elif digits.startswith("0b"):
            base = 2
    try:
        return int(digits.replace("$", "").replace("'", ""), base)
    except ValueError:
        raise Problem(
            f"'{text}' is not a number; write 31, $1F, 1Fh, 0x1F or %11111", text
        ) from None


def string_pattern(escapes: str) -> str:
    """Matches a quoted string. A quote right after a name, as in `af'`, opens none."""
    # Without the look behind, each quote of an unclosed "\"\"\... would search to the line's end.
    escaped = r'"(?<!\\")(?:[^"\\]|\\.|"")*+"|' if escapes else ""
    return escaped + r""""(?:[^"]|"")*+"|'(?<!\w')(?:(?:[^']|'')*+'|'')"""


def _unescape(found: re.Match[bytes]) -> bytes:
    code = found[1]
    if code is None:
        return found[2] or b'"'
    if code[0] in b"01234567":
        return bytes([int(code, 8) & 0xFF])
    if len(code) > 1:
        return bytes([int(code[1:], 16)])
    return bytes([_CODES[code.lower()[0]]])


def string_bytes(quoted: str, escapes: str) -> bytes:
    """The bytes of a string, in UTF-8 however the file was saved."""
    quote, data = quoted[0].encode(), quoted[1:-1].encode(errors="replace")
    if escapes and quote == b'"':
        return ESCAPES[escapes].sub(_unescape, data)
    return data.replace(quote * 2, quote)
