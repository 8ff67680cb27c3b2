"""`ballyhoo new`.

A machine's template is the folder of its name under templates/. Each file there ends in .txt, which
is dropped. {{name}}, {{module}}, {{title}} and {{source}} are filled in, in names and contents.
"""

import contextlib
import os
import re
import unicodedata
from pathlib import Path
from typing import Annotated

import typer

from ballyhoo.cli.options import UsageError, choice, typed
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.files import unwritable

_TEMPLATES = Path(__file__).parent / "templates"
_LONGEST_TITLE = 20  # one line of the Astrocade's screen

Name = Annotated[
    str, typer.Argument(metavar="NAME", help="The folder to make. It may exist if it is empty.")
]
MachineName = Annotated[str, typer.Option(metavar="NAME", help="astrocade, add-on, msx or board.")]


def new(name: Name, machine: MachineName = "astrocade") -> None:
    """Start a project: a small working program and its test.

    \b
    Examples:
      ballyhoo new pong
      ballyhoo new maze --machine msx
      ballyhoo new maths --machine board
    """
    machines = sorted(path.name for path in _TEMPLATES.iterdir())
    machine = choice("--machine", "machine", machine, machines)
    words = _words(name)
    files = {
        _filled(template.stem, words): _filled(template.read_text("utf-8"), words)
        for template in sorted((_TEMPLATES / machine).glob("*.txt"))
    }
    _create(Path(name), files)
    print(f"Made {', '.join(files)} in {printable(name)}. README.md says what to try.")


def _words(folder: str) -> dict[str, str]:
    name = unicodedata.normalize("NFC", Path(os.path.realpath(folder)).name) if folder else ""
    if not re.fullmatch(r"\w[\w .+-]*", name):
        raise UsageError(
            f"'{folder}' cannot name a program; use letters, digits and hyphens, as in my-game"
        )
    plain = unicodedata.normalize("NFKD", name.upper()).encode("ascii", "ignore").decode()
    title = " ".join(re.findall("[A-Z0-9]+", plain))[:_LONGEST_TITLE].strip()
    return {
        "name": name,
        "module": re.sub(r"\W", "_", name),
        "title": title or "HELLO",
        "source": typed(f"{name}.asm"),
    }


def _filled(text: str, words: dict[str, str]) -> str:
    return re.sub(r"\{\{(\w+)\}\}", lambda found: words[found[1]], text)


def _create(folder: Path, files: dict[str, str]) -> None:
    """Make all of the files or none."""
    try:
        with contextlib.ExitStack() as undo:
            if not os.path.lexists(folder):
                folder.mkdir(parents=True)
                undo.callback(folder.rmdir)
            elif not folder.is_dir() or any(p.name[0] != "." for p in folder.iterdir()):
                raise BallyhooError(f"{folder}: already exists; choose another name")
            for name, text in files.items():
                with (folder / name).open("x", encoding="utf-8") as file:
                    undo.callback((folder / name).unlink)
                    file.write(text)
            undo.pop_all()
    except OSError as error:
        raise unwritable(folder, error) from None
