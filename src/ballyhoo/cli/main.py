"""The `ballyhoo` command: its sub-commands, and the one place where failures become text."""

import io
import os
import sys
import warnings
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from ballyhoo.cli.asm import asm
from ballyhoo.cli.dap import dap
from ballyhoo.cli.debug import debug
from ballyhoo.cli.disasm import disasm
from ballyhoo.cli.disk import disk
from ballyhoo.cli.firmware import firmware
from ballyhoo.cli.ice import ice
from ballyhoo.cli.new import new
from ballyhoo.cli.options import UsageError, typed
from ballyhoo.cli.profile import profile
from ballyhoo.cli.run import run
from ballyhoo.errors import BallyhooError
from ballyhoo.play.notices import failure_text, notice
from ballyhoo.version import VERSION

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(new)
app.command()(run)
app.command()(debug)
app.command()(ice)
app.command()(dap)
app.command()(profile)
app.command()(asm)
app.command()(disasm)
app.command()(firmware)
app.add_typer(disk, name="disk")


def _show_version(asked: bool) -> None:
    if asked:
        from ballyhoo.api.build_kind import COMPILED

        print(f"ballyhoo {VERSION} ({'compiled' if COMPILED else 'interpreted'})")
        raise typer.Exit


@app.callback()
def ballyhoo(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, help="Show the version and the kind of build."
        ),
    ] = False,
) -> None:
    """A Z80 workbench: write, play, debug and test programs for the Bally Astrocade, its Add-On,
    the MSX1 or a bare Z80 board, alone or under the DNA ICE.

    \b
    Examples:
      ballyhoo run                   (the built-in game)
      ballyhoo run cartridge.bin
      ballyhoo new pong --machine msx
      ballyhoo run --help
    """


def _fail(text: str, status: int) -> NoReturn:
    print(text, file=sys.stderr)
    sys.exit(status)


def _show_warning(message: Warning | str, *origin: Any, **more: Any) -> None:
    from ballyhoo.asm.problems import SourceWarning

    is_diagnostic = isinstance(message, SourceWarning)
    print(message if is_diagnostic else notice(message), file=sys.stderr)


def _arguments() -> list[str]:
    """The command line, with what newcomers type for help put right."""
    words = sys.argv[1:]
    if words in ([], ["disk"]) or words[0] == "help":
        return [*(word for word in words if word != "help"), "--help"]
    if "." in words[0] and Path(words[0]).is_file():
        raise UsageError(
            f"{words[0]}: is no command; to play it, use ballyhoo run {typed(words[0])}"
        )
    return words


def main() -> None:
    warnings.showwarning = _show_warning
    warnings.filterwarnings("always", r".*:\d+:\d+: warning: ")
    # numpy's BLAS would start a thread for each core, and nothing here uses it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a label may not fit its encoding
    try:
        sys.exit(app(_arguments(), prog_name="ballyhoo", standalone_mode=False))
    except typer.TyperException as error:
        text = error.format_message().rstrip(".")
        _fail(notice(text if text.endswith("?") else f"{text}; see --help"), 2)
    except BallyhooError as error:
        _fail(failure_text(error), 2 if isinstance(error, UsageError) else 1)
    except MemoryError:
        _fail(notice("out of memory; close other programs, or split the input"), 1)
    except (KeyboardInterrupt, typer.Abort):
        sys.exit(130)
