"""The stack, the times and the pins, against the data sheet."""

import pytest
from cruncher import CODES, Cruncher

from ballyhoo.core.clock import NEVER

ONE, TWO, THREE, FOUR = "01800000", "02800000", "02C00000", "03800000"


def test_the_stack_is_a_ring_of_sixteen_bytes():
    chip = Cruncher()
    chip.push("11111111", "22222222", "33333333", "44444444", "55555555", "AB")
    assert chip.pop(17) == "AB555555554444444433333333222222AB"


@pytest.mark.parametrize(
    ("command", "after"),
    [
        ("PTOF", [FOUR, FOUR, THREE, TWO]),
        ("POPF", [THREE, TWO, ONE, FOUR]),
        ("XCHD", [THREE, FOUR, TWO, ONE]),
        ("PUPI", ["02C90FDA", FOUR, THREE, TWO]),
        ("CHSF", ["83800000", THREE, TWO, ONE]),
        ("DADD", ["06400000", TWO, ONE, FOUR]),
        ("FADD", ["03E00000", TWO, ONE]),
        ("SQRT", [TWO, THREE, TWO]),
        ("PTOS", ["03800380", "000002C0"]),
        ("POPS", ["000002C0", "00000280", "00000180", "00000380"]),
        ("XCHS", ["00000380", THREE]),
        ("FIXS", ["000402C0", "00000280"]),
        ("FLTS", ["0AE00000", "000002C0"]),
    ],
)
def test_the_stack_after(command, after):
    chip = Cruncher()
    chip.push(ONE, TWO, THREE, FOUR)
    chip.run(command)
    assert [chip.pop() for _ in after] == after


@pytest.mark.parametrize(
    ("command", "b", "a", "result", "status"),
    [
        ("SADD", "FFFF", "0001", "0000", 0x21),
        ("SADD", "8000", "8000", "0000", 0x23),
        ("SSUB", "FFFF", "8000", "7FFF", 0x02),
        ("DSUB", "00000005", "00000007", "FFFFFFFE", 0x41),
        ("SMUU", "8000", "8000", "4000", 0x02),
        ("DMUL", "FFFFFFFE", "00000003", "FFFFFFFA", 0x40),
        ("DDIV", "00000007", "00000000", "00000007", 0x10),
        ("FADD", "3FFFFFFF", "3FFFFFFF", "40FFFFFF", 0x02),
        ("FMUL", "05400000", ONE, "00000000", 0x20),
    ],
)
def test_flags(command, b, a, result, status):
    chip = Cruncher()
    chip.push(b, a)
    assert (chip.run(command), chip.pop(len(result) // 2)) == (status, result)


TIMES = """
    NOP 4 4  SADD 16 18  DADD 20 22  SSUB 30 32  DSUB 38 40  SMUL 84 94  DMUL 194 210  SMUU 80 98
    DMUU 182 218  SDIV 84 94  DDIV 196 210  FADD 54 368  FSUB 70 370  FMUL 146 168  FDIV 154 184
    SQRT 782 870  SIN 3796 4808  COS 3840 4878  TAN 4894 5886  ASIN 6230 7938  ACOS 6304 8284
    ATAN 4992 6536  LOG 4474 7132  LN 4298 6956  EXP 3794 4878  PWR 8290 12032  FIXS 90 214
    FIXD 90 336  FLTS 62 156  FLTD 56 342  CHSS 22 24  CHSD 26 28  CHSF 16 20  PTOS 16 16
    PTOD 20 20  PTOF 20 20  POPS 10 10  POPD 12 12  POPF 12 12  XCHS 18 18  XCHD 26 26  XCHF 26 26
    PUPI 16 16
"""


def test_every_command_takes_the_data_sheets_time():
    words = TIMES.split()
    assert set(words[::3]) == set(CODES)
    for name, least, most in zip(words[::3], words[1::3], words[2::3], strict=True):
        chip = Cruncher()
        chip.push(THREE, "00C00001")
        chip.run(name)
        assert int(least) <= chip.cycles <= int(most), name


@pytest.mark.parametrize(
    ("command", "a", "cycles"),
    [
        *[(name, "00000000", time) for name, time in [("FADD", 24), ("FSUB", 26), ("FDIV", 22)]],
        *[(name, "00000000", time) for name, time in [("SDIV", 14), ("DDIV", 18), ("LN", 20)]],
        ("SIN", "75800000", 30),
        ("TAN", "F4FFFFFF", 30),
        ("EXP", "06800001", 34),
    ],
)
def test_short_cuts(command, a, cycles):
    chip = Cruncher()
    chip.push(THREE, a)
    chip.run(command)
    assert chip.cycles == cycles


@pytest.mark.parametrize(
    ("access", "idle", "held"),
    [
        (lambda chip: chip.write_command(0), 0, True),
        (lambda chip: chip.write_data(0), 0, True),
        (lambda chip: chip.read_data(), 4, True),
        (lambda chip: chip.read_status(), 2, False),
    ],
)
def test_wait_states(access, idle, held):
    quiet, busy = Cruncher(), Cruncher()
    access(quiet.chip)
    busy.chip.write_command(CODES["XCHF"])
    busy.clock.now += 6
    access(busy.chip)
    assert (quiet.clock.now, busy.clock.now) == (idle, idle + (26 if held else 6))


def test_the_service_request():
    bench = Cruncher()
    chip, clock = bench.chip, bench.clock
    chip.write_command(0x80 | CODES["PUPI"])
    clock.now = 15
    chip.acknowledge()  # too early to count
    assert (chip.peek_status(), chip.requesting(), chip.next_event()) == (0x80, False, 16)
    clock.now = 16
    assert (chip.peek_status(), chip.requesting(), chip.next_event()) == (0, True, NEVER)
    chip.write_command(CODES["NOP"])
    assert (chip.requesting(), chip.next_event()) == (True, 20)
    clock.now = 20
    assert not chip.requesting()
    chip.write_command(0x80)
    clock.now = 30
    chip.acknowledge()
    assert not chip.requesting()


def test_reset_stops_the_command_and_keeps_the_stack():
    bench = Cruncher()
    bench.push("81800000")
    bench.chip.write_command(0x80 | CODES["PTOF"])
    bench.chip.reset()
    assert (bench.chip.peek_status(), bench.chip.next_event()) == (0, NEVER)
    assert bench.pop() == "81800000"


def test_only_the_listed_commands_are_known():
    def is_known(code):
        bench = Cruncher()
        bench.chip.write_command(code)
        return not bench.warnings

    assert set(filter(is_known, range(256))) == {
        code | service for code in CODES.values() for service in (0, 0x80)
    }
