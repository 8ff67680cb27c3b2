"""A cassette deck as its user sees it, and the file that keeps its tape."""

import os
import time
from pathlib import Path

from ballyhoo.api import tape_files
from ballyhoo.api.machine import Machine
from ballyhoo.api.media import MediumFile, MediumLink, name_or_bytes
from ballyhoo.devices.add_on.decks import Deck
from ballyhoo.devices.add_on.tape import BAUD, LONGEST_TAPE
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, check_writable

_SAVE_EVERY = 10.0  # seconds, during a long recording and after a failure


class TapeFile(MediumFile):
    CONTENTS = "recording"

    def __init__(self, deck: Deck, name: str) -> None:
        super().__init__(name, writable=not deck.protect.value)
        self._deck = deck
        self._saved = deck.tape.base
        self._next_save = time.monotonic() + _SAVE_EVERY

    def exchange(self, at_once: bool) -> None:
        at_once |= not self._deck.recording() and not self._failed
        if self._deck.tape.unsaved and (at_once or time.monotonic() > self._next_save):
            try:
                self._save()
            except BallyhooError as error:
                self._note_failure(error)
            self._next_save = time.monotonic() + _SAVE_EVERY

    def flush(self) -> None:
        try:
            if self._deck.tape.unsaved:
                self._save()
        except BallyhooError as error:
            self._deck.tape.unsaved = False
            raise self._rescue(error, self._write) from None

    def _write(self, path: Path) -> None:
        tape_files.write_tape(str(path), self._deck.tape.cells(), self._deck.tape.plain)

    def _save(self) -> None:
        tape = self._deck.tape
        cells = tape.cells()
        # After a step back in time the file already holds this much, and more.
        if not cells or (tape.plain == self._plain() and self._saved.startswith(cells)):
            tape.unsaved = False
            return
        if cause := self._reason_to_spare(cells):
            self._move_aside(cause, self._fitting_suffix())
            self._saved = b""
        self._write(self.path)
        self._saved = cells
        tape.unsaved = tape.replaced = False
        self._note_written()

    def _plain(self) -> bool:
        return not tape_files.is_sound(self.path.name)

    def _reason_to_spare(self, cells: bytes) -> str | None:
        tape = self._deck.tape
        loses_nothing = self._offered and cells.startswith(self._saved)
        if tape.plain != self._plain() or (tape.replaced and not loses_nothing):
            return "is not the tape that the loaded state has"
        if self._changed_elsewhere:
            return "was changed by something else"
        if self._fitting_suffix() != self.path.suffix:
            return "is of a kind that Ballyhoo only reads"
        return None

    def _fitting_suffix(self) -> str:
        suffix = self.path.suffix
        if self._deck.tape.plain:
            return suffix if self._plain() else ".bin"
        return suffix if suffix.lower() in tape_files.LOSSLESS else ".wav"


class CassetteDeck:
    """The program runs the motor, and decides whether the deck plays or records."""

    def __init__(self, deck: Deck, machine: Machine) -> None:
        self._deck = deck
        self._controls = machine.controls
        self._edited = machine._edited
        self._link = MediumLink(machine)

    def insert(self, tape: StrPath | bytes, *, record: bool | None = None) -> None:
        """Put in a sound file, a file of plain bytes, or bytes that stay in memory.

        A tape that holds something is protected unless `record` is true. A new name is a blank.
        """
        given = name_or_bytes(tape, "tape")
        self._link.exchange()
        name = given if isinstance(given, str) else None
        if isinstance(given, str):
            blank = record is not False and not os.path.lexists(given)
            cells = b"" if blank else tape_files.read_tape(given, bool(record))
        elif len(cells := given) > LONGEST_TAPE:
            raise BallyhooError(f"a tape holds at most {LONGEST_TAPE:,} bytes; use two")
        writable = not cells if record is None else record
        if name is not None and writable:
            check_writable(name)
        self.eject()
        self._deck.tape.load(cells, name is None or not tape_files.is_sound(name))
        self._edited()
        self._controls[self._deck.protect.name] = int(not writable)
        if name is not None:
            self._link.file = TapeFile(self._deck, name)

    def eject(self) -> None:
        self._link.close()
        self._deck.tape.load(None, False)
        self._deck.rewind()
        self._edited()

    def rewind(self) -> None:
        self._controls._click(f"{self._deck.name}.rewind")

    @property
    def path(self) -> Path | None:
        return self._link.path

    @property
    def state(self) -> str:
        """empty, stopped, playing or recording."""
        deck = self._deck
        if not deck.moving():
            return "stopped" if deck.tape.loaded else "empty"
        return "recording" if deck.recording() else "playing"

    @property
    def position(self) -> float:
        """Seconds from the start. A plain byte counts as ten bits."""
        return self._deck.position * (10 if self._deck.tape.plain else 1) / BAUD

    @property
    def data(self) -> bytes:
        """The bytes on the tape. A signal is read as 8 bits, no parity and 1 stop bit."""
        cells = self._deck.tape.cells()
        if self._deck.tape.plain:
            return cells
        data, at = bytearray(), 0
        while 0 <= (at := cells.find(0, at)) <= len(cells) - 9:
            data.append(sum((cell & 1) << bit for bit, cell in enumerate(cells[at + 1 : at + 9])))
            at += 10
        return bytes(data)
