"""The `z80` fixture."""

import contextlib
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from ballyhoo.api.board import Board
from ballyhoo.api.catalogue import MACHINES, guess_machine
from ballyhoo.api.checks import choose
from ballyhoo.api.images import SOURCE_SUFFIXES, Loadable, open_image
from ballyhoo.api.machine import Machine
from ballyhoo.asm.program import Program
from ballyhoo.debug.checks import Checks
from ballyhoo.debug.tracks import Tracks
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath
from ballyhoo.testing.failures import whereabouts
from ballyhoo.testing.suite import Suite
from ballyhoo.testing.waiting import Condition, run_until

_ROM_ARGUMENTS = ("bios", "opsys")
_LONGEST_NAME = 100


class Bench:
    """Paths start from the test's folder. Machines are closed when the test ends."""

    def __init__(self, suite: Suite, test: pytest.Item) -> None:
        self._suite = suite
        self._test = test
        self._tracks: list[Tracks] = []
        self._snapshots = 0

    def assemble(
        self, source: StrPath, *, include_dirs: Iterable[StrPath] = (), **options: Any
    ) -> Program:
        """As `ballyhoo.assemble`, but once for each run of pytest unless a file changes."""
        folder, text = self._test.path.parent, os.fspath(source)
        folders = [str(folder / path) for path in include_dirs]
        if "\n" in text:
            return self._suite.assemble(text, include_dirs=[str(folder), *folders], **options)
        return self._suite.assemble(
            os.path.normpath(folder / text), include_dirs=folders, **options
        )

    def _loadable(self, given: Loadable | None) -> Loadable | None:
        if not isinstance(given, str | os.PathLike):
            return given
        if "\n" in os.fspath(given) or Path(given).suffix.lower() in SOURCE_SUFFIXES:
            return self.assemble(given)
        return self._test.path.parent / given

    def boot(
        self,
        program: Loadable | None = None,
        machine: str | Callable[..., Machine] | None = None,
        *,
        frames: int = 0,
        **arguments: Any,
    ) -> Any:
        """Make a machine and run it for `frames`. It is guessed unless `machine` is a name, a class
        or a function, which gets the program and `arguments`."""
        image = open_image(self._loadable(program), "program")
        roms = {key: self._loadable(arguments[key]) for key in _ROM_ARGUMENTS if key in arguments}
        if not callable(machine):
            bios = open_image(roms.get("bios"), "system ROM")
            name = choose("machine", machine or guess_machine(image, bios), MACHINES)
            machine = Board if name == "board" else MACHINES[name]
        made = machine(image, **{**arguments, **roms})
        self._tracks.append(Tracks(made))
        options = self._suite.options
        if options.z80_check or options.z80_strict:
            Checks(made, fatal=options.z80_strict)
        if frames:
            made.run(frames)
        return made

    def run_until(
        self,
        machine: Machine,
        where: int | Condition | None = None,
        *,
        condition: Condition | None = None,
        frames: int = 600,
    ) -> int:
        """Run to a label, address or "file.asm:12", to a condition, or to the one when the other
        holds. Returns the T-states that it took, and fails after `frames`."""
        return run_until(machine, where, condition, frames)

    def assert_screen(self, machine: Machine, name: str | None = None) -> None:
        """Compare the last frame with snapshots/TEST_FILE/NAME.png, by default the test's name."""
        from ballyhoo.testing.snapshots import difference, read_picture, write_picture

        actual, shown = machine.screen, self._suite.shown
        if not actual.size:
            raise BallyhooError("this machine has no picture; compare its memory instead")
        path = self._snapshot_path(name)
        changes = path.with_suffix(".diff.png")
        changes.unlink(missing_ok=True)
        if self._suite.options.z80_update:
            with contextlib.suppress(BallyhooError):
                if np.array_equal(read_picture(path), actual):
                    return
            write_picture(path, actual)
            self._suite.updated.append(shown(path))
        elif not path.exists():
            pytest.fail(f"there is no snapshot {shown(path)}; write it with --z80-update")
        elif not np.array_equal(expected := read_picture(path), actual):
            words, picture = difference(expected, actual)
            write_picture(changes, picture)
            pytest.fail(
                f"the screen is not as in {shown(path)}: {words}; "
                f"look at {shown(changes)}, and accept it with --z80-update"
            )

    def _snapshot_path(self, name: str | None) -> Path:
        if name is None:
            self._snapshots += 1
            name = self._test.nodeid.partition("::")[2].replace("::", "-")
            name += f"-{self._snapshots}" if self._snapshots > 1 else ""
        plain = re.sub(r"\[([\w-]+)\]", r"-\1", name.removesuffix(".png"))
        safe = re.sub(r"[^\w.-]+", "-", plain)[:_LONGEST_NAME]
        if safe != plain:  # two names must not fall together
            safe = f"{safe.strip('-')}-{zlib.crc32(plain.encode(errors='replace')):08x}"
        return self._test.path.parent / "snapshots" / self._test.path.stem / f"{safe}.png"

    def _whereabouts(self) -> Iterator[tuple[str, str]]:
        for tracks in self._tracks[-3:]:
            machine = tracks.machine
            title = f"{type(machine).__name__} in frame {machine.frame:,}"
            yield title, whereabouts(tracks, self._suite.shown)

    def _close(self) -> None:
        with contextlib.ExitStack() as stack:
            for tracks in self._tracks:
                stack.callback(tracks.machine.close)
                stack.callback(tracks.close)
                if coverage := self._suite.coverage:
                    for program, rows in tracks.counts():
                        coverage.count(program, rows)
