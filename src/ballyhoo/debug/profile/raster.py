"""A picture of one frame in time: a row for each scan line, coloured by the routine that ran."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from ballyhoo.formats.png import png

# Kelly's colours of greatest contrast, without white and black.
COLOURS = (
    *("#f3c300", "#875692", "#f38400", "#a1caf1", "#be0032", "#c2b280", "#008856", "#e68fac"),
    *("#0067a5", "#f99379", "#604e97", "#b3446c", "#dcd300", "#882d17", "#8db600", "#654522"),
)
HALTED = "(halted)"
OTHERS = "(others)"
_GREYS = {OTHERS: "#848482", HALTED: "#222222"}
LEFT, TOP, BOTTOM = 56, 48, 16  # margins
ROW = 2  # dots for a scan line
_WIDTH = 690  # at most
_LEGEND_WIDTH, _LEGEND_ROW = 330, 24
_LINES_TO_A_TICK = 16


def raster(names: Sequence[str], scan_lines: Sequence[int], title: str) -> bytes:
    """`names` has one for each T-state, and `scan_lines` a number for each row."""
    shares = Counter(names)
    busiest = [name for name, _ in shares.most_common() if name != HALTED][: len(COLOURS)]
    colours = {**dict(zip(busiest, COLOURS, strict=False)), **_GREYS}
    shares[OTHERS] = sum(count for name, count in shares.items() if name not in colours)
    numbers = {name: number for number, name in enumerate(colours)}
    dots = np.array([numbers.get(name, numbers[OTHERS]) for name in names], np.uint8)
    dots = dots.reshape(len(scan_lines), -1)
    height, length = dots.shape
    scale = max(_WIDTH // length, 1)
    field = Image.fromarray(dots.repeat(ROW, axis=0).repeat(scale, axis=1))
    field.putpalette(b"".join(bytes.fromhex(colour[1:]) for colour in colours.values()))

    legend = LEFT + field.width + 20
    page = Image.new("RGB", (legend + _LEGEND_WIDTH, TOP + height * ROW + BOTTOM), "white")
    page.paste(field, (LEFT, TOP))
    pen, font = ImageDraw.Draw(page), ImageFont.load_default(13)

    def write(x: int, y: int, text: str, anchor: str) -> None:
        pen.text((x, y), text, "black", font, anchor)

    write(LEFT, 14, title, "lm")
    write(LEFT - 8, TOP - 12, "line", "rm")
    for cycle in range(0, length, 20):
        pen.line((LEFT + cycle * scale, TOP - 4, LEFT + cycle * scale, TOP - 1), "black")
        write(LEFT + cycle * scale, TOP - 12, f"{cycle} T" if cycle == 0 else str(cycle), "lm")
    for row, line in enumerate(scan_lines):
        if line % _LINES_TO_A_TICK == 0 and 0 not in scan_lines[row + 1 : row + 8]:
            pen.line((LEFT - 4, TOP + row * ROW, LEFT - 1, TOP + row * ROW), "black")
            write(LEFT - 8, TOP + row * ROW, str(line), "rm")
    for row, name in enumerate(name for name in colours if shares[name]):
        y = TOP + row * _LEGEND_ROW + 7
        pen.rectangle((legend, y - 7, legend + 14, y + 7), colours[name])
        write(legend + 22, y, name[:26], "lm")
        write(page.width - 66, y, f"{shares[name]:,}", "rm")
        write(page.width - 14, y, f"{shares[name] / len(names):.1%}", "rm")
    return png(np.asarray(page))
