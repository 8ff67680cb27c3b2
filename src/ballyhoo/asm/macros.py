"""Macros: bodies whose parameters are replaced as text."""

import re
from collections.abc import Sequence

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import AMPERSAND, CASE
from ballyhoo.asm.directives import checked_name, table, unquoted
from ballyhoo.asm.problems import Fatal, Problem, disagreement
from ballyhoo.asm.records import Report
from ballyhoo.asm.scope import INVENTED
from ballyhoo.asm.syntax import LABEL, Action, Line, block_word
from ballyhoo.asm.values import compile_number

_BODY_STARTS = ("macro", "rept", "dup", "irp", "irpc", "while")
BODY_ENDS = ("endm", "endr", "edup", "endw", "endmacro")
_LOCAL = re.compile(r"\s*\.?local\s+(.*)", re.IGNORECASE)
_TOKEN = r"(?<![\w?@])[$#]\w+|[\w?@]+|##|."
_JOIN = re.compile(r"(?:(?<!\s)\s+)?\0\s*")
_FRESH_TEXT_COST = 3  # it has to be parsed as well as run


class ExitBody(Exception):
    pass


def take_body(asm: Assembler, ends: tuple[str, ...] = BODY_ENDS) -> Sequence[Line]:
    """The lines up to the end of the block that the current line opens."""
    reader, depth = asm.reader, 0
    for index in range(reader.next, len(reader.lines)):
        line = reader.lines[index]
        word = block_word(line.code)
        if word in ends and not depth:
            body = [line for line in reader.lines[reader.next : index] if line.code]
            if label := LABEL.match(line.code):
                body.append(Line(line.file, line.number, line.text, label[0].rstrip()))
            reader.next = index + 1
            return body
        depth += (word in _BODY_STARTS) - (word in BODY_ENDS)
    raise Fatal(f"this block has no '{ends[0]}'")


def body_size(body: Sequence[Line]) -> int:
    return sum(len(line.code) + limits.LINE_COST for line in body) + limits.LINE_COST


def run_body(asm: Assembler, body: Sequence[Line], kind: str, name: str) -> bool:
    """Run it with local labels of its own. False if it ended with `exitm`."""
    scope = asm.scope
    asm.charge(0)
    outer, outer_locals = (asm.line, asm.calls, asm.reader, scope.expansion), len(scope.locals)
    if kind == "macro" or any(line.code.lstrip().startswith(".") for line in body):
        scope.expansion = f"{INVENTED}{asm.unique_number()}"
    finished = True
    try:
        asm.run_nested(body, kind, name)
    except ExitBody:
        finished = False
    asm.line, asm.calls, asm.reader, scope.expansion = outer
    scope.keep_locals(outer_locals)
    return finished


