"""`ballyhoo run`."""

import contextlib
import dataclasses
import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, TypeGuard

import typer

from ballyhoo.cli import options
from ballyhoo.cli.bench import Bench
from ballyhoo.errors import BallyhooError
from ballyhoo.play.notices import tell

if TYPE_CHECKING:
    from ballyhoo.api.images import Image
    from ballyhoo.api.machine import Machine
    from ballyhoo.play.outputs import Outputs
    from ballyhoo.play.player import Player
    from ballyhoo.play.watch import Build, Watch

DEFAULT_FRAMES = 300
DEFAULT_PICTURE = "ballyhoo.png"


def run(
    context: typer.Context,
    program: options.Program = None,
    machine: options.MachineName = None,
    bios: options.Bios = None,
    plug: options.Plug = None,
    hz: options.Hz = None,
    mapper: options.Mapper = None,
    headless: options.Headless = False,
    frames: options.Frames = None,
    input: options.Input = None,
    record: options.Record = None,
    watch: options.Watch = False,
    png: options.Png = None,
    wav: options.Wav = None,
    video: options.Video = None,
    vcd: options.Vcd = None,
    dump: options.Dumps = None,
    save_state: options.SaveState = None,
    load_state: options.LoadState = None,
    check: options.Check = False,
    strict: options.Strict = False,
) -> None:
    """Play a program in a window, or run it without one.

    \b
    Examples:
      ballyhoo run                   (the built-in game)
      ballyhoo run game.bin
      ballyhoo run game.asm --watch
      ballyhoo run --machine add-on --plug deck1=tape.wav
      ballyhoo run game.bin --headless --frames 600 --png last.png
    """
    from ballyhoo.api.lines.terminal import exit_on_signals
    from ballyhoo.play.conversation import invite_peers
    from ballyhoo.play.outputs import Outputs
    from ballyhoo.play.player import Player

    dumps = [options.parse_dump(text) for text in dump or ()]
    outputs = Outputs(png, wav, video, record, save_state, dumps, vcd)
    bench: Bench = context.obj or Bench()  # a command that shares this one brings its own
    setup = bench.setup(context.params)
    # A recording may replace the input file, and a new state the old; no other output may.
    kept = [old for old, new in ((input, record), (load_state, save_state)) if _differs(old, new)]
    opened = contextlib.ExitStack()  # the machine, which may have files and ports of the host

    def fit(make: Callable[[], "Machine"], image: "Image | None") -> "Machine":
        opened.close()
        return setup.fit(make, image)

    def start(read: list[str]) -> Player:
        read += options.plugged_files(plug) + ([input] if watch and input else [])
        try:
            running, script = dataclasses.replace(setup, fit=fit).start(read)
        finally:
            read += bench.files
        opened.enter_context(running)
        outputs.check(running, read + running._files() + kept)
        invite_peers(running)
        player = Player(running, script, frames, record=record is not None)
        bench.attend(player)
        return player

    name = setup.name
    exit_on_signals()
    if not watch:
        with opened:
            _run_once(start([]), outputs, name, headless)
    elif program is None and bios is None:
        raise options.UsageError("--watch: name the program to watch")
    elif load_state is not None:
        raise options.UsageError(
            "--watch: a saved state fits only one build; reach that place with --input instead"
        )
    else:
        with opened:
            files = [path for path in (program, bios) if path]
            _run_watching(start, files, outputs, name, headless)


def _differs(old: str | None, new: str | None) -> TypeGuard[str]:
    return old is not None and (new is None or os.path.realpath(old) != os.path.realpath(new))


def _excuse(player: "Player | None", headless: bool) -> str | None:
    """None if there is to be a window; otherwise what to tell a user who expected one."""
    if headless or (player and player.machine._hardware.screen is None):
        return ""
    from ballyhoo.window.display import display_available

    return None if display_available() else "no display, so "


def _run_once(player: "Player", outputs: "Outputs", name: str, headless: bool) -> None:
    if (excuse := _excuse(player, headless)) is not None:
        _run_headless(player, outputs, excuse)
        return
    from ballyhoo.window.session import Session

    if player.frames is None:
        player.frames = player.script.end
    Session(name, player).run(outputs)


def _run_watching(
    start: "Build", files: list[str], outputs: "Outputs", name: str, headless: bool
) -> None:
    from ballyhoo.files import check_writable
    from ballyhoo.play.watch import Watch

    for path in outputs.paths():
        check_writable(path)
    watch = Watch(start, files, fatal=options.UsageError)
    with contextlib.closing(watch), contextlib.suppress(KeyboardInterrupt):
        player = watch.build()
        if (excuse := _excuse(player, headless)) is None:
            from ballyhoo.window.session import Session

            Session(name, player, watch).run(outputs)
            return
        while True:
            player = player or watch.wait()
            try:
                _run_headless(player, dataclasses.replace(outputs), excuse, watch)
            except BallyhooError as error:  # as from --strict: the next save may mend it
                watch.report(error)
            player = None


def _run_headless(
    player: "Player", outputs: "Outputs", excuse: str, watch: "Watch | None" = None
) -> None:
    from ballyhoo.play.conversation import converse, serial_links
    from ballyhoo.play.headless import run_headless

    if serial_links(player.machine):
        with outputs.writing(player):
            interrupted = converse(player, watch.due if watch else None)
        if interrupted:
            raise KeyboardInterrupt
        return
    then = "waiting for the next save" if watch else ""
    unasked = not outputs.paths() and bool(excuse or player.frames is None)
    if unasked and player.machine._hardware.screen is not None:
        outputs.png = DEFAULT_PICTURE
        outputs.check(player.machine, [])
    if player.frames is None:
        player.choose_length(DEFAULT_FRAMES)
    with outputs.writing(player):
        run_headless(player)
    if excuse or unasked or then:
        ran = f"{excuse}ran {player.frame} frame{'s' * (player.frame != 1)} without a window"
        where = f"the picture is in {Path(outputs.png).resolve()}" if outputs.png else ""
        tell("; ".join(filter(None, (ran, where, then))))
