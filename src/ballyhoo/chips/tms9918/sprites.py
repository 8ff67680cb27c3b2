"""The sprites on one line: which four show, whether they touch, and their dots."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.chips.tms9918.dots import FRAME_WORDS, SET_DOTS, VRAM_SIZE
from ballyhoo.core.screen import EIGHT_DOTS

COUNT: Final = 32
TO_A_LINE: Final = 4
LOOKED_AT: Final = TO_A_LINE + 1
END_OF_LIST: Final = 208
EARLY_CLOCK: Final = 0x80
WIDEST: Final = 32  # a sprite's line is held in this many bits, the leftmost dot highest
ALL_DOTS: Final = 0xFFFFFFFF
MOST_WORDS: Final = WIDEST // 8 + 1  # of the canvas, under one sprite's line

DOUBLED: Final = vec[i64](
    [sum([3 << 2 * bit for bit in range(8) if byte >> bit & 1]) for byte in range(256)]
)


@final
class Sprites:
    def __init__(self, vram: vec[u8]) -> None:
        self.vram: Final = vram
        self.attributes: i64 = 0
        self.patterns: i64 = 0
        self.size: i64 = 8
        self.magnified: i64 = 0
        # The first five on each line. They are sorted out again when a Y has changed.
        self.sorted = False
        self.counts: Final = vec[i64]([0] * 256)
        self.numbers: Final = vec[i64]([0] * (256 * LOOKED_AT))
        self.end: i64 = 0  # the entry that ends the list
        # The four that `fetch` has found.
        self.shown: i64 = 0
        self.xs: Final = vec[i64]([0] * TO_A_LINE)
        self.dots: Final = vec[i64]([0] * TO_A_LINE)
        self.colours: Final = vec[i64]([0] * TO_A_LINE)

    def follow(self, registers: vec[u8]) -> None:
        self.size = 16 if registers[1] & 2 else 8
        self.magnified = i64(registers[1]) & 1
        self.attributes = (i64(registers[5]) & 0x7F) << 7
        self.patterns = (i64(registers[6]) & 7) << 11
        self.sorted = False

    def note_write(self, address: i64) -> None:
        if address & ~0x7C == self.attributes:
            self.sorted = False

    def _sort(self) -> None:
        counts = self.counts
        numbers = self.numbers
        for y in range(i64(256)):
            counts[y] = 0
        self.sorted = True
        for number in range(i64(COUNT)):
            self.end = number
            above = i64(self.vram[self.attributes + 4 * number])
            if above == END_OF_LIST:
                return
            for row in range(self.size << self.magnified):
                y = above + 1 + row & 0xFF
                if counts[y] < LOOKED_AT:
                    numbers[y * LOOKED_AT + counts[y]] = number
                    counts[y] += 1

    def count(self, y: i64) -> i64:
        """How many are on the line, up to five."""
        if not self.sorted:
            self._sort()
        return self.counts[y]

    def last_examined(self, y: i64) -> i64:
        if self.count(y) == LOOKED_AT:
            return self.numbers[y * LOOKED_AT + TO_A_LINE]
        return self.end

    def fetch(self, y: i64) -> None:
        shown = self.shown = min(self.count(y), i64(TO_A_LINE))
        vram, numbers = self.vram, self.numbers
        xs, lines, colours = self.xs, self.dots, self.colours
        # With these known, the C compiler drops mypyc's checks on these five.
        if len(vram) != VRAM_SIZE or len(numbers) != 256 * LOOKED_AT or not 0 <= y < 256:
            raise IndexError
        if len(xs) != TO_A_LINE or len(lines) != TO_A_LINE or len(colours) != TO_A_LINE:
            raise IndexError
        for index in range(shown):
            entry = self.attributes + 4 * numbers[y * LOOKED_AT + index] & VRAM_SIZE - 4
            row = (y - i64(vram[entry]) - 1 & 0xFF) >> self.magnified
            dots = self._line_of(vram, i64(vram[entry + 2]), row)
            colour = i64(vram[entry + 3])
            x = i64(vram[entry + 1])
            if colour & EARLY_CLOCK:
                x -= 32
            # Dots beyond the picture neither show nor collide.
            if x < 0:
                dots = (dots & ALL_DOTS >> -x) << -x
                x = 0
            elif x > 256 - WIDEST:
                dots &= ~(ALL_DOTS >> 256 - x)
            xs[index] = x
            lines[index] = dots
            colours[index] = colour & 0x0F

    def _line_of(self, vram: vec[u8], name: i64, row: i64) -> i64:
        right: i64 = 0
        if self.size == 16:
            name &= 0xFC
            right = i64(vram[self.patterns + 8 * name + row + 16 & VRAM_SIZE - 1])
        left = i64(vram[self.patterns + 8 * name + row & VRAM_SIZE - 1])
        if self.magnified:
            return DOUBLED[left] << 16 | DOUBLED[right]
        return left << 24 | right << 16

    def collide(self) -> bool:
        for one in range(self.shown):
            for other in range(one):
                apart = self.xs[one] - self.xs[other]
                if 0 <= apart < WIDEST and self.dots[one] >> apart & self.dots[other]:
                    return True
                if -WIDEST < apart < 0 and self.dots[other] >> -apart & self.dots[one]:
                    return True
        return False

    def draw(self, canvas: vec[i64], at: i64) -> None:
        set_dots, inks = SET_DOTS, EIGHT_DOTS
        if len(canvas) != FRAME_WORDS or len(set_dots) != 256 or len(inks) != 256:
            raise IndexError
        for behind in range(self.shown):
            index = self.shown - 1 - behind
            colour, x = self.colours[index] & 0x0F, self.xs[index]
            if colour == 0:
                continue
            first = at + (x >> 3)
            if not 0 <= first <= FRAME_WORDS - MOST_WORDS:
                raise IndexError
            ink = inks[colour]
            dots = self.dots[index] << 8 - (x & 7)
            # The count of words does not follow the dots, because the host would mispredict it.
            for word in range(i64(MOST_WORDS)):
                if word == MOST_WORDS - 2 and not self.magnified:
                    break
                covered = set_dots[dots >> WIDEST - 8 * word & 0xFF]
                canvas[first + word] ^= (canvas[first + word] ^ ink) & covered
