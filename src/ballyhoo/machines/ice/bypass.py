"""Lets the CPU read memory directly where neither the ICE nor its target would notice."""

from typing import Final, final

from mypy_extensions import i64

from ballyhoo.machines.ice.breaks import MEMORY_READ, Breaks
from ballyhoo.machines.ice.overlay import Overlay
from ballyhoo.z80.bus import Shortcut

BLOCK: Final = 0x1000


@final
class Bypass:
    """Opens the ICE's shortcut within the target's.

    The box closes it wherever a register may change: at each port access and after each burst.
    """

    def __init__(self, own: Shortcut, targets: Shortcut, overlay: Overlay, breaks: Breaks) -> None:
        self.own: Final = own
        self.targets: Final = targets
        self.overlay: Final = overlay
        self.breaks: Final = breaks

    def open_at(self, address: i64) -> None:
        """The user's program has fetched an opcode there."""
        targets, overlay = self.targets, self.overlay
        if not targets.start <= address < targets.end or overlay.countdown or overlay.rw:
            return
        external = overlay.external(address)
        start = address & -BLOCK
        end = start + BLOCK
        while start > targets.start and overlay.external(start - 1) == external:
            start -= BLOCK
        while end < min(targets.end, 0x10000) and overlay.external(end) == external:
            end += BLOCK
        if self.breaks.kinds & MEMORY_READ == MEMORY_READ:
            if self.breaks.address < address:
                start = max(start, self.breaks.address + 1)
            else:
                end = min(end, self.breaks.address)
        if external:
            self.own.open(targets.memory, targets.origin)
        else:
            self.own.open(overlay.user_ram, 0)
        self.own.start = max(start, targets.start)
        self.own.end = min(end, targets.end)
        self.own.m1 = targets.m1
