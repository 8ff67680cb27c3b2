import contextlib
import subprocess
import sys

import pytest
from dap_editor import Editor, no_display

SOURCE = """\
twice   macro reg
        inc reg
        inc reg
        endm
        org 100h
start:  ld sp,9000h
        ld b,5
again:  call outer
        twice c
        djnz again
; a comment
copy:   ld bc,3
        ld hl,start
        ld de,buffer
        ldir
        out (7),a
done:   jr done
outer:  call inner
        ret
inner:  ld a,b
store:  ld (score),a
        ld (total),hl
        ret
score:  db 0
buffer: ds 3,0
total   equ 8000h
UNUSED  equ 8002h
"""


@pytest.fixture
def source(tmp_path):
    (tmp_path / "main.asm").write_text(SOURCE)
    return tmp_path / "main.asm"


@pytest.fixture
def processes():
    started = []
    yield started
    for process in started:
        with contextlib.suppress(BrokenPipeError), process:
            process.kill()


@pytest.fixture
def editor(tmp_path, processes):
    editor = Editor(tmp_path)
    processes.append(editor.process)
    yield editor
    editor.kill()


@pytest.fixture
def gdb_server(processes):
    """Starts one, and gives the process and its port."""

    def start(*arguments):
        command = [sys.executable, "-m", "ballyhoo", "debug", "--gdb", "0", *map(str, arguments)]
        pipe = subprocess.PIPE
        process = subprocess.Popen(command, stdout=pipe, stderr=pipe, text=True, env=no_display())
        processes.append(process)
        words, _, port = process.stdout.readline().rpartition(":")
        assert words == "Listening for GDB on 127.0.0.1"
        return process, int(port)

    return start
