"""`ballyhoo ice`, through a pipe and in a real terminal."""

import os
import re
import shlex
import signal
import subprocess
import sys
import time

import pytest
from support import ballyhoo, tool

from ballyhoo import firmware

COUNTER = " org {}\n di\n ld sp,$9000\nloop: ld a,1\n out ($30),a\n jr loop\n"


@pytest.fixture
def counter(tmp_path):
    (tmp_path / "counter.asm").write_text(COUNTER.format("$8000"))
    return tmp_path / "counter.asm"


def test_piped_commands_wait_for_breaks_and_the_run_ends_with_them(counter, tmp_path):
    files = [counter, "--machine", "none", "--dump", f"8000:6:{tmp_path / 'ram'}"]
    commands = "\ufeffB O 30\r\nG\r\nE 8005 42\r\nG"
    done = ballyhoo("ice", *files, "--record", tmp_path / "keys", input=commands)
    assert (done.returncode, done.stderr) == (0, "")
    assert re.findall("AF=(..)", done.stdout) == ["01", "42"]
    assert (tmp_path / "ram").read_bytes().hex() == "f33100903e42"
    assert ballyhoo("ice", *files, "--input", tmp_path / "keys").stdout == done.stdout


@pytest.mark.long
def test_a_program_that_never_breaks_does_not_hang_the_pipe(tmp_path):
    (tmp_path / "halt.bin").write_bytes(b"\x76")
    arguments = ["ice", tmp_path / "halt.bin", "--machine", "none"]
    assert ballyhoo(*arguments, input="G\n").returncode == 0
    stuck = ballyhoo(*arguments, input="G\nR\n")
    assert (stuck.returncode, "set a break that the program reaches" in stuck.stderr) == (1, True)


def test_disks_a_printer_and_another_os(tmp_path):
    (tmp_path / "a.img").write_bytes(bytes(256_256))
    (tmp_path / "os.bin").write_bytes(firmware.image("ice"))
    options = ["--os", "os.bin", "--disk", "a.img,write", "--plug", "printer=paper.txt"]
    commands = "E 0 48 69\nK W 0 0 1 1 0\nP A 0 1\n"
    assert ballyhoo("ice", *options, input=commands, cwd=tmp_path).returncode == 0
    assert (tmp_path / "a.img").read_bytes() == b"Hi" + bytes(256_254)
    assert (tmp_path / "paper.txt").read_text() == "Hi\n"


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ("--os short.bin", 1, "short.bin: has 100 bytes, and the ICE's OS ROM has 3K"),
        ("--disk short.bin", 1, "short.bin: has 100 bytes, so it is cut short"),
        ("bad.hex", 1, "bad.hex:1: this record's checksum is wrong"),
        ("--plug crt-baud=9601", 2, "unknown crt-baud '9601'"),
        ("--plug spare-format=fast", 2, "unknown serial format 'fast'"),
        ("--plug j3=modem", 2, "unknown serial line 'modem'"),
        ("--plug cable=long", 2, "unknown cable 'long'"),
        ("--plug j2=terminal", 2, "the terminal is the ICE's CRT"),
    ],
)
def test_bad_input_gets_one_line(arguments, status, message, tmp_path):
    (tmp_path / "short.bin").write_bytes(bytes(100))
    (tmp_path / "bad.hex").write_text(":0100000042BE\n:00000001FF\n")
    done = ballyhoo("ice", *arguments.split(), cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1)
    assert message in done.stderr


