"""The Add-On's RAM and ROM, its switch, and the forcing of A14 and A15 by reset and panic."""

from typing import ClassVar, Final

from mypy_extensions import i64, u8

from ballyhoo.core import places
from ballyhoo.core.controls import button, latch
from ballyhoo.core.memory import Rom
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.add_on.dynamic_ram import DynamicRam
from ballyhoo.devices.astrocade.cartridge import Cartridge
from ballyhoo.devices.astrocade.expansion import Expansion
from ballyhoo.machines.astrocade.console import Console
from ballyhoo.z80.bus import NOWHERE

RAM: Final = 0x8000
OPSYS: Final = 0xC000


class MemoryMap(Console):
    STATE: ClassVar[Fields] = {
        **Console.STATE,
        **dict.fromkeys(("opsys", "ram"), PART),
        **dict.fromkeys(("forcing", "panicked"), bool),
    }

    def __init__(
        self,
        system_rom: Rom,
        cartridge: Cartridge,
        expansion: Expansion | None,
        opsys: Rom,
        ram: DynamicRam,
    ) -> None:
        super().__init__(system_rom, cartridge, 0x1000, expansion)
        self.opsys: Final = opsys
        self.ram: Final = ram
        self.forcing = True
        self.panicked = False  # the NMI waits to be taken
        self.taking_nmi = False
        self.forced_lines: i64 = OPSYS
        self.first_address: i64 = RAM  # of those that the Add-On answers
        self.switch: Final = latch("add-on", rest=1)
        self.switch.action = self._decode
        self.controls += [self.switch, button("panic", self._panic)]

    def restored(self) -> None:
        super().restored()
        self._decode()

    def reset(self) -> None:
        super().reset()
        self.forcing = True
        self.panicked = False
        self._decode()

    # The forcing

    def _panic(self) -> None:
        self.panicked = self.switch.value != 0
        self.clock.interrupt()

    def take_nmi(self) -> bool:
        self.taking_nmi, self.panicked = self.panicked, False
        return self.taking_nmi

    def advance(self) -> None:
        super().advance()
        if self.taking_nmi:  # its push has gone to the real stack
            self.taking_nmi = False
            self.forcing = True
            self._decode()

    def end_forcing(self) -> None:
        self.forcing = False
        self._decode()

    def _decode(self) -> None:
        self.forced_lines = OPSYS if self.forcing and self.switch.value else 0
        self.first_address = RAM if self.switch.value else NOWHERE
        self.shortcut.close()
        self.clock.interrupt()

    # Memory

    def fetch(self, address: i64) -> i64:
        address |= self.forced_lines
        if address < self.first_address:
            return super().fetch(address)
        if self.shortcut.start != address & OPSYS and not self.forced_lines:
            self.shortcut.open(
                self.ram.data if address < OPSYS else self.opsys.data, address & OPSYS
            )
        return self._own(address)

    def read(self, address: i64) -> i64:
        address |= self.forced_lines
        return super().read(address) if address < self.first_address else self._own(address)

    def peek(self, address: i64) -> i64:
        address |= self.forced_lines
        return super().peek(address) if address < self.first_address else self._own(address)

    def _own(self, address: i64) -> i64:
        if address < OPSYS:
            return i64(self.ram.data[address - RAM])
        return i64(self.opsys.data[address - OPSYS])

    def write(self, address: i64, value: i64) -> None:
        address |= self.forced_lines
        if address < self.first_address:
            super().write(address, value)
        elif address < OPSYS:
            self.ram.data[address - RAM] = u8(value)

    def poke(self, address: i64, value: i64) -> None:
        """It ignores the forcing, so that RAM can be filled before the first instruction."""
        if address < self.first_address:
            super().poke(address, value)
        elif address < OPSYS:
            self.ram.data[address - RAM] = u8(value)
        else:
            self.opsys.patch(address - OPSYS, value)

    def writable(self, address: i64) -> bool:
        address |= self.forced_lines
        return super().writable(address) if address < self.first_address else address < OPSYS

    def locate(self, address: i64) -> i64:
        address |= self.forced_lines
        if address < self.first_address:
            return super().locate(address)
        return address if address < OPSYS else places.OPSYS + address

    def landing(self, address: i64) -> i64:
        return super().landing(address | self.forced_lines)
