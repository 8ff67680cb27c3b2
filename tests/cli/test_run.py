"""`ballyhoo run` without a window."""

import os
import pty
import subprocess
import sys
import wave

import av
import numpy as np
import pytest
from PIL import Image
from support import BUSY, ballyhoo

from ballyhoo import Astrocade, Board, assemble

IMAGE = assemble(BUSY).image
# Adds the keypad's left column and the first knob into 4000, over and over.
LISTENER = (
    " org 0\n out (0Ah),a\nloop: in a,(17h)\n add a,b\n ld b,a\n in a,(1Ch)\n add a,b\n ld b,a\n"
)
LISTENER += " ld (4000h),a\n jr loop\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "busy.bin").write_bytes(IMAGE)
    (tmp_path / "listener.asm").write_text(LISTENER)
    return tmp_path


def run(line):
    done = ballyhoo("run", "--headless", *line.split())
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def after(frames):
    arcade = Astrocade(bios=IMAGE)
    arcade.run(frames)
    return arcade


def test_a_tilde_that_the_shell_left_is_the_home_folder(folder, monkeypatch):
    (folder / "home").mkdir()
    monkeypatch.setenv("HOME", str(folder / "home"))
    (folder / "home" / "os.bin").write_bytes(bytes.fromhex("00c304c0 18fe"))
    run("--machine add-on --plug opsys=~/os.bin --frames 1 --dump C000:4:~/ram")
    assert (folder / "home" / "ram").read_bytes() == bytes.fromhex("00c304c0")


def test_outputs_are_what_the_api_gives(folder):
    run("--bios busy.bin --frames 30 --png a.png --wav a.wav --dump 4000:1000:a.ram --dump 0:2:b")
    arcade = after(30)
    assert (np.asarray(Image.open("a.png").convert("RGB")) == arcade.screen).all()
    assert (folder / "a.ram").read_bytes() == arcade.memory[0x4000:0x5000]
    assert (folder / "b").read_bytes() == IMAGE[:2]
    with wave.open("a.wav") as sound:
        assert sound.getparams()[:3] == (1, 2, 48_000)
        assert sound.readframes(sound.getnframes()) == arcade.audio.tobytes()


@pytest.mark.parametrize("name", ["a.mp4", "a.MKV", "a.webm", "a.mov"])
def test_a_video_has_the_picture_and_the_sound(name):
    run(f"--bios busy.bin --frames 30 --video {name}")
    arcade = after(30)
    with av.open(name) as video:
        frames = list(video.decode(video=0))
    with av.open(name) as video:
        samples = sum(frame.samples for frame in video.decode(audio=0))
    assert len(frames) == 30
    assert frames[-1].time - frames[0].time == pytest.approx(29 / 59.94, abs=0.002)
    last = frames[-1].to_ndarray(format="rgb24")[::2, ::2].astype(int)
    assert np.abs(last - arcade.screen).mean() < 8
    assert samples == pytest.approx(len(arcade.audio), abs=2048)


def test_a_run_goes_on_from_its_saved_state(folder):
    run("--bios busy.bin --frames 10 --save-state a.state")
    run("--bios busy.bin --frames 5 --load-state a.state --save-state a.state")
    assert (folder / "a.state").read_bytes() == after(15).save_state()


def test_a_recording_replays_to_the_same_bytes(folder):
    (folder / "keys").write_text("2 keypad.1=1\n5 keypad.1=0 handle1.knob=0x21\n7 reset=1\n")
    run("listener.asm --input keys --frames 12 --record again --save-state a.state")
    run("listener.asm --input again --save-state b.state")
    arcade = Astrocade("listener.asm")
    arcade.run(2)
    arcade.press("keypad.1", 3)
    arcade.controls["handle1.knob"] = 0x21
    arcade.run(2)
    arcade.controls["reset"] = 1
    arcade.run(5)
    states = [(folder / name).read_bytes() for name in ("a.state", "b.state")]
    assert states == [arcade.save_state()] * 2


def test_the_board_and_plugs(folder):
    (folder / "far.asm").write_text(" org 0\n ld a,42\n ld (9000h),a\n halt\n")
    for options, byte in (
        ("", 42),
        ("--machine astrocade --plug expansion=rl-64k", 42),
        ("--machine ASTROCADE", 0xFF),
    ):
        run(f"far.asm {options} --frames 1 --dump 9000:1:out")
        assert (folder / "out").read_bytes() == bytes([byte])


def test_an_msx_bios_gives_its_machine_away(folder):
    assert ballyhoo("firmware", "msx", "-o", "bios.rom").returncode == 0
    run("--bios bios.rom --frames 1 --png msx.png")
    assert Image.open("msx.png").size == (288, 240)
    assert "a BIOS goes after --bios" in ballyhoo("run", "bios.rom").stderr


def test_a_recording_is_not_taken_for_source():
    run("--frames 1 --record best.txt")
    done = ballyhoo("run", "best.txt")
    assert (done.returncode, "add --input best.txt" in done.stderr) == (1, True)


