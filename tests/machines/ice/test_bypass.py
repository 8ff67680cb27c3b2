"""Reading past the ICE changes nothing: a CPU that asks it about every byte ends the same."""

import random

import pytest
from under_ice import arm, execute, os_rom, put, run_os

from ballyhoo import Astrocade, Board, Ice, Msx
from ballyhoo.z80.bus import Tap

SLOT = 8
SIZE = 0x4000
# Counts the break in IY, and goes on from the start.
ON_BREAK = " inc iy\n ld a,0\n out ($FE),a\n" + execute(0x100)
TARGETS = {
    "astrocade": lambda image: Astrocade(image[0x2000:], bios=image[:0x2000]),
    "board": Board,
    "msx": lambda image: Msx(bios=image * 2),
}


def program(chance):
    """Slots that fold memory into E, jump about, change themselves, and set the ICE's registers."""

    def word(step=1):
        return chance.randrange(0x100, SIZE, step).to_bytes(2, "little")

    def slot(at):
        near = (at + chance.randrange(-40, 40) & SIZE - 1).to_bytes(2, "little")
        return chance.choice(
            [
                b"\x3a" + near + b"\x83\x07\x5f",  # ld a,(near) / add a,e / rlca / ld e,a
                b"\x3a" + word() + b"\x83\x07\x5f",
                b"\x3e" + chance.randbytes(1) + b"\x83\x07\x5f",
                b"\x7b\x32" + (at + 7).to_bytes(2, "little") + b"\0\0\x16",  # into ld d,n
                b"\xcb\x43\xca" + word(SLOT),  # bit 0,e / jp z
                b"\x3e" + chance.randbytes(1) + b"\xd3\xf8",  # the map
                b"\x3e" + near[:1] + b"\xd3\xfd\x3e" + near[1:] + b"\xd3\xfc",  # the break's place
                b"\x3e" + chance.choice([b"\x0a", b"\x06", b"\0"]) + b"\xd3\xfe",
            ]
        ).ljust(SLOT, b"\0")

    return b"".join(map(slot, range(0, SIZE - SLOT, SLOT))) + b"\xc3\0\1".ljust(SLOT, b"\0")


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("target", TARGETS)
def test_the_bypass_is_never_seen(target, seed):
    chance = random.Random(seed)
    theirs, ours = program(chance), program(chance)
    rom = os_rom(" ld iy,0\n" + execute(0x100), on_break=ON_BREAK)
    quick, asking = (Ice(TARGETS[target](theirs), rom) for _ in range(2))
    asking._system.cpu.connect(Tap(asking._box))
    for ice in (quick, asking):
        put(ice, 0, ours)
        ice.run(cycles=60_000)
    assert quick.cpu.iy > 0, "no break was reached"
    assert quick.save_state() == asking.save_state()


@pytest.mark.parametrize("data", [0xFF, 0x104])
def test_a_read_break_right_beside_the_code_is_seen(data):
    ice = run_os(arm(0x0A, data) + execute(0x100), Board(), {0x100: f" ld a,({data})\n halt"})
    assert not ice.running
