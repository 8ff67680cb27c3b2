"""Commands that change the machine. In the past, that starts a new future."""

import re
from pathlib import Path

from ballyhoo.api.checks import unknown
from ballyhoo.api.views import REGISTERS
from ballyhoo.debug.editing import packed, set_register, store
from ballyhoo.debug.expressions import FLAGS
from ballyhoo.errors import BallyhooError
from ballyhoo.files import write_file
from ballyhoo.tui.commands.moving import report
from ballyhoo.tui.commands.table import Group, file_name, items, output_path, place_and_count
from ballyhoo.tui.reloading import reload
from ballyhoo.tui.session import Session
from ballyhoo.tui.views import code

CHANGING = Group("Changing")

_ESCAPES = {"n": "\n", "r": "\n", "t": "\t", "e": "\x1b", "\\": "\\"}


@CHANGING.add(
    "set TARGET = VALUE",
    "Change a register, a flag, memory or a control: set hl = 4000h, set zf = 1, "
    "set [score] = 1, 2, 3, set word[sp] = loop, set handle1.left = 1.",
)
def _set(session: Session, text: str) -> None:
    target, _, given = (part.strip() for part in text.partition("="))
    values = [session.debugger.evaluate(item) for item in items(given)]
    machine, name = session.machine, target.lower().replace("'", "_")
    memory = re.fullmatch(r"(word)?\s*[\[(](.+)[\])]", target, re.IGNORECASE)
    if memory and values:
        data = b"".join(packed(value, 2 if memory[1] else 1) for value in values)
        store(machine, session.debugger._address(memory[2]), data)
    elif len(values) != 1:
        raise BallyhooError("write a target, = and one value, as in: set hl = 4000h")
    elif name in REGISTERS or name in FLAGS:
        set_register(machine, name, values[0])
        session.cursor = session.debugger.location if name == "pc" else session.cursor
    elif target in machine.controls:
        machine.controls[target] = values[0]
    elif target in session.debugger._sources.symbols:
        raise BallyhooError(f"{target} is an address; for the byte there, set [{target}] = ...")
    else:
        raise unknown("register, flag or control", target, [*REGISTERS, *FLAGS, *machine.controls])


@CHANGING.add("press CONTROL[, FRAMES]", "Hold a switch while five frames run, or that many.")
def _press(session: Session, text: str) -> None:
    control, frames = place_and_count(session, text, 5, 1 << 32)
    session.machine.controls[control] = 1
    session.releases[control] = session.machine.frame + frames
    if not session.running:
        with session.moving():
            report(session, session.debugger.resume(frames))


@CHANGING.add("type TEXT", r"Queue text for the keyboard, to be typed as it runs. \n is RETURN.")
def _type(session: Session, text: str) -> None:
    if len(text) > 1 and text[0] == text[-1] == '"':
        text = text[1:-1]
    text = re.sub(r"\\([nrte\\])", lambda found: _ESCAPES[found[1]], text)
    session.machine.type(text, wait=False)


@CHANGING.add("crt [TEXT]", "With --ice, queue a line for the ICE's CRT. crt G starts the program.")
def _crt(session: Session, text: str) -> None:
    session.crt.type_line(text)


@CHANGING.add(
    "reload", "Build again and start afresh. Breakpoints follow their lines.", "restart", moves=True
)
def _reload(session: Session, text: str) -> None:
    reload(session)
    session.say(code.statement(session, session.debugger.location))


@CHANGING.add("save FILE", "Save the machine's state, for load or --load-state.")
def _save(session: Session, text: str) -> None:
    path = output_path(text, ".state")
    write_file(path, session.machine.save_state())
    session.say(f"The state is in {path}")


@CHANGING.add("load FILE", "Go on from a saved state. The history starts again.", moves=True)
def _load(session: Session, text: str) -> None:
    saved = output_path(text, ".state")
    session.machine.load_state(saved if Path(saved).exists() else file_name(text))
    session.stop = None
    session.releases.clear()
    session.say(code.statement(session, session.debugger.location))