class Screen:
    """A tmux server of its own. Its shell notes the terminal's modes around the command."""

    def __init__(self, folder):
        self.folder = folder

    def tmux(self, *words, check=True):
        command = [tool("tmux"), "-S", "socket", "-f", os.devnull, *words]
        return subprocess.run(
            command, cwd=self.folder, check=check, capture_output=True, text=True
        ).stdout

    def start(self, *arguments):
        command = shlex.join([sys.executable, "-m", "ballyhoo", "ice", "--headless", *arguments])
        inner = shlex.quote(f"echo $$ >pid; exec {command}")
        script = f"trap : INT; stty -g >before; sh -c {inner}; stty -g >after; echo ended; cat"
        self.tmux("new-session", "-d", "-x", "80", "-y", "24", "sh", "-c", script)
        self.expect(r"^\*$")

    def expect(self, pattern):
        patience = time.monotonic() + 60
        while not (found := re.search(pattern, text := self.tmux("capture-pane", "-p"), re.M)):
            assert time.monotonic() < patience, text
            time.sleep(0.03)
        return found

    def type(self, line):
        self.tmux("send-keys", "-l", line + "\r")

    def check_restored(self):
        self.expect("^ended")
        assert (self.folder / "after").read_text() == (self.folder / "before").read_text()
        assert "BRK" not in self.tmux("capture-pane", "-p")
        region = self.tmux("display", "-p", "#{scroll_region_upper} #{scroll_region_lower}")
        assert region.split() == ["0", "23"]


@pytest.fixture
def screen(tmp_path):
    screen = Screen(tmp_path)
    yield screen
    screen.tmux("kill-server", check=False)


@pytest.mark.long
def test_our_game_breaks_at_magic_and_is_stepped_patched_and_resumed(screen, tmp_path):
    game = firmware.program("game")
    (tmp_path / "game.bin").write_bytes(game.image)
    screen.start("game.bin", "--dump", "2000:2000:ram")
    screen.expect(r"^OS +EXT 50-pin +19200/19200 +\^K BRK")
    screen.type(f"B R {game.symbols['draw_flyers']:X}\rG")
    screen.expect("^RUN")
    screen.tmux("send-keys", "C-k")
    screen.expect(r"^PC=[01].*\n\*$")  # in the system ROM's menu
    screen.type(f"G {game.symbols['start']:X}\rB O C\rG")
    pc = int(screen.expect(r"\*B O C\n\*G\nPC=(....)")[1], 16)
    assert (firmware.image("astrocade") + game.image)[pc - 2 : pc] == b"\xd3\x0c"
    screen.type("S 2\rE 2007 5A\rB -\rG")
    screen.expect(r"\*S 2\n(PC=.*\n){2}\*E 2007 5A\n\*B -\n\*G\n(.*\n)*RUN")
    screen.tmux("send-keys", "C-c")
    screen.check_restored()
    assert (tmp_path / "ram").read_bytes()[:16] == game.image[:16].replace(b"SKY", b"ZKY")


@pytest.mark.long
@pytest.mark.parametrize(
    ("machine", "position"), [("none", "INT"), ("add-on", "EXT 50-pin"), ("board", "EXT 40-pin")]
)
def test_each_configuration_in_a_terminal(screen, counter, machine, position):
    screen.start(counter.name, "--machine", machine)
    screen.expect(f"^OS +{position} ")
    screen.type("B O 30\rG\rS 2\rE 8005 42\rG\rG")
    screen.expect(r"PC=8008.*AF=01.*\n\*S 2\nPC=8004.*\nPC=8006(.*\n)*PC=8008.*AF=42")
    screen.type("B -\rG")
    screen.expect("^RUN")
    screen.tmux("send-keys", "C-r")
    screen.expect(r"\*G\n\nBallyhoo ICE")
    screen.tmux("send-keys", "C-g")
    screen.expect("^RUN")
    ending = {"none": signal.SIGTERM, "add-on": signal.SIGHUP, "board": signal.SIGINT}[machine]
    os.kill(int((screen.folder / "pid").read_text()), ending)
    screen.check_restored()


@pytest.mark.long
def test_a_save_reloads_the_program_and_runs_it_if_it_was_running(screen, counter):
    screen.start(counter.name, "--machine", "none", "--watch")
    screen.type("G")
    screen.expect("^RUN")
    counter.write_text(counter.read_text().replace("a,1", "a,$77"))
    screen.expect(r"\*G\n(.*\n)*Ballyhoo ICE.*\n\*G\n(.*\n)*RUN")
    screen.tmux("send-keys", "C-k")
    screen.expect("AF=77")
    screen.tmux("send-keys", "C-]")
    screen.check_restored()
