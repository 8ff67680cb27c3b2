"""Colours, and the one way in which text becomes a line."""

from rich.text import Text

from ballyhoo.errors import printable

BACKGROUND, PANEL, INK, GOLD = "#141414", "#303030", "#d8dce4", "#f0c050"
FAINT = "#8890a0"
NAME = "#80c8e8"
NUMBER = "#a8d890"
ALARM = "#ff7870"
CHANGED = f"bold underline {GOLD}"
CURSOR = f"on {PANEL}"
NEXT = "bold on #4a3c14"


def line(*parts: str | tuple[str, str]) -> Text:
    """Each part is text, or text and its style. None of it is markup or can steer the terminal."""
    text = Text()
    for part in parts:
        words, style = (part, "") if isinstance(part, str) else part
        text.append(printable(words), style)
    return text


def marked(text: str, changed: bool) -> tuple[str, str]:
    return text, CHANGED if changed else ""
