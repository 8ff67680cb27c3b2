"""The MSX: cartridge headers, inter-slot calls and hooks."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ballyhoo.formats.msx_image import HEADER, PAGE, plain_start
from ballyhoo.z80.disassembler.decode import Instruction
from ballyhoo.z80.disassembler.headers import by_value, section
from ballyhoo.z80.disassembler.platform import Platform
from ballyhoo.z80.disassembler.tracer import Statement, Tracer

_BIOS_START = b"\xf3\xc3"  # DI, JP
_BIOS_PORTS = b"\x98\x98"
_SYNCHR, _CALLF = 0x08, 0x30
_HOOKS = range(0xFD9A, 0xFFCA, 5)
_ENTRIES = ("INIT", "STATEMENT", "DEVICE")


def _is_bios(image: bytes) -> bool:
    return image.startswith(_BIOS_START) and image[6:8] == _BIOS_PORTS


def recognises(image: bytes, origin: int | None) -> bool:
    if origin in (None, 0) and (_is_bios(image) or image.startswith(HEADER, PAGE)):
        return True
    return origin in (None, PAGE, 2 * PAGE) and image.startswith(HEADER)


def _origin(image: bytes) -> int:
    return plain_start(image) if image.startswith(HEADER) else 0


def _start(routines: Sequence[int], tracer: Tracer, origin: int) -> None:
    headers = [at for at in (PAGE, 2 * PAGE) if tracer.peek(at, 2) == HEADER]
    if headers:
        _read_header(tracer, headers[0])
    elif origin == 0 and _is_bios(tracer.image):
        for address in routines:
            tracer.follow_code(address, f"entry_{address:04X}")
    else:
        tracer.follow_code(origin, "start")


def _read_header(tracer: Tracer, address: int) -> None:
    if mark := tracer.free(address, 2):
        tracer.claim(address, Statement(mark, "text", comment="a cartridge"))
    for index, name in enumerate(_ENTRIES, 1):
        tracer.follow_code(tracer.word(address + 2 * index, name) or None, name.lower())
    tracer.word(address + 8, "TEXT, a BASIC program")


def _inline_byte(comment: str, tracer: Tracer, call: Instruction) -> int | None:
    address = call.address + len(call.data)
    byte = tracer.free(address, 1)
    return tracer.claim(address, Statement(byte, "db", comment=comment)) if byte else None


def _after_callf(tracer: Tracer, call: Instruction) -> int | None:
    address = _inline_byte("slot", tracer, call)
    return None if address is None or tracer.word(address, "address") is None else address + 2


def _find_hooked(tracer: Tracer, run: Sequence[Instruction]) -> None:
    """A routine is hooked by storing its address after the hook's JP, or its RST and slot."""
    loaded: dict[str, int | None] = {}
    for step in run:
        operation, _, operands = step.text("n").partition(" ")
        target, _, source = operands.partition(",")
        if operation != "ld":
            loaded.clear()
        elif source == "n" and target in ("hl", "de", "bc"):
            loaded[target] = step.value
        elif target == "(n)" and step.value is not None:
            handler = loaded.get(source)
            if handler and (step.value - 1 in _HOOKS or step.value - 2 in _HOOKS):
                tracer.follow_code(handler, f"hook_{handler:04X}")
        elif target != "a":
            loaded.clear()


def platform(headers: Path) -> Platform:
    ports, calls = headers / "msx_ports.inc", headers / "msx_calls.inc"
    routines = section(calls, "Routines")
    places = section(calls, "Fixed places in the ROM")
    places += section(headers / "msx_system.inc", "System RAM", "Hooks, five bytes each")
    outputs = section(ports, "Output ports")
    readable = [port for port in outputs if port.name in ("VDP_DATA", "PPI_SLOTS", "PPI_ROW")]
    return Platform(
        origin=_origin,
        start=partial(_start, [routine.value for routine in routines]),
        inputs=by_value(section(ports, "Input ports") + readable),
        outputs=by_value(outputs),
        addresses=by_value(routines + places),
        inline={_SYNCHR: partial(_inline_byte, "expected"), _CALLF: _after_callf},
        review=_find_hooked,
    )
