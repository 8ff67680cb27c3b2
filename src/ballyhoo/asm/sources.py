"""Finding and reading the files of one build, each only once."""

import os
import re
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ballyhoo.asm import limits
from ballyhoo.asm.literals import NAME
from ballyhoo.asm.problems import Fatal, Problem
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, read_file
from ballyhoo.formats.text import text_lines

HEADERS = Path(__file__).parent / "include"
TEXT_NAME = "<source>"
DEFINES_NAME = "<defines>"
_SEVERAL_WORDS = re.compile(r"\s*+\S++\s++\S")


def has_several_words(line: str) -> bool:
    return bool(_SEVERAL_WORDS.match(line))


def _entries(folder: Path) -> list[str]:
    try:
        return sorted(entry.name for entry in folder.iterdir())
    except (OSError, ValueError):
        return []


class Sources:
    def __init__(self, include_dirs: Iterable[StrPath]) -> None:
        self.include_dirs = [Path(folder) for folder in include_dirs]
        self.contents: dict[str, bytes] = {}
        self.texts: dict[str, list[str]] = {}
        self._found: dict[tuple[str, str], str] = {}
        self._folders: dict[Path, dict[str, str]] = {}
        self._mentions: Counter[str] = Counter()
        self._uncounted: list[list[str]] = []

    def find(self, name: str, beside: str) -> str:
        """The file that `name` means in the source file `beside`."""
        if (name, beside) not in self._found:
            self._found[name, beside] = self._search(name, Path(beside).parent)
        return self._found[name, beside]

    def _search(self, name: str, home: Path) -> str:
        main_folder = Path(next(iter(self.texts))).parent
        folders = [home, main_folder, *self.include_dirs, Path()]
        relative = name.replace("\\", "/")
        if "/" in relative:
            # Many projects keep src/main.asm, and write their paths from the folder above.
            folders.append(main_folder / "..")
        places = [(folder, relative) for folder in folders] + [(HEADERS, Path(relative).name)]
        for folder, candidate in places:
            if path := self._in_any_case(folder, candidate):
                tidy = os.path.normpath(path)
                return tidy if os.path.realpath(tidy) == os.path.realpath(path) else str(path)
        nearby = _entries(home) + _entries(HEADERS)
        raise Fatal(f"cannot find '{name}' (add its folder with -I)", name, nearby)

    def _in_any_case(self, path: Path, name: str) -> Path | None:
        for part in Path(name).parts:
            if not os.path.exists(path / part):  # noqa: PTH110 - Path.exists can raise
                if path not in self._folders:
                    self._folders[path] = {entry.lower(): entry for entry in _entries(path)[::-1]}
                part = self._folders[path].get(part.lower(), part)
            path /= part
        return path if os.path.isfile(path) else None  # noqa: PTH113

    def mentions(self, name: str) -> int:
        """How often the files read so far have this name on a line of several words."""
        while self._uncounted:
            lines = filter(has_several_words, self._uncounted.pop())
            code = " ".join(line.partition(";")[0] for line in lines)
            self._mentions.update(re.findall(NAME, code.lower()))
        return self._mentions[name.lower()]

    def add(self, file: str, lines: list[str]) -> None:
        self.texts[file] = lines if lines[-1] else lines[:-1]
        self._uncounted.append(lines)

    def built_in(self) -> set[str]:
        """The files read so far that are our own headers."""
        return {file for file in self.texts if Path(file).parent == HEADERS}

    def binary(self, file: str, kind: str = "binary include") -> bytes:
        if file not in self.contents:
            try:
                self.contents[file] = read_file(file, kind, limits.FILE_SIZE)
            except BallyhooError as error:
                raise Problem(str(error)) from None
        return self.contents[file]

    def text(self, file: str) -> list[str]:
        if file not in self.texts:
            try:
                lines = text_lines(self.binary(file, "source"), file)
            except BallyhooError as error:
                raise Fatal(str(error)) from None
            if any("\0" in line.partition(";")[0].rstrip("\0") for line in lines[:200]):
                raise Problem(f"{file}: is not text; name a source file, or use incbin for data")
            self.add(file, lines)
        return self.texts[file]
