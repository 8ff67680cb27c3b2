"""A run with no window that talks with a serial peer."""

import contextlib
import signal
import time
from collections.abc import Callable, Iterator

from ballyhoo.api.lines.link import SerialLink
from ballyhoo.api.machine import Machine
from ballyhoo.play.notices import tell
from ballyhoo.play.player import Player


def serial_links(machine: Machine) -> list[SerialLink]:
    return [link for link in machine._links if isinstance(link, SerialLink)]


def invite_peers(machine: Machine) -> None:
    for link in serial_links(machine):
        if link.peer.invitation:
            tell(link.peer.invitation)


def converse(player: Player, stop: Callable[[], bool] | None) -> bool:
    """Keep real time while a peer may yet answer, and hurry while there is input to work through.

    With no count of frames, the run ends with the input of its peers and its script, or with
    Ctrl-C. Returns whether it was Ctrl-C, which is heard between two frames.
    """
    links = serial_links(player.machine)
    period = player.machine._frame_seconds
    if player.frames is None:
        player.frames = player.script.end
    script_end = player.script.settings[-1].frame if player.script.settings else 0
    due = time.monotonic()
    with _noting_ctrl_c() as interrupts:
        while not (player.finished or interrupts or (stop and stop())):
            player.advance()
            past_script = player.frames is None and player.frame >= script_end
            if past_script and all(link.finished for link in links):
                break
            now = time.monotonic()
            if any(link.consuming for link in links) or all(link.exhausted for link in links):
                due = now
            else:
                due = max(due + period, now - 4 * period)
                time.sleep(max(due - now, 0))
    return bool(interrupts)


@contextlib.contextmanager
def _noting_ctrl_c() -> Iterator[list[int]]:
    interrupts: list[int] = []

    def hear(number: int, _: object) -> None:
        interrupts.append(number)
        signal.signal(signal.SIGINT, before)  # a second one gets out of a blocked write

    before = signal.signal(signal.SIGINT, hear)
    try:
        yield interrupts
    finally:
        signal.signal(signal.SIGINT, before)
