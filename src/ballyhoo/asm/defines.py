"""Replacing words with text, as `define` does."""

import re
from collections.abc import Callable, Container

from ballyhoo.asm import limits
from ballyhoo.asm.literals import NAME
from ballyhoo.asm.problems import Fatal

Cut = Callable[[str, Container[str]], list[str]]

_NAMES_A_DEFINE = re.compile(r"\s*[.#]?(ifn?def|define|undefine|undef|macro)\b", re.IGNORECASE)
_MOST_PARTS = 16  # of a name that is found inside a longer word; each underscore is one


def cut_at_underscores(word: str, names: Container[str]) -> list[str]:
    """`word` in pieces, with each of `names` that sjasmplus finds in it as a piece of its own."""
    parts = re.findall("_|[^_]+", word)
    pieces, start = [], 0
    while start < len(parts):
        end = start + 1
        if not start or parts[start] != "_":  # a name such as `_x` can only start a word
            ends = range(start + 1, min(start + _MOST_PARTS, len(parts)) + 1)
            end = next((at for at in ends if "".join(parts[start:at]) in names), end)
        pieces.append("".join(parts[start:end]))
        start = end
    return pieces if word not in names or any(piece in names for piece in pieces) else [word]


class Defines(dict[str, str]):
    def __init__(self, string: str, cut: Cut, charge: Callable[[int], None]) -> None:
        self._words = re.compile(rf"{string}|([$#]?\w[\w.?@$]*|{NAME})")
        self._cut = cut
        self._charge = charge

    def _text(self, found: re.Match[str]) -> str:
        word = found[0]
        if "_" not in word or not found[1]:
            return self._replaced(word)
        return "".join(map(self._replaced, self._cut(word, self)))

    def _replaced(self, word: str) -> str:
        if word not in self:
            return word
        self._charge(len(self[word]))
        return self[word]

    def applied(self, code: str) -> str:
        if not self or _NAMES_A_DEFINE.match(code):
            return code
        for _ in range(limits.NESTING):
            changed = self._words.sub(self._text, code)
            if changed == code:
                return code
            code = changed
            self._charge(len(code) * 2)
        raise Fatal(f"a define is nested past the limit of {limits.NESTING} levels")
