import pytest
from support import ballyhoo

CARTRIDGE = bytes.fromhex("c30420 99 d309 ff510a 18f9")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.bin").write_bytes(CARTRIDGE)


def test_it_guesses_a_cartridge_and_round_trips(tmp_path):
    ballyhoo("disasm", "c.bin", "-o", "d.asm")
    text = (tmp_path / "d.asm").read_text()
    assert all(part in text for part in ("org    $2000", "(HORCB),a", "SYSSUK PAWS"))
    ballyhoo("asm", "d.asm")
    assert (tmp_path / "d.bin").read_bytes() == CARTRIDGE


def test_a_banked_cartridge_round_trips_with_no_warning(tmp_path):
    image = b"".join((b"AB\x10\x40" + bytes([bank]) * 0x1FFC) for bank in range(16))
    (tmp_path / "mega.rom").write_bytes(image)
    ballyhoo("disasm", "mega.rom", "-o", "d.asm")
    assert ballyhoo("asm", "d.asm", "-o", "d.bin").stderr == ""
    assert (tmp_path / "d.bin").read_bytes() == image


@pytest.mark.parametrize(
    ("name", "data", "options", "origin"),
    [
        ("a.COM", b"\xaf", [], "0100"),
        ("a.asm", b" org $9000\n xor a\n", [], "9000"),
        ("sega.sms", b"\xaf\xc9".ljust(0x7FF0, b"\0") + b"TMR SEGA", [], "0000"),
        ("a.bin", b"\xaf", ["--machine", "ADD_ON"], "8000"),
        ("a.bin", b"\xaf", ["--origin", "0C000h"], "C000"),
    ],
    ids=["com", "source", "foreign", "add-on", "origin"],
)
def test_where_a_file_starts(tmp_path, name, data, options, origin):
    (tmp_path / name).write_bytes(data)
    assert f"; {origin}  AF" in ballyhoo("disasm", name, *options).stdout


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        (("--origin", "10000"), 2, "0 to FFFF"),
        (("--machine", "nes"), 2, "choose from astrocade"),
        (("--entry", "9000"), 1, "has no address 9000"),
        (("-o", "c.bin"), 1, "is also an input"),
    ],
)
def test_refusals_take_one_line_and_write_nothing(tmp_path, options, status, message):
    done = ballyhoo("disasm", "c.bin", *options)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1)
    assert message in done.stderr
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [CARTRIDGE]
