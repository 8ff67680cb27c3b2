"""The scopes and what is in them, and expressions."""

import re
from collections.abc import Iterator
from functools import cached_property

from ballyhoo.api.checks import unknown, whole_number
from ballyhoo.api.views import REGISTERS
from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.editing import packed, set_register, store
from ballyhoo.debug.expressions import FLAGS, times
from ballyhoo.errors import BallyhooError
from ballyhoo.remote.dap import arguments
from ballyhoo.remote.dap.breakpoints import data_id
from ballyhoo.remote.dap.places import reference
from ballyhoo.remote.dap.program_data import Datum, program_data
from ballyhoo.remote.dap.wire import Json

_SCOPES = ("Registers", "Flags", "Variables", "Time", "Chips")
_REGISTERS, _FLAGS, _VARIABLES, _TIME, _CHIPS = range(1, 6)
_FIRST_ARRAY = 16  # references from here on are the program's data, in order
_SHOWN = "a f b c d e h l af bc de hl ix iy sp pc af_ bc_ de_ hl_ i r im iff1 iff2 halted"
_REGISTER_NAMES = {name.upper().replace("_", "'"): name for name in _SHOWN.split()}
_FLAG_NAMES = {"S": "sf", "Z": "zf", "H": "hf", "P/V": "pf", "N": "nf", "C": "cf"}
_PREVIEW = 8
_READ_ONLY = {"attributes": ["readOnly"]}
_IN_DECIMAL = re.compile(r"(?<=[0-9A-Fa-f]) \(-?[0-9]+\)\s*$")
_PORT = re.compile(r"\s*port\s+(.+)", re.IGNORECASE)


def _number(value: int, size: int = 1) -> str:
    digits = 2 * size if 0 <= value < 0x100 else 4
    return f"0x{value:0{digits}X} ({value})" if value >= 0 else str(value)


def _variable(name: str, value: str, expression: str | None = None, **more: object) -> Json:
    named = {"evaluateName": expression} if expression else {}
    return {"name": name, "value": value, "variablesReference": 0, **named, **more}


