"""A profile as text."""

from collections.abc import Sequence
from pathlib import PurePath

from ballyhoo.debug.profile.figures import Line, Routine, spent
from ballyhoo.debug.sources import Location, code_at
from ballyhoo.errors import printable

_WIDEST_CODE = 30


def columns(rows: Sequence[Sequence[str]], left: Sequence[int]) -> list[str]:
    """Cells aligned to the right, but for the columns numbered in `left`."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        printable(
            "  ".join(
                cell.ljust(width) if number in left else cell.rjust(width)
                for number, (cell, width) in enumerate(zip(row, widths, strict=True))
            ).rstrip()
        )
        for row in rows
    ]


def _place(where: Location) -> str:
    return f"{PurePath(where.file).name}:{where.line}" if where.file else f"{where.address:04X}"


def table(routines: list[Routine], lines: list[Line], frame: float, rows: int) -> str:
    """`frame` is the T-states in one."""
    cycles, waits, halted = spent(routines)
    whole = cycles + waits + halted

    def share(part: int) -> str:
        return f"{part / (whole or 1):.1%}"

    def counts(*numbers: int) -> list[str]:
        return [f"{number:,}" for number in numbers]

    by_routine = [["Routine", "Calls", "Self", "%", "Waits", "Halted", "Total", "%", "Source"]] + [
        [
            r.name,
            *counts(r.calls, r.cycles),
            share(r.cycles),
            *counts(r.waits, r.halted, r.total),
            share(r.total),
            _place(r.location),
        ]
        for r in routines[:rows]
    ]
    by_line = [["Line", "Runs", "T-states", "%", "Waits", "Halted", "Code"]] + [
        [
            _place(line.location),
            *counts(line.runs, line.cycles),
            share(line.cycles),
            *counts(line.waits, line.halted),
            code_at(line.location)[:_WIDEST_CODE],
        ]
        for line in lines[:rows]
    ]

    def rest(items: Sequence[object]) -> list[str]:
        return [f"... and {len(items) - rows:,} more"] if len(items) > rows else []

    return "\n".join(
        [
            f"{whole:,} T-states in {whole / frame:,.1f} frames: {share(cycles)} at work, "
            f"{share(waits)} in wait states, {share(halted)} halted",
            "",
            *columns(by_routine, left=(0, 8)),
            *rest(routines),
            "",
            *columns(by_line, left=(0, 6)),
            *rest(lines),
        ]
    )
