"""Arithmetic, logic and shifts, with their flags."""

from mypy_extensions import i64

from ballyhoo.z80.cpu import Z80
from ballyhoo.z80.flags import (
    CARRY,
    HALF,
    PARITY,
    SIGN,
    SUBTRACT,
    SZP,
    XY,
    ZERO,
    sign_zero,
    sign_zero_parity,
)


def _carry_flags(carries: i64) -> i64:
    """H, V and C from operand ^ operand ^ result, whose bit n is the carry into bit n."""
    return carries & HALF | (carries >> 5 ^ carries >> 6) & PARITY | carries >> 8 & CARRY


def add(cpu: Z80, value: i64, carry: i64) -> i64:
    total = cpu.a + value + carry
    cpu.set_flags(sign_zero(total & 0xFF) | _carry_flags(cpu.a ^ value ^ total))
    return total & 0xFF


def subtract(cpu: Z80, minuend: i64, value: i64, carry: i64) -> i64:
    total = minuend - value - carry
    cpu.set_flags(sign_zero(total & 0xFF) | _carry_flags(minuend ^ value ^ total) | SUBTRACT)
    return total & 0xFF


def _logic(cpu: Z80, result: i64, half: i64) -> None:
    cpu.a = result
    cpu.set_flags(sign_zero_parity(result) | half)


def accumulate(cpu: Z80, operation: i64, value: i64) -> None:
    """ADD, ADC, SUB, SBC, AND, XOR, OR or CP."""
    if operation == 0:
        cpu.a = add(cpu, value, 0)
    elif operation == 1:
        cpu.a = add(cpu, value, cpu.f & CARRY)
    elif operation == 2:
        cpu.a = subtract(cpu, cpu.a, value, 0)
    elif operation == 3:
        cpu.a = subtract(cpu, cpu.a, value, cpu.f & CARRY)
    elif operation == 4:
        _logic(cpu, cpu.a & value, HALF)
    elif operation == 5:
        _logic(cpu, cpu.a ^ value, 0)
    elif operation == 6:
        _logic(cpu, cpu.a | value, 0)
    else:  # CP takes X and Y from its operand
        subtract(cpu, cpu.a, value, 0)
        cpu.set_flags(cpu.f & ~XY | value & XY)


def count(cpu: Z80, value: i64, down: i64) -> i64:
    """INC, or DEC if `down` is 1."""
    total = value + 1 - 2 * down
    carries = _carry_flags(value ^ total) & ~CARRY
    cpu.set_flags(cpu.f & CARRY | sign_zero(total & 0xFF) | carries | down * SUBTRACT)
    return total & 0xFF


def add_hl(cpu: Z80, value: i64) -> None:
    total = cpu.hl + value
    carries = (cpu.hl ^ value ^ total) >> 8
    cpu.set_flags(cpu.f & SZP | total >> 8 & XY | carries & HALF | carries >> 8)
    _finish_hl(cpu, total)


def carry_hl(cpu: Z80, value: i64, down: i64) -> None:
    """ADC HL, or SBC HL if `down` is 1."""
    total = cpu.hl + (value + (cpu.f & CARRY)) * (1 - 2 * down)
    flags = total >> 8 & (SIGN | XY) | _carry_flags((cpu.hl ^ value ^ total) >> 8)
    if total & 0xFFFF == 0:
        flags |= ZERO
    cpu.set_flags(flags | down * SUBTRACT)
    _finish_hl(cpu, total)


def _finish_hl(cpu: Z80, total: i64) -> None:
    cpu.wz = (cpu.hl + 1) & 0xFFFF
    cpu.h, cpu.l = total >> 8 & 0xFF, total & 0xFF
    cpu.idle(7)


def shifted(operation: i64, value: i64, carry: i64) -> i64:
    """RLC, RRC, RL, RR, SLA, SRA, SLL or SRL. Bit 8 of the answer is the new carry."""
    if operation == 0:
        return value << 1 | value >> 7
    if operation == 2:
        return value << 1 | carry
    if operation == 4:
        return value << 1
    if operation == 6:
        return value << 1 | 1
    right = (value & 1) << 8 | value >> 1
    if operation == 1:
        return right | (value & 1) << 7
    if operation == 3:
        return right | carry << 7
    if operation == 5:
        return right | value & 0x80
    return right


def adjust_accumulator(cpu: Z80, operation: i64) -> None:
    """RLCA, RRCA, RLA, RRA, DAA, CPL, SCF or CCF."""
    if operation < 4:
        result = shifted(operation, cpu.a, cpu.f & CARRY)
        cpu.a = result & 0xFF
        cpu.set_flags(cpu.f & SZP | result & XY | result >> 8)
    elif operation == 4:
        _decimal_adjust(cpu)
    elif operation == 5:
        cpu.a ^= 0xFF
        cpu.set_flags(cpu.f & (SZP | CARRY) | cpu.a & XY | HALF | SUBTRACT)
    else:
        # The old X and Y survive only if the instruction before left the flags alone.
        flags = cpu.f & SZP | (cpu.previous_q ^ cpu.f | cpu.a) & XY
        if operation == 7 and cpu.f & CARRY:
            cpu.set_flags(flags | HALF)
        else:
            cpu.set_flags(flags | CARRY)


def _decimal_adjust(cpu: Z80) -> None:
    correction: i64 = 0
    flags = cpu.f & (SUBTRACT | CARRY)
    if cpu.f & HALF or cpu.a & 0x0F > 9:
        correction = 0x06
    if cpu.f & CARRY or cpu.a > 0x99:
        correction |= 0x60
        flags |= CARRY
    result = (cpu.a - correction if cpu.f & SUBTRACT else cpu.a + correction) & 0xFF
    cpu.set_flags(flags | sign_zero_parity(result) | (cpu.a ^ result) & HALF)
    cpu.a = result
