"""The VDP as the CPU sees it: two ports, eight registers, the status and 16K of VRAM.

Lines are made lazily, each one whole as its left border begins. An access catches up first, so a
change shows from the next line on. Time is in CPU cycles, two to three dots.

Left out: changes within a line, the loss of accesses that come too soon, sprite cloning, and
external video.
"""

from typing import ClassVar, Final, final

from librt.vecs import vec
from mypy_extensions import i64, u8

from ballyhoo.chips.tms9918.background import Background
from ballyhoo.chips.tms9918.dots import (
    BORDER_LINES,
    COLUMNS,
    FRAME_WORDS,
    MARGIN,
    PALETTE,
    PICTURE_LINES,
    VRAM_SIZE,
    WORDS,
)
from ballyhoo.chips.tms9918.sprites import TO_A_LINE, Sprites
from ballyhoo.core.clock import NEVER, Clock
from ballyhoo.core.memory import ram
from ballyhoo.core.screen import Screen
from ballyhoo.core.state import BYTE, MEMORY, PART, TIME, Fields

LINE: Final = 228
LEFT_BORDER: Final = 34  # cycles from the start of a line's sync
END_LINE: Final = PICTURE_LINES + BORDER_LINES
SAFE_GAP: Final = 29  # cycles between data accesses while the picture is drawn
SAFE_TEXT_GAP: Final = 12
SAFE_BLOCKS_GAP: Final = 13

# R1
RAM_16K: Final = 0x80
DISPLAY_ON: Final = 0x40
INTERRUPT_ON: Final = 0x20

# Status
FRAME_DONE: Final = 0x80
FIFTH_SPRITE: Final = 0x40
COLLISION: Final = 0x20
SPRITE_NUMBER: Final = 0x1F


