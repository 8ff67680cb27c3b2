"""Compiles the hot modules with mypyc. Where that cannot be done, the same source is interpreted.

BALLYHOO_BUILD=interpreted skips the compiler; BALLYHOO_BUILD=compiled makes its failure fatal.
MYPYC_OPT_LEVEL=1 builds sooner and runs slower.
"""

import contextlib
import copy
import os
import re
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

BUILD = os.environ.get("BALLYHOO_BUILD", "")

# Compiled as one unit, so that the C compiler can inline across modules.
HOT = [
    "core/clock.py",
    "core/controls.py",
    "core/hazards.py",
    "core/memory.py",
    "core/screen.py",
    "core/serial.py",
    "core/speaker.py",
    "core/vectors.py",
    "z80/alu.py",
    "z80/block.py",
    "z80/bus.py",
    "z80/cpu.py",
    "z80/displaced.py",
    "z80/fields.py",
    "z80/flags.py",
    "z80/observer.py",
    "z80/run.py",
    "z80/*_page.py",
    "chips/**/*.py",
    "devices/**/*.py",
    "machines/**/*.py",
    "debug/engine/*.py",
]


# mypyc's error paths make every function look too large to inline. These hints put those paths
# aside, fold the busiest calls into one function each, and keep the rest out so that compiling
# stays short.
INLINING = """
#include <stdint.h>
typedef struct _object *Self;
typedef const char *Text;
__attribute__((cold, noinline)) void
    CPy_AddTraceback(Text, Text, int, Self),
    CPy_AttributeError(Text, Text, Text, Text, int, Self),
    CPy_TypeErrorTraceback(Text, Text, int, Self, Text, Self),
    CPy_TypeError(Text, Self),
    CPy_Raise(Self);
__attribute__((flatten)) char
    CPyDef_run____execute_until_deadline(Self),
    CPyDef_astrocade___memory_map___ConsoleMemory___write(Self, int64_t, int64_t),
    CPyDef_ice___memory_map___IceMemory___write(Self, int64_t, int64_t),
    CPyDef_video___Video____draw(Self, int64_t, int64_t, int64_t, int64_t),
    CPyDef_am9551___Am9551___catch_up(Self),
    CPyDef_speaker___Speaker___step(Self, int64_t, int64_t),
    CPyDef_speaker___Speaker___flush(Self),
    CPyDef_vdp___Vdp____make_line(Self),
    CPyDef_ay38910___Psg___catch_up(Self),
    CPyDef_sound___Sound___catch_up(Self, int64_t);
__attribute__((flatten)) int64_t
    CPyDef_astrocade___memory_map___ConsoleMemory___read(Self, int64_t),
    CPyDef_ice___memory_map___IceMemory___read(Self, int64_t),
    CPyDef_serial___Sender___level(Self, int64_t),
    CPyDef_serial___Sender___find(Self, int64_t, int64_t, int64_t),
    CPyDef_serial___Receiver___take(Self, Self, Self, int64_t, int64_t);
__attribute__((noinline)) char
    CPyDef_main_page___execute_indexed(Self, int64_t),
    CPyDef_extended_page___execute_extended(Self, int64_t),
    CPyDef_bit_page___execute_bit(Self, int64_t),
    CPyDef_video___Video___catch_up(Self, int64_t),
    CPyDef_vdp___Vdp____make_line(Self),
    CPyDef_expansion___Expansion___write(Self, int64_t, int64_t);
__attribute__((noinline)) int64_t
    CPyDef_cpu___Z80____fetch_from_bus(Self, int64_t),
    CPyDef_cpu___Z80____read_from_bus(Self, int64_t);
"""


def warn_of_stale_hints(sources):
    """The C compiler says nothing about a hint for a function that has been renamed."""
    code = "".join(Path(source).read_text(encoding="utf-8") for source in sources)
    for name in re.findall(r"CPyDef_\w+\(", INLINING):
        if name not in code:
            print(f"setup.py: INLINING names {name[:-1]}, which is not there", file=sys.stderr)


class BuildIfPossible(build_ext):
    def build_extension(self, extension):
        if self.compiler.compiler_type == "unix" and "_engine" in extension.name:
            warn_of_stale_hints(extension.sources)
            hints = Path(self.build_temp, "inlining.h")
            hints.parent.mkdir(parents=True, exist_ok=True)
            hints.write_text(INLINING)
            tuned = copy.copy(extension)
            tuned.extra_compile_args = [*extension.extra_compile_args, "-include", str(hints)]
            with contextlib.suppress(CompileError):  # another compiler may refuse the hints
                return super().build_extension(tuned)
        return super().build_extension(extension)

    def run(self):
        try:
            super().run()
        except Exception as error:
            if BUILD == "compiled":
                raise
            print(f"ballyhoo will run interpreted: compiling failed ({error})", file=sys.stderr)
            # Compiled modules work only all together.
            for path in self.get_outputs():
                Path(path).unlink(missing_ok=True)
            self.extensions = []


def extensions():
    if BUILD == "interpreted":
        return []
    from mypyc.build import mypycify

    paths = [path for pattern in HOT for path in sorted(Path("src/ballyhoo").glob(pattern))]
    sources = [str(path) for path in paths if path.name != "__init__.py"]
    # Only the hot modules are checked here: the libraries that the rest import are not installed.
    options = ["--config-file=", "--ignore-missing-imports", "--follow-imports=silent"]
    modules = mypycify(
        [*options, *sources],
        opt_level=os.environ.get("MYPYC_OPT_LEVEL", "3"),
        debug_level="0",
        group_name="ballyhoo._engine",
    )
    for module in modules:
        module.extra_compile_args = [
            flag for flag in module.extra_compile_args if flag != "-Werror"
        ]
    return modules


setup(
    ext_modules=extensions(),
    cmdclass={"build_ext": BuildIfPossible},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
