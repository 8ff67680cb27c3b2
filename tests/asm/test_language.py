"""In these sources `|` starts a new line. The bytes are what the named assembler gave."""

import pytest

from ballyhoo import BallyhooError, assemble

pytestmark = pytest.mark.filterwarnings("ignore:.*warning")

ORDINARY = {
    "zmac": [
        (" db 1Fh,$1F,#1F,101b,17o,17q,12d,017,1010$1010b", "1f1f1f050f0f0c11aa"),
        (" db (1+2)*[3+1],7/2,7 mod 3,'it''s'", "0c030169742773"),
        ("foo equ 1| db FOO", "01"),
        (" loop jr loop", "18fe"),
        ("x defl 1| db x|x defl x+1| db x", "0102"),
        ("m macro x|l$x: db x| endm| m 1| dw l1", "010000"),
        ("m macro ?l|?l: djnz ?l| endm| m| m", "10fe10fe"),
        ("m macro x| db x*2| endm| m 1+2", "05"),
        (" org 100h| phase 8000h|l1: jp l1| dephase| dw $", "c300800301"),
        (" cond 1| db 1| endc| rst 7| jp v,0", "01ffea0000"),
        ("a1: jr .far|a2: nop|.far: nop", "18010000"),
    ],
    "zmac-gp": [
        ("m macro x|l&x: db x| endm| m 1| dw l1", "010000"),
        ("m macro x| db x| endm| m <1,2>|v1 equ 3| m %v1+1", "010204"),
        ("m macro x| if nul x| db 0| else| db x| endif| endm| m| m 1", "0001"),
        ("m macro x| db x| exitm| db 2| endm| m 1", "01"),
        ("m macro| local l1|l1: djnz l1| endm| m| m", "10fe10fe"),
        (" irp x,<1,2>| db x| endm| irpc x,34| db x| endm", "01020304"),
        ("x = 1|x += 2| db x| nop \\ nop", "030000"),
        (' dc "ab"| db 1?2:3| ld a,5(ix)', "61e202dd7e05"),
    ],
    "pasmo": [
        (" db &h1F,0x1F,%101| ds 2,7", "1f1f050707"),
        ("x equ 1|X equ 2| db x,X", "0102"),
        (" rept 3,n| db n| endm", "000102"),
        (" proc| local x1|x1: jr x1| endp|x1: jr x1", "18fe18fe"),
        ("m macro x|l##x: db x| endm| m 1| dw l1", "010000"),
        ("x equ 1| if (defined x) && x| db 1| endif| if not defined y| db 2| endif", "0102"),
        (" ld a,[hl]| ld a,[3]", "7e3a0300"),
        ("m macro x| if x| m x-1| db x| endif| endm| m 3", "010203"),
    ],
    "sjasmplus": [
        ("a1: nop|.l: jr .l|a2: nop|.l: jr .l| dw a1.l", "0018fe0018fe0100"),
        ("1: jr 1b| jr 1f|1: ld hl,1_B", "18fe1800210400"),
        (" module m| nop|x1: nop| endmodule| dw m.x1", "00000100"),
        (" define X 5| db X| define+ X 6| db X", "0506"),
        (" macro m x|.l: djnz .l| db x| endm| m 1| m 2", "10fe0110fe02"),
        (" dup 2| db 1| edup| .2 db 2| .(1+1) db 3", "010102020303"),
        (" struct S|a1 byte 1|b1 word 2| ends|v S 3,4| dw S,S.b1,v.b1", "030400030001000100"),
        (" struct S|a1 byte|b1 word| ends|v S = 4000h| dw v.b1,v", "01400040"),
        (" struct C|r byte 1|g byte 2| ends| struct D|x byte|c C| ends| D {6 {,8}}", "060108"),
        (" call x1| ifused x1|x1: ret| endif| ifused x2|x2: nop| endif", "cd0300c9"),
        (" if 0| db 1| elseif 1| db 3| else| db 2| endif", "03"),
        (" push af,bc : pop bc /* c */ // c| db 1| align 4| db 2", "f5c5c10102"),
        (' dh "0102"| dg 1-1-1-1-| db "a"Z,%1010\'1010', "0102aa6100aa"),
        (" device noslot64k| ld de,hl| ldi a,(hl)| sub hl,de| rl de", "545d7e23b7ed52cb13cb12"),
        (" struct S|f1 # 2,7|f2 byte 1| ## 4,9|f3 byte 2| ends| S", "0707010902"),
        ("x1: nop| module m|x1: nop| module n| dw x1| endmodule| endmodule", "00000000"),
        (" opt --syntax=s|a_x equ 6|a_1 equ 9| define x 1| db a_x", "06"),
        (" db 1|align| db 1", "0101"),
        (" opt --syntax=a| ld hl,(ix+1)| ld bc,(hl)| sub a,b", "dd6e01dd66024e23462b90"),
    ],
}

