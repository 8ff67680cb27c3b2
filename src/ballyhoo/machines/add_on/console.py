"""The Add-On's ports and interrupts."""

from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.chips.am9511.chip import Am9511
from ballyhoo.chips.am9551 import OVERRUN, Am9551
from ballyhoo.chips.astrocade.raster import CLOCK_HZ
from ballyhoo.core.memory import Rom
from ballyhoo.core.serial import FINE_BITS, period
from ballyhoo.core.speaker import Speaker
from ballyhoo.core.state import BYTE, PART, Fields
from ballyhoo.devices.add_on.decks import CELL, Cassettes
from ballyhoo.devices.add_on.dynamic_ram import LONGEST_WAIT, DynamicRam
from ballyhoo.devices.add_on.keyboard import Keyboard, Layout
from ballyhoo.devices.add_on.stereo import Stereo
from ballyhoo.devices.astrocade.cartridge import Cartridge
from ballyhoo.devices.astrocade.expansion import Expansion
from ballyhoo.devices.serial_port import SerialPort
from ballyhoo.machines.add_on.memory_map import MemoryMap
from ballyhoo.machines.astrocade.memory_map import STROBE

NORML: Final = 0x20
VCTR: Final = 0x21
BSAUD: Final = 0x22
BAUDSEL: Final = 0x23
LEDS: Final = 0x24
MATH_DATA: Final = 0x28
MATH_CONTROL: Final = 0x29
UART_DATA: Final = 0x2A
UART_CONTROL: Final = 0x2B
KEYBOARD: Final = 0x2C  # and 2D

INTERRUPTS_ON: Final = 0x04
UART_VECTOR: Final = 0x04
MATH_VECTOR: Final = 0x02
RS232: Final = 0x08
TAPE_RATE: Final = 7
UART_TICKS: Final = [period(CLOCK_HZ, 307_200 >> code) for code in range(7)] + [CELL << FINE_BITS]


