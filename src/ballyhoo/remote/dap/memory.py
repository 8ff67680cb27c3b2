"""The memory and disassembly views."""

import base64

from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.editing import store, store_some
from ballyhoo.debug.inspector import Line
from ballyhoo.debug.sources import label_at
from ballyhoo.remote.dap import arguments
from ballyhoo.remote.dap.places import Places, reference
from ballyhoo.remote.dap.wire import Json

_SIZE = 0x10000
_NO_INSTRUCTION = {"address": "-1", "instruction": "", "presentationHint": "invalid"}


def _start(debugger: Debugger, asked: arguments.Memory) -> int:
    return debugger._address(asked.memory_reference) + asked.offset


def read(debugger: Debugger, asked: arguments.ReadMemory) -> Json:
    start = _start(debugger, asked)
    if start < 0:
        return {"address": str(start), "data": "", "unreadableBytes": min(asked.count, -start)}
    if start >= _SIZE:  # with no unreadable bytes to skip, the client knows it for the end
        return {"address": reference(start), "data": ""}
    data = debugger.machine.memory[start : min(start + asked.count, _SIZE)]
    return {"address": reference(start), "data": base64.b64encode(data).decode()}


def write(debugger: Debugger, asked: arguments.WriteMemory) -> Json:
    start = _start(debugger, asked)
    if asked.allow_partial:
        count = store_some(debugger.machine, start, asked.data)
        return {"offset": asked.offset, "bytesWritten": count}
    store(debugger.machine, start, asked.data)
    return {"bytesWritten": len(asked.data)}


def disassemble(debugger: Debugger, places: Places, asked: arguments.Disassemble) -> Json:
    """Always as many as were asked for. Editors need rising addresses, so it does not wrap:
    each address outside memory counts as one instruction that is not there."""
    start = _start(debugger, asked)
    anchor = min(max(start, 0), _SIZE)
    first = asked.instruction_offset + start - anchor
    wanted = range(first, first + asked.instruction_count)
    before = min(max(-first, 0), anchor)
    after = min(max(wanted.stop, 0), _SIZE - anchor)
    lines = debugger.disassemble(anchor % _SIZE, after, before=before)
    address = anchor - sum(len(line.data) for line in lines[:before])
    found: dict[int, Json] = {}
    for number, line in enumerate(lines, -before):
        if number in wanted and 0 <= address < _SIZE:
            found[number] = _instruction(line, places)
        address += len(line.data)
    return {"instructions": [found.get(number, _NO_INSTRUCTION) for number in wanted]}


def _instruction(line: Line, places: Places) -> Json:
    location = line.location
    shown = {
        "address": reference(location.address),
        "instructionBytes": line.data.hex(" ").upper(),
        "instruction": line.text,
    }
    if label := label_at(location):
        shown["symbol"] = label
    if not (location.file and location.line):
        return shown
    place = places.place(location.file, location.line)
    return {**shown, "location": place["source"], "line": place["line"]}
