"""Breakpoints, watchpoints, stepping and the call stack. T-states are from Zilog's tables."""

import pytest

from ballyhoo import Astrocade, BallyhooError, Board, Debugger, Ice, Msx

SOURCE = """\
twice   macro reg
        inc reg
        inc reg
        endm
        org 100h
start:  ld sp,9000h
        ld b,5
again:  call outer
        twice c
        djnz again
; a comment
copy:   ld bc,3
        ld hl,start
        ld de,buffer
        ldir
        out (7),a
done:   halt
outer:  call inner
        ret
inner:  ld a,b
store:  ld (score),a
        ret
score:  db 0
buffer: ds 3,0
"""


@pytest.fixture
def debugger(tmp_path):
    (tmp_path / "Main.asm").write_text(SOURCE)
    return Debugger(Board(tmp_path / "Main.asm"))


def lines(debugger):
    return [frame.location.line for frame in debugger.stack]


@pytest.mark.parametrize("where", ["inner", "INNER", "main.asm:20", "store-1", 0x11E])
def test_a_breakpoint_stops_before_its_instruction(debugger, where):
    point = debugger.break_at(where)
    stop = debugger.resume(1)
    assert (stop.reason, stop.breakpoint, stop.cycles) == ("breakpoint", point, 10 + 7 + 17 + 17)
    assert (str(stop.location), stop.location.text) == ("011E inner Main.asm:20", "inner:  ld a,b")
    assert lines(debugger) == [20, 18, 8]
    assert debugger.resume(1).reason == "breakpoint"
    assert debugger.machine.cpu.b == 4


def test_a_line_with_no_code_means_the_next_and_a_macros_line_its_uses(debugger):
    assert [spot.line for spot in debugger.break_at("Main.asm:11").locations] == [12]
    assert [spot.address for spot in debugger.break_at("Main.asm:9").locations] == [0x108]
    (inside,) = debugger.break_at("Main.asm:3").locations
    assert (inside.address, inside.line, inside.macros[0][::2]) == (0x109, 9, ("twice", 3))


def test_conditions_hit_counts_and_log_points(debugger):
    said = []
    debugger.on_log(said.append)
    debugger.break_at("store", log="b={b:d} was {(score)} from {word[sp]}")
    point = debugger.break_at("inner", condition="b & 1", from_hit=2)
    debugger.resume(1)
    assert (debugger.machine.cpu.b, point.hits) == (3, 2)
    assert said == ["b=5 was 00 from 011D", "b=4 was 05 from 011D"]


def test_a_breakpoints_condition_may_be_changed(debugger):
    point = debugger.break_at("inner", condition="b == 4")
    debugger.resume(1)
    point.condition = "b == 2"
    debugger.resume(1)
    assert debugger.machine.cpu.b == 2


@pytest.mark.parametrize(
    ("watch", "access", "line"),
    [
        ({"where": "score"}, ("write", 0x123, 5), 22),
        ({"where": "score", "condition": "value < 3"}, ("write", 0x123, 2), 22),
        ({"where": "buffer+1", "length": 2}, ("write", 0x125, 0), 15),
        ({"where": "start", "access": "read"}, ("read", 0x100, 0x31), 15),
        ({"where": 7, "port": True}, ("output", 0x0107, 1), 17),
    ],
)
def test_a_watchpoint_stops_after_the_access(debugger, watch, access, line):
    debugger.watch(**watch)
    stop = debugger.resume(1)
    assert (stop.reason, stop.access, stop.location.line) == ("watchpoint", access, line)


def test_step_over_takes_a_call_a_macro_or_a_block_move_as_one(debugger):
    stops = [debugger.step_over() for _ in range(4)]
    assert [(stop.location.line, stop.cycles) for stop in stops] == [
        (7, 10),
        (8, 7),
        (9, 17 + 17 + 4 + 13 + 10 + 10),
        (10, 8),
    ]
    debugger.run_to("Main.asm:15")
    assert debugger.step_over().cycles == 21 + 21 + 16