@final
class AddOnConsole(MemoryMap):
    STATE: ClassVar[Fields] = {
        **MemoryMap.STATE,
        **dict.fromkeys(("math", "uart", "serial", "cassettes", "keyboard", "stereo"), PART),
        **dict.fromkeys(("vctr", "baudsel", "leds"), BYTE),
    }

    def __init__(
        self,
        system_rom: Rom,
        cartridge: Cartridge,
        expansion: Expansion | None,
        opsys: Rom,
        ram: DynamicRam,
        serial: SerialPort,
        layout: Layout,
        stereo: bool,
    ) -> None:
        super().__init__(system_rom, cartridge, expansion, opsys, ram)
        self.math: Final = Am9511(self.clock, self.warn)
        self.serial: Final = serial
        self.outboxes.append(serial.output)
        self.cassettes: Final = Cassettes(self.warn)
        self.uart: Final = Am9551(self.clock, self.cassettes, UART_TICKS[0])
        self.keyboard: Final = Keyboard(self.clock, layout)
        self.typist = self.keyboard.typist
        self.stereo: Final = Stereo(self.speaker, Speaker(self.clock, CLOCK_HZ)) if stereo else None
        if self.stereo is not None:
            self.sound.output = self.stereo
            self.speakers.append(self.stereo.right)
        self.vctr: i64 = 0
        self.baudsel: i64 = 0
        self.leds: i64 = 0xFF
        self.controls += self.keyboard.controls + serial.controls
        self.controls += self.cassettes.first.controls + self.cassettes.second.controls

    def restored(self) -> None:
        super().restored()
        self._route()

    def reset(self) -> None:
        super().reset()
        self.uart.reset()
        self.math.reset()
        self.vctr = self.baudsel = 0
        self.leds = self.keyboard.pattern = 0xFF
        self._set_volumes(0, self.clock.now)
        self.restored()

    # Ports

    def input(self, port: i64) -> i64:
        low = port & 0xFF
        if not MATH_DATA <= low <= KEYBOARD + 1 or not self.switch.value:
            return super().input(port)
        self.clock.now += 1  # the console's own wait, as on every port
        if low >= KEYBOARD:
            return self.keyboard.read()
        if low == UART_CONTROL:
            return self.uart.read_status()
        if low == UART_DATA:
            return self._read_uart()
        if low == MATH_CONTROL:
            self.math.acknowledge()
            return self.math.read_status()
        self._mind_refresh()
        value = self.math.read_data()
        self.math.acknowledge()
        return value

    def output(self, port: i64, value: i64) -> None:
        low = port & 0xFF
        if not NORML <= low <= KEYBOARD + 1 or not self.switch.value:
            super().output(port, value)
            return
        self.clock.now += 1
        if low == NORML:
            self.end_forcing()
        elif low == VCTR:
            self.vctr = value
            self.clock.interrupt()
        elif low == BSAUD:
            self._set_volumes(value, self.clock.now + STROBE)
        elif low == BAUDSEL:
            self.uart.catch_up()
            self.baudsel = value
            self._route()
            self.cassettes.explain()
        elif low == LEDS:
            self.leds = value
        elif low >= KEYBOARD:
            self.keyboard.pattern = value
        elif low >= UART_DATA:
            self._write_uart(low, value)
        elif low >= MATH_DATA:
            self._write_math(low, value)

    def _set_volumes(self, value: i64, time: i64) -> None:
        if self.stereo is not None:
            self.sound.catch_up(time)
            self.stereo.set_volumes(value, time)

    def _route(self) -> None:
        select, rate = self.baudsel, self.baudsel >> 4 & 7
        motors = 0 if select & RS232 else select
        self.cassettes.route(select & 1 != 0, motors & 2 != 0, motors & 4 != 0, rate == TAPE_RATE)
        if select & RS232:
            self.uart.line = self.serial
        else:
            self.uart.line = self.cassettes
            self.serial.receiver.reset()
        self.uart.set_tick(UART_TICKS[rate])

    def _read_uart(self) -> i64:
        value = self.uart.read_data()
        if self.uart.errors & OVERRUN and self.baudsel & RS232:
            self.warn("overrun", "the program lost a serial byte; --plug flow=wait holds each back")
        return value

    def _write_uart(self, port: i64, value: i64) -> None:
        if port == UART_DATA:
            self.uart.write_data(value)
            self.cassettes.explain_loss()
            return
        self.uart.write_control(value)
        if self.uart.misused():
            self.warn(
                "synchronous",
                "the program starts the UART in synchronous mode at "
                f"{self.clock.instruction_at:04X}, so no data moves; set bits 0-1 of the mode byte",
            )

    def _write_math(self, port: i64, value: i64) -> None:
        self._mind_refresh()
        if port == MATH_DATA:
            self.math.write_data(value)
        else:
            self.math.write_command(value)

    def _mind_refresh(self) -> None:
        wait = self.math.time_left()
        if wait > LONGEST_WAIT:
            address = self.clock.instruction_at
            text = (
                f"the program waits {wait:,} T-states for the Am9511 at {address:04X}, too long "
                "for the RAM to go unrefreshed; poll the busy bit or use the interrupt"
            )
            if self.hazards.wanted:
                self.hazards.report("refresh", text)
            else:
                self.warn(f"refresh {address}", text)
            self.ram.starve(wait)

    # Interrupts

    def _enabled(self) -> bool:
        return self.vctr & INTERRUPTS_ON != 0 and self.switch.value != 0

    def _request(self) -> i64:
        """The low bits of the Add-On's vector, or 0."""
        if not self._enabled():
            return 0
        self.uart.catch_up()
        return UART_VECTOR if self.uart.rx_ready() else MATH_VECTOR if self.math.requesting() else 0

    def interrupting(self) -> bool:
        return self._request() != 0 or super().interrupting()

    def acknowledge(self) -> i64:
        vector, request = super().acknowledge(), self._request()
        return self.vctr & 0xF8 | request if request else vector

    # Time

    def next_event(self) -> i64:
        soonest = super().next_event()
        if self._enabled():
            self.uart.catch_up()
            return min(soonest, min(self.uart.next_event(), self.math.next_event()))
        return soonest

    def catch_up(self) -> None:
        super().catch_up()
        self.uart.catch_up()
