"""Building a program again whenever one of its files is saved."""

import os
import sys
import time
from collections.abc import Callable, Generator, Iterable
from pathlib import Path

import watchfiles

from ballyhoo.asm.problems import AssemblyError
from ballyhoo.errors import BallyhooError
from ballyhoo.files import reason
from ballyhoo.play.notices import failure_text, tell
from ballyhoo.play.player import Player

Build = Callable[[list[str]], Player]
"""Makes a run from its start. It adds each file that it needs to the list, also when it fails."""

_QUIET_SECONDS = 0.05  # a save is over when its files have been left alone this long


def _spellings(files: Iterable[str]) -> set[Path]:
    """Each file where it is named and, if that is a link, where it leads."""
    paths = [Path(file) for file in files]
    named = {Path(os.path.realpath(path.parent), path.name) for path in paths}
    return named | {Path(os.path.realpath(path)) for path in paths}


def _saved_since(path: Path, moment: float) -> bool:
    try:
        return moment <= path.stat().st_mtime <= time.time()
    except OSError:
        return False


class Watch:
    """Folders are watched, not files, because many editors save by renaming a new file.

    `fatal` is the kind of error that no save could mend.
    """

    def __init__(self, build: Build, files: Iterable[str], fatal: type[BallyhooError]) -> None:
        self.error: str | None = None  # of the last build
        self._build = build
        self._fatal = fatal
        self._files = _spellings(files)
        self._folders: set[Path] = set()
        self._changes: Generator[set[tuple[watchfiles.Change, str]]] | None = None
        self._saved = True
        self._stirred = False  # a file has appeared, perhaps the one that the build missed
        self._next_look = 0.0

    def due(self) -> bool:
        """Whether it is time to build. Quick enough to ask before every frame."""
        if time.monotonic() < self._next_look:
            return False
        self._next_look = time.monotonic() + _QUIET_SECONDS
        return not self._look() and (self._saved or self._stirred)

    def build(self) -> Player | None:
        """A new run, or None with the reason in `error` and on the terminal."""
        self._listen()
        saved, started = self._saved, time.time()
        self._saved = self._stirred = False
        read: list[str] = []
        try:
            player = self._build(read)
        except self._fatal:
            raise
        except BallyhooError as error:
            if saved or failure_text(error) != self.error:
                self.report(error)
            self.error = failure_text(error)
            read += error.files if isinstance(error, AssemblyError) else ()
            self._follow(self._files | _spellings(read), started)
            return None
        self.error = None
        self._follow(_spellings(read), started)
        return player

    def report(self, error: BallyhooError) -> None:
        """Tell of a failure of the build, or of its run, that the next save may mend."""
        print(failure_text(error), file=sys.stderr)
        tell("waiting for the next save")

    def wait(self) -> Player:
        """The next build that succeeds."""
        while not (self.due() and (player := self.build())):
            time.sleep(_QUIET_SECONDS)
        return player

    def close(self) -> None:
        if self._changes is not None:
            self._changes.close()

    def _follow(self, files: set[Path], started: float) -> None:
        self._files = files
        if self._wanted_folders() != self._folders:
            self._listen()
            self._saved |= any(_saved_since(path, started) for path in files)

    def _wanted_folders(self) -> set[Path]:
        """For a folder that is gone, the nearest one above it."""
        return {next(filter(os.path.isdir, path.parents)) for path in self._files}

    def _listen(self) -> None:
        self.close()
        self._folders = self._wanted_folders()
        self._changes = watchfiles.watch(
            *self._folders,
            watch_filter=None,
            recursive=False,
            debounce=1,
            step=1,
            rust_timeout=1,
            yield_on_timeout=True,
        )
        self._look()  # the watch begins with the first look

    def _look(self) -> bool:
        """Take note of what has changed, and say whether any of it matters."""
        try:
            changes = next(self._changes, set()) if self._changes else set()
        except FileNotFoundError:  # a folder went while the watch was being set up
            self._saved = True
            return True
        except (OSError, RuntimeError) as error:
            raise BallyhooError(
                f"--watch: cannot watch the program's folders ({reason(error)}); "
                "set WATCHFILES_FORCE_POLLING=1"
            ) from None
        gone = {Path(path) for change, path in changes if change == watchfiles.Change.deleted}
        saved = any(Path(path) in self._files for _, path in changes) or bool(gone & self._folders)
        added = any(change == watchfiles.Change.added for change, _ in changes)
        self._saved |= saved
        self._stirred |= added and self.error is not None
        return saved
