"""The calls and interrupts that have not returned, as seen while they happened.

A frame is known by the slot of the stack that holds its return address, not by that address,
because a routine with inline arguments returns past them.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from ballyhoo.core.places import MONITOR

DEEPEST: Final = 256  # beyond this the oldest frames are forgotten
FIELDS: Final = 5
SLOT: Final = 0
CALLER: Final = 1  # the address of the call, or of the interrupted instruction
CALLER_PLACE: Final = 2
ENTRY_PLACE: Final = 3
BY_INTERRUPT: Final = 4
_CALL_SIZE: Final = 3
NEARBY: Final = 64  # bytes; a slot further below SP than this is on some other stack


@final
class CallStack:
    def __init__(self) -> None:
        self.frames: Final = vec[i64]([0] * (DEEPEST * FIELDS))
        self.depth: i64 = 0
        self.entered: i64 = 0  # counts every frame that there has been

    def enter(self, slot: i64, caller: i64, place: i64, entry: i64, by_interrupt: bool) -> None:
        self.drop_abandoned(slot + 2)
        if self.depth == DEEPEST:
            self.depth //= 2
            for index in range(self.depth * FIELDS):
                self.frames[index] = self.frames[index + self.depth * FIELDS]
        at = self.depth * FIELDS
        self.frames[at + SLOT] = slot
        self.frames[at + CALLER] = caller
        self.frames[at + CALLER_PLACE] = place
        self.frames[at + ENTRY_PLACE] = entry
        self.frames[at + BY_INTERRUPT] = 1 if by_interrupt else 0
        self.depth += 1
        self.entered += 1

    def leave(self, slot: i64, landing: i64) -> None:
        """A return took its address from that slot. If no call put one there, it was a jump,
        unless it lands right after the last call: that routine moved to another stack."""
        depth = self.depth
        while depth:
            depth -= 1
            if self.frames[depth * FIELDS + SLOT] == slot:
                self.depth = depth
                return
        if self.depth and landing == self.field(self.depth - 1, CALLER) + _CALL_SIZE:
            self.depth -= 1

    def drop_abandoned(self, sp: i64) -> None:
        """Forget frames whose return address was popped and thrown away."""
        while self.depth:
            below = (sp - self.frames[(self.depth - 1) * FIELDS + SLOT]) & 0xFFFF
            if not 0 < below <= NEARBY:
                return
            self.depth -= 1

    def drop_monitors(self, sp: i64) -> None:
        """The ICE's monitor has loaded SP, and so will not return from its own calls. If that is
        the program's SP, it is about to jump back to where the break came."""
        while self.depth and self.field(self.depth - 1, CALLER_PLACE) & ~0xFFFF == MONITOR:
            self.depth -= 1
        top = self.depth - 1
        if top >= 0 and self.field(top, BY_INTERRUPT) and self.field(top, SLOT) == sp - 2 & 0xFFFF:
            self.depth = top

    def field(self, depth: i64, field: i64) -> i64:
        return self.frames[depth * FIELDS + field]

    def save(self) -> list[int]:
        return [self.frames[index] for index in range(self.depth * FIELDS)]

    def load(self, saved: list[int]) -> None:
        self.depth = len(saved) // FIELDS
        for index in range(self.depth * FIELDS):
            self.frames[index] = saved[index]
