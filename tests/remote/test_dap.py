"""`ballyhoo dap` as an editor uses it. T-states are from Zilog's tables."""

import base64
import json

import pytest
from support import ROOT

from ballyhoo.remote.dap.arguments import Launch

CARTRIDGE = """\
        include "hvglib.h"
        org FIRSTC
        {header}
start:  ld sp,SYSRAM
        SYSSUK FILL
        dw NORMEM,40
        db 0
wait:   in a,(SW0)
        or a
        jr z,wait
moved:  jr moved
name:   db "TEST",0
"""


@pytest.fixture
def stopped(editor, source):
    editor.launch(source, machine="board", stopOnEntry=True)
    assert editor.event("stopped")["reason"] == "entry"
    return editor


def test_steps_both_ways_with_their_t_states(stopped):
    for command, lines, t_states in [
        ("next", [7], 10),
        ("next", [8], 7),
        ("stepIn", [18, 8], 17),
        ("next", [19, 8], 17 + 4 + 13 + 16 + 10),
        ("stepBack", [18, 8], -60),
        ("stepOut", [9], 70),
        ("next", [10], 8),
        ("stepBack", [9], -8),
        ("reverseContinue", [6], -(10 + 7 + 17 + 70)),
    ]:
        assert f"{abs(t_states)} T-states" in stopped.move(command)["description"]
        assert stopped.lines() == lines
        assert stopped.variables("Time")["T-states of the last step"]["value"] == str(t_states)
    assert "nothing to step out of" in stopped.refusal("stepOut", threadId=1)


def test_a_macro_is_entered_only_on_request(stopped, source):
    stopped.break_at(source, 9)
    stopped.move("continue")
    seen = [stopped.lines()]
    for command in ("stepIn", "next", "stepBack", "stepOut"):
        stopped.move(command)
        seen.append(stopped.lines())
    assert seen == [[9], [2, 9], [3, 9], [2, 9], [10]]
    stopped.move("stepBack", granularity="instruction")
    assert stopped.ask("stackTrace", threadId=1, levels=1)["stackFrames"][0]["name"] == (
        "twice (macro)"
    )
    assert stopped.break_at(source, 2)[0]["line"] == 2
    stopped.move("continue")
    assert stopped.lines() == [2, 9]


def test_conditions_hit_counts_and_log_points(stopped, source):
    points = stopped.break_at(
        source,
        {"line": 20, "condition": "b & 1", "hitCondition": ">1"},
        {"line": 21, "logMessage": "a is {a:d}"},
        11,
        {"line": 7, "condition": "scoer"},
        {"line": 7, "hitCondition": "often"},
        26,
    )
    assert [point.get("line") for point in points] == [20, 21, 12, None, None, None]
    assert "did you mean 'score'" in points[3]["message"]
    assert stopped.move("continue")["hitBreakpointIds"] == [points[0]["id"]]
    assert (stopped.value("b"), stopped.lines()) == (3, [20, 18, 8])
    assert [stopped.event("output")["output"] for _ in "12"] == ["a is 5\n", "a is 4\n"]
    stopped.break_at(source, {"line": 20, "condition": "b & 1", "hitCondition": ">1"})
    stopped.move("continue")  # the hits so far still count
    assert stopped.value("b") == 1