def test_with_no_display_it_writes_a_picture_and_says_where(folder):
    done = ballyhoo("run", "--bios", "busy.bin")
    assert done.returncode == 0
    assert str(folder / "ballyhoo.png") in done.stderr
    assert (np.asarray(Image.open("ballyhoo.png").convert("RGB")) == after(300).screen).all()


def test_with_no_program_the_picture_shows_our_game_in_play():
    assert ballyhoo("run").returncode == 0
    arcade = Astrocade()
    arcade.run(30)
    menu = arcade.screen
    arcade.press("keypad.1")
    arcade.run(235)
    assert (np.asarray(Image.open("ballyhoo.png").convert("RGB")) == arcade.screen).all()
    assert (arcade.screen != menu).any(axis=2).mean() > 0.3


def test_a_long_run_shows_progress_on_a_terminal_and_ctrl_c_spares_old_outputs(folder):
    (folder / "a.wav").write_bytes(b"old")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "ballyhoo", "run", "--bios", "busy.bin", "--headless"]
    command += ["--frames", "987654321", "--wav", "a.wav"]
    with subprocess.Popen(command, stderr=theirs, env={**os.environ, "TERM": "xterm"}) as process:
        os.close(theirs)
        shown = b""
        try:
            while b"/987654321" not in shown:
                shown += os.read(ours, 4096)
        finally:
            process.send_signal(2)
    os.close(ours)
    assert process.returncode == 130
    assert (folder / "a.wav").read_bytes() == b"old"
    assert sorted(path.name for path in folder.iterdir()) == ["a.wav", "busy.bin", "listener.asm"]


BAD_FILES = {
    "empty.bin": b"",
    "big.bin": b"\x55" * 9000,
    "msx.rom": b"AB".ljust(0x2000),
    "mario.nes": b"NES\x1a" + bytes(100),
    "cut.zip": b"PK\x03\x04" + bytes(9),
    "cut.state": Board().save_state()[:-5],
    "board.state": Board().save_state(),
    "good.state": Astrocade().save_state(),
    "menu.bin": bytes.fromhex("55 1802 0720 0820 00 76"),
    "good.txt": b"5 reset=1\n",
    "typo.txt": b"\n5 keypad.11=1\n",
    "prose.txt": b"press one\n",
}


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("absent.bin", 1, "absent.bin: no such file"),
        ("empty.bin", 1, "empty.bin: is empty"),
        ("big.bin", 1, "big.bin: has 9,000 bytes, too large"),
        ("--bios big.bin", 1, "big.bin: has 9,000 bytes, too large"),
        ("--bios menu.bin", 1, "menu.bin: is a cartridge, not a system ROM"),
        ("msx.rom --machine astrocade", 1, "msx.rom: is an MSX cartridge"),
        ("mario.nes", 1, "mario.nes: is a Nintendo"),
        ("busy.bin", 1, "give a system ROM with --bios"),
        ("cut.zip", 1, "cut.zip: the archive cannot be opened"),
        (".", 1, ".: is a folder"),
        ("--load-state cut.state", 1, "cut.state: the save state is damaged"),
        ("--load-state board.state", 1, "board.state: was saved on another machine"),
        ("--input typo.txt", 1, "typo.txt:2: unknown control 'keypad.11'"),
        ("--input prose.txt", 1, "prose.txt:1:"),
        ("--wav no/a.wav", 1, "no/a.wav: its folder does not exist"),
        ("--save-state .", 1, ".: is a folder"),
        ("--video a.txt", 1, "a.txt: unknown kind of video"),
        ("--bios busy.bin --wav busy.bin", 1, "busy.bin: is named twice"),
        ("--load-state good.state --wav good.state", 1, "good.state: is named twice"),
        ("--input good.txt --wav good.txt", 1, "good.txt: is named twice"),
        ("--machine add-on --plug opsys=busy.bin --wav busy.bin", 1, "busy.bin: is named twice"),
        ("--wav /dev/full", 1, "/dev/full: cannot be written (no space"),
        ("--machine zx81", 2, "unknown machine 'zx81'"),
        ("--plug expansion=big", 2, "blue-ram-4k"),
        ("--machine add-on --plug serial=modem", 2, "unknown serial line 'modem'"),
        ("--machine add-on --plug serial=tcp:many", 2, "names no port"),
        ("--dump 4000:ram", 2, "ADDR:LEN:FILE"),
        ("--frames many", 2, "--frames"),
    ],
)
def test_bad_input_gets_one_line_before_the_run_and_spares_old_outputs(
    folder, options, status, words
):
    for name, data in {**BAD_FILES, "old.png": b"old"}.items():
        (folder / name).write_bytes(data)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    done = ballyhoo("run", "--headless", "--frames=999999999", "--png=old.png", *options.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1)
    assert words in done.stderr
    assert {path: path.read_bytes() for path in folder.iterdir()} == before
