"""What the bit fields of an opcode select: a register, a register pair or a condition."""

from typing import Final

from mypy_extensions import i64

from ballyhoo.z80.cpu import Z80
from ballyhoo.z80.flags import CARRY, PARITY, SIGN, ZERO

AT_HL: Final = 6  # the register code that means (HL)
A: Final = 7


def get_register(cpu: Z80, code: i64) -> i64:
    """B, C, D, E, H, L, (HL) or A."""
    if code == A:  # the commonest comes first
        return cpu.a
    if code == 0:
        return cpu.b
    if code == 1:
        return cpu.c
    if code == 2:
        return cpu.d
    if code == 3:
        return cpu.e
    if code == 4:
        return cpu.h
    if code == 5:
        return cpu.l
    return cpu.read(cpu.hl)


def set_register(cpu: Z80, code: i64, value: i64) -> None:
    if code == A:
        cpu.a = value
    elif code == 0:
        cpu.b = value
    elif code == 1:
        cpu.c = value
    elif code == 2:
        cpu.d = value
    elif code == 3:
        cpu.e = value
    elif code == 4:
        cpu.h = value
    elif code == 5:
        cpu.l = value
    else:
        cpu.write(cpu.hl, value)


def get_to_modify(cpu: Z80, code: i64) -> i64:
    """An instruction that works on (HL) in place lengthens its read by a cycle."""
    value = get_register(cpu, code)
    if code == AT_HL:
        cpu.idle(1)
    return value


def get_pair(cpu: Z80, code: i64) -> i64:
    """BC, DE, HL or SP."""
    if code == 0:
        return cpu.bc
    if code == 1:
        return cpu.de
    if code == 2:
        return cpu.hl
    return cpu.sp


def set_pair(cpu: Z80, code: i64, value: i64) -> None:
    if code == 0:
        cpu.b, cpu.c = value >> 8, value & 0xFF
    elif code == 1:
        cpu.d, cpu.e = value >> 8, value & 0xFF
    elif code == 2:
        cpu.h, cpu.l = value >> 8, value & 0xFF
    else:
        cpu.sp = value


def holds(cpu: Z80, condition: i64) -> bool:
    """NZ, Z, NC, C, PO, PE, P or M."""
    if condition < 2:
        flag = cpu.f & ZERO
    elif condition < 4:
        flag = cpu.f & CARRY
    elif condition < 6:
        flag = cpu.f & PARITY
    else:
        flag = cpu.f & SIGN
    return (flag != 0) == (condition & 1 != 0)
