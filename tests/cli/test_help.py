import pytest
import typer
from support import ballyhoo

from ballyhoo import BallyhooError
from ballyhoo.api.catalogue import MACHINES, SOCKETS, guess_machine
from ballyhoo.api.images import open_image
from ballyhoo.cli.main import app


def commands(command):
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from commands(child)


def test_every_help_has_an_example():
    every = list(commands(typer.main.get_command(app)))
    assert len(every) > 10
    assert [command.name for command in every if "Example" not in command.help] == []


@pytest.mark.parametrize("machine", MACHINES)
def test_the_catalogue_has_each_machines_sockets(machine):
    with pytest.raises(BallyhooError) as refused:
        MACHINES[machine](None, bios=None, plug={"?": "none"})
    assert str(refused.value).endswith(", ".join(SOCKETS[machine]))


def test_the_first_help_names_every_machine():
    text = typer.main.get_command(app).help.lower()
    assert [name for name in [*MACHINES, "dna ice"] if name not in text] == []


@pytest.mark.parametrize(
    ("typed", "status", "told"),
    [
        ("help run", 0, "Usage: ballyhoo run"),
        ("disk", 0, "Usage: ballyhoo disk"),
        ("old.imd", 2, "use ballyhoo run old.imd"),
        ("run old.imd", 1, "use ballyhoo ice --disk old.imd"),
        ("run tape.WAV", 1, "--machine add-on --plug deck1=tape.WAV"),
        ("run --machine ice", 2, "use ballyhoo ice"),
        ("run --plug deck1=tape.wav", 2, "or use --machine add-on"),
        ("run --plug a=mouse", 2, "or use --machine msx"),
        ("run --plug drive0=old.imd", 2, "or use ballyhoo ice"),
        ("run tape(1).wav --machine add-on", 1, '--plug "deck1=tape(1).wav"'),
        ("run --machine add-on --plug deck1=a.wav,recrod", 1, "a.wav: unknown option 'recrod'"),
        ("rnu", 2, "Did you mean 'run'?\n"),
    ],
)
def test_a_first_guess_is_shown_the_way(tmp_path, monkeypatch, typed, status, told):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.imd").write_bytes(b"IMD ")
    done = ballyhoo(*typed.split())
    assert done.returncode == status
    assert told in done.stdout + done.stderr


@pytest.mark.parametrize(
    ("source", "machine"),
    [
        (" jr $\n", "board"),
        (" org 100h\n jr $\n", "board"),
        (" out (0Ah),a\n jr $\n", "astrocade"),
        (' include "hvglib.h"\n jr $\n', "astrocade"),
        (" org 2000h\n jp $\n", "astrocade"),
        (' include "msx.inc"\n org 0C000h\n jr $\n', "msx"),
        (' include "opsys.inc"\n org 8000h\n jr $\n', "add-on"),
    ],
)
def test_the_machine_is_guessed_from_a_sources_origin_and_headers(source, machine):
    assert guess_machine(open_image(source, "program")) == machine
