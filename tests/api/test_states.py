import zlib

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import BUSY

from ballyhoo import Astrocade, BallyhooError, Board, Msx, assemble

IMAGE = assemble(BUSY).image
HEADER = b"Ballyhoo state\n\x1a\x01\x00"


def busy(**plug):
    return Astrocade(bios=IMAGE, plug=plug)


def edited(state, edit):
    fields = msgspec.msgpack.decode(zlib.decompress(state.removeprefix(HEADER)))
    edit(fields)
    return HEADER + zlib.compress(msgspec.msgpack.encode(fields))


@settings(max_examples=25)
@given(st.integers(0, 150_000), st.integers(0, 60_000))
def test_a_state_from_any_moment_goes_on_exactly(before, after):
    first, second = busy(expansion="blue-ram-4k"), busy(expansion="blue-ram-4k")
    first.controls["handle1.knob"] = 9
    first.run(cycles=before)
    second.run(7)
    second.load_state(first.save_state())
    for arcade in (first, second):
        arcade.run(cycles=after)
    assert (second.pixels == first.pixels).all()
    assert second.audio.tobytes() == first.audio.tobytes()
    assert second.save_state() == first.save_state()
    assert second.controls["handle1.knob"] == 9


def test_fields_go_by_name():
    board = Board()
    board.load_state(edited(board.save_state(), lambda s: s["parts"]["cpu"].update(hl=0x1234)))
    assert board.cpu.hl == 0x1234


def test_a_state_brings_back_patches_to_rom():
    arcade = busy()
    arcade.memory[0x1000] = 1
    state = arcade.save_state()
    arcade.memory[0x1000:0x1002] = b"\2\2"
    arcade.load_state(state)
    assert arcade.memory[0x1000:0x1002] == b"\1" + IMAGE[0x1001:0x1002]


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda s: Board().save_state(), "another machine"),
        (lambda s: Astrocade(b"\x55", bios=IMAGE).save_state(), "another program"),
        (lambda s: Astrocade(bios=b"\x76").save_state(), "another system ROM"),
        (lambda s: busy(screen="16k").save_state(), "another screen"),
        (lambda s: b"", "is empty"),
        (lambda s: IMAGE, "not a Ballyhoo save state"),
        (lambda s: s[:-9], "cut short"),
        (lambda s: s[:50] + bytes(20) + s[70:], "damaged"),
        (lambda s: s.replace(HEADER, HEADER[:-2] + b"\x63\x00"), "version 99.*upgrade"),
        (lambda s: HEADER + zlib.compress(bytes(40 << 20), 1), "limit of 32 MB"),
        (lambda s: edited(s, lambda f: f["parts"]["cpu"].update(im=3)), "cpu.im is .* out of"),
        (lambda s: edited(s, lambda f: f["parts"]["hardware"].pop("magic")), "hardware is missing"),
        (lambda s: edited(s, lambda f: f["controls"].update(reset=2)), "control reset"),
    ],
)
def test_a_state_that_does_not_fit_is_refused_and_changes_nothing(spoil, message):
    arcade = busy()
    spoilt = spoil(arcade.save_state())
    arcade.run(2)
    before = arcade.save_state()
    with pytest.raises(BallyhooError, match=message):
        arcade.load_state(spoilt)
    assert arcade.save_state() == before


def test_a_state_keeps_the_edge_of_a_sound_that_a_control_has_just_made():
    loud = assemble(" ld a,8\n out (0A0h),a\n ld a,15\n out (0A1h),a\n halt\n").image
    first, second = Msx(bios=loud), Msx(bios=loud)
    first.run(1)
    first.controls["reset"] = 1
    second.load_state(first.save_state())
    for msx in (first, second):
        msx.run(1)
    assert second.audio.tobytes() == first.audio.tobytes()
