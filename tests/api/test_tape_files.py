"""No tape file is damaged, and no recording lost."""

import pickle
import signal
import subprocess
import sys
import time

import pytest
from bare_add_on import START_UP, add_on, open_uart, out
from support import ballyhoo

from ballyhoo import BallyhooError, BallyhooWarning
from ballyhoo.api.tape_files import write_tape

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")
COUNTER = (
    open_uart(0x72, 0x4D)
    + """
        ld b,0
next:   in a,(2bh)
        rrca
        jr nc,next
        ld a,b
        out (2ah),a
        inc b
        jr next
"""
)


def recorder(tape):
    return add_on(deck1=tape)


def record(machine, data, stop=True):
    out(machine, 0x2B, 0, 0, 0, 0x40, 0x4D, 0x37)
    out(machine, 0x23, 0x72)
    for byte in data:
        out(machine, 0x2A, byte)
        machine.run(cycles=9000)
    if stop:
        out(machine, 0x23, 0x70)


def contents(path):
    return add_on(deck1=path).deck1.data


@pytest.mark.parametrize("name", ["t.wav", "t.WAV", "t.flac", "t.bin", "tape"])
def test_a_tape_is_written_when_its_motor_stops(tmp_path, name):
    machine = recorder(tmp_path / name)
    assert not (tmp_path / name).exists()
    record(machine, b"hello")
    assert contents(tmp_path / name) == b"hello"
    assert ((tmp_path / name).read_bytes() == b"hello") == (name in ("t.bin", "tape"))


@pytest.mark.parametrize("option", ["record", " Write"])
def test_an_existing_tape_is_protected_unless_asked(tmp_path, option):
    tape = tmp_path / "t.bin"
    tape.write_bytes(b"precious")
    with pytest.warns(BallyhooWarning, match="deck1=FILE,record"), recorder(tape) as machine:
        record(machine, b"sp")
    assert tape.read_bytes() == b"precious"
    record(recorder(f"{tape},{option}"), b"sp")
    assert tape.read_bytes() == b"specious"


def test_going_back_in_time_never_writes_over_the_later_recording(tmp_path):
    machine = recorder(tmp_path / "t.bin")
    record(machine, b"one")
    state = machine.save_state()
    record(machine, b"two")
    machine.load_state(state)
    record(machine, b"t")
    assert (tmp_path / "t.bin").read_bytes() == b"onetwo"
    with pytest.warns(BallyhooWarning, match=r"the recording goes to .*t-2\.bin"):
        record(machine, b"en")
    files = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert files == {"t.bin": b"onetwo", "t-2.bin": b"oneten"}


@pytest.mark.parametrize("name", ["other.bin", "other.wav"])
def test_a_state_with_another_tape_leaves_the_file_alone(tmp_path, name):
    first = recorder(b"")
    record(first, b"one")
    record(recorder(tmp_path / name), b"precious")
    with recorder(f"{tmp_path / name},record") as second, pytest.warns(BallyhooWarning):
        second.load_state(first.save_state())
        record(second, b"two")
    assert (contents(tmp_path / name), contents(tmp_path / "other-2.bin")) == (
        b"precious",
        b"onetwo",
    )


def test_a_file_that_something_else_changed_is_left_alone(tmp_path):
    machine = recorder(tmp_path / "t.bin")
    (tmp_path / "t.bin").write_bytes(b"precious")
    with pytest.warns(BallyhooWarning, match="changed by something else"):
        record(machine, b"x")
    assert (tmp_path / "t.bin").read_bytes() == b"precious"


def test_the_new_name_is_told_also_when_closing_ends_the_recording(tmp_path):
    machine = recorder(tmp_path / "t.bin")
    (tmp_path / "t.bin").write_bytes(b"precious")
    record(machine, b"x", stop=False)
    with pytest.warns(BallyhooWarning, match=r"the recording goes to .*t-2\.bin"):
        machine.close()
    assert (tmp_path / "t-2.bin").read_bytes() == b"x"


def test_a_copy_has_the_tape_but_not_the_file(tmp_path):
    machine = recorder(tmp_path / "t.bin")
    record(machine, b"one")
    with pickle.loads(pickle.dumps(machine)) as copy:
        record(copy, b"two")
    assert (copy.deck1.data, (tmp_path / "t.bin").read_bytes()) == (b"onetwo", b"one")


def test_a_failed_write_is_reported_and_the_recording_rescued(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    (tmp_path / "gone").mkdir()
    machine = recorder(tmp_path / "gone" / "t.wav")
    (tmp_path / "gone").rmdir()
    with pytest.warns(BallyhooWarning, match="its folder does not exist"):
        record(machine, b"hello")
    with pytest.raises(BallyhooError, match=r"the recording is in .*t-2\.wav"):
        machine.close()
    assert contents(tmp_path / "t-2.wav") == b"hello"


@pytest.fixture
def counter(tmp_path):
    """Arguments that record for ever over an old tape."""
    (tmp_path / "count.asm").write_text(START_UP + COUNTER)
    record(recorder(tmp_path / "t.wav"), b"precious")
    return ["run", "count.asm", "--headless", "--plug", "deck1=t.wav,record"]


@posix
def test_a_full_disk_leaves_the_old_tape_whole(tmp_path, counter):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    done = ballyhoo(*counter, "--frames", 30, cwd=tmp_path, preexec_fn=limit)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "t.wav: cannot be written" in done.stderr
    assert contents(tmp_path / "t.wav") == b"precious"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["count.asm", "t.wav"]


@posix
@pytest.mark.parametrize("name", ["t.wav", "t.flac", "t.aiff"])
def test_a_disk_that_is_one_byte_too_small_leaves_the_old_tape_whole(tmp_path, name):
    import resource

    tape, usual = tmp_path / name, resource.getrlimit(resource.RLIMIT_FSIZE)
    write_tape(str(tape), bytes(50_000), plain=False)
    whole = tape.read_bytes()
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(whole) - 1, usual[1]))
    try:
        with pytest.raises(BallyhooError, match="cannot be written"):
            write_tape(str(tape), bytes(50_000), plain=False)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert tape.read_bytes() == whole


@posix
@pytest.mark.long
@pytest.mark.parametrize(("how", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_recording_survives_ctrl_c_and_the_old_tape_a_crash(tmp_path, counter, how, status):
    more = ["--frames", "9999999", "--wav", "sound.wav"]
    process = subprocess.Popen([sys.executable, "-m", "ballyhoo", *counter, *more], cwd=tmp_path)
    try:
        while process.poll() is None and not any(
            draft.exists() and draft.stat().st_size > 500_000 for draft in tmp_path.glob(".*.wav")
        ):
            time.sleep(0.02)
        process.send_signal(getattr(signal, how))
        assert process.wait(30) == status
    finally:
        process.kill()
    kept = contents(tmp_path / "t.wav")
    assert kept == b"precious" if how == "SIGKILL" else bytes(range(256)) in kept


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        (["--plug", "deck2=t.wav"], "is in both decks"),
        (["--wav", "t.wav"], "is named twice"),
        (["--plug", "deck2=."], "is a folder"),
        (["--plug", "deck2=no/t.wav"], "its folder does not exist"),
        (["--plug", "deck2=typo.wav,protect"], "no such file"),
    ],
)
def test_mistakes_get_one_line(tmp_path, counter, more, cause):
    done = ballyhoo(*counter, *more, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n"), cause in done.stderr) == (1, 1, True)
    assert contents(tmp_path / "t.wav") == b"precious"
