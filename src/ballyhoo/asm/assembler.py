"""One pass over the source. Each statement is compiled once, to actions that every pass reruns."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field

from ballyhoo.asm import limits
from ballyhoo.asm.defines import Defines, cut_at_underscores
from ballyhoo.asm.dialects import AUTO, CASE, UNDERSCORE, Dialect, Doubt, Reconsider
from ballyhoo.asm.problems import Fatal, Problem, disagreement
from ballyhoo.asm.program import Call
from ballyhoo.asm.records import Calls, Piece, Report, Step, Unknown
from ballyhoo.asm.scope import Scope
from ballyhoo.asm.sources import Sources
from ballyhoo.asm.syntax import Action, Line, Syntax

Macro = Callable[[str, str], None]
"""Runs a call, given its label and its operands."""


@dataclass(slots=True)
class Reader:
    """A file or a block's body, being run."""

    lines: Sequence[Line]
    next: int = 0
    open_ifs: list[Line] = field(default_factory=list)


class EndOfSource(Exception):
    pass


class Assembler:
    def __init__(
        self,
        sources: Sources,
        dialect: Dialect,
        compile_statement: "Callable[[Assembler, str], tuple[Action, ...]]",
    ) -> None:
        self.sources = sources
        self.dialect = dialect
        self.guessing = dialect.name == AUTO.name
        self.syntax = Syntax(dialect.escapes)
        self.compile_statement = compile_statement
        self.compiled: dict[str, tuple[Action, ...]] = {}
        self.cautions: list[Problem] = []
        """Warnings about the statement being compiled."""
        self.macro_names: dict[str, str] = {}
        """Of all passes: by key, as spelt."""
        self.keeps_steps = False
        self.allowance = limits.EXPANSION
        self._files: dict[str, list[Line]] = {}
        self.start_pass({})

    def start_pass(self, previous: dict[str, int]) -> None:
        self.scope = Scope(self.dialect, previous, self.doubt)
        self.macros: dict[str, Macro] = {}
        self.defines = Defines(self.syntax.string.pattern, self.cut_word, self.charge)
        self.options = [""]
        """The letters of sjasmplus's `opt --syntax`, after those that `opt push` has kept."""
        self.included: set[str] = set()
        self.position = 0
        """Where the next byte goes; the image starts at the lowest position used."""
        self.shift = 0
        """From a position to the address at which it runs."""
        self.outer_shifts: list[int] = []
        self.procs: list[int] = []
        """For each open `proc`, how many local names there were before it."""
        self.entry: int | None = None
        self.pieces: list[Piece] = []
        self.emitted = 0
        self.steps: list[Step] = []
        self.step_values: dict[int, int] = {}
        """What the steps that are assignments assigned."""
        self.errors: list[Report] = []
        self.warnings: list[Report] = []
        self.doubts: dict[Doubt, Report] = {}
        self.unknowns: list[Unknown] = []
        self.expanded = 0
        self.serial = 0
        self.line = Line("", 0, "", "")
        self.calls: Calls = ()
        self.reader = Reader(())

    @property
    def address(self) -> int:
        return self.position + self.shift

    @property
    def failed(self) -> bool:
        return bool(self.errors or self.unknowns)

    def look_up(self, name: str) -> int:
        if name == "$":
            return self.position + self.shift
        value = self.scope.find(name)
        if value is None:
            self.unknowns.append(Unknown(name, self.scope.full_name(name), self.line, self.calls))
            self.expanded += limits.LINE_COST
            return 0
        return value

    def emit(self, data: bytes, is_instruction: bool = False) -> None:
        position = self.position
        address = position + self.shift
        self.pieces.append(Piece(position, address, data, is_instruction, self.line, self.calls))
        self.position = position + len(data)
        if not is_instruction:
            self.emitted += len(data)
            if self.emitted > limits.IMAGE_SIZE:
                raise Fatal(f"the image passes the limit of {limits.IMAGE_SIZE >> 20} MB")
        elif address + len(data) > 0x10000:
            raise Fatal(
                "this code lies past the limit of address $FFFF; put each bank in a phase block"
            )

    def warn(self, problem: Problem) -> None:
        self.warnings.append(Report(problem, self.line, self.calls))
        self.expanded += limits.PROBLEM_COST

    def fail(self, problem: Problem) -> None:
        """Report an error and go on, so that the addresses after it stay right."""
        self.errors.append(Report(problem, self.line, self.calls))
        self.expanded += limits.PROBLEM_COST

    def caution(self, choice: str, flag: str, token: str = "") -> None:
        """Say, if no dialect was given, that the dialects disagree about this statement."""
        if self.guessing:
            self.cautions.append(disagreement(choice, flag, token))

    def doubt(self, doubt: Doubt, token: str, line: Line | None = None) -> None:
        if self.guessing and doubt not in self.doubts:
            problem = disagreement(doubt.choice, doubt.flag, token)
            self.doubts[doubt] = Report(problem, line or self.line, self.calls)

    def recognise(self, dialect: Dialect) -> None:
        """The source has given away its dialect."""
        if self.guessing and not self.dialect.recognised:
            raise Reconsider(dialect)

    def add_macro(self, name: str, macro: Macro) -> None:
        key = self.macro_key(name)
        self.macros[key] = macro
        if key not in self.macro_names:
            self.macro_names[key] = name
            self.compiled.clear()
        elif self.macro_names[key] != name:
            self.doubt(CASE, name)

    def macro_key(self, name: str) -> str:
        return name if self.dialect.keeps_case else name.lower()

    def cut_word(self, word: str, names: Container[str], line: Line | None = None) -> list[str]:
        """`word` in pieces, with each of `names` that is to be replaced as a piece of its own."""
        if "s" in self.options[-1] or (self.guessing and word in names):
            return [word]
        if self.dialect.pastes_at == "_":
            return cut_at_underscores(word, names)
        if self.guessing and any(piece in names for piece in cut_at_underscores(word, names)):
            self.doubt(UNDERSCORE, word, line)
        return [word]

    def unique_number(self) -> int:
        self.serial += 1
        return self.serial

    def charge(self, characters: int) -> None:
        self.expanded += characters
        if self.expanded > self.allowance:
            raise Fatal(
                f"macros and repeats expand past the limit of {self.allowance:,} characters; "
                "check their counts and stop conditions"
            )

    def file_lines(self, file: str) -> list[Line]:
        if file not in self._files:
            self._files[file] = self.syntax.lines(file, self.sources.text(file))
            self.allowance += limits.EXPANSION_PER_LINE * len(self._files[file])
        return self._files[file]

    def run_nested(self, lines: Sequence[Line], kind: str, name: str) -> None:
        """Run a body or an included file on behalf of the current line."""
        line, calls, reader = self.line, self.calls, self.reader
        if len(calls) >= limits.NESTING:
            raise Fatal(
                f"{kind} '{name}' is nested past the limit of {limits.NESTING} levels; "
                "does it lead back to itself?"
            )
        self.calls = (*calls, Call(kind, name, line.file, line.number))
        self.run(lines)
        self.line, self.calls, self.reader = line, calls, reader

    def run(self, lines: Sequence[Line]) -> None:
        reader = self.reader = Reader(lines)
        while reader.next < len(lines):
            line = self.line = lines[reader.next]
            reader.next += 1
            if self.keeps_steps:
                self.steps.append(Step(line, self.calls, self.address, len(self.pieces)))
            if not line.code:
                continue
            try:
                if self.defines:
                    actions = self._actions(self.defines.applied(line.code))
                elif line.actions is not None:
                    actions = line.actions
                else:
                    actions = line.actions = self._actions(line.code)
                for action in actions:
                    action()
            except Fatal:
                raise
            except Problem as problem:
                self.fail(problem.with_traceback(None))
            except RecursionError:
                raise Fatal("this expression is too long or too deep; split it up") from None
        for line in reader.open_ifs:
            self.errors.append(Report(Problem("this 'if' has no 'endif'"), line, self.calls))

    def _actions(self, code: str) -> tuple[Action, ...]:
        actions = self.compiled.get(code)
        if actions is None:
            actions = self.compiled[code] = self.compile_statement(self, code)
        return actions
