"""A stop, in the terms of the `stopped` event."""

from ballyhoo.debug.debugger import Stop
from ballyhoo.remote.dap.breakpoints import Wish
from ballyhoo.remote.dap.wire import Json

_REASONS = {
    "start": ("entry", "Start of the history"),
    "hazard": ("exception", "This would fail on real hardware"),
    "pause": ("pause", "Paused"),
}


def why_stopped(stop: Stop, wish: Wish | None) -> Json:
    reason, what = _REASONS.get(stop.reason, ("step", "Step"))
    if stop.breakpoint:
        reason, what = f"{wish.kind if wish else ''} breakpoint".strip(), "Breakpoint"
    if access := stop.access:
        what = f"{access.kind.title()} of 0x{access.value:02X} at 0x{access.address:04X}"
    took = f"{abs(stop.cycles):,} T-states{' back' if stop.cycles < 0 else ''}"
    hit = {"hitBreakpointIds": [wish.id]} if wish else {}
    return {"reason": reason, "description": f"{what}, {took}", **hit}
