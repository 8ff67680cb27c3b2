"""A Z80 on its hardware, run from event to event."""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.core.state import PART, Fields
from ballyhoo.machines.hardware import Hardware
from ballyhoo.z80.cpu import Z80
from ballyhoo.z80.run import run

STRETCH: Final = 8  # frames


@final
class System:
    """However a run is cut into pieces, it reaches the same state."""

    STATE: ClassVar[Fields] = {"clock": PART, "cpu": PART, "hardware": PART}

    def __init__(self, hardware: Hardware) -> None:
        self.hardware: Final = hardware
        self.clock: Final = hardware.clock
        self.cpu: Final = Z80(hardware)
        self.frame: i64 = 0
        self.frame_end: i64 = 0
        self.running = False  # true for a callback in mid-instruction
        hardware.reset_line = self.cpu.reset
        self.restored()

    def restored(self) -> None:
        self.frame = self.clock.now // self.frame_start(2) * 2
        if self.frame_start(self.frame + 1) <= self.clock.now:
            self.frame += 1
        self.frame_end = self.frame_start(self.frame + 1)

    def frame_start(self, frame: i64) -> i64:
        return (frame + 1 >> 1) * self.hardware.even_frame + (frame >> 1) * self.hardware.odd_frame

    def run_towards(self, end: i64, draw: bool) -> bool:
        """Run for a stretch, and say whether that reached `end`.

        Without `draw`, only what will still be on the screen at the end is drawn.
        """
        pause = min(end, self.frame_start(self.frame + STRETCH))
        self.clock.stopped = False
        while self.clock.now < pause and not self.clock.stopped:
            self._choose_drawing(end, draw)
            stop = min(pause, self.frame_end)
            while self.clock.now < stop and not self.clock.stopped:
                self.burst(stop)
        self._choose_drawing(end, draw)
        self.catch_up()
        return self.clock.now >= end

    def _choose_drawing(self, end: i64, draw: bool) -> None:
        screen = self.hardware.screen
        if screen is not None:
            screen.drawing = draw or self.frame_start(self.frame + 2) > end

    def step(self) -> None:
        """One instruction, or the taking of one interrupt."""
        self.burst(0)
        self.catch_up()

    def run_to_return(self, pc: i64, sp: i64, end: i64) -> bool:
        """Run for a stretch, not past `end`, and say whether PC and SP came to be these."""
        pause = min(end, self.frame_start(self.frame + STRETCH))
        returned = False
        self.clock.stopped = False
        while self.clock.now < pause and not returned and not self.clock.stopped:
            self.burst(0)
            returned = self.cpu.pc == pc and self.cpu.sp == sp
        self.catch_up()
        return returned

    def burst(self, end: i64) -> None:
        self.clock.deadline = min(end, self.hardware.next_event())
        self.running = True
        try:
            run(self.cpu)
        except BaseException:  # from a user's callback; the machine must still be fit to go on
            self._end_burst()
            self.catch_up()
            raise
        self._end_burst()

    def _end_burst(self) -> None:
        self.running = False
        self.hardware.advance()
        while self.clock.now >= self.frame_end:
            self.catch_up()
            self.hardware.end_frame()
            self.frame += 1
            self.frame_end = self.frame_start(self.frame + 1)

    def start_run(self, sound: bool) -> None:
        if self.hardware.screen is not None:
            self.hardware.screen.drawing = True
        for speaker in self.hardware.speakers:
            speaker.start_run(sound)

    def catch_up(self) -> None:
        self.hardware.catch_up()
        for speaker in self.hardware.speakers:
            speaker.flush()