# The source; its bytes with no dialect, and with zmac, zmac-gp, pasmo and sjasmplus.
CONTESTED = [
    (" db 1=1", "01", "01", "01", "ff", "ff"),
    (" db 1+2 shl 3", "18", "18", "18", "11", "18"),
    (" db not 1 and 3", "02", "02", "02", "02", "00"),
    (" db high 1234h+1", "13", None, "13", "12", "13"),
    (" ld a,[1+2]", "3e03", "3e03", "3e03", "3a0300", "3a0300"),
    (" ld hl,'AB'", "214142", "214142", "214142", None, "214241"),
    (' db "\\n"', "0a", "5c6e", "5c6e", "0a", "0a"),
    (" db 1,$", "0100", "0100", "0101", "0100", "0100"),
    (" ds 1| db 1| ds 1", "000100", "000100", "01", "000100", "000100"),
    (" db 1| org 0| db 2", "02", None, "02", "02", "0102"),
    (" sub a,b", "90", "90", "90", None, "9790"),
    (" dc 2,7", "0707", None, "0707", None, "0207"),
    (" ld a,(ix-1+2)", "dd7e01", "dd7e01", "dd7e01", "dd7efd", "dd7e01"),
    ("m macro x| db 'x'| endm| m 1", "78", "31", "78", "78", "78"),
    (" db 1|l1: org 2| dw l1", "01000200", "01000100", "01000100", "01000200", "010100"),
    ("x defl 1|X defl 2| db x", "02", "02", "02", "01", "01"),
    ("FOO equ 1| ifdef foo| db 1| endif| db 2", "0102", None, "0102", None, "02"),
    (" opt|FOO equ 1| ifdef FOO| db 1| endif| db 2", "0102", None, None, None, "02"),
    ("X equ 7|m macro x| db X| endm| m 1", "01", None, "01", None, "07"),
    ("m macro| db 1| endm|M macro| db 2| endm| m", "02", None, "02", None, "01"),
    ("t equ 6|t1 equ 9|m macro n| db t&n| endm| m 1", "00", None, "09", None, "00"),
    ("a_my_x equ 6|a_1 equ 9|m macro my_x| db a_my_x| endm| m 1", "06", None, "06", None, "09"),
    ("a_x equ 6|a_1 equ 9| define x 1| db a_x", "06", None, None, None, "09"),
    ("a1: nop|.x equ 1|a2: nop| ifdef .x| db 1| endif", "0000", None, None, None, "0000"),
]


def build(source, **options):
    return assemble(source.replace("|", "\n") + "\n", **options)


@pytest.mark.parametrize(
    ("dialect", "source", "image"),
    [(dialect, *case) for dialect, cases in ORDINARY.items() for case in cases],
)
def test_ordinary_sources_need_no_dialect(dialect, source, image):
    assert build(source).image.hex() == image
    assert build(source, dialect=dialect).image.hex() == image


@pytest.mark.parametrize("case", CONTESTED, ids=lambda case: case[0])
def test_where_dialects_differ_a_warning_names_the_flag(case):
    source, chosen, *images = case
    program = build(source)
    assert program.image.hex() == chosen
    assert "--dialect" in program.warnings[0].message
    for dialect, image in zip(("zmac", "zmac-gp", "pasmo", "sjasmplus"), images, strict=True):
        if image:
            assert build(source, dialect=dialect).image.hex() == image, dialect


@pytest.mark.parametrize(
    "source",
    [
        "start: org 100h| nop",
        "n = 1|N = n+1| db 0",
        "pos_x equ 6|m macro x| db pos_x,x| endm| m 1",
        "mask equ 6|m macro n| db mask&n| endm| m 1",
        "m macro x| db X| endm| m 1",
        " define x 1|pos_x: dw pos_x",
    ],
)
def test_no_warning_where_the_other_reading_fails_or_gives_the_same_bytes(source):
    assert not build(source).warnings


@pytest.mark.parametrize(
    ("dialect", "source", "image"),
    [
        ("pasmo", r' db "\e\t\X41\101\q"', "6509414171"),
        ("sjasmplus", r' db "\0\101\x41\d\N"', "005c3130315c7834317f0a"),
        ("sjasmplus", " opt push --syntax=a| sub a,b| opt pop| sub a,b", "909790"),
        ("sjasmplus", " define X q| define X_Y 2|q_Y equ 5| db X_Y", "05"),
        ("sjasmplus", "halt| db 1", "01"),
    ],
)
def test_a_stated_dialect_is_followed_in_its_oddities(dialect, source, image):
    assert build(source, dialect=dialect).image.hex() == image


def test_sjasmplus_counts_the_command_line_as_defines():
    assert build(" ifdef X| db X| endif", defines={"X": 3}, dialect="sjasmplus").image == b"\3"


def test_a_stated_dialect_silences_the_warning():
    assert not build(" db 1=1", dialect="pasmo").warnings


def test_overflow_is_an_error_only_in_zmac():
    assert build(" db 257").image == b"\1"
    with pytest.raises(BallyhooError, match="does not fit"):
        build(" db 257", dialect="zmac")


def test_forward_references_take_as_many_passes_as_they_need():
    chain = "".join(f"x{n} equ x{n + 1}+1|" for n in range(20))
    assert build(f" ds x0,7| if later| db later| endif|{chain}x20 equ 0|later equ 9").image == (
        b"\7" * 20 + b"\x09"
    )


def test_defines_and_entry():
    program = build(" org 5|go: db A1,B1| end go", defines={"A1": 3, "B1": "$10"})
    assert (program.image, program.origin, program.entry) == (b"\3\x10", 5, 5)


def test_each_byte_knows_its_line_and_calls():
    program = build("m macro| nop| db 7| endm| org 100h| phase 200h| m")
    span = program.span_at(1)
    assert (span.address, span.line, span.is_instruction) == (0x201, 3, False)
    assert [(call.kind, call.name, call.line) for call in span.calls] == [("macro", "m", 7)]
    assert program.span_at(2) is None
