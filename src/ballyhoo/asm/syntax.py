"""Cutting source text into statements, and statements into operands."""

import re
from collections.abc import Callable, Iterable, Iterator

from ballyhoo.asm.literals import NAME, string_pattern

Action = Callable[[], object]

LABEL = re.compile(rf"\s*(?:({NAME}|\d+)::?|:({NAME}):?)\s*")
WORD = re.compile(rf"\s*([#%*]?{NAME}|\d+\b|[-+*/%&|^]?=|<<=|>>=|\+\+|--)\s*")
_PUNCTUATED = re.compile(r"""['"\\:/]""")
_PLAIN_LABELLED = re.compile(r"""\w+:[^'"\\:/]*""")
_QUESTION = r"(?<![\w<>])\?(?!\w)|\)\?|\b\d\w*+\?"  # of `a ? b : c`, not of a name
_NESTING = re.compile(r"""['"(\[<{]""")
# Their operand is free text, in which a colon or a backslash separates nothing.
_UNBROKEN = re.compile(
    r"""\s*[.#*%]?(include|import|read|incbin|title|subttl|error|warning)\s+[^\s"']""",
    re.IGNORECASE,
)
_CHAINED = re.compile(r"\s+(nop|ret|exx|[de]i|halt|r[lr]c?a|[sc]cf|cpl|daa|ld[id]r?|outi):", re.I)
_BLOCK_WORD = re.compile(
    rf"(?:\s*(?:{NAME}|\d+)(?:::?|\s))??\s*[.#%]?"
    r"(if(?:n?def|n?used|eq|ne|lt|gt|n)?|cond|else(?:if)?|elif|endif|endc"
    r"|macro|rept|dup|irpc?|while|endm|endr|edup|endw|endmacro|ends)(?![\w.?@$:])(?!\s*equ\b)",
    re.IGNORECASE,
)


class Line:
    """One statement: `code` is cut from `text`, which is line `number` of `file`."""

    __slots__ = ("actions", "code", "file", "number", "text")

    def __init__(self, file: str, number: int, text: str, code: str) -> None:
        self.file = file
        self.number = number
        self.text = text
        self.code = code
        self.actions: tuple[Action, ...] | None = None


def block_word(code: str) -> str:
    """The word with which a statement opens, divides or closes a block, if it does."""
    found = _BLOCK_WORD.match(code)
    if not found:
        return ""
    word, before = found[1].lower(), code[: found.start(1)]
    # In ` jp else` and ` call cond`, it is only an operand.
    is_operand = before[:1].isspace() and before.strip(" \t.#%") and ":" not in before
    return "" if is_operand and word != "macro" else word


class Syntax:
    def __init__(self, escapes: str) -> None:
        string = string_pattern(escapes)
        self.string = re.compile(string)
        self._breaks = re.compile(rf"{string}|;|//|/\*|[:\\]|{_QUESTION}")
        self._groups = re.compile(rf"{string}|,\s*|[()\[\]{{}}<>]")

    def lines(self, file: str, texts: Iterable[str]) -> list[Line]:
        lines = []
        in_comment = False
        for number, text in enumerate(texts, 1):
            code = text.partition(";")[0]
            if in_comment or "/*" in code:
                code, in_comment = self._without_block_comments(text, in_comment)
            elif text[:1] == "*" and not _UNBROKEN.match(text):
                code = ""
            elif _PUNCTUATED.search(code) and not _PLAIN_LABELLED.fullmatch(code):
                code = text
            else:
                lines.append(Line(file, number, text, code.rstrip()))
                continue
            lines += [Line(file, number, text, part.rstrip()) for part in self._statements(code)]
        return lines

    def _without_block_comments(self, text: str, in_comment: bool) -> tuple[str, bool]:
        kept: list[str] = []
        at = 0
        while True:
            if in_comment:
                end = text.find("*/", at)
                if end < 0:
                    return " ".join(kept), True
                kept, at = kept or [""], end + 2
            marks = (m for m in self._breaks.finditer(text, at) if m[0] in ("/*", ";", "//"))
            mark = next(marks, None)
            if not mark or mark[0] != "/*":
                return " ".join([*kept, text[at:]]), False
            kept.append(text[at : mark.start()])
            at, in_comment = mark.end(), True

    def _statements(self, text: str) -> Iterator[str]:
        start = at = 0
        while (label := LABEL.match(text, at)) and not _CHAINED.match(text, at):
            if at:
                yield text[start:at]
            start, at = at, label.end()
        if _UNBROKEN.match(text, at):
            yield text[start:].partition(";")[0]
            return
        indent, choices = "", 0
        for mark in self._breaks.finditer(text, at):
            if mark[0] in (";", "//"):
                text = text[: mark.start()]
                break
            if mark[0][-1] == "?":
                choices += 1
            elif mark[0] == ":" and choices:
                choices -= 1
            elif mark[0] in (":", "\\"):
                yield indent + text[start : mark.start()]
                indent, start = " ", mark.end()
        yield indent + text[start:]

    def operands(self, text: str, angles: bool = False) -> list[str]:
        """Split at the commas outside quotes and brackets; with `angles`, outside <...> too."""
        if not text:
            return []
        if not _NESTING.search(text):
            return [part.strip() for part in text.split(",")]
        text, parts, start, depth, grouped = text.lstrip(), [], 0, 0, 0
        for found in self._groups.finditer(text):
            mark = found[0][0]
            if mark in "([{":
                depth += 1
            elif mark in ")]}":
                depth -= 1
            elif mark == "<" and angles and (grouped or found.start() == start):
                grouped += 1
            elif mark == ">" and grouped:
                grouped -= 1
            elif mark == "," and depth <= 0 and not grouped:
                parts.append(text[start : found.start()].strip())
                start = found.end()
        return [*parts, text[start:].strip()]

    def is_enclosed(self, text: str) -> bool:
        """Whether the bracket that opens `text` is the one that closes it."""
        depth = 0
        for found in self._groups.finditer(text):
            depth += (found[0] in "([") - (found[0] in ")]")
            if depth == 0:
                return found.end() == len(text)
        return False
