"""The ICE as a machine: its ROMs, its target, its states and its disks' files."""

import pickle
import random
import subprocess
import sys
import time

import pytest
from under_ice import press, registers

from ballyhoo import (
    AddOn,
    Astrocade,
    BallyhooError,
    BallyhooWarning,
    Board,
    Debugger,
    Ice,
    Msx,
    firmware,
)
from ballyhoo.core.state import capture

BLANK = b"\xe5" * 256_256
DOUBLE = " org $100\nstart: ld sp,$9000\n jr $\ndouble: add a,a\n ret\n"


@pytest.fixture
def disk(tmp_path):
    (tmp_path / "a.img").write_bytes(BLANK)
    return tmp_path / "a.img"


def test_an_os_comes_as_one_file_or_two_dumps(tmp_path):
    rom = firmware.image("ice").ljust(0x1000, b"\0")
    for name, data in {"3k": rom[:0xC00], "4k": rom, "0": rom[:0x800], "1": rom[0x800:]}.items():
        (tmp_path / name).write_bytes(data)
    for given in (tmp_path / "3k", tmp_path / "4k", [tmp_path / "0", tmp_path / "1"]):
        assert "K F|B" in Ice(os=given).command("?")
    with pytest.raises(
        BallyhooError, match=r"0: has 2K, and the ICE's OS ROM has 3K.*both 2K dumps"
    ):
        Ice(os=tmp_path / "0")
    with pytest.raises(BallyhooError, match="4k: has 4K, and each of the ICE's two ROMs has 2K"):
        Ice(os=[tmp_path / "0", tmp_path / "4k"])
    with pytest.raises(BallyhooError, match="keep it to F000-FBFF"):
        Ice(os=" org $8000\n nop\n")


def test_what_becomes_of_the_target():
    board = Board(DOUBLE)
    board.run(2)
    ice = Ice(board)
    assert registers(ice.command("R"))["PC"] == 0x103
    board.run(1)
    assert (ice.target, board.cycles, board.cpu.pc) == (board, ice.cycles, ice.cpu.pc)
    assert board.memory[0xF000] == 0 != ice.memory[0xF000]
    for refused in (
        board.save_state,
        lambda: board.load_state(ice.save_state()),
        lambda: board.call("double"),
        lambda: pickle.dumps(board),
    ):
        with pytest.raises(BallyhooError, match="under an ICE"):
            refused()
    for taken in (board, ice):
        with pytest.raises(BallyhooError, match="already an ICE's"):
            Ice(taken)
    with pytest.raises(BallyhooError, match="a program goes in program="):
        Ice("game.asm")


@pytest.mark.parametrize("make", [lambda: Ice(program=DOUBLE), lambda: Ice(Board(DOUBLE))])
def test_call_works_before_under_and_after_the_monitor(make):
    ice = make()
    for line in ("R", "G", "R"):
        assert (ice.call("double", a=21), ice.cpu.a) == (14, 42)
        assert line in ice.command(line, frames=9)
        if ice.running:
            assert (ice.call("double", a=2), ice.cpu.a, ice.running) == (14, 4, True)
            press(ice, "brk")
            ice.run(1)


@pytest.mark.parametrize("frames", [0, 5])
def test_call_starts_an_msx_that_has_not_chosen_its_slots(frames):
    ice = Ice(Msx(' org $4000\n db "AB"\n dw start\n ds 12\nstart: jr $\ndouble: add a,a\n ret\n'))
    ice.run(frames)
    assert (ice.call("double", a=21), ice.cpu.a) == (16, 42)
    assert "PC=" in ice.command("R")


def test_command_gives_up_on_a_program_that_never_breaks(monkeypatch):
    monkeypatch.setattr("ballyhoo.api.ice.machine.PATIENCE", 20)
    with pytest.raises(BallyhooError, match="PC is 0103"):
        Ice(program=DOUBLE).command("G")


def test_a_banked_cartridge_stays_in_its_slot():
    cartridge = b"\x55" * (256 << 10)
    with pytest.warns(BallyhooWarning, match="stays in its slot"):
        assert "External FFFF" in Ice(Astrocade(cartridge), program=cartridge).command("X")
    with pytest.raises(BallyhooError, match="give it to the target"):
        Ice(Astrocade(), program=cartridge)