def test_step_in_and_out(debugger):
    debugger.run_to("again")
    assert [debugger.step_in().location.line for _ in range(3)] == [18, 20, 21]
    assert [debugger.step_out().location.line for _ in range(2)] == [19, 9]
    with pytest.raises(BallyhooError, match="nothing to step out of"):
        debugger.step_out()


def test_a_breakpoint_inside_a_call_ends_a_step_over_it(debugger):
    debugger.run_to("again")
    debugger.break_at("store")
    assert debugger.step_over().reason == "breakpoint"
    assert lines(debugger) == [21, 18, 8]


INTERRUPTED = """
        org 0
        ld sp,4F00h
        im 1
        ld a,8
        out (0Eh),a
        ei
loop:   inc hl
middle: inc de
        jr loop
        org 38h
handler:
        inc c
        ei
        ret
"""


@pytest.mark.parametrize("step", [Debugger.step_in, Debugger.step_over])
def test_stepping_passes_through_interrupts(step):
    debugger = Debugger(Astrocade(INTERRUPTED))
    debugger.run_to("loop")
    seen = [step(debugger).location.symbol for _ in range(900)]
    assert seen == ["middle", "middle+1", "loop"] * 300
    assert debugger.machine.cpu.c == 1


def test_an_interrupt_shows_in_the_stack_and_doubles_no_hit():
    debugger = Debugger(Astrocade(INTERRUPTED))
    points = [debugger.break_at(label, from_hit=10**9) for label in ("loop", "middle", "middle+1")]
    for _ in range(3):
        debugger.run_to("handler")
    assert [frame.interrupted for frame in debugger.stack] == [False, True]
    assert debugger.step_out().location.address in range(10, 13)
    debugger.run_to("loop")
    assert [point.hits - debugger.machine.cpu.hl for point in points] == [1, 0, 0]


CARTRIDGE = """
        include "HVGLIB.H"
        org FIRSTC
        jp start
start:  ld sp,4FCEh
fill:   SYSSUK FILL
        dw NORMEM,40
        db 0AAh
after:  ld a,0E4h
magic:  ld (5),a
        jr $
"""


def test_a_system_call_with_inline_arguments():
    debugger = Debugger(Astrocade(CARTRIDGE))
    debugger.run_to("fill", 60)
    assert debugger.step_over().location.symbol == "after"
    assert debugger.step_back_over().location.symbol == "fill"
    debugger.watch(0x4020)
    debugger.resume(1)
    assert debugger.stack[0].location.file.endswith(".asm")  # the system ROM's own source
    assert "fill" in [frame.location.symbol for frame in debugger.stack]
    while debugger.location.address < 0x2000:
        debugger.step_out()
    assert debugger.location.symbol == "after"


def test_a_magic_write_is_seen_where_it_lands():
    debugger = Debugger(Astrocade(CARTRIDGE))
    debugger.run_to("after", 60)
    debugger.resume(1)
    assert debugger.last_write(0x4005).location.symbol == "magic"


def test_breakpoints_know_their_bank():
    source = "".join(
        f" org {bank * 0x1000}\n phase 3000h\nbank{bank}: ld b,{bank}\n ret\n dephase\n"
        for bank in range(3)
    )
    calls = "".join(f" ld a,({0x3FC0 + bank})\n call 3000h\n" for bank in range(3))
    source += f" org 3F000h\n phase 2000h\n jp $+3\n{calls} jr $\n ds 3000h-$,0\n"
    for place in ({"where": "bank1"}, {"where": "<source>:8"}, {"where": 0x3000, "bank": 1}):
        debugger = Debugger(Astrocade(source))
        point = debugger.break_at(**place)
        assert str(debugger.resume(60).location) == "3000 bank1 <source>:8"
        assert (debugger.resume(2).reason, point.hits) == ("done", 1)


