"""Telling a statement's label from its operation, and compiling it to actions."""

import re
from functools import partial

from ballyhoo.asm import blocks, data, directives, macros, namespaces, structs
from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.dialects import ORG_LABEL
from ballyhoo.asm.directives import Directive
from ballyhoo.asm.encoder import MNEMONICS, compile_instruction
from ballyhoo.asm.problems import Fatal, Problem
from ballyhoo.asm.sources import has_several_words
from ballyhoo.asm.syntax import LABEL, WORD, Action

# These give their label a meaning of their own.
_NAMING = directives.NAMING | macros.NAMING
_DIRECTIVES: dict[str, Directive] = (
    directives.DIRECTIVES
    | data.DIRECTIVES
    | blocks.DIRECTIVES
    | macros.DIRECTIVES
    | namespaces.DIRECTIVES
    | structs.DIRECTIVES
    | _NAMING
)
# In column 1, any other directive's name is a label if it can be.
_NEVER_LABELS = MNEMONICS | {
    "db", "dw", "ds", "defb", "defw", "org", "include", "if", "ifdef", "ifndef", "else", "endif",
    "endc", "endm", "endr", "edup", "endp", "ends", "endmodule", "end", "dephase", "macro",
}  # fmt: skip
_REPEAT = re.compile(r"\.(\d+| \(.*?\))\s+(\S.*)")


def _directive_name(word: str) -> str:
    return word.lower().lstrip(".#%*") or word if word[-1].isalnum() else word


def _is_operation(asm: Assembler, word: str) -> bool:
    return (
        word.lower() in MNEMONICS
        or _directive_name(word) in _DIRECTIVES
        or asm.macro_key(word) in asm.macro_names
    )


def _names_its_label(asm: Assembler, word: str, rest: str) -> bool:
    name = _directive_name(word)
    if name == "set":
        return len(asm.syntax.operands(rest)) == 1
    return name in _NAMING and not (rest and name in ("++", "--"))


def _is_used_elsewhere(asm: Assembler, word: str) -> bool:
    return asm.sources.mentions(word) > has_several_words(asm.line.text)


def _is_label(asm: Assembler, word: str, rest: str, in_column_1: bool) -> bool:
    """Whether a statement's first word, which has no colon, is a label."""
    lower = word.lower()
    if not in_column_1 and (lower in _NEVER_LABELS or _REPEAT.match(f"{word} {rest}")):
        return False
    second = WORD.match(rest)
    if second and _names_its_label(asm, second[1], rest[second.end() :]):
        return bool(rest[second.end() :]) or lower not in _NEVER_LABELS
    before_operation = bool(second and _is_operation(asm, second[1]))
    if in_column_1 and not rest and lower == "align":
        return True
    if in_column_1 and asm.dialect.column_1_is_label and not asm.guessing:
        if lower in MNEMONICS and not rest:
            asm.cautions.append(Problem("in column 1 this is a label; indent an instruction", word))
            return True
        return (
            before_operation or not (rest or lower in _NEVER_LABELS) or not _is_operation(asm, word)
        )
    if asm.macro_key(word) in asm.macro_names or lower.lstrip(".#%*") in _NEVER_LABELS:
        # A local label such as `.end` or `.sub`.
        return in_column_1 and not rest and word[0] == "." and _is_used_elsewhere(asm, word)
    if _is_operation(asm, word):
        return in_column_1 and (before_operation or (not rest and _is_used_elsewhere(asm, word)))
    # zmac lets labels be indented, but a lone word that nothing refers to is a slip.
    return in_column_1 or before_operation or (not rest and _is_used_elsewhere(asm, word))


def split_statement(asm: Assembler, code: str) -> tuple[str, str, str]:
    """A statement's label, operation and operands."""
    label, at = "", 0
    if ":" in code and (found := LABEL.match(code)):
        label, at = found[1] or found[2], found.end()
    word = WORD.match(code, at)
    if word and not label and _is_label(asm, word[1], code[word.end() :], not code[0].isspace()):
        label, at = word[1], word.end()
        word = WORD.match(code, at)
    if word:
        return label, word[1], code[word.end() :]
    return label, "", code[at:].strip()


def _raise(problem: Problem) -> None:
    raise problem


def _operation(asm: Assembler, label: str, word: str, rest: str) -> list[Action]:
    if not word:
        if rest:
            raise Problem(f"expected a label or an instruction, not '{rest}'", rest)
        return []
    if asm.macro_key(word) in asm.macro_names:
        return [macros.compile_call(asm, label, word, rest)]
    if word.lower() in MNEMONICS:
        return compile_instruction(asm, word.lower(), rest)
    if directive := _DIRECTIVES.get(_directive_name(word)):
        return [directive(asm, label, rest)]
    if repeat := _REPEAT.match(f"{word} {rest}"):
        return [blocks.repeated(asm, repeat[1], repeat[2])]
    known = MNEMONICS, _DIRECTIVES, asm.macro_names.values()
    raise Problem(f"'{word}' is not an instruction, a directive or a macro", word, *known)


def compile_statement(asm: Assembler, code: str) -> tuple[Action, ...]:
    label, word, rest = split_statement(asm, code) if code.strip() else ("", "", "")
    actions: list[Action] = []
    try:
        if label and word and _names_its_label(asm, word, rest):
            actions.append(_NAMING[_directive_name(word)](asm, label, rest))
        elif label and rest.startswith("=") and asm.macro_key(word) in asm.macro_names:
            actions.append(structs.compile_overlay(asm, label, word, rest[1:].strip()))
        else:
            if label:
                actions.append(lambda: asm.scope.define_label(label, asm.address, asm.line))
            operation = _operation(asm, label, word, rest)
            if label and word.lower() in ("org", ".org") and asm.dialect.label_follows_org:
                actions = [*operation, *actions, partial(asm.doubt, ORG_LABEL, label)]
            else:
                actions += operation
    except Fatal:
        raise
    except Problem as problem:
        actions.append(partial(_raise, problem))
    if asm.cautions:
        actions += [partial(asm.warn, caution) for caution in asm.cautions]
        asm.cautions.clear()
    return tuple(actions)