class Template:
    """A body with each line cut into fixed text and the numbers of parameters."""

    def __init__(self, asm: Assembler, parameters: list[str], body: Sequence[Line]) -> None:
        self.asm = asm
        self.names = set(parameters)
        self.numbers = {asm.macro_key(name): at for at, name in enumerate(parameters)}
        self.tokens = re.compile(f"{asm.syntax.string.pattern}|{_TOKEN}")
        self.may_paste = asm.guessing and not asm.dialect.pastes_at
        self.size = body_size(body)
        self.lines = [(line, self._cut(line)) for line in body]
        asm.charge(self.size * _FRESH_TEXT_COST)

    def _number(self, token: str) -> int | None:
        return self.numbers.get(self.asm.macro_key(token))

    def _cut(self, line: Line) -> list[str | int]:
        tokens = ["", *self.tokens.findall(line.code), ""]
        parts: list[str | int] = []
        for before, token, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
            number = self._number(token)
            if number is not None and token not in self.names:
                self.asm.doubt(CASE, token, line)
            if token[0] in "'\"" and len(token) > 1:
                parts += self._cut_string(token, line)
            elif "_" in token:
                parts += self._cut_words(self.asm.cut_word(token, self.names, line))
            elif number is not None:
                parts.append(number)
            elif not self._is_paste(before, token, after, line):
                parts.append(token)
            elif token == "##":
                parts.append("\0")
        return parts

    def _cut_words(self, words: list[str]) -> list[str | int]:
        return [self.numbers.get(self.asm.macro_key(word), word) for word in words]

    def _is_paste(self, before: str, mark: str, after: str, line: Line) -> bool:
        if mark in ("##", "`"):
            return True
        others = [token for token in (before, after) if self._number(token) is None]
        if mark not in "$&" or len(others) == 2:
            return False
        if mark == "$" or self.asm.dialect.pastes_at == "&":
            return mark == "&" or bool(before[-1:].isalnum() and after[:1].isalnum())
        # With no dialect, `loop&n` is a paste, while `3&n` and `known&n` are a bitwise AND.
        if not (self.may_paste and others and re.match(r"[^\W\d]", others[0])):
            return False
        if known := self.asm.scope.is_defined(others[0]):
            self.asm.doubt(AMPERSAND, f"{before}&{after}", line)
        return not known

    def _cut_string(self, token: str, line: Line) -> list[str | int]:
        asm = self.asm
        words = re.split(r"(&?\w+)", token)
        if asm.dialect.replaces_in_quotes:
            return self._cut_words(words)
        if asm.guessing and any(self._number(word) is not None for word in words):
            problem = disagreement("a parameter's name in quotes is left as it is", "zmac", token)
            asm.warnings.append(Report(problem, line, asm.calls))
        if not (self.may_paste or asm.dialect.pastes_at == "&"):
            return [token]
        return [self.numbers.get(asm.macro_key(w[1:]), w) if w[:1] == "&" else w for w in words]

    def filled(self, arguments: list[str]) -> list[Line]:
        asm = self.asm
        asm.charge(self.size)
        body = []
        for line, parts in self.lines:
            pieces = [part if isinstance(part, str) else arguments[part] for part in parts]
            asm.charge(max(0, sum(map(len, pieces)) - len(line.code)))
            code = "".join(pieces)
            if "\0" in code:
                code = _JOIN.sub("", code)
            if code not in asm.compiled:
                asm.charge((len(code) + limits.LINE_COST) * _FRESH_TEXT_COST)
            text = line.text if code == line.code else code
            body.append(Line(line.file, line.number, text, code.rstrip()))
        return body


class TextMacro:
    def __init__(self, asm: Assembler, name: str, parameters: list[str]) -> None:
        self.asm = asm
        self.name = name
        self.parameters = parameters
        body = list(take_body(asm))
        self.locals = []
        while body and (local := _LOCAL.match(body[0].code)):
            self.locals += asm.syntax.operands(local[1])
            del body[0]
        self.template = Template(asm, parameters + self.locals, body)

    def _argument(self, text: str) -> str:
        asm = self.asm
        if text.startswith("%") and not text[1:2].isdigit():
            return str(compile_number(asm, text[1:])())
        if text.startswith("<") or asm.dialect.replaces_in_quotes:
            return unquoted(text)
        return text

    def __call__(self, label: str, rest: str) -> None:
        asm = self.asm
        arguments = [self._argument(text) for text in asm.syntax.operands(rest, angles=True)]
        spare = len(arguments) - len(self.parameters)
        if spare > 0:
            count = len(self.parameters)
            asm.warn(Problem(f"'{self.name}' takes {count} arguments; the rest are ignored", rest))
            del arguments[count:]
        for name in self.parameters[len(arguments) :]:
            arguments.append(f"??{asm.unique_number()}" if name.startswith("?") else "")
        arguments += [f"??{asm.unique_number()}{name}" for name in self.locals]
        run_body(asm, self.template.filled(arguments), "macro", self.name)


def compile_call(asm: Assembler, label: str, name: str, rest: str) -> Action:
    key = asm.macro_key(name)

    def call() -> None:
        if key not in asm.macros:
            raise Problem(f"'{name}' is used before it is defined; move its definition up", name)
        asm.macros[key](label, rest)

    return call


def _macro(asm: Assembler, label: str, rest: str) -> Action:
    if not label:
        label, rest, *_ = [*re.split(r"[\s,]+", rest, maxsplit=1), ""]

    def define() -> None:
        parameters = [text.lstrip("#") for text in asm.syntax.operands(rest)]
        macro = TextMacro(asm, label, parameters)
        for name in (label, *parameters):
            checked_name(name)
        asm.add_macro(label, macro)

    return define


def _exitm(asm: Assembler, label: str, rest: str) -> Action:
    def leave() -> None:
        if all(call.kind == "include" for call in asm.calls):
            raise Problem("there is no macro or repeat for this to leave")
        raise ExitBody

    return leave


NAMING = table({"macro": _macro})
DIRECTIVES = table({"exitm": _exitm})