@final
class Vdp:
    STATE: ClassVar[Fields] = {
        "vram": MEMORY,
        "registers": MEMORY,
        "status": BYTE,
        "address": range(VRAM_SIZE),
        "buffer": BYTE,
        "first_byte": range(-1, 0x100),
        "accessed_at": TIME,
        "screen": PART,
    }

    def __init__(self, clock: Clock, hz: int) -> None:
        self.clock: Final = clock
        self.frame_cycles: Final[i64] = LINE * (313 if hz == 50 else 262)
        self.line_zero: Final[i64] = LINE * (69 if hz == 50 else 42) + LEFT_BORDER
        self.vram: Final = ram(VRAM_SIZE)
        self.registers: Final = ram(8)
        self.background: Final = Background(self.vram)
        self.sprites: Final = Sprites(self.vram)
        # Square dots would need a clock of 7.375 MHz at 50 Hz and 6.136 at 60, not 5.369.
        dot_aspect = 11 / 8 if hz == 50 else 8 / 7
        self.screen: Final = Screen(8 * WORDS, BORDER_LINES + END_LINE, PALETTE, dot_aspect)
        self.status: i64 = 0
        self.address: i64 = 0
        self.buffer: i64 = 0
        self.first_byte: i64 = -1  # of a pair for the control port
        self.accessed_at: i64 = -1  # the last use of the data port
        self.y: i64 = 0  # the next line to make; the picture's first is 0
        self.line_due: i64 = 0
        self.restored()

    def restored(self) -> None:
        position = self.clock.now % self.frame_cycles
        self.y = max((position - self.line_zero) // LINE + 1, -BORDER_LINES)
        self.line_due = self.clock.now - position + self.line_zero + self.y * LINE
        if self.y >= END_LINE:
            self._wrap()
        self._follow_registers()

    def reset(self) -> None:
        self.catch_up()
        for register in range(i64(8)):
            self._set_register(register, 0)
        self.status = 0
        self.first_byte = -1

    # The ports

    def read_data(self) -> i64:
        value = self.buffer
        self._prefetch()
        return value

    def write_data(self, value: i64) -> None:
        self.catch_up()
        self.vram[self.address] = u8(value)
        self.sprites.note_write(self.address)
        self._step_on(value)

    def read_status(self) -> i64:
        self.catch_up()
        status = self.status
        self.status = status & SPRITE_NUMBER
        self.first_byte = -1
        return status

    def write_control(self, value: i64) -> None:
        first = self.first_byte
        if first < 0:
            self.first_byte = value
            self.address = self.address & 0x3F00 | value
            return
        self.first_byte = -1
        self.address = (value & 0x3F) << 8 | first
        if value & 0x80:
            self.catch_up()
            self._set_register(value & 7, first)
        elif not value & 0x40:
            self._prefetch()

    def _prefetch(self) -> None:
        self._step_on(i64(self.vram[self.address]))

    def _step_on(self, buffer: i64) -> None:
        self.buffer = buffer
        self.address = self.address + 1 & VRAM_SIZE - 1
        self.first_byte = -1
        self.accessed_at = self.clock.now

    def too_soon(self) -> bool:
        """Whether a real chip could lose a data access made now."""
        position = self.clock.now % self.frame_cycles - self.line_zero
        if not (0 <= position < PICTURE_LINES * LINE and self.registers[1] & DISPLAY_ON):
            return False
        gap = self.clock.now - self.accessed_at
        if self.background.text:
            return gap < SAFE_TEXT_GAP
        return gap < (SAFE_BLOCKS_GAP if self.background.blocks else SAFE_GAP)

    def _set_register(self, register: i64, value: i64) -> None:
        if register == 1:
            if (i64(self.registers[1]) ^ value) & RAM_16K:
                _rewire(self.vram, value & RAM_16K != 0)
            self.clock.interrupt()
        self.registers[register] = u8(value)
        self._follow_registers()

    def _follow_registers(self) -> None:
        self.background.follow(self.registers)
        self.sprites.follow(self.registers)

    # The interrupt line

    def interrupting(self) -> bool:
        return self.status & FRAME_DONE != 0 and self.registers[1] & INTERRUPT_ON != 0

    def next_interrupt(self) -> i64:
        if not self.registers[1] & INTERRUPT_ON:
            return NEVER
        due = self.line_due + (PICTURE_LINES - self.y) * LINE
        return due if self.y <= PICTURE_LINES else due + self.frame_cycles

    # The beam

    def catch_up(self) -> None:
        while self.line_due <= self.clock.now:
            self._make_line()

    def _make_line(self) -> None:
        y = self.y
        picture = 0 <= y < PICTURE_LINES and self.registers[1] & DISPLAY_ON != 0
        sprites = False
        if picture and not self.background.text:
            sprites = self._check_sprites(y)
        elif y == PICTURE_LINES:
            self.status |= FRAME_DONE
        if self.screen.drawing:
            self._draw(y, picture, sprites)
        self.y = y + 1
        self.line_due += LINE
        if self.y == END_LINE:
            self._wrap()

    def _wrap(self) -> None:
        self.line_due += self.frame_cycles - (self.y + BORDER_LINES) * LINE
        self.y = -BORDER_LINES

    def _check_sprites(self, y: i64) -> bool:
        """Set the status, and say whether there are sprites to draw."""
        sprites = self.sprites
        count = sprites.count(y)
        if not self.status & FIFTH_SPRITE:
            self.status = self.status & ~SPRITE_NUMBER | sprites.last_examined(y)
            if count > TO_A_LINE and not self.status & FRAME_DONE:
                self.status |= FIFTH_SPRITE
        could_collide = count > 1 and not self.status & COLLISION
        if not could_collide and not (count != 0 and self.screen.drawing):
            return False
        sprites.fetch(y)
        if could_collide and sprites.collide():
            self.status |= COLLISION
        return True

    def _draw(self, y: i64, picture: bool, sprites: bool) -> None:
        canvas = self.screen.canvas
        backdrop = self.background.inks[0]
        start = (y + BORDER_LINES) * WORDS
        if len(canvas) != FRAME_WORDS or not 0 <= start <= FRAME_WORDS - WORDS:
            raise IndexError
        if picture:
            for word in range(i64(MARGIN)):
                canvas[start + word] = canvas[start + MARGIN + COLUMNS + word] = backdrop
            self.background.draw(canvas, start + MARGIN, y)
            if sprites:
                self.sprites.draw(canvas, start + MARGIN)
        else:
            for word in range(i64(WORDS)):
                canvas[start + word] = backdrop
        self.screen.beam = 8 * (start + WORDS)


def _rewire(vram: vec[u8], to_16k: bool) -> None:
    """Set for 4K chips, the VDP splits an address into row and column one bit lower."""
    before = vec[u8](memoryview(vram).tobytes())
    for as_4k in range(i64(VRAM_SIZE)):
        as_16k = as_4k & 0x203F | as_4k >> 6 & 0x40 | as_4k << 1 & 0x1F80
        if to_16k:
            vram[as_16k] = before[as_4k]
        else:
            vram[as_4k] = before[as_16k]
