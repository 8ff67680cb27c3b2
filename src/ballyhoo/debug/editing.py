"""Changes that a person types: to a register, a flag or memory."""

from ballyhoo.api.checks import whole_number
from ballyhoo.api.machine import Machine
from ballyhoo.api.views import REGISTERS
from ballyhoo.core import places
from ballyhoo.debug.expressions import FLAGS
from ballyhoo.errors import BallyhooError


def _fitted(value: int, what: str, most: int) -> int:
    """In a byte or a word, a negative number is taken as two's complement."""
    least = -(most + 1) // 2 if most >= 0xFF else 0
    return whole_number(value, what, least, most) % (most + 1)


def set_register(machine: Machine, name: str, value: int) -> None:
    """`name` is in REGISTERS or in FLAGS."""
    cpu = machine.cpu
    if name in FLAGS:
        cpu.f = cpu.f & ~(1 << FLAGS[name]) | _fitted(value, f"flag {name}", 1) << FLAGS[name]
    else:
        setattr(cpu, name, _fitted(value, f"register {name}", REGISTERS[name]))


def packed(value: int, size: int) -> bytes:
    what = "a byte" if size == 1 else "a word"
    return _fitted(value, what, 0x100**size - 1).to_bytes(size, "little")


def store_some(machine: Machine, start: int, data: bytes) -> int:
    """Write as far as there is RAM or ROM to take it. Gives the count of bytes."""
    memory, hardware = machine.memory, machine._hardware
    for address, byte in enumerate(data, start):
        if not 0 <= address < len(memory):
            return address - start
        memory[address] = byte
        answers = hardware.writable(address) or hardware.locate(address) >= places.CARTRIDGE
        if not answers and memory[address] != byte:
            return address - start
    return len(data)


def store(machine: Machine, start: int, data: bytes) -> None:
    """All of it, or none."""
    if not 0 <= start <= len(machine.memory) - len(data):
        raise BallyhooError("that reaches outside the Z80's memory, 0000 to FFFF")
    old = machine.memory[start : start + len(data)]
    if (count := store_some(machine, start, data)) < len(data):
        store_some(machine, start, old[:count])
        raise BallyhooError(f"no memory answers at {start + count:04X} now, so nothing is written")
