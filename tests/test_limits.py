"""Past each limit in docs/limits.md, the refusal names the file."""

import io
import struct
import wave
import zipfile
import zlib

import pytest
from msgspec import msgpack

from ballyhoo import AddOn, Astrocade, BallyhooError, Board, assemble
from ballyhoo.api.ice.disks import read_disk
from ballyhoo.asm.passes import run_passes
from ballyhoo.asm.symbol_files import symbol_file
from ballyhoo.formats.disk import Disk, Track, pack, unpack
from ballyhoo.formats.input_script import parse_script
from ballyhoo.formats.symbols import read_symbols
from ballyhoo.formats.text import text_lines
from ballyhoo.play.player import read_script


def archive(names, contents=b""):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        for name in names:
            packed.writestr(zipfile.ZipInfo(name), contents, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def state(parts):
    body = b"\x84\xa7machine\xa5board\xa5setup\x80\xa8controls\x80\xa5parts" + parts
    return b"Ballyhoo state\n\x1a\x01\x00" + zlib.compress(body, 1)


def sound(rate, channels):
    file = io.BytesIO()
    with wave.open(file, "wb") as writer:
        writer.setparams((channels, 1, rate, 0, "NONE", ""))
        writer.writeframes(bytes(channels))
    return file.getvalue()


def full_track(cylinder):
    return bytes([0, cylinder, 0, 255, 6, *range(255)]) + b"\2\0" * 255


def load_state(path):
    Board().load_state(path)


def load_input(path):
    read_script(str(path), Astrocade())


def load_tape(path):
    AddOn().deck1.insert(path)


WIDE = {str(part): dict.fromkeys(map(str, range(200)), 0) for part in range(200)}
CASES = {
    "bomb.zip": (Astrocade, lambda: archive(["a.bin"], bytes(5 << 20)), "more than 4 MB"),
    "many.zip": (Astrocade, lambda: archive(map(str, range(10_001))), "10,000 files"),
    "nameless.zip": (Astrocade, lambda: archive([""]), "holds no ROM"),
    "tall.asm": (assemble, lambda: b"\r" * 1_000_001, "1,000,000 lines"),
    "wide.asm": (assemble, lambda: b"\n db " + b"1," * 500_000, ":2: .*1,000,000 characters"),
    "deep.asm": (assemble, lambda: b" module m\n" * 101, ":101:.*100 levels"),
    "name.asm": (assemble, lambda: b"a" * 999 + b":\n.b:", ":2:.*1,000 characters"),
    "tall.hex": (Board, lambda: b"\n" * 400_001, "400,000 lines"),
    "taller.hex": (Board, lambda: b"\n" * 1_000_001, "1,000,000 lines"),
    "tall.txt": (load_input, lambda: b"\n" * 5_000_001, "5,000,000 lines"),
    "list.state": (load_state, lambda: state(struct.pack(">BI9999x", 0xDD, 9999)), "length"),
    "deep.state": (load_state, lambda: state(b"\x81\xa1a" * 50 + b"\0"), "more parts"),
    "wide.state": (load_state, lambda: state(msgpack.encode(WIDE)), "more parts"),
    "bomb.imd": (read_disk, lambda: b"IMD \x1a" + b"".join(map(full_track, range(3))), "4 MB"),
    "fast.wav": (load_tape, lambda: sound(2_000_000_000, 1), "too many"),
    "choir.wav": (load_tape, lambda: sound(48_000, 1024), "1024 channels"),
}


@pytest.mark.parametrize("name", CASES)
def test_the_refusal_names_the_file(name, tmp_path):
    load, contents, cause = CASES[name]
    (tmp_path / name).write_bytes(contents())
    with pytest.raises(BallyhooError, match=f"{name}.*{cause}"):
        load(tmp_path / name)


@pytest.mark.parametrize("load", [Astrocade, assemble, load_state, load_input, load_tape])
def test_a_huge_file_is_not_read_to_its_end(load, tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(8 << 30)
    with pytest.raises(BallyhooError, match="huge: too large"):
        load(tmp_path / "huge")


def test_a_disk_in_a_state_has_no_more_tracks_than_an_image_can():
    assert len(unpack(pack(Disk((Track(0, 0, ()),) * 512))).tracks) == 512
    assert unpack(pack(Disk((Track(0, 0, ()),) * 513))) == Disk(())


def test_a_structure_may_have_many_fields():
    fields = "".join(f"f{number} db 1\n" for number in range(3000))
    assert assemble(f" struct s\n{fields} ends\n s\n").image == b"\1" * 3000


def test_the_right_name_is_suggested_among_thousands():
    labels = "".join(f"label{number}:\n" for number in range(3000))
    with pytest.raises(BallyhooError, match="did you mean 'label123'"):
        assemble(f"{labels} jp lable123\n")


# These would take many minutes if the time grew with the square of the length.


def test_a_long_gap_in_a_macro():
    assert assemble(f"m macro x\n db{' ' * 400_000}1##x\n endm\n m 2\n").image == b"\x0c"


def test_a_long_rule_of_semicolons(tmp_path):
    (tmp_path / "a.asm").write_text(" nop " + ";" * 900_000)
    assert "|T|" in symbol_file(run_passes(tmp_path / "a.asm", (), {}, None, True), "a.sld")


def test_a_long_line_of_escaped_quotes():
    with pytest.raises(BallyhooError, match="error"):
        assemble(" db " + '"\\' * 400_000 + "\n")


@pytest.mark.parametrize("rest", ['"\\', " "], ids=["quotes", "spaces"])
def test_a_long_line_of_input(rest):
    with pytest.raises(BallyhooError, match="keys:1: "):
        parse_script(f"1 a{rest * 400_000}b".encode(), "keys")


def test_a_long_line_of_a_listing():
    listing = f"Symbol Table:\n{'a' * 400_000}{' ' * 400_000}z!\ngo 2000"
    assert read_symbols(listing.encode(), "a.lst") == {"go": 0x2000}


def test_a_long_rule_in_a_code_page():
    assert text_lines(b"\xc4" * 900_000, "rule") == ["─" * 900_000]
