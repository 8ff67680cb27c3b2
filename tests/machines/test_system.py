"""However a run is cut, saved or broken off, the machine goes on the same."""

import random

import pytest
from bare_add_on import add_on
from junk import KINDS, junk_machine, meddle

from ballyhoo import Board, Msx, PortDevice, assemble
from ballyhoo.machines.system import STRETCH

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("kind", KINDS)
def test_a_fresh_machine_goes_on_from_a_state_as_the_original_does(kind, seed):
    chance, original = random.Random(seed), junk_machine(kind, seed)
    for cycles in (20_000, 1, 50, 3000, 40_000):
        meddle(original, chance)
        fresh = junk_machine(kind, seed)
        fresh.load_state(original.save_state())
        for machine in (original, fresh):
            machine.run(cycles=cycles)
        assert fresh.save_state() == original.save_state()
        assert fresh.audio.tobytes() == original.audio.tobytes()


def test_a_state_between_two_prefixes_gives_the_same_flags():
    code = assemble(" xor a\n cp 28h\n db 0ddh,0ddh\n scf").image
    original, fresh = Board(code), Board(code)
    for _ in range(3):
        original.step()
    fresh.load_state(original.save_state())
    for board in (original, fresh):
        board.step()
    assert original.cpu.f == fresh.cpu.f == 0xA9  # X and Y stay, as after a NOP


@pytest.mark.parametrize(("frames", "draw"), [(2, True), (STRETCH + 1, False)])
def test_a_wait_from_one_frame_into_the_next_picture_loses_no_line(frames, draw):
    machine = add_on("again: ld a,5\n out (29h),a\n jr again")  # ASIN after ASIN
    for colour in range(1, 7):
        for register in (0, 4):
            machine._hardware.output(register, colour)
        machine.run(frames, draw=draw)
        assert (machine.pixels == colour).all()


def fail(*_):
    raise ValueError


def test_a_frame_ends_though_a_callback_fails_in_its_last_instruction():
    board = Board(bytes(14_999) + b"\xdb\x00", on_input=fail)
    with pytest.raises(ValueError):
        board.run(2)
    assert board.frame == 1
    board.run(2)
    assert board.frame == 3


def test_a_sounding_machine_is_saved_and_goes_on_after_a_device_fails():
    tone = "".join(
        f" ld a,{register}\n out (0a0h),a\n ld a,{value}\n out (0a1h),a\n"
        for register, value in ((0, 50), (7, 0x3E), (8, 15), (14, 0))
    )
    device = PortDevice()
    device.pins = fail
    msx = Msx(bios=assemble(f"{tone} djnz $\n in a,(0a2h)\n halt").image, plug={"a": device})
    with pytest.raises(ValueError):
        msx.run()
    msx.load_state(msx.save_state())
    msx.run()
    assert msx.audio.max() > 1000