def test_on_the_msx_they_know_slots_and_banks_too():
    calls = "".join(f" ld a,{bank}\n ld (7000h),a\n call 8000h\n" for bank in (1, 2, 3))
    source = f' org 4000h\n db "AB"\n dw start\n ds 12,0\nstart:\n{calls} call 00C0h\n jr $\n'
    for bank in (1, 2, 3):
        source += f" org {0x4000 * (bank + 1)}\n phase 8000h\nbank{bank}: ret\n dephase\n"
    # Page 2 is switched to the cartridge's slot first.
    source = source.replace("start:", "start: in a,(0A8h)\n and 0CFh\n or 10h\n out (0A8h),a")
    debugger = Debugger(Msx(source, mapper="ascii16"))
    for place in ({"where": "bank2"}, {"where": 0x8000, "bank": 3}):
        debugger.break_at(**place)
    assert [debugger.resume(60).location.symbol for _ in range(2)] == ["bank2", "bank3"]
    assert debugger.run_to(0xC0, 1).location.file.endswith(".asm")  # in the BIOS's source


def test_running_to_a_frame_and_a_scan_line():
    debugger = Debugger(Astrocade(INTERRUPTED))
    debugger.run_to_frame(2)
    debugger.run_to_scan_line(100)
    # A frame starts at line 218, and this one has 262 lines of 113 T-states.
    assert 0 <= debugger.machine.cycles - (525 + 44 + 100) * 113 < 12
    assert (debugger.evaluate("frame"), debugger.evaluate("line")) == (2, 100)


def test_the_screen_shows_how_far_the_beam_has_come():
    debugger = Debugger(Astrocade(" org 0\n ld a,7\n out (0),a\n halt\n"))
    debugger.run_to_scan_line(50)
    assert debugger.screen[:, 100, 0].tolist() == [0xEE] * (22 + 50) + [0] * (240 - 72)
    assert debugger.chips["video.colours.0"] == debugger.evaluate("video.colours.0") == 7


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("hl + 1", 0x101),
        ("(hl)", 0x31),
        ("(hl + 1) * 2", 0x202),
        ("[hl+2]", 0x90),
        ("(ix-1)", 0x90),
        ("word[start+1]", 0x9000),
        ("hl' + zf + cf", 0x1235),
        ("high $", 1),
    ],
)
def test_expressions(debugger, text, value):
    cpu = debugger.machine.cpu
    cpu.hl, cpu.ix, cpu.hl_, cpu.f = 0x100, 0x103, 0x1234, 0x40
    assert debugger.evaluate(text) == value


def test_symbols_from_a_file_name_the_disassembly(tmp_path):
    (tmp_path / "a.sym").write_text("target: equ 00004h\n")
    debugger = Debugger(Board(bytes.fromhex("00 c30400 3e05 76")), symbols=tmp_path / "a.sym")
    assert debugger.run_to("target").location.symbol == "target"
    listing = debugger.disassemble("pc", 2, before=2)
    assert [line.text for line in listing] == ["nop", "jp target", "ld a,$05", "halt"]


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda d: d.break_at("iner"), "did you mean 'inner'"),
        (lambda d: d.break_at("other.asm:3"), "unknown source file"),
        (lambda d: d.break_at("a\0b:3"), "unknown source file"),
        (lambda d: d.break_at("Main.asm:24"), "no instruction is on or after"),
        (lambda d: d.break_at("inner", condition="b =="), "a value is missing"),
        (lambda d: d.break_at("inner", log="{scor}"), "^'scor' is not defined"),
        (lambda d: d.evaluate("scor+1"), r"^'scor\+1': 'scor' is not defined"),
        (lambda d: d.evaluate("__import__('os')"), "expected an operator"),
        (lambda d: d.evaluate("1/(b-b)"), "division by zero"),
        (lambda d: d.evaluate("[" * 1500), "nested too deeply"),
        (lambda d: d.watch(0xFFFF, 2), "length takes 1 to 1"),
        (lambda d: d.run_to_scan_line(3), "no picture"),
        (lambda d: Debugger(d.machine), "has a debugger already"),
    ],
)
def test_mistakes_are_named(debugger, mistake, message):
    with pytest.raises(BallyhooError, match=message):
        mistake(debugger)
    assert debugger.breakpoints == ()


