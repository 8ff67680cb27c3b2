"""A debugger, and what the person at the terminal has made of it."""

import contextlib
import itertools
import warnings
from collections.abc import Callable, Iterator, Sequence

from rich.text import Text

from ballyhoo.api.machine import Machine
from ballyhoo.api.views import REGISTERS
from ballyhoo.core import places
from ballyhoo.debug.debugger import Debugger, Stop
from ballyhoo.debug.sources import Location
from ballyhoo.errors import BallyhooError
from ballyhoo.play.crt import Crt
from ballyhoo.play.debug_setup import DebugSetup, enter_program
from ballyhoo.tui.views.look import FAINT, GOLD, line
from ballyhoo.tui.watches import Display, watched

MEMORY_SHOWN = 1024


class Host:
    """What runs a session. The commands block, and call it meanwhile."""

    most_frames: int | None = None
    """For a run with no end of its own, where nobody might be there to pause it."""
    more_help: Sequence[str] = ()

    def say(self, text: Text) -> None:
        raise NotImplementedError

    def quote(self, rows: list[Text]) -> None:
        """Show code that the cursor has just been moved to."""
        for row in rows:
            self.say(row)

    def frame(self) -> None:
        """A frame has ended."""

    def search(self) -> None:
        """A command is still busy."""

    def reloaded(self) -> None:
        """The session has a new debugger."""


class Session:
    def __init__(self, setup: DebugSetup, host: Host) -> None:
        self.setup = setup
        self.host = host
        self.displays: list[Display] = []
        self.numbers = itertools.count(1)  # of breakpoints, through every reload
        self.disassembling = False  # even where there is source
        self.memory_at = 0
        self.full_speed = False
        self.running = False
        self.hurrying = False  # the running command has an end, so nobody is playing
        self.interrupted = False
        self.ended = False
        self.again = ""  # the last command that moved, for an empty line to repeat
        with self.warnings_said():
            self.attach(setup.open())
        self.memory_at = self._first_ram()

    def attach(self, debugger: Debugger) -> None:
        self.debugger = debugger
        debugger.on_log(self.say)
        self.crt = Crt(debugger.machine)
        if self.crt.fitted:
            self.say("Under the ICE: 'press brk' gives it control; 'crt TEXT' types at its CRT.")
        if note := enter_program(debugger, fresh=self.setup.load_state is None):
            self.say(note)
        debugger._motion.on_frame = self._frame
        debugger._motion.on_search = lambda: self._attend(self.host.search)
        self.releases: dict[str, int] = {}  # the frame in which to let go of each pressed control
        self.stop: Stop | None = None
        self.cursor = self._first_sight()
        self.remember()

    def _first_sight(self) -> Location:
        """The firmware may have control, but it is their own source that users came to see."""
        here, files, sources = self.debugger.location, self.files(), self.debugger._sources
        if files and here.file not in files and not self.machine.cycles:
            with contextlib.suppress(BallyhooError):  # the main file may hold no instruction
                return sources.describe(*sources.spans_of_line(files[0], 1)[0])
        return here

    def close(self) -> None:
        self.debugger.close()
        self.machine.close()

    @property
    def machine(self) -> Machine:
        return self.debugger.machine

    def _first_ram(self) -> int:
        return next(filter(self.machine._hardware.writable, range(0, 0x10000, 0x100)), 0)

    def say(self, *lines: str | Text) -> None:
        for text in lines:
            self.host.say(line(text) if isinstance(text, str) else text)

    def say_all(self, rows: list[Text]) -> None:
        self.say(*rows or [line("There are none")])

    @contextlib.contextmanager
    def warnings_said(self) -> Iterator[None]:
        def show(message: Warning | str, *_: object, **__: object) -> None:
            self.say(*(line((text, GOLD)) for text in str(message).split("\n")))

        with warnings.catch_warnings():
            warnings.showwarning = show
            yield

    @contextlib.contextmanager
    def moving(self) -> Iterator[None]:
        self.remember()
        self.running, self.interrupted = True, False
        try:
            yield
        finally:
            self.running = self.hurrying = False
            self.cursor = self.debugger.location

    def remember(self) -> None:
        """Note the values against which the views mark changes."""
        machine, end = self.machine, min(self.memory_at + MEMORY_SHOWN, 0x10000)
        self.old_registers = {name: getattr(machine.cpu, name) for name in REGISTERS}
        self.old_chips = self.debugger.chips
        self.old_memory = dict(enumerate(machine.memory[self.memory_at : end], self.memory_at))
        self.old_watches = watched(self.debugger, self.displays)

    def files(self) -> list[str]:
        """The source files of the user's program."""
        listing = self.debugger._sources.listing(places.CARTRIDGE)
        return list(listing.program.sources) if listing else []

    def source(self, file: str) -> Sequence[str]:
        return self.debugger._sources.text(file)

    def show_crt(self) -> None:
        self.say(*(line(("CRT ", FAINT), text) for text in self.crt.new_lines()))

    def _frame(self) -> None:
        self.show_crt()
        for control, frame in list(self.releases.items()):
            if self.machine.frame >= frame:
                self.machine.controls[control] = 0
                del self.releases[control]
        self._attend(self.host.frame)

    def _attend(self, call: Callable[[], None]) -> None:
        call()
        if self.interrupted:
            self.debugger.pause()
