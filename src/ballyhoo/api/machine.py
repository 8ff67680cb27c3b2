"""What every machine offers its user."""

import contextlib
import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import NDArray

from ballyhoo.api.build_kind import mention_if_interpreted
from ballyhoo.api.checks import unknown, whole_number
from ballyhoo.api.images import Image, Source, source_of
from ballyhoo.api.link import Link
from ballyhoo.api.typing_text import queue_text, run_until_typed
from ballyhoo.api.views import Controls, Memory, Registers
from ballyhoo.core import places
from ballyhoo.core.speaker import Speaker
from ballyhoo.errors import BallyhooError, BallyhooWarning
from ballyhoo.files import StrPath, read_file
from ballyhoo.formats.png import png
from ballyhoo.machines.hardware import Hardware
from ballyhoo.machines.system import System

_MOST_FRAMES = 1 << 32
_MOST_CYCLES = 1 << 48


def _column(speaker: Speaker) -> NDArray[np.int16]:
    samples = memoryview(speaker.samples)
    return np.ndarray((len(samples), 1), np.int16, samples)


class Machine:
    """A machine at power-on. It runs only when told to, and the same way every time."""

    _KIND: ClassVar[str]
    _CALL_STACK = 0  # for `call`, when SP points at no RAM
    _demonstration = ""  # an input file for a run that has no program and no player

    def __init__(
        self,
        hardware: Hardware,
        arguments: Mapping[str, Any],
        setup: Mapping[str, str],
        symbols: Mapping[str, int] | None = None,
    ) -> None:
        """`arguments` would build this machine again; `setup` describes them for a save state."""
        mention_if_interpreted()
        self._hardware = hardware
        self._system = System(hardware)
        self._arguments = dict(arguments)
        self._setup = dict(setup)
        self._controls = Controls(hardware)
        self._memory = Memory(hardware, self._edited)
        self._cpu = Registers(self._system.cpu, self._edited)
        self._edit_listeners: list[Callable[[bool], None]] = []
        self._symbols = symbols or {}
        self._links: list[Link] = []
        self._rig: object = None  # the debugger's, while anything follows the CPU

    @property
    def _frame_seconds(self) -> float:
        """The mean, since frames differ under interlace."""
        hardware = self._hardware
        return (hardware.even_frame + hardware.odd_frame) / 2 / hardware.clock_hz

    @property
    def _palette(self) -> NDArray[np.uint8]:
        """A row of red, green and blue for each colour number."""
        palette = self._hardware.screen.palette if self._hardware.screen else bytes(3)
        return np.frombuffer(palette, np.uint8).reshape(-1, 3)

    def _sources(self) -> dict[int, Source]:
        """The source of each space of `core.places`. The program's is under CARTRIDGE."""
        return {places.CARTRIDGE: source_of(self._arguments["program"])}

    def _edited(self, anew: bool = False) -> None:
        """Something other than a run or a control has changed the machine; if `anew`, all of it."""
        for listener in self._edit_listeners:
            listener(anew)

    def _wake(self, symbol_at: int | None = None) -> None:
        """Bring the RAM and the program into sight, if reset has hidden them."""

    def _check_own_z80(self) -> None:
        if self._system.hardware is not self._hardware:
            raise BallyhooError(
                "this machine is under an ICE; call, save, load and copy the ICE instead"
            )

    def _meet_host(self) -> None:
        """Pass on what is waiting, both ways. The machine is between two instructions."""
        for link in self._links:
            link.exchange()
        while self._hardware.warnings:
            warnings.warn(self._hardware.warnings.pop(0), BallyhooWarning, stacklevel=3)

    def _files(self) -> list[str]:
        """The host's files that are in the machine, such as tapes."""
        return []

    def close(self) -> None:
        """Finish writing whatever files the machine has in it, and give up its host ports."""
        with contextlib.ExitStack() as stack:
            while self._links:
                stack.callback(self._links.pop().close)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _start_in_ram(self, image: Image) -> None:
        origin = image.origin or 0
        for address, byte in enumerate(image.data, origin):
            if address > 0xFFFF or not self._hardware.writable(address):
                raise image.refusal(
                    f"needs RAM at {address:04X}, where there is none; move it, plug in more, "
                    "or name another --machine"
                )
            self._hardware.poke(address, byte)
        self._hardware.hazards.fill(origin, len(image.data))
        self.cpu.sp = self._CALL_STACK
        self.cpu.pc = image.start

    @property
    def controls(self) -> Controls:
        return self._controls

    @property
    def memory(self) -> Memory:
        return self._memory

    @property
    def cpu(self) -> Registers:
        return self._cpu

    @property
    def symbols(self) -> Mapping[str, int]:
        """The program's labels and equates, if it came as source."""
        if not self._symbols and (program := self._sources()[places.CARTRIDGE]()):
            self._symbols = program.symbols  # a built-in program is assembled only on demand
        return self._symbols

    @property
    def cycles(self) -> int:
        """T-states since power-on."""
        return self._system.clock.now

    @property
    def frame(self) -> int:
        """Whole frames since power-on."""
        return self._system.frame

    def run(
        self,
        frames: int | None = None,
        *,
        cycles: int | None = None,
        draw: bool = True,
        sound: bool = True,
    ) -> None:
        """Run to the end of that many frames (one by default), or for at least `cycles` T-states.

        With `draw=False` only the last frame is drawn; with `sound=False` no `audio` is kept.
        Neither changes the state that is reached.
        """
        system = self._system
        if cycles is None:
            count = 1 if frames is None else whole_number(frames, "frames", 0, _MOST_FRAMES)
            end = system.frame_start(system.frame + count)
        elif frames is None:
            end = self.cycles + whole_number(cycles, "cycles", 0, _MOST_CYCLES)
        else:
            raise BallyhooError("run takes frames or cycles, not both")
        system.start_run(bool(sound))
        self._meet_host()
        reached = False
        while not reached:  # Python notices Ctrl-C only between the stretches
            reached = system.run_towards(end, bool(draw))
            self._meet_host()

    def step(self) -> int:
        """Run one instruction, or take one interrupt. Returns its T-states, waits included."""
        start = self.cycles
        self._system.start_run(True)
        self._meet_host()
        self._system.step()
        self._meet_host()
        return self.cycles - start

    def press(self, control: str, frames: int = 5) -> None:
        """Hold a switch, run that many frames, and release it."""
        self.controls[control] = 1
        try:
            self.run(frames)
        finally:
            self.controls[control] = 0

    def type(self, text: str, *, wait: bool = True) -> None:
        """Type on the keyboard, and run until the program has seen the last key.

        With `wait=False` the text is only queued, and later runs type it.
        """
        queue_text(self, text)
        if wait:
            run_until_typed(self)

    def call(self, routine: str | int, *, limit: int = 10_000_000, **registers: int) -> int:
        """Set registers, and run a routine until it returns to the present PC.

        Returns its T-states, the RET included. Fails after `limit` T-states.
        """
        self._check_own_z80()
        address = self._address_of(routine)
        self._wake(address if isinstance(routine, str) else None)
        name = routine if isinstance(routine, str) else f"the routine at {address:04X}"
        end = self.cycles + whole_number(limit, "limit", 1, _MOST_CYCLES)
        checked = {name: Registers._checked(name, value) for name, value in registers.items()}
        cpu = self._system.cpu
        start, home, halted = self.cycles, cpu.pc, cpu.halted
        for register, value in checked.items():
            setattr(cpu, register, value)
        top = self._push_return_address(home)
        self.cpu.pc = address
        if cpu.observer is not None:
            cpu.observer.called(home)
        self._system.start_run(True)
        self._meet_host()
        while not self._system.run_to_return(home, top, end):
            self._meet_host()
            if self.cycles >= end:
                raise BallyhooError(
                    f"{name} did not return within {limit:,} T-states (PC is {cpu.pc:04X}); "
                    "look for an endless loop or an unbalanced stack, or raise limit="
                )
        self.cpu.halted = halted
        self._meet_host()
        if self.cycles > end:
            raise BallyhooError(
                f"{name} took {self.cycles - start:,} T-states, more than the limit of {limit:,}"
            )
        return self.cycles - start

    def _address_of(self, place: str | int) -> int:
        if not isinstance(place, str):
            return whole_number(place, "an address", 0, 0xFFFF)
        if not self.symbols:
            raise BallyhooError(
                f"no symbol '{place}': the program has none; load its source, or give an address"
            )
        if place not in self.symbols:
            raise unknown("symbol", place, self.symbols)
        return self.symbols[place] & 0xFFFF

    def _push_return_address(self, address: int) -> int:
        """Returns SP as it will be once that address is popped."""
        cpu = self._system.cpu
        if not all(self._hardware.writable((cpu.sp - depth) & 0xFFFF) for depth in (1, 2)):
            cpu.sp = self._CALL_STACK
        top = cpu.sp
        for byte in address.to_bytes(2, "big"):
            cpu.sp = (cpu.sp - 1) & 0xFFFF
            self._hardware.poke(cpu.sp, byte)
        self._hardware.hazards.fill(cpu.sp, 2)
        return top

    @property
    def pixels(self) -> NDArray[np.uint8]:
        """The last frame as colour numbers, (height, width)."""
        screen = self._hardware.screen
        if screen is None:
            return np.zeros((0, 0), np.uint8)
        copy = bytearray(memoryview(screen.shown))  # quicker than NumPy's own
        return np.ndarray((screen.height, screen.width), np.uint8, copy)

    @property
    def screen(self) -> NDArray[np.uint8]:
        """The last frame as RGB, (height, width, 3)."""
        return self._palette.take(self.pixels, axis=0)

    @property
    def audio(self) -> NDArray[np.int16]:
        """The sound of the last run at 48 kHz, (samples, channels)."""
        speakers = self._hardware.speakers
        if not speakers:
            return np.zeros((0, 1), np.int16)
        if len(speakers) == 1:
            return _column(speakers[0])
        return np.concatenate([_column(speaker) for speaker in speakers], axis=1)

    def _repr_png_(self) -> bytes | None:
        """The picture, for Jupyter and for files."""
        return None if self._hardware.screen is None else png(self.screen)

    def save_state(self) -> bytes:
        from ballyhoo.api import states

        self._check_own_z80()
        return states.save(self._KIND, self._setup, self._system)

    def load_state(self, state: bytes | StrPath) -> None:
        """Go on from a state, given as bytes or a path. A refused state changes nothing."""
        from ballyhoo.api import states
        from ballyhoo.formats.state_file import LARGEST_STATE

        self._check_own_z80()
        if isinstance(state, str | os.PathLike):
            name, data = os.fspath(state), read_file(state, "save state", LARGEST_STATE)
        elif isinstance(state, bytes | bytearray | memoryview):
            name, data = "the state", bytes(state)
        else:
            raise BallyhooError(f"a save state is bytes or a path, not {type(state).__name__}")
        states.load(data, name, self._KIND, self._setup, self._system)
        self._edited(anew=True)

    def _recipe(self) -> dict[str, Any]:
        """What `_rebuild` needs to make a copy at power-on."""
        return self._arguments

    def _rebuild(self, recipe: dict[str, Any]) -> None:
        type(self).__init__(self, **recipe)

    def __getstate__(self) -> tuple[dict[str, Any], bytes]:
        return self._recipe(), self.save_state()

    def __setstate__(self, pickled: tuple[dict[str, Any], bytes]) -> None:
        recipe, state = pickled
        self._rebuild(recipe)
        self.load_state(state)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} in frame {self.frame}: {self.cpu!r}>"
