"""Comparing a screen with a stored picture."""

import contextlib
import io
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from ballyhoo.errors import BallyhooError
from ballyhoo.files import read_file, write_file
from ballyhoo.formats.png import png

Picture = NDArray[np.uint8]

_LARGEST_FILE = 16 << 20
_GAP, _CAPTION = 8, 20
_CHANGED = (255, 0, 255)


def read_picture(path: Path) -> Picture:
    data = read_file(path, "snapshot", _LARGEST_FILE)
    try:
        return np.asarray(Image.open(io.BytesIO(data)).convert("RGB"))
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise BallyhooError(f"{path}: is no picture; make it again with --z80-update") from None


def write_picture(path: Path, picture: Picture) -> None:
    with contextlib.suppress(OSError):  # the write then fails, and says why
        path.parent.mkdir(parents=True, exist_ok=True)
    write_file(path, png(picture))


def difference(expected: Picture, actual: Picture) -> tuple[str, Picture]:
    """In words, and as the two pictures beside a dim one on which the changes stand out."""
    panels = {"expected": expected, "actual": actual}
    if expected.shape != actual.shape:
        words = "it is {1}x{0}, not {4}x{3}".format(*actual.shape, *expected.shape)
    else:
        changed = (expected != actual).any(axis=2)
        rows, columns = changed.nonzero()
        words = (
            f"{len(rows):,} dots differ, within x {columns.min()}-{columns.max()}, "
            f"y {rows.min()}-{rows.max()}"
        )
        dim = (actual.mean(axis=2, keepdims=True) / 3).astype(np.uint8)
        panels["difference"] = np.where(changed[..., None], np.array(_CHANGED, np.uint8), dim)
    width = sum(panel.shape[1] + _GAP for panel in panels.values()) + _GAP
    height = max(panel.shape[0] for panel in panels.values()) + _CAPTION + _GAP
    page, x = Image.new("RGB", (width, height), "white"), _GAP
    for caption, panel in panels.items():
        ImageDraw.Draw(page).text((x, 4), caption, "black")
        page.paste(Image.fromarray(panel), (x, _CAPTION))
        x += panel.shape[1] + _GAP
    return words, np.asarray(page)
