"""What tests share: the reference folder, peers, and the command line as a user runs it."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
BUSY = ROOT / "benchmarks" / "workloads" / "astrocade_busy.asm"


def _missing(what):
    # CI installs everything, so a skip there would hide a test.
    if os.environ.get("BALLYHOO_NO_SKIPS"):
        pytest.fail(what)
    pytest.skip(what)


def shared(name):
    """A path in the reference folder beside the checkout. Skips the test without it."""
    if not (SHARED / name).exists():
        _missing(f"needs ../shared/{name}")
    return SHARED / name


def tool(name):
    """The path of a peer program. Skips the test without it."""
    found = shutil.which(name) or shutil.which(name, path="/usr/games")
    if not found:
        _missing(f"needs {name} installed")
    return found


def module(name):
    """Skips the test without an optional package."""
    if not importlib.util.find_spec(name):
        _missing(f"needs the Python package {name}")


def ballyhoo(*arguments, timeout=60, **options):
    """Run the command with no display, and return the finished process."""
    hidden = ("DISPLAY", "WAYLAND_DISPLAY")
    options.setdefault("env", {k: v for k, v in os.environ.items() if k not in hidden})
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    command = [sys.executable, "-m", "ballyhoo", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=timeout, **options)
    done.stderr = re.sub("ballyhoo: running interpreted.*\n", "", done.stderr)
    return done


def statements(source):
    """Each line of Z80 source, with no comment and with single spaces."""
    return [" ".join(line.partition(";")[0].split()) for line in source.splitlines()]


def run_on(machine):
    """Here, not beside its test, because a worker process cannot import a test module."""
    machine.run(5)
    return machine