class Variables:
    def __init__(self, debugger: Debugger) -> None:
        self.last_move = 0  # T-states
        self._debugger = debugger
        self._machine = debugger.machine

    @cached_property
    def _data(self) -> dict[str, Datum]:
        return program_data(self._debugger)

    def scopes(self) -> Json:
        scopes: list[Json] = [
            {"name": name, "variablesReference": number, "expensive": False}
            for number, name in enumerate(_SCOPES, 1)
        ]
        scopes[0]["presentationHint"] = "registers"
        return {"scopes": scopes}

    def children(self, asked: arguments.Variables) -> Json:
        parent = asked.variables_reference
        left_out = asked.filter == ("named" if parent >= _FIRST_ARRAY else "indexed")
        shown = [] if left_out else list(self._children(parent))[asked.start :]
        return {"variables": shown[: asked.count or None]}

    def _children(self, parent: int) -> Iterator[Json]:
        cpu = self._machine.cpu
        if parent == _REGISTERS:
            yield from map(self._register, _REGISTER_NAMES)
        elif parent == _FLAGS:
            for name, flag in _FLAG_NAMES.items():
                yield _variable(name, str(cpu.f >> FLAGS[flag] & 1), flag)
        elif parent == _TIME:
            yield _variable(
                "T-states of the last step", str(self.last_move), presentationHint=_READ_ONLY
            )
            for name, value in times(self._machine).items():
                yield _variable(name, str(value), name, presentationHint=_READ_ONLY)
        elif parent == _CHIPS:
            for name, value in self._debugger.chips.items():
                yield _variable(name, _number(value), name, presentationHint=_READ_ONLY)
        else:
            for number, (name, datum) in enumerate(self._data_in(parent).items(), _FIRST_ARRAY):
                if parent != _VARIABLES or self._machine._hardware.writable(datum.address):
                    yield self._datum(name, datum, number)

    def _register(self, name: str) -> Json:
        register = _REGISTER_NAMES[name]
        value, most = int(getattr(self._machine.cpu, register)), REGISTERS[register]
        if most == 0xFFFF:
            return _variable(name, reference(value), name, memoryReference=reference(value))
        return _variable(name, f"0x{value:02X}" if most == 0xFF else str(value), name)

    def _data_in(self, parent: int) -> dict[str, Datum]:
        if parent == _VARIABLES:
            return self._data
        if not 0 <= parent - _FIRST_ARRAY < len(self._data):
            raise BallyhooError(f"no variable has the reference {parent}")
        address, size = list(self._data.values())[parent - _FIRST_ARRAY]
        return {f"[{index}]": Datum(address + index, 1) for index in range(size)}

    def _datum(self, name: str, datum: Datum, number: int) -> Json:
        address, size = datum
        data, place = self._machine.memory[address : address + size], reference(address)
        if size <= 2:
            expression = f"{'word' if size == 2 else ''}[{place if name[0] == '[' else name}]"
            value = _number(int.from_bytes(data, "little"), size)
            return _variable(name, value, expression, memoryReference=place)
        value = data[:_PREVIEW].hex(" ").upper() + (" ..." if size > _PREVIEW else "")
        return _variable(
            name, value, memoryReference=place, variablesReference=number, indexedVariables=size
        )

    def set(self, asked: arguments.SetVariable) -> tuple[Json, Datum | None]:
        """Gives the answer, and the memory that has changed."""
        parent, name, machine = asked.variables_reference, asked.name, self._machine
        value = self._debugger.evaluate(_IN_DECIMAL.sub("", asked.value))
        datum = self._named(parent, name)
        if parent == _REGISTERS:
            name = name.upper()
            if name not in _REGISTER_NAMES:
                raise unknown("register", name, _REGISTER_NAMES)
            set_register(machine, _REGISTER_NAMES[name], value)
        elif parent == _FLAGS and name in _FLAG_NAMES:
            set_register(machine, _FLAG_NAMES[name], value)
        elif datum and datum.size <= 2:
            store(machine, datum.address, packed(value, datum.size))
        else:
            raise BallyhooError("only a register, a flag, a byte or a word of memory can be set")
        shown = (
            self._datum(name, datum, 0)
            if datum
            else next(v for v in self._children(parent) if v["name"] == name)
        )
        return {key: shown[key] for key in ("value", "memoryReference") if key in shown}, datum

    def _named(self, parent: int, name: str) -> Datum | None:
        in_memory = parent == _VARIABLES or parent >= _FIRST_ARRAY
        return self._data_in(parent).get(name) if in_memory else None

    def evaluate(self, asked: arguments.Evaluate) -> Json:
        text = asked.expression.strip()
        value = self._debugger.evaluate(text)
        answer: Json = {"result": _number(value), "variablesReference": 0}
        if asked.context == "hover" and text in self._data:
            held = self._datum(text, self._data[text], list(self._data).index(text) + _FIRST_ARRAY)
            answer = {
                key: held[key] for key in ("variablesReference", "indexedVariables") if key in held
            }
            answer["result"] = f"{held['value']} at {reference(value)}"
        return answer | ({"memoryReference": reference(value)} if 0 <= value <= 0xFFFF else {})

    def data_info(self, asked: arguments.DataInfo) -> Json:
        """A variable, an address, or "port" and a port's number."""
        name, parent = asked.name.strip(), asked.variables_reference
        port = _PORT.fullmatch(name)
        try:
            datum = None if asked.as_address else self._named(parent or _VARIABLES, name)
            if datum is None and parent:
                raise BallyhooError("only memory and ports can be watched")
            address, size = datum or (self._debugger._address(port[1] if port else name), 1)
            room = 0x100 if port else 0x10000
            whole_number(address, "a port" if port else "an address", 0, room - 1)
            size = whole_number(asked.bytes or size, "the count of bytes", 1, room - address)
        except BallyhooError as error:
            return {"dataId": None, "description": str(error)}
        where = name if name in self._data else reference(address)  # a name follows a rebuild
        return {
            "dataId": data_id(where, size, bool(port)),
            "description": name if port else f"{where} ({size} byte{'s' * (size != 1)})",
            "accessTypes": ["write", "read", "readWrite"],
            "canPersist": True,
        }
