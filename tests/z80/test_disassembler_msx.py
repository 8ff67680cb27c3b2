import re

import pytest
from support import ballyhoo, statements

from ballyhoo import assemble, firmware
from ballyhoo.asm.sources import HEADERS
from ballyhoo.z80.disassembler.platforms import PLATFORMS, guess_platform
from ballyhoo.z80.disassembler.source import disassemble

MSX = PLATFORMS["msx"](HEADERS)
CARTRIDGE = """
 include "msx.inc"
 org {origin}
 db "AB"
 dw go,extra,0,0
 ds 6,0
go: call GTSTCK
 ld (FORCLR),a
 out (VDP_CONTROL),a
 in a,(VDP_STATUS)
 in a,(PPI_SLOTS)
 rst CALLF
 db $83
 dw CHPUT+$4000
 ld hl,tick
 ld a,$C3
 ld (H_TIMI),a
 ld (H_TIMI+1),hl
 ret
extra: scf
 ret
tick: inc (hl)
 ret
"""


def built(tmp_path, text):
    (tmp_path / "game.asm").write_text(text)
    return assemble(tmp_path / "game.asm").image


@pytest.mark.parametrize("origin", [0x4000, 0x8000])
def test_a_cartridge_is_recognised_placed_followed_and_named(tmp_path, origin):
    image = built(tmp_path, CARTRIDGE.format(origin=origin))
    (tmp_path / "game.rom").write_bytes(image)
    text = ballyhoo("disasm", tmp_path / "game.rom").stdout
    expected = f"org ${origin:04X}|dw init|dw statement|call GTSTCK|ld (FORCLR),a|db $83|scf"
    expected += "|out (VDP_CONTROL),a|in a,(VDP_STATUS)|in a,(PPI_SLOTS)|ld (H_TIMI),a|inc (hl)"
    assert set(expected.split("|")) <= set(statements(text))
    assert re.search(r"ld +hl,hook_", text)
    assert built(tmp_path, text) == image


def test_a_48k_cartridge_begins_at_0(tmp_path):
    image = bytes(0x4000) + built(tmp_path, CARTRIDGE.format(origin=0x4000)).ljust(0x8000, b"\0")
    assert (guess_platform(image, None), MSX.origin(image)) == ("msx", 0)
    assert "call GTSTCK" in statements(disassemble(image, 0, MSX))


def test_a_bios_is_followed_from_every_entry(tmp_path):
    image = firmware.image("msx")
    assert guess_platform(image, None) == "msx"
    text = disassemble(image, 0, MSX)
    assert re.search(r"^GTPDL:\n +jp ", text, re.MULTILINE)
    assert built(tmp_path, text) == image
