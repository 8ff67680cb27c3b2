"""Spellings that the Z80's manual does not have, and the real instructions that they stand for."""

import re

from ballyhoo.asm.assembler import Assembler

Statement = tuple[str, list[str]]
"""A mnemonic and its operands."""

_SHORT = ("sub", "and", "xor", "or", "cp")
_HALVES = {"bc": "bc", "de": "de", "hl": "hl", "ix": ("ixh", "ixl"), "iy": ("iyh", "iyl")}
_LOOSE = {
    "ex af,af": "af,af'", "ex af": "af,af'", "ex hl,de": "de,hl", "ex hl,(sp)": "(sp),hl",
    "ex ix,(sp)": "(sp),ix", "ex iy,(sp)": "(sp),iy", "in (c)": "f,(c)", "jp hl": "(hl)",
    "jp ix": "(ix)", "jp iy": "(iy)",
}  # fmt: skip
# What shifts the first byte of a pair, what shifts the second, and which byte is first.
_WIDE_SHIFTS = {
    "rl": ("rl", "rl", 1), "sla": ("sla", "rl", 1), "sll": ("sll", "rl", 1),
    "rr": ("rr", "rr", 0), "sra": ("sra", "rr", 0), "srl": ("srl", "rr", 0),
}  # fmt: skip
_POINTER = re.compile(r"[(\[](bc|de|hl|i[xy])([-+].*)?[)\]]", re.IGNORECASE)


def respelt(asm: Assembler, mnemonic: str, texts: list[str]) -> list[Statement]:
    """Empty if this is no known spelling."""
    if asm.dialect.fake_instructions and (real := fake_instruction(mnemonic, texts)):
        return real
    return [(mnemonic, operands) for operands in _operands(mnemonic, texts)]


def has_needless_a(mnemonic: str, texts: list[str]) -> bool:
    """`sub a,b` and its kin, which sjasmplus takes as two instructions."""
    return mnemonic in _SHORT and len(texts) == 2 and texts[0].lower() == "a"


def _operands(mnemonic: str, texts: list[str]) -> list[list[str]]:
    lower = [text.lower().replace(" ", "") for text in texts]
    if has_needless_a(mnemonic, texts):
        return [[text] for text in texts]
    if mnemonic in ("add", "adc", "sbc") and len(texts) == 1:
        return [["a", *texts]]
    if mnemonic in ("push", "pop", "inc", "dec") and len(texts) > 1:
        return [[text] for text in texts]
    if mnemonic == "ld" and len(texts) > 2 and len(texts) % 2 == 0:
        return [texts[at : at + 2] for at in range(0, len(texts), 2)]
    if loose := _LOOSE.get(f"{mnemonic} {','.join(lower)}"):
        return [loose.split(",")]
    if mnemonic == "in" and len(texts) == 2 and lower[0] == "a" and _is_bare_port(lower[1]):
        return [["a", f"({texts[1]})"]]
    if mnemonic == "out" and len(texts) == 2 and lower[1] == "a" and _is_bare_port(lower[0]):
        return [[f"({texts[0]})", "a"]]
    return []


def _is_bare_port(text: str) -> bool:
    return not text.startswith(("(", "[")) and text not in (*"abcdehl", *_HALVES, "sp", "af", "")


def fake_instruction(mnemonic: str, texts: list[str]) -> list[Statement]:
    """What sjasmplus makes of a 16-bit operation that the Z80 lacks."""
    lower = [text.lower() for text in texts]
    if mnemonic in _WIDE_SHIFTS and lower in (["bc"], ["de"], ["hl"]):
        first, second, half = _WIDE_SHIFTS[mnemonic]
        if (mnemonic, lower) == ("sla", ["hl"]):
            return [("add", ["hl", "hl"])]
        return [(first, [lower[0][half]]), (second, [lower[0][1 - half]])]
    if len(texts) != 2:
        return []
    if mnemonic == "sub" and lower[0] == "hl":
        return [("or", ["a"]), ("sbc", texts)]
    if mnemonic == "ld" and lower[0] in _HALVES and lower[1] in _HALVES:
        if len({*lower} - {"bc", "de"}) == 2:
            return [("push", texts[1:]), ("pop", texts[:1])]
        return [("ld", [_HALVES[pair][half] for pair in lower]) for half in (0, 1)]
    return _through_pointer(mnemonic, texts) if mnemonic in ("ld", "ldi", "ldd") else []


def _through_pointer(mnemonic: str, texts: list[str]) -> list[Statement]:
    pointers = [_POINTER.fullmatch(text.replace(" ", "")) for text in texts]
    side = 0 if pointers[0] else 1
    found, other = pointers[side], texts[1 - side].lower()
    if not found:
        return []

    def load(register: str, place: str = texts[side]) -> Statement:
        return "ld", [register, place] if side else [place, register]

    pointer = found[1].lower()
    up: Statement = ("inc", [pointer])
    down: Statement = ("dec", [pointer])
    if other not in ("bc", "de", "hl"):
        step = up if mnemonic == "ldi" else down
        return [] if mnemonic == "ld" else [load(texts[1 - side]), step]
    if mnemonic == "ldd" or pointer in ("bc", "de", other):
        return []
    high, low = other[0], other[1]
    if pointer == "hl":
        return [load(low), up, load(high), up if mnemonic == "ldi" else down]
    if mnemonic == "ldi":
        return [load(low), up, load(high), up]
    return [load(low), load(high, f"({pointer}{found[2] or ''}+1)")]
