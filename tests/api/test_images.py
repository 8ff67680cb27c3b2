"""Programs as people keep them, and where each goes."""

import zipfile

import pytest

from ballyhoo import AddOn, Astrocade, BallyhooError, Board

CARTRIDGE = b"\xc3\x03\x20\x76"


@pytest.mark.parametrize("name", ["game.bin", "GAME.BIN", "Spiel für 2.Rom", "game"])
def test_any_name(tmp_path, name):
    (tmp_path / name).write_bytes(CARTRIDGE)
    assert Astrocade(tmp_path / name).memory[0x2000:0x2004] == CARTRIDGE


def test_a_zip_with_notes_and_a_macs_litter(tmp_path):
    with zipfile.ZipFile(tmp_path / "game.ZIP", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("README.TXT", "Hello")
        archive.writestr("__MACOSX/._Game.BIN", "litter")
        archive.writestr("roms/Game.BIN", CARTRIDGE)
    assert Astrocade(tmp_path / "game.ZIP").memory[0x2000:0x2004] == CARTRIDGE


@pytest.mark.parametrize("origin", [0x0000, 0x2000, 0x2100, 0x4800])
def test_source_goes_to_its_origin(tmp_path, origin):
    (tmp_path / "GAME.ASM").write_text(f" org {origin}\nhere: db 1,2,3\n")
    arcade = Astrocade(tmp_path / "GAME.ASM")
    assert arcade.memory[origin : origin + 3] == b"\1\2\3"
    assert arcade.symbols["here"] == origin
    assert arcade.cpu.pc == (origin if origin >= 0x4000 else 0)


@pytest.mark.parametrize("start", [b"\xcd\x80\xc0", b"\xc3\x03\x80"])
def test_a_program_for_ram_is_not_taken_for_a_cartridge(tmp_path, start):
    (tmp_path / "a.bin").write_bytes(start + b"\x76")
    with pytest.raises(BallyhooError, match="give a program for RAM as source or Intel HEX"):
        AddOn(tmp_path / "a.bin")


def test_variables_after_a_cartridge_are_left_out():
    arcade = Astrocade(" org 2000h\n db 55h\n org 4F00h\nscore: ds 2\n")
    assert (arcade.memory[0x2000], arcade.symbols["score"]) == (0x55, 0x4F00)


def test_the_board_starts_hex_at_its_address_and_com_at_0100(tmp_path):
    (tmp_path / "a.Hex").write_text(":028000003E2A16\r\n:00000001FF\r\n")
    (tmp_path / "a.COM").write_bytes(b"\x3e\x2a")
    for name, after in (("a.Hex", 0x8002), ("a.COM", 0x102)):
        board = Board(tmp_path / name)
        board.step()
        assert (board.cpu.a, board.cpu.pc) == (42, after)


@pytest.mark.parametrize(
    ("source", "bios", "message"),
    [
        (" org 3FFFh\n db 1,2,3\n", None, "2 bytes past the cartridge's end"),
        (" nop\n", b"\x76", "starts at 0000, where the system ROM is"),
        (" org 6000h\n nop\n", None, "needs RAM at 6000"),
        ("; nothing\n", None, "gives no bytes"),
    ],
)
def test_source_that_has_no_place(source, bios, message):
    with pytest.raises(BallyhooError, match=message):
        Astrocade(source, bios=bios)


def test_a_refusal_of_source_text_does_not_blame_its_header():
    with pytest.raises(BallyhooError, match=r"^the source: needs RAM at C000"):
        Astrocade(' include "hvglib.h"\n org 0C000h\n jr $\n')
