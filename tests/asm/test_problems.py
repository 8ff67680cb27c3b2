import pickle

import pytest

from ballyhoo import BallyhooError, assemble


def failure(source):
    with pytest.raises(BallyhooError) as caught:
        assemble(source.replace("|", "\n") + "\n")
    return caught.value


def test_an_error_shows_its_place_its_line_and_a_suggestion():
    assert str(failure("start: nop|\tjp strat ; go")).splitlines() == [
        "<source>:2:5: error: 'strat' is not defined; did you mean 'start'?",
        "    2 |         jp strat ; go",
        "      |            ^~~~~",
    ]


def test_several_errors_come_in_order():
    errors = failure(" jp nowhere| lf a,1| ld (bc),b| db 1/0").diagnostics
    assert [error.line for error in errors] == [1, 2, 3, 4]


def test_the_chain_of_macros_and_includes(tmp_path):
    (tmp_path / "lib.inc").write_text("m macro x\n ld a,x\n endm\n m oops\n")
    (error,) = failure(f' nop| include "{tmp_path}/lib.inc"').diagnostics
    assert (error.file, error.line, error.text) == (str(tmp_path / "lib.inc"), 2, " ld a,oops")
    assert error.notes[0].startswith("in macro m") and error.notes[0].endswith("lib.inc:4")
    assert error.notes[1].endswith("included at <source>:2")


def test_a_fault_in_one_of_our_macros_is_shown_at_its_call():
    first, second = failure(' include "HVGLIB.H"| SYSSUK STRDSI| SYSUK PAWS').diagnostics
    assert (first.file, first.line, first.column) == ("<source>", 2, 9)
    assert "did you mean 'SYSSUK'" in second.message


def test_a_clash_with_a_define_shows_how_to_write_a_default():
    with pytest.raises(BallyhooError, match="between 'ifndef lives' and 'endif'"):
        assemble("lives equ 3\n", defines={"lives": 5})
    source = " ifndef lives\nlives equ 3\n endif\n db lives\n"
    assert assemble(source, defines={"lives": 5}).image == b"\5"


def test_a_missing_include_is_the_only_error():
    (error,) = failure(' include "hvglb.h"| SYSTEM INTPC| ld a,HORCB').diagnostics
    assert "did you mean 'hvglib.h'" in error.message


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (" jr far| ds 130|far: nop", "3 bytes out of range"),
        ("back: ds 127| djnz back", "1 byte out of range"),
        ("x1: nop|x1: nop", "already defined, at <source>:1"),
        (" ld de,hl", "write ld d,h / ld e,l"),
        (" ld a,(ix+300)", "-128 to 127"),
        (" bit 8,a", "0 to 7"),
        (" if 1| nop", "no 'endif'"),
        ("m macro| nop", "no 'endm'"),
        (' db "abc', "no closing quote"),
        (" db 12z", "not a number"),
        (" nop| assert $=0", "assertion failed"),
        (" ds 4,0| ds 2-$", "2 bytes too long"),
        ("x equ y|y equ x", "in terms of itself"),
        (" lua| endlua", "not supported"),
        (" opt --syntax=B", "not supported"),
        (" struct s|f1 5| ends", "'5' is not a kind of field"),
        ("a$b: nop|ab: nop", "already defined"),
        (" ld a,FFh", "as in 0FFh"),
        (" org FIRSTC", 'include "HVGLIB.H"'),
        (" SYSSUK FILL", 'include "HVGLIB.H"'),
        (' include "HVGLIB.H"| call CHPUT', 'include "msx.inc"'),
        (" call OS_PUTS", 'include "opsys.inc"'),
    ],
)
def test_messages(source, message):
    assert message in failure(source).diagnostics[0].message


@pytest.mark.parametrize(
    ("source", "limit"),
    [
        ("m macro| m| endm| m", "100 levels"),
        ("m macro x| m x+x| endm| m 1", "characters"),
        (" rept 1000| rept 1000| rept 1000| endm| endm| endm", "characters"),
        (" rept 1000| rept 1000| db u,u,u,u| endm| endm", "characters"),
        (" rept 1000| rept 1000| nop| endm| endm", "$FFFF"),
        (" while 1| endw", "characters"),
        (" define a1 a1 a1| db a1", "characters"),
        (" dw 1<<99999999999", "64 bits"),
        ("x=2| rept 100|x=x*x| endm", "64 bits"),
        (" ds 4000000000,0", "8 MB"),
        (" ds 100000", "64K"),
        (" org 7FFFFFFFh", "8 MB"),
        ("a1: ds 1-(b1-a1)|b1: nop", "100 passes"),
    ],
)
def test_runaways_are_refused_with_their_limit(source, limit):
    assert any("limit" in e.message and limit in e.message for e in failure(source).diagnostics)


def test_a_file_that_includes_itself(tmp_path):
    (tmp_path / "a.asm").write_text(' include "a.asm"\n include "a.asm"\n')
    with pytest.raises(BallyhooError, match=r"a.asm:1:2: .*limit of 100 levels") as caught:
        assemble(tmp_path / "a.asm")
    assert len(str(caught.value).splitlines()) < 12


def test_warnings_reach_python():
    with pytest.warns(UserWarning, match="<source>:1:5: warning: 300 does not fit"):
        assemble(" db 300\n")


def test_errors_and_programs_pickle():
    error, program = failure(" jp x"), assemble("go: ret\n")
    assert pickle.loads(pickle.dumps(error)).diagnostics == error.diagnostics
    assert pickle.loads(pickle.dumps(program)) == program
