"""Where the beam is at a given time. Power-on is at the start of vertical blanking."""

from typing import Final

from mypy_extensions import i64

CLOCK_HZ: Final = 1_777_972  # 7.15909 MHz x 113 / 455: the clock pauses for 3 dots a line
LINE: Final = 113
SHORT_FIELD: Final = 262 * LINE  # interlace makes fields of 262 and 263 lines take turns
LONG_FIELD: Final = 263 * LINE
BOTH_FIELDS: Final = SHORT_FIELD + LONG_FIELD
PICTURE_LINES: Final = 204
TOP_BORDER: Final = 22
BLANKING_LINE: Final = 218  # a frame runs from this line to the next time it comes
PICTURE_CYCLE: Final = 6  # the cycle of a line in which its first byte starts to show
FIRST_FETCH: Final = 3
LAST_FETCH: Final = 81

# The frame, in words of eight dots
COLUMNS: Final = 40  # of picture in a line
MARGIN: Final = 2  # of border on each side
WORDS: Final = COLUMNS + 2 * MARGIN
LINES: Final = TOP_BORDER + BLANKING_LINE
FIRST_CYCLE: Final = PICTURE_CYCLE - 2 * MARGIN


def field_position(time: i64) -> i64:
    """Cycles since line 0 last began."""
    position = (time + BLANKING_LINE * LINE) % BOTH_FIELDS
    return position - SHORT_FIELD if position >= SHORT_FIELD else position


def next_line_zero(time: i64) -> i64:
    """When line 0 next begins, after `time`."""
    position = (time + BLANKING_LINE * LINE) % BOTH_FIELDS
    return time - position + (BOTH_FIELDS if position >= SHORT_FIELD else SHORT_FIELD)


def next_passing(time: i64, line: i64, cycle: i64) -> i64:
    """When the beam next reaches that cycle of that line, after `time`."""
    wanted = line * LINE + cycle
    position = field_position(time)
    return time - position + wanted if position < wanted else next_line_zero(time) + wanted
