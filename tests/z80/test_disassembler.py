import gzip
import json
import random
import re
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import shared, statements, tool

from ballyhoo import assemble
from ballyhoo.asm.sources import HEADERS
from ballyhoo.z80.disassembler.decode import decode
from ballyhoo.z80.disassembler.platforms import PLATFORMS
from ballyhoo.z80.disassembler.source import disassemble

ASTROCADE, BOARD = PLATFORMS["astrocade"](HEADERS), PLATFORMS["board"](HEADERS)
CARTRIDGE = """
 include "HVGLIB.H"
 org FIRSTC
 db $55
 dw MENUST,name,go
name: db "MY GAME",0
go: SYSTEM INTPC
 DO FILL
 dw NORMEM,4000
 db $C9
 DO SUCK
 db $C8,1,2,3
 DO MCALL
 dw script
 EXIT
 ld a,high vector
 ld i,a
 ld a,low vector
 out (INFBK),a
 rst 8
loop: SYSSUK DOIT
 dw table
 jr loop
table: RC SKYD,key,ENDx
script: DONT EMUSIC
 DONT MRET
key: in a,(SW0)
 out (TONMO),a
 ret
 db $3E,$3E
vector: dw tick
tick: ld (CT0),a
 reti
"""


@pytest.mark.parametrize(
    ("code", "text", "timing"),
    [
        ("dd36fb07", "ld (ix-5),$07", "19"),
        ("fdcb05c0", "set 0,(iy+5),b", "23"),
        ("ddcb0540", "bit 0,(ix+5)", "20"),
        ("20fe", "jr nz,$1000", "12/7"),
        ("ed4b3412", "ld bc,($1234)", "20"),
        ("db10", "in a,($10)", "11"),
        ("dd7c", "ld a,ixh", "8"),
        ("ed4c", "neg", "8"),
        ("ed00", "nop", "8"),
        ("ef", "rst $28", "11"),
    ],
)
def test_decode(code, text, timing):
    data = bytes.fromhex(code)
    found = decode(data + b"\0\0\0", 0x1000)
    assert (found.data, found.text(), found.timing) == (data, text, timing)
    assert decode(data[:-1]) is None


def test_lengths_targets_and_times_agree_with_the_single_step_suite():
    with gzip.open(shared("z80/single-step-sample.jsonl.gz"), "rt") as file:
        cases = [json.loads(line) for number, line in enumerate(file) if number % 25 < 3]
    assert len(cases) == 3 * 1604
    for case in cases:
        pc, ram = case["initial"]["pc"], dict(case["initial"]["ram"])
        found = decode(bytes(ram.get((pc + at) & 0xFFFF, 0) for at in range(4)), pc)
        assert str(len(case["cycles"])) in found.timing.split("/"), case["name"]
        if not re.match(r"ret|jp \(", found.text()):
            places = [
                found.target,
                *[found.next] * found.falls_through,
                *[pc] * found.is_conditional,
            ]
            assert case["final"]["pc"] in places, case["name"]


@pytest.mark.filterwarnings("error")
@settings(max_examples=150)
@given(
    size=st.integers(1, 600),
    seed=st.integers(),
    head=st.sampled_from([b"", b"\x55\x01\x20\x09\x20\x07\x20", b"\xff\x00", b"\xdd\xff"]),
    origin=st.sampled_from([0, 0x100, 0x2000, 0xFD90]),
    is_astrocade=st.booleans(),
    all_code=st.booleans(),
)
def test_random_bytes_reassemble(size, seed, head, origin, is_astrocade, all_code):
    platform = ASTROCADE if is_astrocade else BOARD
    chance = random.Random(seed)
    # Leaning towards prefixes, system calls and addresses inside the image.
    common = [0xDD, 0xFD, 0xED, 0xCB, 0xFF, origin >> 8, (origin >> 8) + 1]
    image = head + bytes(chance.choice([*common, *chance.randbytes(14)]) for _ in range(size))
    entries = [origin + chance.randrange(len(image)) for _ in range(5)]
    program = assemble(disassemble(image, origin, platform, entries, all_code=all_code))
    assert (program.image, program.origin) == (image, origin)


def test_every_opcode_reassembles():
    pages = ["", "cb", "ed", "dd", "fd", "ddcb80", "fdcb7f"]
    image = b"".join(bytes.fromhex(f"{page}{n:02x}0404") for page in pages for n in range(256))
    assert assemble(disassemble(image, 0, BOARD, all_code=True)).image == image


def test_a_cartridge_is_followed_through_its_menu_calls_and_tables():
    program = assemble(CARTRIDGE)
    text = disassemble(program.image, 0x2000, ASTROCADE, symbols=program.symbols)
    code = "|".join(filter(None, statements(text)))
    for part in (
        'db $55|dw MENUST|dw name|dw go|name:|db "MY GAME",$00',
        "SYSTEM INTPC|DO FILL|dw NORMEM|dw 4000|db $C9|DO SUCK|db $C8|db $01|dw $0302|DO MCALL",
        "dw script|DONT XINTC|ld a,$20",
        "loop:|SYSSUK DOIT|dw table|jr loop|table:|db $40+SKYD|dw key|db $C0",
        "script:|DONT EMUSIC|DONT MRET|key:|in a,(SW0)|out (TONMO),a|ret|db $3E,$3E",
        "vector:|dw tick|tick:|ld (CT0),a|reti",
    ):
        assert part in code


def test_pasmo_assembles_the_output(tmp_path):
    image = assemble(CARTRIDGE).image
    (tmp_path / "a.asm").write_text(disassemble(image, 0x2000, ASTROCADE))
    subprocess.run([tool("pasmo"), "a.asm", "a.bin"], cwd=tmp_path, check=True)
    assert (tmp_path / "a.bin").read_bytes() == image


def test_an_interrupt_handler_that_chooses_the_next_one():
    source = (
        " org $2000| ld hl,first| ld a,h| ld i,a| ld a,l| out (13),a| jr $"
        "|first: dw top|second: dw bottom|top: ld a,low second| out (13),a| ret|bottom: reti|"
    )
    image = assemble(source.replace("|", "\n")).image
    assert statements(disassemble(image, 0x2000, ASTROCADE))[-1] == "reti"


def test_a_jump_into_an_instruction():
    lines = statements(disassemble(bytes.fromhex("3eaf18fd"), 0x100, BOARD))
    assert lines[-3:] == ["start:", "ld a,$AF", "jr start+1"]


def test_awkward_symbols_still_reassemble():
    names = ["hl", "Loop", "loop", "a b", "2x", "DO", "HORCB", "L2010", "high", ".x", "é", "macro"]
    image = b"\xd3\x09" + b"\x28\x00" * len(names) + b"\xff\x00\x1b"
    symbols = {name: 0x2004 + 2 * at for at, name in enumerate(names)}
    assert assemble(disassemble(image, 0x2000, ASTROCADE, symbols=symbols)).image == image
