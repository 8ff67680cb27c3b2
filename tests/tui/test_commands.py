import socket
from pathlib import Path

import pytest
from PIL import Image
from support import ROOT, ballyhoo

from ballyhoo import BallyhooError
from ballyhoo.play.debug_setup import DebugSetup
from ballyhoo.tui.commands import COMMANDS


@pytest.mark.parametrize(
    ("commands", "answer"),
    [
        ("b inner hit 2 if b & 1; c; p b", "b = 03h  3  00000011b"),
        ("b :12; c; bt", "0114 store main.asm:12\n010F outer main.asm:9\n0105 again main.asm:4"),
        ("b store if b < 3 log b is {b:d}; until spin", "b is 2\nb is 1\n010C spin"),
        ("n 2; b if b == 1; c; breakpoints", "1 break $0105 if b == 1 (0105, 1 hit)"),
        ("watch score, 2 any if value == 2; c", "Watchpoint 1: write 02 to 0118"),
        ("port 7; c", "Watchpoint 1: output 01 to port 0107"),
        ("u spin; who score", "01 was written to 0118 at T 391 by\n0114 store main.asm:12"),
        ("u spin; who 8000h", "Nothing in the history wrote to 8000"),
        ("u spin; watch score; reverse; rc; p [score], a", "[score] = 03h  3  00000011b\na = 02h"),
        ("u spin; goto 17; goto -7; present", "010C spin main.asm:7  inc hl  +433 T"),
        ("goto 1,000; p cycles / 100", "= 0Ah"),
        ("frame 3; frame -2; p frame", "frame = 01h"),
        ("c", "Nothing stopped it in 5 frames"),
        ("u store; stack 2", "8FFC 0112 outer+3\n8FFE 0108 again+3"),
        ("set [score] = 'A', -1; set word[score+2] = 1234h; x score, 4", "0118 41 FF 34 12  A.4."),
        ("set af = 0; set zf = 1; set hl' = -2; r", "HL 0000  HL' FFFE"),
        ("set af = 0; set zf = 1; r", "sZyhxpnc"),
        ("b store; list main.asm:14", "● 12 store:  ld (score),a"),
        ("dis again, 1", "0105 CD0F01   call outer      ; again"),
        ("display a; display score, 2; undisplay a; display", "score, 2 00 00"),
        ("n 2; save here; n; load here; p cycles", "cycles = 11h  17"),
        ("b 1; b 2; delete all; b 3", "3 break 3"),
        ("symbols ER", "010F outer\n0113 inner"),
        ("help bt", "calls  (also bt, backtrace, where)"),
    ],
)
def test_answers(ask, commands, answer):
    assert answer in ask(*commands.split("; "))


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("contnue", "did you mean continue"),
        ("re", "did you mean reverse or registers or reload"),
        ("until", "write: until WHERE"),
        ("calls 3", "write: calls"),
        ("b inner if", "nothing follows 'if'"),
        ("watch score bank 1", "only a breakpoint has a bank"),
        ("x 1, 2, 3", "too many commas"),
        ("delete 4", "unknown breakpoint '4'"),
        ("step 0", "the count takes 1 to"),
        ("set a = 256", "register a takes -128 to 255"),
        ("set im = 3", "register im takes 0 to 2"),
        ("set score = 1", r"set \[score\]"),
        ("set word[0FFFFh] = 1", "outside the Z80's memory"),
        ("set a", "write a target"),
        ("type hello", "no keyboard"),
        ("picture x", "no picture"),
        ("load absent", "absent"),
    ],
)
def test_mistakes_are_named(ask, command, message):
    with pytest.raises(BallyhooError, match=message):
        ask(command)


@pytest.mark.parametrize("arguments", ["", ",", "-1", "1<<70", ":0", "x:99", "'", "1,,", "\0", "="])
def test_no_argument_gives_a_traceback(ask, arguments):
    refused = 0
    for name in COMMANDS:
        try:
            ask(f"{name} {arguments}")
        except BallyhooError:
            refused += 1
    assert refused


def test_reloading_keeps_breakpoints_on_their_lines(ask):
    ask("b main.asm:12 if a == 4", "b spin", "watch score read", "port 7 any hit 2", "c")
    source = Path("main.asm")
    edited = source.read_text().replace("spin", "idle").replace("again:", " nop\n nop\nagain:")
    source.write_text(edited + " oops")
    with pytest.raises(BallyhooError, match=r"main\.asm:17"):
        ask("reload")
    assert ask("p a").startswith("a = 04h")
    source.write_text(edited)
    assert "Breakpoint 2 is dropped: 'spin'" in ask("reload")
    assert ask("breakpoints").split("\n") == [
        "1 break main.asm:14 if a == 4 (0116)",
        "3 watch score read (011A)",
        "4 port 7 any hit 2 (07)",
    ]
    assert "Breakpoint 1" in ask("c")


