"""What every machine offers, tried on the Astrocade and the Board."""

import io
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from PIL import Image
from support import BUSY, run_on

from ballyhoo import Astrocade, BallyhooError, Board, assemble

MULTIPLY = """
        org 100h
multiply:
        xor a
again:  add a,c
        djnz again
        ret
forever:
        jr forever
"""


@pytest.fixture
def arcade():
    return Astrocade(bios=BUSY)


def test_picture_and_sound_have_their_shapes(arcade):
    arcade.run(frames=60)
    assert (arcade.pixels.shape, arcade.pixels.dtype) == ((240, 352), np.uint8)
    assert (arcade.screen.shape, arcade.screen.dtype) == ((240, 352, 3), np.uint8)
    assert (arcade.audio.shape[1], arcade.audio.dtype) == (1, np.int16)
    assert len(arcade.audio) == pytest.approx(48_000 * 60 / 59.94, abs=2)
    assert (np.asarray(Image.open(io.BytesIO(arcade._repr_png_()))) == arcade.screen).all()


def test_arrays_that_were_taken_stay_as_they_were(arcade):
    arcade.run(5)
    taken = arcade.pixels, arcade.audio
    copies = [array.copy() for array in taken]
    arcade.run(5)
    assert all((kept == copy).all() for kept, copy in zip(taken, copies, strict=True))
    assert (arcade.pixels != copies[0]).any()


def test_how_a_run_is_cut_and_whether_it_is_watched_change_nothing(arcade):
    arcade.run(20)
    pieces, blind = Astrocade(bios=BUSY), Astrocade(bios=BUSY)
    sound = []
    while pieces.frame < 19:
        pieces.step()
        sound.append(pieces.audio)
        pieces.run(cycles=7001)
        sound.append(pieces.audio)
    pieces.run(1)
    blind.run(20, draw=False, sound=False)
    assert pieces.save_state() == blind.save_state() == arcade.save_state()
    assert (np.concatenate([*sound, pieces.audio]) == arcade.audio).all()
    assert len(blind.audio) == 0


def test_press_holds_runs_and_releases():
    arcade = Astrocade(" org 0\nloop: in a,(17h)\n ld (4000h),a\n jr loop\n")
    arcade.press("Keypad.1", frames=3)
    assert (arcade.frame, arcade.memory[0x4000], arcade.controls["keypad.1"]) == (3, 0x10, 0)


def test_call_gives_t_states_and_goes_back():
    board = Board(assemble(MULTIPLY))
    board.cpu.pc = 0x1234
    assert board.call("multiply", b=6, c=7) == 4 + 6 * 4 + 5 * 13 + 8 + 10
    assert (board.cpu.a, board.cpu.pc, board.cpu.sp) == (42, 0x1234, 0xFFFF)


def test_call_finds_a_stack_on_a_console_that_has_not_started():
    arcade = Astrocade(MULTIPLY.replace("100h", "2000h"))
    arcade.call("MULTIPLY", b=3, c=5)
    assert arcade.cpu.a == 15


def test_the_boards_ports_have_16_bit_addresses():
    written = []
    board = Board(
        " ld bc,1234h\n in a,(c)\n out (56h),a\n halt\n",
        on_input=lambda port: port >> 8,
        on_output=lambda port, value: written.append((port, value)),
    )
    board.run(1)
    assert written == [(0x1256, 0x12)]


def test_on_input_may_give_a_numpy_integer_but_not_nothing():
    board = Board(" in a,(0)\n", on_input=lambda port: np.uint8(200))
    board.step()
    assert board.cpu.a == 200
    with pytest.raises(BallyhooError, match=r"on_input gave None for port ..07"):
        Board(" in a,(7)\n", on_input=lambda port: None).step()


def test_a_system_rom_and_plugs_come_by_position_too():
    arcade = Astrocade(None, b"\x76", {"expansion": "blue-ram-4k"})
    arcade.memory[0x6000] = 7
    assert (arcade.memory[0], arcade.memory[0x6000]) == (0x76, 7)


def test_an_exception_in_a_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        Board(" in a,(0)\n", on_input=lambda port: 1 // 0).run(1)


def test_memory_and_registers_are_assignable(arcade):
    arcade.memory[0x4000:0x4003] = b"abc"
    arcade.memory[0x0005] = 9
    arcade.cpu.hl, arcade.cpu.af_ = 0x1234, 0x5678
    assert (arcade.memory[0x4000:0x4004], arcade.memory[5]) == (b"abc\0", 9)
    assert (arcade.cpu.h, arcade.cpu.l, arcade.cpu.af_, arcade.cycles) == (0x12, 0x34, 0x5678, 0)


def test_a_machine_goes_to_another_process_and_back(arcade):
    arcade.run(cycles=100_000)
    twin = pickle.loads(pickle.dumps(arcade))
    # A spawned worker inherits nothing, as on Windows and macOS.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        back = pool.submit(run_on, arcade).result()
    assert back.save_state() == run_on(twin).save_state() == run_on(arcade).save_state()


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda m: m.controls.update({"handle1.triger": 1}), "did you mean handle1.trigger"),
        (lambda m: m.controls.update({"handle1.knob": 256}), "handle1.knob takes 0 to 255"),
        (lambda m: m.controls.update({"reset": "on"}), "whole number"),
        (lambda m: m.press("trigger"), "did you mean handle1.trigger"),
        (lambda m: m.memory["score"], r"use symbols\['score'\]"),
        (lambda m: m.run(-1), "frames takes 0 to"),
        (lambda m: m.run(1, cycles=1), "not both"),
        (lambda m: setattr(m.cpu, "a", 256), "register a takes 0 to 255"),
        (lambda m: setattr(m.cpu, "hx", 1), "unknown register 'hx'"),
        (lambda m: m.memory[0x10000], "an address takes"),
        (lambda m: m.memory.__setitem__(slice(0, 2), b"abc"), "cannot take 3 bytes"),
        (lambda m: m.call("nowhere"), "unknown symbol 'nowhere'"),
        (lambda m: Board(MULTIPLY).call("forever", limit=999), "forever did not return within 999"),
        (lambda m: Astrocade(plug={"expansion": "red-ram"}), "choose from none, blue-ram-4k"),
        (lambda m: Astrocade(42), "a path, bytes or a Program"),
    ],
)
def test_mistakes_are_named(arcade, mistake, message):
    with pytest.raises(BallyhooError, match=message):
        mistake(arcade)


def test_the_limit_of_a_call_is_exact():
    assert Board("quick: ret\n").call("quick", limit=10) == 10
    with pytest.raises(BallyhooError, match="quick took 10 T-states, more than the limit of 9"):
        Board("quick: ret\n").call("quick", limit=9)
