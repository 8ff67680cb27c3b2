"""Putting the last pass's pieces together into an image."""

from itertools import pairwise

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.problems import Problem, disagreement
from ballyhoo.asm.program import Span
from ballyhoo.asm.records import Piece, Report


def _warn(asm: Assembler, problem: Problem, piece: Piece) -> None:
    asm.warnings.append(Report(problem, piece.line, piece.calls))


def _kept_pieces(asm: Assembler) -> list[Piece]:
    pieces = [piece for piece in asm.pieces if piece.data]
    filled = [piece.position for piece in pieces if not piece.is_space]
    low, high = min(filled, default=0), max(filled, default=-1)
    if asm.dialect.trims_space:
        return [piece for piece in pieces if low <= piece.position <= high]
    outside = next((piece for piece in pieces if not low <= piece.position <= high), None)
    if outside and asm.guessing:
        choice = "space at the image's start or end is written as zeros, not left out"
        _warn(asm, disagreement(choice, "zmac-gp"), outside)
    return pieces


def lay_out(asm: Assembler) -> tuple[bytes, int, tuple[Span, ...]]:
    """The image, its origin and its spans."""
    pieces = _kept_pieces(asm)
    if not pieces:
        return b"", asm.position, ()
    if beyond := next((p for p in pieces if p.address + len(p.data) > 0x10000), None):
        problem = Problem("this data runs past address $FFFF; put each bank in a phase block")
        _warn(asm, problem, beyond)
    origin = min(piece.position for piece in pieces)
    image = bytearray(max(piece.position + len(piece.data) for piece in pieces) - origin)
    spans = []
    for piece in pieces:
        offset, size, line = piece.position - origin, len(piece.data), piece.line
        image[offset : offset + size] = piece.data
        place = line.file, line.number, piece.calls
        spans.append(Span(offset, piece.address, size, piece.is_instruction, *place))
    order = sorted(range(len(spans)), key=lambda at: spans[at].offset)
    for before, after in pairwise(order):
        if spans[after].offset < spans[before].offset + spans[before].size:
            old, new = pieces[min(before, after)], pieces[max(before, after)]
            message = (
                f"this overwrites what {old.line.file}:{old.line.number} put at "
                f"${pieces[after].position:04X}; "
                "for banks use phase, or --dialect sjasmplus, whose org appends"
            )
            _warn(asm, Problem(message), new)
            break
    return bytes(image), origin, tuple(spans[at] for at in order)
