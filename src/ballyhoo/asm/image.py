"""Putting the last pass's pieces together into an image."""

from itertools import pairwise

from ballyhoo.asm.assembler import Assembler, Piece
from ballyhoo.asm.problems import Problem, disagreement
from ballyhoo.asm.program import Span


def lay_out(asm: Assembler) -> tuple[bytes, int, tuple[Span, ...]]:
    """The image, its origin and its spans."""
    pieces = [piece for piece in asm.pieces if piece[2]]
    if asm.reserved and pieces:
        filled = [p for at, p in enumerate(asm.pieces) if p[2] and at not in asm.reserved]
        low = min((piece[0] for piece in filled), default=0)
        high = max((piece[0] for piece in filled), default=-1)
        outside = [piece for piece in pieces if not low <= piece[0] <= high]
        if asm.dialect.trims_space:
            pieces = [piece for piece in pieces if low <= piece[0] <= high]
        elif outside and asm.guessing:
            choice = "space at the image's start or end is written as zeros, not left out"
            asm.warnings.append((disagreement(choice, "zmac-gp"), *outside[0][4:]))
    if not pieces:
        return b"", asm.position, ()
    if beyond := next((piece for piece in pieces if piece[1] + len(piece[2]) > 0x10000), None):
        problem = Problem("this data runs past address $FFFF; put each bank in a phase block")
        asm.warnings.append((problem, *beyond[4:]))
    origin = min(piece[0] for piece in pieces)
    image = bytearray(max(piece[0] + len(piece[2]) for piece in pieces) - origin)
    spans = []
    for position, address, data, is_instruction, line, calls in pieces:
        offset, size = position - origin, len(data)
        image[offset : offset + size] = data
        spans.append(Span(offset, address, size, is_instruction, line.file, line.number, calls))
    order = sorted(range(len(spans)), key=lambda at: spans[at].offset)
    _warn_of_overlap(asm, [(pieces[at], at) for at in order])
    return bytes(image), origin, tuple(spans[at] for at in order)


def _warn_of_overlap(asm: Assembler, ordered: list[tuple[Piece, int]]) -> None:
    for before, after in pairwise(ordered):
        if after[0][0] < before[0][0] + len(before[0][2]):
            (old, _), (new, _) = sorted((before, after), key=lambda entry: entry[1])
            message = (
                f"this overwrites what {old[4].file}:{old[4].number} put at ${after[0][0]:04X}; "
                "for banks use phase, or --dialect sjasmplus, whose org appends"
            )
            asm.warnings.append((Problem(message), new[4], new[5]))
            return
