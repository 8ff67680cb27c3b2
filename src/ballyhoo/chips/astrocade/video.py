"""The picture: screen RAM, colours, the colour boundary, the border and VERBL.

The beam is drawn lazily. Whatever would change its course calls `catch_up` first, so a change
shows from the very cycle at which it is made. A cycle is four dots: half a word of the screen.

Left out: the half-line offset of interlace, and the colour artefacts of composite video.
"""

from typing import ClassVar, Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.chips.astrocade.painter import LEFT_HALF, Painter
from ballyhoo.chips.astrocade.palette import PALETTE
from ballyhoo.chips.astrocade.raster import (
    BLANKING_LINE,
    COLUMNS,
    FIRST_CYCLE,
    FIRST_FETCH,
    LAST_FETCH,
    LINE,
    LINES,
    MARGIN,
    PICTURE_LINES,
    TOP_BORDER,
    WORDS,
    field_position,
    next_line_zero,
)
from ballyhoo.core.clock import Clock
from ballyhoo.core.memory import ram
from ballyhoo.core.screen import Screen
from ballyhoo.core.state import BYTE, MEMORY, PART, Fields

DOT_ASPECT: Final = 6 / 7  # square dots would need a clock of 6.136 MHz, not 7.159
LEFT_COLOURS: Final = 4
FETCH_CYCLES: Final = vec[u8](  # from the start of line 0, for the highest VERBL
    [int(FIRST_FETCH <= c % LINE <= LAST_FETCH) & c % LINE for c in range(0x100 * LINE)]
)


@final
class Video:
    STATE: ClassVar[Fields] = {
        "ram": MEMORY,
        "colours": MEMORY,
        "high_resolution": bool,
        "horcb": BYTE,
        "verbl": BYTE,
        "screen": PART,
    }

    def __init__(self, clock: Clock, ram_size: int) -> None:
        self.clock: Final = clock
        self.ram: Final = ram(ram_size)
        self.colours: Final = ram(8)
        self.right: Final = Painter(self.ram)
        self.left: Final = Painter(self.ram)
        self.screen: Final = Screen(8 * WORDS, LINES, PALETTE, DOT_ASPECT)
        self.fetch_cycles: Final = FETCH_CYCLES
        self.high_resolution = False
        self.horcb: i64 = 0
        self.verbl: i64 = 0
        self.time: i64 = 0  # the beam is drawn up to here
        self.top: i64 = next_line_zero(0) - TOP_BORDER * LINE  # the time of the frame's top line

    def restored(self) -> None:
        self.time = self.clock.now
        self.set_horcb(self.horcb)
        blanking_lead = BLANKING_LINE * LINE
        self.top = next_line_zero(self.time - blanking_lead) - TOP_BORDER * LINE

    def set_colour(self, register: i64, value: i64) -> None:
        self.colours[register] = u8(value)
        painter = self.left if register >= LEFT_COLOURS else self.right
        painter.set_colours(self.colours, register & LEFT_COLOURS, self.horcb >> 6)

    def set_horcb(self, value: i64) -> None:
        self.horcb = value
        self.right.set_colours(self.colours, 0, value >> 6)
        self.left.set_colours(self.colours, LEFT_COLOURS, value >> 6)

    def fetching(self, time: i64) -> bool:
        """Whether the picture is using the RAM in that cycle."""
        position = time - self.top - TOP_BORDER * LINE
        if position < 0:  # still in the field before
            position = field_position(time)
        return position < self.verbl * LINE and self.fetch_cycles[position] != 0

    def store(self, offset: i64, value: i64, time: i64) -> None:
        """Change a byte of RAM. The beam has to be drawn first only if it has passed that byte."""
        offset &= 0x3FFF
        if self.high_resolution:
            shown_at = self.top + (TOP_BORDER + offset // (2 * COLUMNS)) * LINE
            repeated = len(self.ram) < 2 * COLUMNS * PICTURE_LINES
            passed = shown_at < time and (self.time < shown_at + LINE or repeated)
        else:
            shown_at = self.top + (TOP_BORDER + offset // COLUMNS * 2) * LINE
            passed = shown_at < time and self.time < shown_at + 2 * LINE
        if passed:
            self.catch_up(time)
        self.ram[offset] = u8(value)

    def end_frame(self) -> None:
        self.catch_up(self.clock.now)
        self.screen.flip()
        self.top = next_line_zero(self.top + TOP_BORDER * LINE) - TOP_BORDER * LINE
        self.time = min(self.time, self.top)  # a long wait may have lasted into the new picture

    def catch_up(self, time: i64) -> None:
        start = max(self.time - self.top, 0)
        end = min(time - self.top, LINES * LINE)
        self.time = time
        if start >= end or not self.screen.drawing:
            return
        y = start // LINE
        first = self._half_word(start - y * LINE)
        last_y = end // LINE
        if first and y < last_y:
            self._draw(y, y, first, 2 * WORDS)
            first = 0
            y += 1
        while y < last_y:
            twin = y + 1 if y + 1 < last_y and self._repeats_line_above(y + 1) else y
            self._draw(y, twin, 0, 2 * WORDS)
            y = twin + 1
        last = self._half_word(end - y * LINE)
        self._draw(y, y, first, last)
        self.screen.beam = (y * 2 * WORDS + last) * 4

    def _half_word(self, cycle: i64) -> i64:
        return max(0, min(cycle - FIRST_CYCLE, 2 * WORDS))

    def _shows_ram(self, y: i64) -> bool:
        lines = self.verbl if self.high_resolution else self.verbl & 0xFE
        return 0 <= y - TOP_BORDER < min(lines, PICTURE_LINES)

    def _repeats_line_above(self, y: i64) -> bool:
        if self._shows_ram(y):
            return not self.high_resolution and y & 1 == 1
        return not self._shows_ram(y - 1)

    def _draw(self, y: i64, twin: i64, first_half: i64, end_half: i64) -> None:
        """Draw whole words that cover the span, but keep a half that was drawn before."""
        if first_half >= end_half:
            return
        canvas = self.screen.canvas
        first = first_half >> 1
        end = (end_half + 1) >> 1
        before = canvas[y * WORDS + first]
        boundary = self.horcb & 0x3F
        split = MARGIN + boundary if boundary < COLUMNS else i64(WORDS)
        if first < split:
            self._draw_side(self.left, canvas, y, twin, first, min(end, split))
        if split < end:
            self._draw_side(self.right, canvas, y, twin, max(first, split), end)
        if first_half & 1:
            canvas[y * WORDS + first] = canvas[y * WORDS + first] & ~LEFT_HALF | before & LEFT_HALF

    def _draw_side(
        self, painter: Painter, canvas: vec[i64], y: i64, twin: i64, first: i64, end: i64
    ) -> None:
        if not self._shows_ram(y):
            painter.fill(canvas, y, twin, first, end)
        elif self.high_resolution:
            painter.paint_narrow(canvas, y, first, end)
        else:
            painter.paint_wide(canvas, y, twin, first, end)
