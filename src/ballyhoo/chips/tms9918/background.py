"""One line of the pattern plane, in each of the display modes."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.chips.tms9918.dots import COLUMNS, FRAME_WORDS, SET_DOTS, VRAM_SIZE
from ballyhoo.core.screen import EIGHT_DOTS

TEXT_COLUMNS: Final = 40
TEXT_INDENT: Final = 9  # dots
STRIPES: Final = 0xF0  # every text cell, when M1 and M2 are both set


@final
class Background:
    def __init__(self, vram: vec[u8]) -> None:
        self.vram: Final = vram
        self.inks: Final = vec[i64]([EIGHT_DOTS[max(colour, 1)] for colour in range(16)])
        self.text = False  # M1
        self.blocks = False  # M2
        self.thirds = False  # M3: each third of the screen has its own patterns
        self.names: i64 = 0
        self.colours: i64 = 0
        self.colour_mask: i64 = 0
        self.patterns: i64 = 0
        self.pattern_mask: i64 = 0
        self.text_colour: i64 = 0

    def follow(self, registers: vec[u8]) -> None:
        self.thirds = registers[0] & 0x02 != 0
        self.text = registers[1] & 0x10 != 0
        self.blocks = registers[1] & 0x08 != 0
        self.names = (i64(registers[2]) & 0x0F) << 10
        colours = i64(registers[3]) << 6
        patterns = (i64(registers[4]) & 7) << 11
        # With M3, the low bits of R3 and R4 are masks on the index, not a part of the address.
        self.colours = colours & 0x2000 if self.thirds else colours
        self.colour_mask = colours & 0x1FFF | 0x3F
        self.patterns = patterns & 0x2000 if self.thirds else patterns
        self.pattern_mask = patterns & 0x1FFF | 0x7FF if self.thirds else 0x7FF
        self.text_colour = i64(registers[7]) >> 4
        self.inks[0] = EIGHT_DOTS[max(i64(registers[7]) & 0x0F, 1)]  # no backdrop is black

    def draw(self, canvas: vec[i64], at: i64, y: i64) -> None:
        if self.text:
            self._draw_text(canvas, at, y)
        elif self.blocks:
            self._draw_blocks(canvas, at, y)
        else:
            self._draw_tiles(canvas, at, y)

    def _draw_tiles(self, canvas: vec[i64], at: i64, y: i64) -> None:
        vram, inks, set_dots, thirds = self.vram, self.inks, SET_DOTS, self.thirds
        names = self.names + (y >> 3) * COLUMNS
        row = y >> 6 << 11 | y & 7
        patterns = self.patterns | row & self.pattern_mask
        colour_mask = self.colour_mask
        colours = self.colours | row & colour_mask if thirds else self.colours
        # With these known, the C compiler drops mypyc's checks on every index below.
        if len(vram) != VRAM_SIZE or len(inks) != 16 or len(set_dots) != 256:
            raise IndexError
        if len(canvas) != FRAME_WORDS or not 0 <= at <= FRAME_WORDS - COLUMNS:
            raise IndexError
        if not (0 <= names <= VRAM_SIZE - COLUMNS and 0 <= patterns < VRAM_SIZE - 8 * 0xFF):
            raise IndexError
        for column in range(i64(COLUMNS)):
            name = i64(vram[names + column])
            # A colour byte serves one line of a pattern with M3, and eight whole patterns without.
            colour_index = 8 * name & colour_mask if thirds else name >> 3
            colour = i64(vram[colours + colour_index & VRAM_SIZE - 1])
            pattern = i64(vram[patterns + 8 * name])
            paper = inks[colour & 0x0F]
            canvas[at + column] = paper ^ (paper ^ inks[colour >> 4]) & set_dots[pattern]

    def _draw_blocks(self, canvas: vec[i64], at: i64, y: i64) -> None:
        vram = self.vram
        inks = self.inks
        left_half = SET_DOTS[0xF0]
        names = self.names + (y >> 3) * COLUMNS
        row = y >> 6 << 11 | y >> 2 & 7
        for column in range(i64(COLUMNS)):
            index = row | i64(vram[names + column]) << 3
            colour = i64(vram[self.patterns | index & self.pattern_mask])
            right = inks[colour & 0x0F]
            canvas[at + column] = right ^ (right ^ inks[colour >> 4]) & left_half

    def _draw_text(self, canvas: vec[i64], at: i64, y: i64) -> None:
        vram = self.vram
        set_dots = SET_DOTS
        paper = self.inks[0]
        contrast = paper ^ self.inks[self.text_colour]
        name = self.names + (y >> 3) * TEXT_COLUMNS
        last_name = name + TEXT_COLUMNS - 1
        row = y >> 6 << 11 | y & 7
        dots: i64 = 0  # cells are six wide and words eight, so dots queue here
        queued: i64 = TEXT_INDENT
        for column in range(i64(COLUMNS)):
            while queued < 8:
                pattern: i64 = 0
                if name <= last_name:
                    index = (row | i64(vram[name]) << 3) & self.pattern_mask
                    pattern = i64(STRIPES) if self.blocks else i64(vram[self.patterns | index])
                dots = (dots & 0xFF) << 6 | pattern >> 2
                queued += 6
                name += 1
            queued -= 8
            canvas[at + column] = paper ^ contrast & set_dots[dots >> queued & 0xFF]
