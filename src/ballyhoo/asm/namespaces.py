"""Directives that change what a name means: modules, procedures and defines."""

from ballyhoo.asm import limits
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import AUTO_SJASMPLUS
from ballyhoo.asm.directives import checked_name, table
from ballyhoo.asm.problems import Fatal, Problem
from ballyhoo.asm.scope import check_length
from ballyhoo.asm.syntax import Action


def _module(asm: Assembler, label: str, rest: str) -> Action:
    asm.recognise(AUTO_SJASMPLUS)
    name = checked_name(rest)

    def module() -> None:
        if len(asm.scope.modules) >= limits.NESTING:
            raise Fatal(
                f"modules are nested past the limit of {limits.NESTING} levels; "
                "end each with 'endmodule'"
            )
        asm.scope.modules.append(name)
        check_length(".".join(asm.scope.modules))

    return module


def _end_module(asm: Assembler, label: str, rest: str) -> Action:
    def end_module() -> None:
        if not asm.scope.modules:
            raise Problem("there is no 'module' for this to end")
        asm.scope.modules.pop()

    return end_module


def _proc(asm: Assembler, label: str, rest: str) -> Action:
    return lambda: asm.procs.append(len(asm.scope.locals))


def _end_proc(asm: Assembler, label: str, rest: str) -> Action:
    def end_proc() -> None:
        if not asm.procs:
            raise Problem("there is no 'proc' for this to end")
        asm.scope.keep_locals(asm.procs.pop())

    return end_proc


def _local(asm: Assembler, label: str, rest: str) -> Action:
    names = [checked_name(name) for name in asm.syntax.operands(rest)]

    def local() -> None:
        for name in names:
            asm.scope.add_local(name, asm.unique_number())

    return local


def _define(asm: Assembler, label: str, rest: str) -> Action:
    name, text, *_ = [*rest.removeprefix("+").split(None, 1), "", ""]
    checked_name(name)
    return lambda: asm.defines.update({name: text})


DIRECTIVES = table(
    {
        "module": _module,
        "endmodule endmod": _end_module,
        "proc": _proc,
        "endp": _end_proc,
        "local": _local,
        "define": _define,
        "undefine undef": lambda asm, _, rest: lambda: asm.defines.pop(rest, None),
    }
)
