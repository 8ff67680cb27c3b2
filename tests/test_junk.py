"""Seeded junk as programs, states and files: at worst a refusal, never another exception."""

import contextlib
import random

import pytest
from junk import KINDS, allowed_values, fields, junk_machine, meddle

from ballyhoo import BallyhooError, Checks, Debugger, Msx, Profiler
from ballyhoo.formats.state_file import decode_state, encode_state

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def with_fields(machine, state, values):
    saved = decode_state(state, "the state")
    for path, holder, name, _ in fields(machine._system, saved.parts):
        holder[name] = values.get(path, holder[name])
    return encode_state(saved)


@pytest.mark.parametrize("kind", KINDS)
def test_any_state_that_is_accepted_runs(kind):
    chance, machine = random.Random(0), junk_machine(kind, 0)
    machine.run(cycles=50_000)
    state = machine.save_state()
    every = list(fields(machine._system, decode_state(state, "the state").parts))
    for _ in range(12):
        values = {
            path: chance.choice(allowed_values(allowed, holder[name], chance))
            for path, holder, name, allowed in chance.sample(every, len(every) // 3)
        }
        machine.load_state(with_fields(machine, state, values))
        frame = machine.frame
        meddle(machine, chance)
        machine.run(2)
        assert machine.frame == frame + 2


@pytest.mark.parametrize("kind", KINDS)
def test_a_field_outside_its_range_is_refused_by_name(kind):
    chance, machine = random.Random(0), junk_machine(kind, 0)
    state = machine.save_state()
    every = list(fields(machine._system, decode_state(state, "the state").parts))
    for path, _, _, allowed in chance.sample(every, 20):
        beyond = [allowed[0] - 1, allowed[-1] + 1] if isinstance(allowed, range) else [2, None]
        with pytest.raises(BallyhooError, match=f"{path} is missing or out of range"):
            machine.load_state(with_fields(machine, state, {path: chance.choice(beyond)}))
    assert machine.save_state() == state


def test_a_state_that_would_not_load_is_not_saved():
    board = junk_machine("board", 0)
    board.load_state(with_fields(board, board.save_state(), {"clock.now": (1 << 56) - 1}))
    board.run(cycles=100)
    with pytest.raises(BallyhooError, match=r"cannot be saved: machine\.clock\.now"):
        board.save_state()


def test_an_am9511_that_would_be_busy_for_years_is_not():
    add_on = junk_machine("add-on", 0)
    late = {"hardware.math.done_at": 1 << 55}
    add_on.load_state(with_fields(add_on, add_on.save_state(), late))
    assert add_on._hardware.math.time_left() <= 12_032


def test_patches_beyond_a_roms_end_are_dropped():
    msx = Msx()
    state = msx.save_state()
    msx.load_state(with_fields(msx, state, {"hardware.slots.cartridge.rom.patches": bytes(5)}))
    assert msx.save_state() == state


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("kind", KINDS)
def test_junk_runs_the_same_when_followed_and_when_replayed(kind, seed):
    plain, followed = junk_machine(kind, seed), junk_machine(kind, seed)
    with contextlib.ExitStack() as stack:
        debugger = stack.enter_context(Debugger(followed))
        stack.enter_context(Profiler(followed))
        stack.enter_context(Checks(followed))
        for machine in (plain, followed):
            chance = random.Random(seed)
            for _ in range(3):
                meddle(machine, chance)
                machine.run(1)
        assert followed.save_state() == plain.save_state()
        debugger.go_to(plain.cycles // 2)
        debugger.go_to(plain.cycles)
        assert followed.save_state() == plain.save_state()
