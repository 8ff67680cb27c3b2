import contextlib
import os
import queue
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from support import ballyhoo

from ballyhoo import BallyhooError, Board
from ballyhoo.api.images import open_image
from ballyhoo.cli.options import UsageError
from ballyhoo.formats.input_script import Script
from ballyhoo.play.conversation import converse
from ballyhoo.play.player import Player
from ballyhoo.play.watch import Watch


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("parts").mkdir()
    Path("main.asm").write_text(' include "parts/value.inc"\n')
    Path("parts/value.inc").write_text(" db 1\n")


@contextlib.contextmanager
def watching(program, meanwhile=lambda: None):
    def build(read):
        read.append(program)
        image = open_image(program, "program")
        read += image.files
        meanwhile()
        return Player(Board(image), Script([]), None)

    with contextlib.closing(Watch(build, [program], UsageError)) as watch:
        watch.build()
        yield watch


def due_within(watch, seconds):
    patience = time.monotonic() + seconds
    while time.monotonic() < patience:
        if watch.due():
            return True
        time.sleep(0.01)
    return False


def next_value(watch):
    """The first byte of the next build, or None if it fails."""
    assert due_within(watch, 20)
    player = watch.build()
    return player and player.machine.memory[0]


def in_place(path, text):
    path.write_text(text)


def by_renaming_a_new_file(path, text):
    path.with_suffix(".new").write_text(text)
    path.with_suffix(".new").replace(path)


def by_moving_the_old_file_away(path, text):
    path.replace(path.with_suffix(".bak"))
    path.write_text(text)


@pytest.mark.parametrize("save", [in_place, by_renaming_a_new_file, by_moving_the_old_file_away])
def test_every_save_of_an_include_is_noticed(save):
    with watching("main.asm") as watch:
        for value in (2, 3):
            save(Path("parts/value.inc"), f" db {value}\n")
            assert next_value(watch) == value


@pytest.mark.parametrize("polling", ["0", "1"])
def test_other_files_start_nothing(monkeypatch, polling):
    monkeypatch.setenv("WATCHFILES_FORCE_POLLING", polling)
    os.utime(".", (0, 0))  # so that polling sees the folder itself change
    with watching("main.asm") as watch:
        Path("notes.txt").write_text("hello")
        Path("main.asm").read_text()
        assert not due_within(watch, 0.7)


def test_a_save_during_the_build_is_not_missed():
    values = iter([2])

    def save_once():
        for value in values:
            time.sleep(0.02)  # files are stamped by a coarse clock
            Path("parts/value.inc").write_text(f" db {value}\n")

    with watching("main.asm", save_once) as watch:
        assert next_value(watch) == 2


def test_a_linked_file_is_followed():
    Path("link.asm").symlink_to("parts/value.inc")
    with watching("link.asm") as watch:
        Path("parts/value.inc").write_text(" db 7\n")
        assert next_value(watch) == 7


def test_a_missing_include_is_built_when_it_appears(capsys):
    Path("main.asm").write_text(' include "late.inc"\n')
    with watching("main.asm") as watch:
        Path("main.asm.swp").touch()
        assert next_value(watch) is None
        assert capsys.readouterr().err.count("cannot find 'late.inc'") == 1
        Path("late.inc").write_text(" db 4\n")
        assert next_value(watch) == 4


def test_a_plain_image_is_followed_through_the_loss_of_its_folder():
    Path("parts/game.bin").write_bytes(b"\1")
    with watching("parts/game.bin") as watch:
        shutil.rmtree("parts")
        assert next_value(watch) is None
        assert "no such file" in watch.error
        Path("parts").mkdir()
        Path("parts/game.bin").write_bytes(b"\5")
        assert next_value(watch) == 5


def test_a_headless_watch_rewrites_the_outputs_after_each_good_save():
    Path("parts/value.inc").write_text(" db oops\n")
    options = ["--machine", "board", "--headless", "--frames", "0", "--dump", "0:1:out.bin"]
    command = [sys.executable, "-m", "ballyhoo", "run", "main.asm", "--watch", *options]
    lines = queue.Queue()

    def report():
        text = ""
        while "waiting for the next save" not in text:
            text += lines.get(timeout=30)
        return text

    with contextlib.ExitStack() as stack:
        process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        reader = threading.Thread(target=lambda: [lines.put(line) for line in process.stderr])
        reader.start()
        stack.callback(reader.join)
        stack.callback(process.kill)
        assert "value.inc:1:5: error: 'oops' is not defined" in report()
        for text, said, byte in (("2", "ran 0", 2), ("1+", "error", 2), ("3", "ran 0", 3)):
            by_renaming_a_new_file(Path("parts/value.inc"), f" db {text}\n")
            assert said in report()
            assert Path("out.bin").read_bytes() == bytes([byte])
        process.send_signal(signal.SIGINT)
        assert process.wait(30) == 0


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ((), 2, "name the program"),
        (("main.asm", "--load-state", "old.state"), 2, "only one build"),
        (("main.asm", "--plug", "toaster=on"), 2, "toaster"),
        (("main.asm", "--png", "nowhere/last.png"), 1, "folder does not exist"),
    ],
)
def test_what_no_save_could_mend_is_refused_at_once(arguments, status, cause):
    done = ballyhoo("run", "--watch", "--headless", *arguments)
    assert done.returncode == status
    assert cause in done.stderr


def test_ctrl_c_is_heard_again_after_a_conversation_has_failed():
    def fail(_):
        raise BallyhooError("as from --strict")

    player, before = Player(Board(), Script([]), 5), signal.getsignal(signal.SIGINT)
    player.after_frame.append(fail)
    with pytest.raises(BallyhooError):
        converse(player, None)
    assert signal.getsignal(signal.SIGINT) is before
