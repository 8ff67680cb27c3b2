"""Reading users' files within a limit, and replacing them atomically."""

import contextlib
import itertools
import os
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path

from ballyhoo.errors import BallyhooError

StrPath = str | os.PathLike[str]


def size_text(size: int) -> str:
    """A byte count as people say it: 8K, 16 MB, 700 bytes."""
    if size and size % (1 << 20) == 0:
        return f"{size >> 20} MB"
    if size and size % 1024 == 0:
        return f"{size >> 10}K"
    return f"{size:,} bytes"


def reason(error: Exception) -> str:
    """The operating system's words for a failure, fit for the middle of a sentence."""
    text = getattr(error, "strerror", None) or str(error)
    return text[:1].lower() + text[1:]


def at_home(path: str) -> str:
    """Expand a leading ~ that no shell has seen, as in SOCKET=~/file."""
    return os.path.expanduser(path)  # noqa: PTH111 (Path's raises for an unknown user)


def read_file(path: StrPath, kind: str, limit: int) -> bytes:
    """Read a file that should be a `kind` (such as "cartridge") of at most `limit` bytes."""
    name = os.fspath(path)
    if Path(name).is_dir():
        raise BallyhooError(f"{name}: is a folder; name the {kind} file inside it")
    try:
        # Not blocking on open, so that a named pipe with no writer reads as empty.
        flags = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)
        with os.fdopen(os.open(name, flags), "rb") as file:
            if hasattr(os, "O_NONBLOCK"):
                os.set_blocking(file.fileno(), True)
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise BallyhooError(f"{name}: no such file; check the {kind}'s name and folder") from None
    except (OSError, ValueError) as error:
        raise BallyhooError(
            f"{name}: cannot be read ({reason(error)}); check its name and permissions"
        ) from None
    if len(data) > limit:
        article = "an" if kind[0] in "aeiouO" else "a"
        raise BallyhooError(
            f"{name}: too large for {article} {kind}, which has at most {size_text(limit)}; "
            "check that it is the right file"
        )
    return data


def unwritable(path: StrPath, error: Exception) -> BallyhooError:
    return BallyhooError(
        f"{os.fspath(path)}: cannot be written ({reason(error)}); choose another place or make room"
    )


def _is_stream(path: Path) -> bool:
    """Devices and pipes are written to, never replaced."""
    return path.exists() and not path.is_file()


def _create_draft(path: StrPath) -> Path:
    """An empty file beside `path`, with the same extension."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise BallyhooError(f"{os.fspath(path)}: is a folder; name a file to write")
    if not target.parent.is_dir():
        raise BallyhooError(f"{os.fspath(path)}: its folder does not exist; create that first")
    if target.exists() and not os.access(target, os.W_OK):
        raise BallyhooError(f"{os.fspath(path)}: is read-only; choose another name")
    draft = target.with_name(f".ballyhoo-{os.urandom(6).hex()}{target.suffix}")
    draft.touch(exist_ok=False)
    return draft


def check_writable(path: StrPath) -> None:
    """Fail now, before any work is done, if `path` could not be written later."""
    try:
        if Path(path).is_dir() or not _is_stream(Path(path)):
            _create_draft(path).unlink()
    except (OSError, ValueError) as error:
        raise unwritable(path, error) from None


@contextlib.contextmanager
def replacing(path: StrPath) -> Iterator[Path]:
    """Give a draft to write. It takes the place of `path` only if the block succeeds."""
    try:
        if not Path(path).is_dir() and _is_stream(Path(path)):
            yield Path(path)
            return
        draft = _create_draft(path)
        try:
            yield draft
            with draft.open("rb+") as file:
                os.fsync(file.fileno())
            target = Path(os.path.realpath(path))
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(path, error) from None


def write_file(path: StrPath, data: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(data)


def write_together(files: list[tuple[str, bytes]], inputs: Iterable[str]) -> None:
    """Replace all of the files or none, and never one that was read."""
    taken = {os.path.realpath(name): "an input" for name in inputs}
    for name, _ in files:
        check_writable(name)
        real = os.path.realpath(name)
        if real in taken and not Path(name).is_char_device():
            raise BallyhooError(f"{name}: is also {taken[real]}; choose another name")
        taken[real] = "another output"
    with contextlib.ExitStack() as drafts:
        for name, data in files:
            drafts.enter_context(replacing(name)).write_bytes(data)


def stamp(path: Path) -> tuple[int, int] | None:
    """What changes when a file does."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size


def free_name(near: Path) -> Path:
    """NAME-2.EXT, or the first after it that is not taken."""
    names = (near.with_name(f"{near.stem}-{number}{near.suffix}") for number in itertools.count(2))
    return next(name for name in names if not os.path.lexists(name))
