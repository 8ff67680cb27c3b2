"""The window's own keys. They are function keys, so that a machine may have all the others."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ballyhoo.api.machine import Machine
from ballyhoo.errors import BallyhooError, printable
from ballyhoo.play.notices import tell
from ballyhoo.window import saves
from ballyhoo.window.bindings import Topic

if TYPE_CHECKING:
    from ballyhoo.window.session import Session


class Command(NamedTuple):
    title: str
    press: Callable[["Session"], None]
    release: Callable[["Session"], None] | None = None


def _machine(session: "Session") -> Machine:
    if session.player is None:
        raise BallyhooError("No program is running yet")
    return session.player.machine


def _machine_to_change(session: "Session") -> Machine:
    if session.replaying:
        raise BallyhooError("Not while a recording is replayed")
    return _machine(session)


def _help(session: "Session") -> None:
    session.greeting_ends = 0
    session.display.show_help(session.display.help is None)


def _pause(session: "Session") -> None:
    session.display.notify("", 0)
    session.paused = not session.paused


def _reset(session: "Session") -> None:
    _machine_to_change(session).controls._click("reset")
    session.display.notify("Reset", 1)


def _mouse(session: "Session") -> None:
    session.display.notify(f"Mouse: {session.mouse.next_use(session.bindings)}")


def _save(session: "Session") -> None:
    path = saves.save_state(_machine(session), session.name)
    tell(f"the state is in {path}")
    session.display.notify("State saved")


def _load(session: "Session") -> None:
    machine = _machine_to_change(session)
    if session.player and session.player.recording:
        raise BallyhooError("No state can be loaded while recording: it would not replay")
    saves.load_state(machine, session.name)
    session.hands.take_over(machine.controls)
    session.display.notify("State loaded")


def _hurry(session: "Session") -> None:
    session.fast = True


def _rewind(session: "Session") -> None:
    _machine_to_change(session)
    if session.player and session.player.recording:
        raise BallyhooError("No rewinding while recording: it would not replay")
    session.rewinding = True


def _play_on(session: "Session") -> None:
    session.fast = session.rewinding = False


def _full_screen(session: "Session") -> None:
    session.display.set_full_screen(not session.display.full_screen)


def _screenshot(session: "Session") -> None:
    path = saves.save_screenshot(_machine(session), session.name)
    tell(f"the picture is in {path}")
    session.display.notify(f"Saved {printable(path.name)}")


COMMANDS = {
    "f1": Command("Show or hide this page", _help),
    "f2": Command("Pause", _pause),
    "f3": Command("Reset", _reset),
    "f4": Command("Change the mouse's job", _mouse),
    "f5": Command("Save the state", _save),
    "f7": Command("Load the state", _load),
    "f8": Command("Fast-forward while held", _hurry, _play_on),
    "shift+f8": Command("Rewind while held", _rewind, _play_on),
    "f11": Command("Full screen", _full_screen),
    "f12": Command("Screenshot", _screenshot),
}
WINDOW_KEYS = Topic("Window", [(command.title, key.title()) for key, command in COMMANDS.items()])
