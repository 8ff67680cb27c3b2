"""Putting a program and its map into the ICE, and telling our monitor of them."""

import struct

from ballyhoo.api.ice.fitting import ALL_BLOCKS, TOP_BLOCK, Layout, fitting_for
from ballyhoo.api.images import Image
from ballyhoo.api.machine import Machine
from ballyhoo.core.vectors import copy_bytes
from ballyhoo.machines.ice.overlay import OS_RAM, Overlay
from ballyhoo.z80.cpu import Z80

# The start of the monitor's RAM: firmware/ice/memory.asm.
_SIGNED = 0xCE1C
_REGISTERS = "sp hl_ de_ bc_ af_ iy ix hl de bc af i r iff2"
_HAND_OVER = struct.Struct("<15H3B")


def load(overlay: Overlay, target: Machine, image: Image | None) -> None:
    """Every block that becomes the ICE's starts as a copy of the target's."""
    fitting = fitting_for(target)
    layout = fitting.lay_out(target, image) if image else Layout()
    internal = layout.rom | layout.ram
    if target._KIND == "none":
        internal = ALL_BLOCKS
    else:
        # The monitor's writes to its own RAM reach the target, and spoil any that is there.
        if fitting.ram_on_top or target._hardware.writable(OS_RAM):
            internal |= TOP_BLOCK
        for start in range(0, 0x10000, 0x1000):
            if internal >> (start >> 12) & 1:
                copy_bytes(overlay.user_ram, target.memory[start : start + 0x1000], start)
                if not target._hardware.writable(start):
                    target._hardware.hazards.fill(start, 0x1000)
    copy_bytes(overlay.user_ram, layout.data[: 0x10000 - layout.origin], layout.origin)
    target._hardware.hazards.fill(layout.origin, len(layout.data))
    overlay.ram_read = ALL_BLOCKS & ~internal
    overlay.ram_write = layout.rom
    overlay.wp = True


def tell_monitor(overlay: Overlay, cpu: Z80) -> None:
    """G will go on from where this CPU is."""
    pc = cpu.pc - cpu.halted & 0xFFFF
    registers = (getattr(cpu, name) for name in _REGISTERS.split())
    block = _HAND_OVER.pack(_SIGNED, overlay.ram_read, overlay.ram_write, pc, *registers)
    copy_bytes(overlay.os_ram, block)
