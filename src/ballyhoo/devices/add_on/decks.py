"""The two cassette decks, and the interface that joins them to the UART."""

from collections.abc import Callable
from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.chips.am9551 import IDLE, Am9551, Line
from ballyhoo.core.controls import button, latch
from ballyhoo.core.serial import MARK, NOTHING, Receiver, Sender, Wire
from ballyhoo.core.state import PART, Fields
from ballyhoo.devices.add_on.tape import BAUD, LONGEST_TAPE, Tape

CELL: Final = 741  # cycles to a bit: 2400 baud to within 0.03%, so the tape's clock never slips
PATIENCE: Final = 2 * BAUD * CELL  # of playing beyond the end, before the user is told


@final
class Deck(Wire):
    """The tape moves while the motor runs and the play key is down. As a wire it is the head."""

    STATE: ClassVar[Fields] = {
        "tape": PART,
        "position": range(LONGEST_TAPE + 1),
        "phase": range(CELL),
        "sender": PART,
        "receiver": PART,
    }

    def __init__(self, number: int, warn: Callable[[str, str], None]) -> None:
        self.name: Final = f"deck{number}"
        self.warn: Final = warn
        self.tape: Final = Tape()
        self.position: i64 = 0
        self.phase: i64 = 0  # cycles into the cell
        self.sender: Final = Sender()  # these two turn a plain tape's bytes to bits and back
        self.receiver: Final = Receiver()
        self.motor = False
        self.writing = False
        self.cell_start: i64 = 0
        self.beyond_end: i64 = 0
        self.play: Final = latch(f"{self.name}.play", rest=1)
        self.protect: Final = latch(f"{self.name}.protect")
        self.controls: Final = [
            self.play,
            self.protect,
            button(f"{self.name}.rewind", self.rewind),
            button(f"{self.name}.wind", self.wind),
        ]

    def restored(self) -> None:
        self.position = min(self.position, self.tape.length())

    def rewind(self) -> None:
        self.position = self.phase = self.beyond_end = 0

    def wind(self) -> None:
        self.position = self.tape.length()

    def moving(self) -> bool:
        return self.motor and self.tape.loaded and self.play.value != 0

    def recording(self) -> bool:
        return self.moving() and self.writing and self.protect.value == 0

    def complain(self, text: str) -> None:
        self.warn(self.name + text, f"{self.name} {text}")

    def level(self, time: i64) -> i64:
        position = self.position + (time - self.cell_start) // CELL
        return self.tape.read(position) & 1 if position < self.tape.length() else i64(MARK)

    def find(self, level: i64, since: i64, until: i64) -> i64:
        time = since
        while time < until and self.level(time) != level:
            time += CELL - (time - self.cell_start) % CELL
        return min(time, until)

    def roll(self, cycles: i64) -> None:
        """Move with nothing read or written. A plain tape has no length in time, and stays."""
        if self.moving() and not self.tape.plain:
            self.phase += cycles
            self.position = min(self.position + self.phase // CELL, self.tape.length())
            self.phase %= CELL

    def play_to(self, uart: Am9551, since: i64, until: i64) -> None:
        if self.tape.plain:
            self._play_bytes(uart, since, until)
        else:
            self.cell_start = since - self.phase
            uart.hear(self, since, until)
            self.roll(until - since)
        if self.position >= self.tape.length() and self.beyond_end < PATIENCE:
            self.beyond_end += until - since
            if self.beyond_end >= PATIENCE:
                self.complain("is playing beyond the end of its tape; rewind it, or try another")

    def _play_bytes(self, uart: Am9551, since: i64, until: i64) -> None:
        """The gaps between the bytes are not kept, so each waits until the last has been read."""
        sender = self.sender
        while sender.end() < until and since < until and self.position < self.tape.length():
            start = max(since, sender.end())
            uart.hear(sender, since, start)
            since = start
            if uart.unread or not uart.listening():
                break
            sender.send(uart.format, self.tape.read(self.position), start)
            self.position += 1
        uart.hear(sender, since, until)

    def record_from(self, uart: Am9551, since: i64, until: i64) -> None:
        if self.tape.plain:
            while True:
                character = self.receiver.take(uart.sender, uart.format, since, until)
                if character == NOTHING:
                    return
                self._record(character & 0xFF)
        cell_end = since - self.phase + CELL
        while cell_end <= until:
            self._record(uart.sender.level(cell_end - 1))
            cell_end += CELL
        self.phase = until + CELL - cell_end

    def _record(self, cell: i64) -> None:
        if self.position < LONGEST_TAPE:
            self.tape.write(self.position, cell)
            self.position += 1
        else:
            self.complain("has filled its tape and records no more; rewind it, or use another")


@final
class Cassettes(Line):
    """One deck is read while the other is written. Only the tape's own rate carries data."""

    STATE: ClassVar[Fields] = {"first": PART, "second": PART}

    def __init__(self, warn: Callable[[str, str], None]) -> None:
        self.first: Final = Deck(1, warn)
        self.second: Final = Deck(2, warn)
        self.reader = self.second
        self.writer = self.first
        self.at_rate = False

    def route(self, read_first: bool, first_motor: bool, second_motor: bool, at_rate: bool) -> None:
        self.reader = self.first if read_first else self.second
        self.writer = self.second if read_first else self.first
        self.first.motor = first_motor
        self.second.motor = second_motor
        self.reader.writing = False
        self.writer.writing = self.at_rate = at_rate

    def explain(self) -> None:
        """Tell the user why a running motor does nothing."""
        for deck in (self.first, self.second):
            if deck.motor and not deck.tape.loaded:
                deck.complain(f"runs with no tape; put one in with --plug {deck.name}=FILE")
            elif deck.motor and not self.at_rate:
                deck.complain("runs at a rate that carries no data; set bits 4-6 of BAUDSEL")

    def explain_loss(self) -> None:
        """The program sends a byte."""
        deck = self.writer
        if deck.moving() and deck.protect.value:
            deck.complain(
                f"records nothing: its tape is protected; use --plug {deck.name}=FILE,record"
            )

    def hear(self, uart: Am9551, since: i64, until: i64) -> None:
        if self.writer.recording():
            self.writer.record_from(uart, since, until)
        else:
            self.writer.receiver.reset()
            self.writer.roll(until - since)

    def drive(self, uart: Am9551, since: i64, until: i64) -> None:
        self.reader.receiver.reset()
        if self.at_rate and self.reader.moving():
            self.reader.play_to(uart, since, until)
        else:
            uart.hear(IDLE, since, until)
            self.reader.roll(until - since)