@pytest.mark.parametrize("make", [lambda: None, Board, Astrocade, AddOn, Msx])
def test_a_state_or_a_copy_goes_on_from_the_middle_of_a_disk_write(make):
    ice = Ice(make(), plug={"crt-baud": 9600})
    ice.drive0.insert(BLANK, write=True)
    ice.command("T I\nF 8000 81FF 42\nK W 0 1 19 4 8000", frames=0)
    while not ice._box.floppies.drive0.writes:
        ice.run(cycles=1000)
    while ice._box.floppies.chip0.left == 0:
        ice.run(cycles=1000)
    loaded, copy = Ice(make(), seed=9), pickle.loads(pickle.dumps(ice))
    loaded.load_state(ice.save_state())
    ice.run(60)
    for other in (loaded, copy):
        for _ in range(60):
            other.run(1)
        assert other.save_state() == ice.save_state()
        assert other.drive0.data.count(0x42) == 512


@pytest.mark.skipif(sys.platform == "win32", reason="needs pseudo-terminals")
def test_a_refused_ice_gives_up_the_ports_that_it_had_opened(tmp_path):
    with pytest.raises(BallyhooError, match="unknown serial line"):
        Ice(plug={"j2": f"pty:{tmp_path / 'line'}", "j1": "typo"})
    assert list(tmp_path.iterdir()) == []


def test_none_in_any_case_is_an_empty_drive():
    assert Ice(plug={"drive0": "None"}).drive0.data == b""


def test_a_state_fits_only_the_same_target():
    with pytest.raises(BallyhooError, match=r"another target \(board; here: none\)"):
        Ice().load_state(Ice(Board()).save_state())


def test_snapshots_share_the_disk():
    ice = Ice()
    ice.drive0.insert(BLANK, write=True)
    before = capture(ice._box.floppies.drive0)
    ice.command("K W 0 1 1 2 0")
    after = capture(ice._box.floppies.drive0)
    assert after["settled"]["packed"] is before["settled"]["packed"]
    assert len(before["fresh"]["packed"]) < len(after["fresh"]["packed"]) < 4000


def test_the_debugger_goes_back_through_a_break_and_a_disk_write():
    ice = Ice(program=DOUBLE)
    ice.drive0.insert(BLANK, write=True)
    debugger = Debugger(ice)
    ice.command("S")
    earlier = ice.cycles
    ice.command("K W 0 1 1 1 100\nS")
    assert ice.drive0.data != BLANK
    debugger._history.go_to(earlier)
    assert (ice.cycles, ice.drive0.data) == (earlier, BLANK)


def test_a_loaded_state_never_overwrites_the_disks_file(disk):
    other = Ice()
    other.drive0.insert(bytes(256_256), write=True)
    with Ice(plug={"drive0": f"{disk},write"}) as ice:
        ice.command("K W 0 0 1 1 0")
        ice.load_state(other.save_state())
        ice.run(5)
        assert len(list(disk.parent.iterdir())) == 1
        with pytest.warns(BallyhooWarning, match="is not the disk that the loaded state has"):
            ice.command("E 0 42\nK W 0 0 1 1 0\nD")
    assert disk.read_bytes() == bytes(128) + BLANK[128:]
    assert disk.with_name("a-2.img").read_bytes() == b"\x42" + bytes(256_255)


def test_a_file_that_something_else_has_changed_is_spared(disk):
    with pytest.warns(BallyhooWarning, match="changed by something else"):
        ice = Ice(plug={"drive0": f"{disk},write"})
        disk.write_bytes(b"theirs")
        ice.command("K W 0 0 1 1 0")
        ice.close()
    assert disk.read_bytes() == b"theirs"


def test_a_disk_that_no_longer_fits_a_raw_image_is_kept_as_imagedisk(disk):
    deleted = " ld a,$54\n out ($E7),a\nwait: out ($E4),a\n in a,($E7)\n rra\n jr nc,wait\n ret\n"
    ice = Ice(program=deleted, plug={"drive0": f"{disk},write"})
    ice.command("J 0")
    with pytest.warns(BallyhooWarning, match="is a raw image, but track 0 has an unusual"):
        ice.close()
    assert disk.read_bytes() == BLANK
    assert disk.with_name("a-2.imd").read_bytes() == ice.drive0.data


@pytest.mark.long
def test_killing_the_process_during_writes_leaves_a_whole_image(disk):
    script = f"""
from ballyhoo import Ice
ice = Ice(plug={{"drive0": {f"{disk},write"!r}}})
for value in range(1, 200):
    ice.command(f"F 0 FF {{value:X}}\\nK W 0 0 1A 2 0")
    print(flush=True)
"""
    chance, seen = random.Random(1), set()
    for _ in range(4):
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
            process.stdout.readline()
            time.sleep(chance.uniform(0.02, 0.1))
            process.kill()
        image = disk.read_bytes()
        assert len(image) == 256_256
        assert all(len({*image[at : at + 128]}) == 1 for at in range(0, len(image), 128))
        seen.add(image[25 * 128])
    assert 0xE5 not in seen