def test_function_instruction_and_data_breakpoints(stopped):
    stopped.ask("setFunctionBreakpoints", breakpoints=[{"name": "copy"}])
    at = {"instructionReference": "0x0100", "offset": 3}
    stopped.ask("setInstructionBreakpoints", breakpoints=[at])
    assert (stopped.move("continue")["reason"], stopped.lines()) == ("instruction breakpoint", [7])
    assert (stopped.move("continue")["reason"], stopped.lines()) == ("function breakpoint", [12])
    scope = stopped.scope("Variables")
    score = stopped.ask("dataBreakpointInfo", variablesReference=scope, name="score")
    port = stopped.ask("dataBreakpointInfo", name="port 7")
    points = [{"dataId": score["dataId"], "condition": "value == 3"}, {"dataId": port["dataId"]}]
    stopped.ask("setDataBreakpoints", breakpoints=points)
    assert stopped.move("reverseContinue")["reason"] == "data breakpoint"
    assert (stopped.lines()[0], stopped.value("a"), stopped.value("(score)")) == (21, 3, 4)
    assert (
        "main.asm:21 wrote 0x04"
        in stopped.ask("evaluate", expression="who score", context="repl")["result"]
    )
    stopped.ask("setDataBreakpoints", breakpoints=points[1:])
    stopped.ask("setFunctionBreakpoints", breakpoints=[])
    assert stopped.move("continue")["description"].startswith("Output of 0x01 at 0x0107")
    register = stopped.ask("dataBreakpointInfo", variablesReference=1, name="A")
    assert register["dataId"] is None


def test_variables_are_shown_and_set(stopped, source):
    stopped.break_at(source, 16)
    stopped.move("continue")
    variables = stopped.variables("Variables")
    assert {name: shown["value"] for name, shown in variables.items()} == {
        "score": "0x01 (1)",
        "buffer": "31 00 90",
        "total": "0x0000 (0)",
    }
    buffer = variables["buffer"]["variablesReference"]
    for parent, name, value, shown, expression, expected in [
        (stopped.scope("Registers"), "HL'", "start+1", "0x0101", "hl'", 0x101),
        (stopped.scope("Registers"), "A", "-1", "0xFF", "a", 0xFF),
        (stopped.scope("Flags"), "Z", "1", "1", "f & 40h", 0x40),
        (stopped.scope("Variables"), "total", "0x1234 (4660)", "0x1234 (4660)", "[8001h]", 0x12),
        (buffer, "[1]", "'A'", "0x41 (65)", "(buffer)+[buffer+1]", 0x31 + 0x41),
    ]:
        answer = stopped.ask("setVariable", variablesReference=parent, name=name, value=value)
        assert (answer["value"], stopped.value(expression)) == (shown, expected)
    assert "takes" in stopped.refusal("setVariable", variablesReference=1, name="A", value="256")
    hover = stopped.ask("evaluate", expression="total", context="hover")
    assert hover["result"] == "0x1234 (4660) at 0x8000"


def test_memory_and_disassembly(stopped):
    data = base64.b64encode(b"abcd").decode()
    assert "outside" in stopped.refusal("writeMemory", memoryReference="0xFFFE", data=data)
    written = stopped.ask("writeMemory", memoryReference="0xFFFE", data=data, allowPartial=True)
    read = stopped.ask("readMemory", memoryReference="0xFFFE", offset=-1, count=1 << 40)
    assert (written, base64.b64decode(read["data"])) == ({"offset": 0, "bytesWritten": 2}, b"\0ab")
    end = stopped.ask("readMemory", memoryReference="0xFFFE", offset=2, count=4)
    assert end == {"address": "0x10000", "data": ""}

    def listing(reference, offset, count, shift=0):
        asked = {"offset": shift, "instructionOffset": offset, "instructionCount": count}
        return stopped.ask("disassemble", memoryReference=reference, **asked)["instructions"]

    before, call = listing("0x0105", -1, 2)
    assert (before["instructionBytes"], before["line"]) == ("06 05", 7)
    assert (call["instruction"].split(), call["symbol"]) == (["call", "outer"], "again")
    assert [line["address"] for line in listing("0x0100", 1, 2)] == ["0x0103", "0x0105"]
    assert [line["address"] for line in listing("0x0001", -3, 3)] == ["-1", "-1", "0x0000"]
    assert [line["address"] for line in listing("0x0000", 0, 3, -2)] == ["-1", "-1", "0x0000"]
    assert [line["address"] for line in listing("0xFFFD", 0, 2, 9)] == ["-1", "-1"]
    assert [line["address"] for line in listing("0x0100", -(1 << 40), 2)] == ["-1", "-1"]


