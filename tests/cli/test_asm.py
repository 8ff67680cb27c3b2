import pytest
from support import ballyhoo

from ballyhoo.formats.intel_hex import read_hex
from ballyhoo.formats.symbols import read_symbols

SOURCE = """\
lives equ LIVES
twice macro what
 what
 what
 endm
 org $2000
go: ld b,lives ; ASSERTION
.wait: djnz .wait
 if 0
 halt
 endif
 twice nop
 include "text.inc"
 org $2010
 ret
 end go
"""
IMAGE = b"\x06\x05\x10\xfe\0\0hello\0\0\0\0\0\xc9"
BUILD = ("asm", "a.asm", "-I", "lib", "-D", "LIVES=5")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/text.inc").write_text(' db "hello"\n')
    (tmp_path / "a.asm").write_text(SOURCE)


def test_image_listing_and_symbols(tmp_path):
    kinds = ("sym", "noi", "sld", "cmd")
    done = ballyhoo(*BUILD, "--listing", "a.lst", *[f"--symbols=a.{kind}" for kind in kinds])
    assert (done.returncode, done.stderr) == (0, "")
    assert (tmp_path / "a.bin").read_bytes() == IMAGE
    files = {kind: (tmp_path / f"a.{kind}").read_text() for kind in (*kinds, "lst")}
    listing = "|".join(" ".join(row.split()) for row in files["lst"].splitlines())
    assert "|1 =0005 lives equ LIVES|2 twice macro what|3 what|4 what|5 endm|" in listing
    assert "|8 2002 10 FE 13/8 .wait: djnz .wait|9 if 0|10 halt|11 endif|" in listing
    assert "|12 twice nop|3+ 2004 00 4 nop|4+ 2005 00 4 nop|" in listing
    assert '|1 2006 68 65 6C 6C db "hello"|200A 6F|**** a.asm ****|14 org' in listing
    assert files["sym"].startswith("go: equ 02000h\ngo.wait: equ 02002h\n")
    assert files["cmd"] == "comadd 2000,go\ncomadd 2002,go.wait\n"
    assert {
        "a.asm|8||0|0|8194|L|,go,wait",
        "a.asm|12|a.asm|4|0|8197|T|",
        "a.asm|7||0|0|8192|K|; ASSERTION",
    } <= set(files["sld"].splitlines())
    for kind, text in files.items():
        assert read_symbols(text.encode(), kind)["go.wait"] == 0x2002


def test_hex_leaves_gaps_out_and_disassembles(tmp_path):
    ballyhoo(*BUILD, "-o", "a.HEX", "--symbols", "a.sym")
    data = (tmp_path / "a.HEX").read_bytes()
    assert read_hex(data, "a") == (0x2000, IMAGE, 0x2000)
    assert b"\n:01201000C9" in data
    done = ballyhoo("disasm", "a.HEX", "--symbols", "a.sym")
    assert "djnz   go.wait" in done.stdout


def test_a_failed_build_prints_each_error_and_keeps_the_old_output(tmp_path):
    (tmp_path / "a.asm").write_text(" jp one\n jp two\n")
    (tmp_path / "a.bin").write_text("old")
    done = ballyhoo("asm", "a.asm", "-o", "a.bin")
    lines = done.stderr.splitlines()
    assert (done.returncode, len(lines)) == (1, 6)
    assert lines[3].startswith("a.asm:2:5: error: 'two'")
    assert (tmp_path / "a.bin").read_text() == "old"


def test_an_emptied_source_keeps_the_old_output(tmp_path):
    (tmp_path / "a.asm").write_text("")
    (tmp_path / "a.bin").write_text("old")
    assert "makes no bytes" in ballyhoo("asm", "a.asm").stderr
    assert (tmp_path / "a.bin").read_text() == "old"


@pytest.mark.parametrize("command", [("asm",), ("run", "--machine=board", "--frames=1")])
def test_warnings_are_printed_once(tmp_path, command):
    (tmp_path / "a.asm").write_text(" db 1=1\n")
    done = ballyhoo(*command, "a.asm")
    assert done.returncode == 0
    assert done.stderr.startswith("a.asm:1:5: warning: ") and done.stderr.count("--dialect") == 1


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        ((*BUILD, "-o", "lib/text.inc"), 1, "is also an input"),
        ((*BUILD, "--listing", "a.bin"), 1, "is also another output"),
        ((*BUILD, "--listing", "nowhere/a.lst"), 1, "folder does not exist"),
        ((*BUILD, "--dialect", "tasm"), 2, "choose from zmac"),
        ((*BUILD, "-D", "=1"), 2, "NAME=VALUE"),
        (("asm", "b.asm"), 1, "b.asm: no such file"),
    ],
)
def test_refusals_take_one_line_and_write_nothing(tmp_path, arguments, status, message):
    done = ballyhoo(*arguments)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1)
    assert message in done.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.asm", "lib"]
