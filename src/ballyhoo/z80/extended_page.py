"""The opcodes after ED. Those that are not decoded here do nothing."""

from mypy_extensions import i64

from ballyhoo.z80.alu import carry_hl, subtract
from ballyhoo.z80.block import execute_block
from ballyhoo.z80.cpu import Z80
from ballyhoo.z80.fields import AT_HL, get_pair, get_register, set_pair, set_register
from ballyhoo.z80.flags import CARRY, PARITY, sign_zero, sign_zero_parity


def execute_extended(cpu: Z80, opcode: i64) -> None:
    x = opcode >> 6
    y = opcode >> 3 & 7
    z = opcode & 7
    if x == 2 and y >= 4 and z < 4:
        execute_block(cpu, y, z)
    elif x == 1:
        _second_quarter(cpu, y, z)


def _second_quarter(cpu: Z80, y: i64, z: i64) -> None:
    pair = y >> 1
    if z == 0:  # IN r,(C); in place of (HL) it only sets the flags
        value = cpu.input(cpu.bc)
        cpu.wz = (cpu.bc + 1) & 0xFFFF
        cpu.set_flags(cpu.f & CARRY | sign_zero_parity(value))
        if y != AT_HL:
            set_register(cpu, y, value)
    elif z == 1:  # OUT (C),r; in place of (HL) the NMOS chip sends 0
        cpu.output(cpu.bc, i64(0) if y == AT_HL else get_register(cpu, y))
        cpu.wz = (cpu.bc + 1) & 0xFFFF
    elif z == 2:  # SBC HL,rr and ADC HL,rr
        carry_hl(cpu, get_pair(cpu, pair), ~y & 1)
    elif z == 3:
        if y & 1:  # LD rr,(nn)
            set_pair(cpu, pair, cpu.read_word(cpu.operand_word()))
        else:  # LD (nn),rr
            cpu.write_word(cpu.operand_word(), get_pair(cpu, pair))
    elif z == 4:  # NEG
        cpu.a = subtract(cpu, 0, cpu.a, 0)
    elif z == 5:
        _return_from_interrupt(cpu)
    elif z == 6:  # IM 0, 0, 1, 2, twice over
        cpu.im = (y & 3) - 1 if y & 2 else 0
    elif y < 4:
        _special_load(cpu, y)
    elif y < 6:
        _rotate_digits(cpu, y == 5)


def _return_from_interrupt(cpu: Z80) -> None:
    """RETN and RETI. IFF1 comes back too late for INT to be heard straight afterwards."""
    cpu.jump(cpu.pop())
    if cpu.iff1 != cpu.iff2:
        cpu.iff1 = cpu.iff2
        cpu.deaf_at = cpu.clock.now
        cpu.clock.interrupt()


def _special_load(cpu: Z80, y: i64) -> None:
    cpu.idle(1)
    if y == 0:  # LD I,A
        cpu.i = cpu.a
    elif y == 1:  # LD R,A
        cpu.r = cpu.a
    else:  # LD A,I and LD A,R
        cpu.a = cpu.i if y == 2 else cpu.r
        flags = cpu.f & CARRY | sign_zero(cpu.a)
        cpu.set_flags(flags | PARITY if cpu.iff2 else flags)
        cpu.iff2_read_at = cpu.clock.now


def _rotate_digits(cpu: Z80, left: bool) -> None:
    """RLD and RRD."""
    value = cpu.read(cpu.hl)
    cpu.idle(4)
    digit = cpu.a & 0x0F
    if left:
        cpu.write(cpu.hl, (value << 4 | digit) & 0xFF)
        digit = value >> 4
    else:
        cpu.write(cpu.hl, digit << 4 | value >> 4)
        digit = value & 0x0F
    cpu.a = cpu.a & 0xF0 | digit
    cpu.wz = (cpu.hl + 1) & 0xFFFF
    cpu.set_flags(cpu.f & CARRY | sign_zero_parity(cpu.a))