def test_memory_where_nothing_answers_is_not_written(editor, source):
    source.write_text(CARTRIDGE.format(header="jp start"))
    editor.launch(source, stopOnEntry=True)
    asked = {"memoryReference": "0x4FFF", "data": base64.b64encode(b"ab").decode()}
    assert "5000" in editor.refusal("writeMemory", **asked)
    assert editor.value("[4FFFh]") == 0
    assert editor.ask("writeMemory", **asked, allowPartial=True)["bytesWritten"] == 1
    assert editor.value("[4FFFh]") == ord("a")


def test_children_are_filtered_and_paged(stopped):
    buffer = stopped.ask("evaluate", expression="buffer", context="hover")
    assert buffer["indexedVariables"] == 3

    def names(parent, **more):
        found = stopped.ask("variables", variablesReference=parent, **more)["variables"]
        return [variable["name"] for variable in found]

    assert names(buffer["variablesReference"], filter="indexed", start=1, count=1) == ["[1]"]
    assert names(stopped.scope("Flags"), filter="named", start=4) == ["N", "C"]
    assert names(buffer["variablesReference"], filter="named") == []
    assert names(stopped.scope("Flags"), filter="indexed") == []


def test_a_data_id_is_given_only_for_what_can_be_watched(stopped):
    found = stopped.ask("dataBreakpointInfo", name="0256", asAddress=True, bytes=4)
    assert found["description"] == "0x0100 (4 bytes)"
    for asked in ({"name": "0xFFFF", "bytes": 2}, {"name": "port 256"}):
        assert stopped.ask("dataBreakpointInfo", **asked)["dataId"] is None


def test_a_memory_view_hears_of_a_variable_that_is_set(editor, source):
    editor.ask("initialize", adapterID="b", supportsMemoryEvent=True)
    editor.ask("launch", program=str(source), machine="board", stopOnEntry=True)
    editor.ask("setVariable", variablesReference=editor.scope("Variables"), name="total", value="1")
    assert editor.event("memory") == {"memoryReference": "0x8000", "offset": 0, "count": 2}


def test_a_restart_finds_a_relative_cwd_again_and_ends_on_bad_arguments(editor, source):
    (source.parent / "game").mkdir()
    source.rename(source.parent / "game" / "main.asm")
    editor.launch("main.asm", machine="board", cwd="game")
    editor.ask("restart")
    assert "bad arguments" in editor.refusal("restart", arguments={"hz": "fast"})
    editor.event("terminated")


def test_a_running_machine_takes_requests_and_pauses(editor, source):
    editor.launch(source, [6], machine="board")
    assert (editor.event("stopped")["reason"], editor.lines()) == ("breakpoint", [6])
    editor.ask("continue", threadId=1)
    assert "running" in editor.refusal("next", threadId=1)
    editor.break_at(source, 17)
    assert editor.event("stopped")["reason"] == "breakpoint"
    editor.break_at(source)
    editor.ask("continue", threadId=1)
    assert (editor.move("pause")["reason"], editor.lines()) == ("pause", [17])
    editor.ask("pause", threadId=1)  # too late, so it must not stop the next move
    assert editor.move("next")["reason"] == "step"
    editor.ask("continue", threadId=1)
    editor.ask("terminate")
    editor.event("terminated")
    editor.ask("disconnect")
    assert editor.process.wait(10) == 0


def test_a_restart_assembles_again_and_keeps_the_breakpoints(editor, source):
    editor.launch(source, [8], machine="board")
    editor.event("stopped")
    source.write_text(source.read_text().replace("ld b,5", "ld bc,900h"))
    editor.ask("restart")
    assert editor.event("breakpoint")["breakpoint"]["instructionReference"] == "0x0106"
    editor.event("stopped")
    assert (editor.lines(), editor.value("b")) == ([8], 9)
    source.write_text(" org 0\n nop\n lx a,1\n")
    assert "main.asm:3" in editor.refusal("restart")
    problem = editor.event("output")
    assert (problem["source"]["path"], problem["line"]) == (str(source), 3)
    editor.event("terminated")


