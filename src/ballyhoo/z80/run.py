"""The instruction loop, and the interrupts that are heard between its bursts."""

from mypy_extensions import i64

from ballyhoo.z80.cpu import Z80
from ballyhoo.z80.flags import PARITY
from ballyhoo.z80.main_page import execute, execute_indexed
from ballyhoo.z80.observer import IDLE, INSTRUCTION, INTERRUPT


def run(cpu: Z80) -> None:
    """Take an interrupt, or else run until `clock.deadline`: one instruction at the least."""
    clock = cpu.clock
    if cpu.prefix:
        prefix, cpu.prefix = cpu.prefix, 0
        cpu.previous_q = cpu.q  # the prefix before this one was an instruction, and made no flags
        execute_indexed(cpu, prefix)
        _tell_observer(cpu, INSTRUCTION)
    elif cpu.bus.take_nmi():
        _take_nmi(cpu)
        _tell_observer(cpu, INTERRUPT)
    elif clock.now == cpu.deaf_at:
        clock.interrupt()
        _execute_until_deadline(cpu)
    elif cpu.iff1 and cpu.bus.interrupting():
        _take_interrupt(cpu)
        _tell_observer(cpu, INTERRUPT)
    else:
        _execute_until_deadline(cpu)


def _execute_until_deadline(cpu: Z80) -> None:
    clock = cpu.clock
    observer = cpu.observer
    shortcut = cpu.shortcut
    if cpu.halted:
        while True:
            if not cpu.skip_idle_fetches():
                cpu.fetch_at(cpu.pc)
            if observer is not None:
                observer.stepped(IDLE)
            if clock.now >= clock.deadline:
                return
    while True:
        cpu.previous_q = cpu.q
        cpu.q = 0
        address = cpu.pc
        cpu.pc = (address + 1) & 0xFFFF
        # This is `fetch_at` spelt out: the C compiler will not inline it, and it costs a tenth.
        if shortcut.start <= address < shortcut.end:
            offset = address - shortcut.origin & 0xFFFF
            opcode = i64(shortcut.memory[offset])
            clock.now += shortcut.m1
            cpu.refreshes += 1
        else:
            opcode = cpu.fetch_at(address)
        clock.instruction_at = address
        execute(cpu, opcode)
        if observer is not None:
            observer.stepped(INSTRUCTION)
        if clock.now >= clock.deadline:
            return


def _tell_observer(cpu: Z80, kind: i64) -> None:
    if cpu.observer is not None:
        cpu.observer.stepped(kind)


def _take_nmi(cpu: Z80) -> None:
    cpu.halted = cpu.iff1 = False
    cpu.q = 0
    cpu.fetch_at(cpu.pc)
    cpu.call(0x0066)


def _take_interrupt(cpu: Z80) -> None:
    if cpu.clock.now == cpu.iff2_read_at:
        cpu.f &= ~PARITY  # the NMOS chip clears IFF2 before LD A,I has copied it
    cpu.halted = cpu.iff1 = cpu.iff2 = False
    cpu.previous_q = cpu.q
    cpu.q = 0
    byte = cpu.bus.acknowledge()
    cpu.refreshes += 1
    cpu.idle(6)
    if cpu.im == 0:
        cpu.pc_step = 0
        try:
            execute(cpu, byte)
        finally:
            cpu.pc_step = 1
    elif cpu.im == 1:
        cpu.call(0x0038)
    else:
        cpu.call(0)
        cpu.jump(cpu.read_word(cpu.i << 8 | byte))