def test_controls_and_the_picture(asker, program):
    ask = asker(DebugSetup())
    ask("set handle1.knob = 9", "b 38h", "press keypad.1, 3")
    assert ask("controls keypad.1") == "keypad.1=1"  # the breakpoint came first
    ask("delete 1", "c 3", "picture shot")
    assert (ask("controls keypad.1"), ask("controls 1.kn")) == ("keypad.1=0", "handle1.knob=9")
    assert Image.open("shot.png").size == (352, 240)
    assert ask("chips colours").startswith("video.colours 0=")


@pytest.mark.long
def test_typing_reaches_the_add_on(asker):
    ask = asker(DebugSetup(machine="add-on"))
    ask("c 60", r"type ab\n")
    assert ask.session.machine._hardware.typist.left()
    ask("c 120")
    assert not ask.session.machine._hardware.typist.left()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_with_no_terminal_commands_come_from_standard_input(program, encoding):
    Path("commands").write_bytes("# first\r\nn 2\r\nnonsense\r\np b\r\nq\r\nn\r\n".encode(encoding))
    with Path("commands").open() as commands:
        done = ballyhoo("debug", "main.asm", "--machine", "board", stdin=commands)
    assert done.stdout.split("\n") == [
        "> n 2",
        "0105 again main.asm:4  call outer  +17 T",
        "> nonsense",
        "> p b",
        "b = 05h  5  00000101b",
        "> q",
        "",
    ]
    assert done.stderr == "ballyhoo: unknown command 'nonsense'; help lists them\n"
    assert done.returncode == 1


def test_the_manual_has_every_command():
    manual = (ROOT / "docs" / "debugging.md").read_text(encoding="utf-8")
    assert [name for name in COMMANDS if f"`{name}" not in manual] == []


def test_it_opens_in_the_program(asker, program):
    Path("jump.asm").write_text(" org 2000h\n jp $\n")
    assert asker(DebugSetup("jump.asm")).session.machine.cpu.pc == 0x2000


@pytest.mark.long
def test_a_menu_is_answered_with_press(asker, program):
    header = " org 2000h\n db 55h\n dw 0,name,go\nname: db 'GO',0\n"
    Path("menu.asm").write_text(header + "go: jr go\n")
    ask = asker(DebugSetup("menu.asm"))
    assert "at power-on" in ask.said[0]
    assert (ask.session.machine.cycles, ask.session.cursor.line) == (0, 5)
    assert "go menu.asm:5" in ask("c 60", "press keypad.1", "start")


@pytest.mark.long
def test_under_the_ice_its_crt_is_in_the_answers(program):
    Path("jump.asm").write_text(" org 2000h\n jp go\ngo: inc bc\n jr go\n")
    commands = "n 2\nrn\npress brk\ncrt R\nc 30\n"
    done = ballyhoo("debug", "jump.asm", "--ice", input=commands)
    assert "2003 go jump.asm:3  inc bc  -6 T\n" in done.stdout
    assert "CRT PC=200" in done.stdout


@pytest.mark.long
def test_under_the_ice_an_msx_opens_in_its_cartridge(program):
    Path("cart.asm").write_text(' include "msx.inc"\n org 4000h\n ROM_HEADER go\ngo: jr go\n')
    done = ballyhoo("debug", "cart.asm", "--ice", input="calls\n")
    assert "> calls\n4010 go cart.asm:4" in done.stdout


def test_reloading_hands_the_serial_port_on(asker):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    ask = asker(DebugSetup(machine="add-on", plug={"serial": f"tcp:{port}"}))
    ask("reload")
    socket.create_connection(("127.0.0.1", port), 5).close()
    ask.session.close()


def test_the_checks_outlast_a_build_that_does_not_fit(asker, program):
    source = Path("main.asm")
    source.write_text(" org 2000h\n jp start\nstart: di\n halt\n")
    ask = asker(DebugSetup("main.asm", "astrocade", hazards="stop"))
    source.write_text(" org 2000h\n ds 0C000h,1\n")
    with pytest.raises(BallyhooError):
        ask("reload")
    assert "HALT with interrupts off" in ask("c")