def test_a_client_that_counts_from_0_uses_uris_and_configures_first(editor, source):
    editor.ask("initialize", adapterID="b", linesStartAt1=False, pathFormat="uri")
    editor.event("initialized")
    assert editor.break_at(source.as_uri().replace("///", "/"), 19)[0]["reason"] == "pending"
    editor.ask("configurationDone")
    editor.ask("launch", program="main.asm", machine="board", cwd=str(source.parent), bios=None)
    assert editor.event("breakpoint")["breakpoint"]["source"]["path"] == source.as_uri()
    editor.event("stopped")
    assert (editor.lines(), editor.value("pc - inner")) == ([19, 17, 7], 0)


def test_a_cartridge_from_its_entry_through_the_firmware_with_an_input_file(editor, source):
    source.write_text(CARTRIDGE.format(header="jp start"))
    (source.parent / "keys.txt").write_text("90 handle1.up=1\n")
    editor.launch(source, [11], stopOnEntry=True, headless=True, input="keys.txt")
    editor.event("stopped")
    assert editor.lines()[0] == 3
    editor.move("next"), editor.move("next"), editor.move("stepIn", granularity="instruction")
    top = editor.ask("stackTrace", threadId=1)["stackFrames"][0]
    assert (top["instructionPointerReference"], top["source"]["name"][-4:]) == ("0x0038", ".asm")
    editor.move("stepOut")
    assert editor.lines()[0] == 8
    assert editor.variables("Chips")
    editor.move("continue")
    assert (editor.lines()[0], editor.value("frame")) == (11, 90)
    editor.move("reverseContinue")
    editor.ask("setVariable", variablesReference=1, name="IX", value="1")  # a new future
    editor.move("continue")
    assert (editor.lines()[0], editor.value("frame")) == (11, 90)


@pytest.mark.long
def test_a_cartridge_that_waits_in_the_menu_stops_at_power_on(editor, source):
    source.write_text(CARTRIDGE.format(header="db 55h,18h,2,name&255,name>>8,start&255,start>>8"))
    editor.launch(source, stopOnEntry=True)
    assert "power-on" in editor.event("output")["output"]
    assert (editor.event("stopped")["reason"], editor.value("cycles")) == ("entry", 0)


@pytest.mark.long
def test_under_the_ice_the_console_is_the_crt(editor, source):
    source.write_text(CARTRIDGE.format(header="jp start"))
    editor.launch(source, [8], ice=True, plug={"CRT_baud": "9600"}, stopOnEntry=True)
    editor.event("stopped")
    assert editor.lines()[0] == 3
    editor.move("continue"), editor.move("stepBack")
    assert editor.lines()[0] == 5
    editor.ask("restart", arguments={"ice": True})
    editor.ask("evaluate", expression="crt ?", context="repl")
    while "?" not in editor.event("output")["output"]:
        pass


@pytest.mark.long
def test_an_msx_starts_under_the_ice_too(editor, source):
    source.write_text(' org 4000h\n db "AB"\n dw start\n ds 12,0\nstart: nop\n jr start\n')
    editor.launch(source, [6], ice=True, machine="msx")
    assert editor.event("stopped")["reason"] == "breakpoint"
    assert editor.lines()[0] == 6


def test_an_equate_is_as_large_as_the_fields_that_are_used(editor, source):
    source.write_text("ball equ 8000h\nX equ 3\n org 0\n ld hl,(ball+X)\n")
    editor.launch(source, machine="board", stopOnEntry=True)
    ((name, ball),) = editor.variables("Variables").items()
    assert (name, ball["indexedVariables"]) == ("ball", 5)


def test_the_vs_code_extension_offers_every_launch_argument():
    manifest = json.loads((ROOT / "editors" / "vscode" / "package.json").read_bytes())
    (debugger,) = manifest["contributes"]["debuggers"]
    offered = debugger["configurationAttributes"]["launch"]["properties"]
    assert {*offered, "noDebug"} == set(Launch.__struct_encode_fields__)
