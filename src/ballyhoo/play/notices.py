"""What a command says on standard error."""

import sys

from ballyhoo.errors import BallyhooError, printable


def notice(text: object) -> str:
    return f"ballyhoo: {printable(str(text))}"


def tell(text: object) -> None:
    print(notice(text), file=sys.stderr, flush=True)


def failure_text(error: BallyhooError) -> str:
    """The assembler's messages start with their place, so that editors can jump to it."""
    return str(error) if getattr(error, "diagnostics", None) else notice(error)
