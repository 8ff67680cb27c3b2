"""What tapes and disks share: a file of the host's that is kept up to date, and never spoilt."""

import os
import tempfile
import warnings
import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

from ballyhoo.api.checks import unknown
from ballyhoo.api.machine import Machine
from ballyhoo.errors import BallyhooError, BallyhooWarning
from ballyhoo.files import StrPath, free_name, stamp

_WRITABLE = {"record": True, "write": True, "protect": False}


def name_or_bytes(medium: StrPath | bytes, noun: str) -> str | bytes:
    if isinstance(medium, str | os.PathLike):
        return os.fspath(medium)
    if isinstance(medium, bytes | bytearray | memoryview):
        return bytes(medium)
    raise BallyhooError(f"a {noun} is a path or bytes, not {type(medium).__name__}")


def split_option(given: Any) -> tuple[Any, bool | None]:
    """A socket's FILE or FILE,OPTION: the medium or None, and whether it is to be writable."""
    if not isinstance(given, str):
        return given, None
    name, _, word = given.rpartition(",")
    option = _WRITABLE.get(word.strip().lower())
    if name and option is not None:
        return name, option
    # Or else a misspelt option would name a new, blank tape.
    if Path(name).suffix and word.strip().isalpha() and not os.path.lexists(given):
        raise BallyhooError(f"{name}: {unknown('option', word, _WRITABLE)}")
    return None if given.strip().lower() in ("", "none") else given, None


class MediumFile(ABC):
    """It writes over a file only what came from that file. Anything else goes beside it."""

    CONTENTS: ClassVar[str]  # for messages

    def __init__(self, name: str, writable: bool) -> None:
        self.path = Path(name).absolute()
        self._stamp = stamp(self.path)
        self._offered = writable  # by the user, and not only by a loaded state
        self._failed = False
        self._news = ""  # of a move, to be told once the new file is there

    @abstractmethod
    def exchange(self, at_once: bool) -> None:
        """Write what is new, if it is time to."""

    @abstractmethod
    def flush(self) -> None:
        """Write what is not yet written, wherever it can go."""

    @property
    def _changed_elsewhere(self) -> bool:
        return stamp(self.path) not in (None, self._stamp)

    def _move_aside(self, cause: str, suffix: str) -> None:
        old, self.path = self.path, free_name(self.path.with_suffix(suffix))
        self._stamp, self._offered = None, True
        self._news = f"{old}: {cause}, so the {self.CONTENTS} goes to {self.path}"

    def _note_written(self) -> None:
        self._stamp, self._failed = stamp(self.path), False
        news, self._news = self._news, ""
        if news:
            warnings.warn(news, BallyhooWarning, stacklevel=2)

    def _note_failure(self, error: BallyhooError) -> None:
        told, self._failed = self._failed, True
        if not told:
            text = f"{error} (the {self.CONTENTS} is kept, and will be tried again)"
            warnings.warn(text, BallyhooWarning, stacklevel=2)

    def _rescue(self, error: BallyhooError, write: Callable[[Path], None]) -> BallyhooError:
        """Try the temporary folder. Gives the error to raise."""
        spare = free_name(Path(tempfile.gettempdir(), self.path.name))
        try:
            write(spare)
        except BallyhooError:
            return error
        return BallyhooError(f"{error}; the {self.CONTENTS} is in {spare}")


class MediumLink:
    """The `Link` to whatever file is in a deck or a drive."""

    def __init__(self, machine: Machine) -> None:
        self.file: MediumFile | None = None
        machine._links.append(self)
        # A script that ends, or is interrupted, with no `close` keeps what it wrote.
        weakref.finalize(machine, self.close)

    @property
    def path(self) -> Path | None:
        return self.file.path if self.file else None

    def exchange(self, at_once: bool = False) -> None:
        if self.file is not None:
            self.file.exchange(at_once)

    def flush(self) -> None:
        if self.file is not None:
            self.file.flush()

    def close(self) -> None:
        file, self.file = self.file, None
        if file is not None:
            file.flush()
