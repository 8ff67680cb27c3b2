"""The Z80 as GDB sees it. The order is MAME's, which other clients take for granted."""

from ballyhoo.api.machine import Machine
from ballyhoo.api.views import Registers

REGISTERS = ("af", "bc", "de", "hl", "af_", "bc_", "de_", "hl_", "ix", "iy", "sp", "pc", "ir")
_TYPES = {"sp": "data_ptr", "pc": "code_ptr"}
_DJNZ, _RETI = 0x10, (0xED, 0x4D)

DESCRIPTION = "".join(
    [
        '<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target version="1.0">',
        '<architecture>z80</architecture><feature name="org.gnu.gdb.z80.cpu">',
        *(
            f'<reg name="{name.replace("_", chr(39))}" bitsize="16" '
            f'type="{_TYPES.get(name, "uint16")}"/>'
            for name in REGISTERS
        ),
        "</feature></target>",
    ]
)


def misleads_gdb(machine: Machine) -> bool:
    """Whether GDB puts the breakpoint for a step in the wrong place here. It has DJNZ's condition
    the wrong way round, and takes RETI for an instruction that goes on to the next."""
    pc, memory = machine.cpu.pc, machine.memory
    return memory[pc] == _DJNZ or (memory[pc], memory[pc + 1 & 0xFFFF]) == _RETI


def read_register(cpu: Registers, name: str) -> str:
    value: int = cpu.i << 8 | cpu.r if name == "ir" else getattr(cpu, name)
    return value.to_bytes(2, "little").hex()


def write_register(cpu: Registers, name: str, digits: str) -> None:
    """Only a change counts as an edit, since an edit in the past forgets the future."""
    if digits.lower() == read_register(cpu, name):
        return
    low, high = bytes.fromhex(digits)
    if name == "ir":
        cpu.i, cpu.r = high, low
    else:
        setattr(cpu, name, high << 8 | low)