@pytest.mark.parametrize("wait", ["inc de", "halt"])
def test_step_back_in_retraces_step_in(wait):
    source = INTERRUPTED.replace("inc de", "call inner") + f"inner: {wait}\n ret\n"
    debugger = Debugger(Astrocade(source))
    debugger.run_to("loop")
    debugger.go_to(0 if wait == "halt" else 29_000)
    cpu, seen = debugger.machine.cpu, []
    while cpu.c < 1 or len(seen) < 20:
        seen.append((cpu.pc, cpu.hl))
        debugger.step_in()
    for place in reversed(seen):
        debugger.step_back_in()
        assert (cpu.pc, cpu.hl) == place


def test_running_to_the_program_passes_through_the_system_rom():
    debugger = Debugger(Astrocade(CARTRIDGE))
    assert debugger.run_to_program(60).location.text.strip() == "jp start"
    assert debugger.breakpoints == ()


def test_stepping_over_single_instructions_of_a_macro(debugger):
    debugger.run_to("Main.asm:9")
    assert debugger.step_over(instruction=True).location.macros[0][2] == 3
    assert debugger.step_over(instruction=True).location.line == 10
    assert debugger.step_back_over(instruction=True).location.macros[0][2] == 3


def test_a_step_back_undoes_every_round_of_ldir(debugger):
    debugger.run_to("Main.asm:16")
    stop = debugger.step_back_over()
    assert (stop.location.line, stop.cycles, debugger.machine.cpu.bc) == (15, -(21 + 21 + 16), 3)


def test_a_routine_that_moves_to_another_stack_still_returns():
    source = " org 0\n call move\nafter: halt\nmove: pop hl\n ld sp,8000h\n push hl\n ret\n"
    debugger = Debugger(Board(source))
    debugger.run_to("after")
    assert len(debugger.stack) == 1


NESTED = " org 2000h\n jp start\nstart: ld sp,4F00h\n call one\none: call two\ntwo: jr two\n"


def test_the_ices_monitor_leaves_no_frames_behind():
    ice = Ice(Astrocade(), program=NESTED)
    debugger = Debugger(ice)
    for _ in range(2):
        ice.crt.write(b"G\r")
        debugger.resume(20)
        assert lines(debugger) == [6, 5, 4]
        ice.controls.update({"brk": 1})
        ice.controls.update({"brk": 0})
        debugger.resume(20)
        (*_, broken, one, start) = debugger.stack
        assert (broken.interrupted, one.location.line, start.location.line) == (True, 5, 4)


def test_a_reset_ends_every_call_also_when_it_is_replayed():
    debugger = Debugger(Astrocade(NESTED))
    debugger.run_to("two", 20)
    debugger.machine.controls["reset"] = 1
    assert len(debugger.stack) == 1
    debugger.step(), debugger.step(), debugger.step_back()
    assert len(debugger.stack) == 1


def test_a_file_is_found_by_its_whole_path_before_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lib").mkdir()
    for name in ("lib/util.asm", "util.asm"):
        (tmp_path / name).write_text(" nop\n")
    (tmp_path / "main.asm").write_text(' include "lib/util.asm"\n include "util.asm"\n')
    debugger = Debugger(Board("main.asm"))
    found = [debugger.break_at(f"{name}:1").locations for name in ("lib/util.asm", "util.asm")]
    assert [spot.address for (spot,) in found] == [0, 1]


def test_a_closed_debugger_refuses_to_move(debugger):
    debugger.close()
    with pytest.raises(BallyhooError, match="closed"):
        debugger.resume(1)
