"""A machine's controls, memory and registers, as users see them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, SupportsIndex, overload

from ballyhoo.api.checks import unknown, whole_number
from ballyhoo.core.controls import Control
from ballyhoo.errors import BallyhooError
from ballyhoo.machines.hardware import Hardware
from ballyhoo.z80.cpu import Z80


class Controls(Mapping[str, int]):
    """Every input by name. A value stays until it is changed."""

    def __init__(self, hardware: Hardware) -> None:
        self._by_name = {control.name.lower(): control for control in hardware.controls}
        self._listeners: list[Callable[[str, int], None]] = []

    def _find(self, name: str) -> Control:
        control = self._by_name.get(str(name).lower())
        if control is None:
            raise unknown("control", name, list(self))
        return control

    def _checked(self, name: str, value: int) -> tuple[Control, int]:
        control = self._find(name)
        return control, whole_number(value, control.name, control.low, control.high)

    def __getitem__(self, name: str) -> int:
        return self._find(name).value

    def __setitem__(self, name: str, value: int) -> None:
        control, value = self._checked(name, value)
        if value != control.value or control.relative:
            control.set(value)
            for listener in self._listeners:
                listener(control.name, value)

    def _click(self, button: str) -> None:
        """Press and release it between two instructions, also if it was left down."""
        for value in (0, 1, 0):
            self[button] = value

    def __contains__(self, name: object) -> bool:
        return str(name).lower() in self._by_name

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if self.__contains__(name) else default

    def update(self, values: Mapping[str, int]) -> None:
        for name, value in values.items():
            self[name] = value

    def __iter__(self) -> Iterator[str]:
        return (control.name for control in self._by_name.values())

    def __len__(self) -> int:
        return len(self._by_name)

    def __repr__(self) -> str:
        return repr(dict(self))


class Memory:
    """The 64K that the CPU sees, with no side effects. Assigning to ROM patches it."""

    def __init__(self, hardware: Hardware, edited: Callable[[], None]) -> None:
        self._edited = edited
        self._hardware = hardware

    def __len__(self) -> int:
        return 0x10000

    def __iter__(self) -> Iterator[int]:
        return iter(self[:])

    @staticmethod
    def _addresses(where: slice) -> range:
        for bound in (where.start, where.stop):
            if bound is not None:
                whole_number(bound, "a memory slice", 0, 0x10000)
        return range(0x10000)[where]

    @staticmethod
    def _address(where: object) -> int:
        if isinstance(where, str):
            raise BallyhooError(f"memory takes an address; for a label use symbols[{where!r}]")
        return whole_number(where, "an address", 0, 0xFFFF)

    @overload
    def __getitem__(self, where: SupportsIndex) -> int: ...
    @overload
    def __getitem__(self, where: slice) -> bytes: ...
    def __getitem__(self, where: SupportsIndex | slice) -> int | bytes:
        if isinstance(where, slice):
            return bytes(map(self._hardware.peek, self._addresses(where)))
        return self._hardware.peek(self._address(where))

    def __setitem__(self, where: SupportsIndex | slice, value: int | Iterable[int]) -> None:
        if not isinstance(where, slice):
            address = self._address(where)
            self._hardware.poke(address, whole_number(value, "a byte of memory", 0, 0xFF))
            self._hardware.hazards.fill(address, 1)
            self._edited()
            return
        addresses = self._addresses(where)
        if not isinstance(value, Iterable):
            raise BallyhooError(f"a memory slice takes bytes, not {value!r}")
        data = [whole_number(byte, "a byte of memory", 0, 0xFF) for byte in value]
        if len(data) != len(addresses):
            raise BallyhooError(
                f"a slice of {len(addresses)} addresses cannot take {len(data)} bytes; "
                "make the two the same length"
            )
        for address, byte in zip(addresses, data, strict=True):
            self._hardware.poke(address, byte)
            self._hardware.hazards.fill(address, 1)
        self._edited()


REGISTERS = {
    **dict.fromkeys(("a", "f", "b", "c", "d", "e", "h", "l", "i", "r", "q"), 0xFF),
    **dict.fromkeys(("af", "bc", "de", "hl", "af_", "bc_", "de_", "hl_"), 0xFFFF),
    **dict.fromkeys(("ix", "iy", "sp", "pc", "wz"), 0xFFFF),
    **dict.fromkeys(("iff1", "iff2", "halted"), 1),
    "im": 2,
}


class Registers:
    """The Z80's registers as attributes. Assigning `pc` ends a HALT."""

    _cpu: Z80
    _edited: Callable[[], None]

    def __init__(self, cpu: Z80, edited: Callable[[], None]) -> None:
        vars(self).update(_cpu=cpu, _edited=edited)

    def __getattr__(self, name: str) -> int:
        if name not in REGISTERS:
            raise AttributeError(str(unknown("register", name, REGISTERS)))
        value: int = getattr(self._cpu, name)
        return value

    @staticmethod
    def _checked(name: str, value: int) -> int:
        if name not in REGISTERS:
            raise unknown("register", name, REGISTERS)
        value = whole_number(value, f"register {name}", 0, REGISTERS[name])
        return bool(value) if REGISTERS[name] == 1 else value

    def __setattr__(self, name: str, value: int) -> None:
        setattr(self._cpu, name, self._checked(name, value))
        if name == "pc":
            self._cpu.halted = False
            self._cpu.prefix = 0
        self._edited()

    def __dir__(self) -> list[str]:
        return list(REGISTERS)

    def __repr__(self) -> str:
        shown = ("af", "bc", "de", "hl", "ix", "iy", "sp", "pc")
        return " ".join(f"{name}={getattr(self, name):04X}" for name in shown)
