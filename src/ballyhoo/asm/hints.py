"""The way out for a name that the source never defines."""

import functools
import re

from ballyhoo.asm.assembler import Assembler
from ballyhoo.asm.passes import run_passes
from ballyhoo.asm.problems import Problem
from ballyhoo.asm.sources import HEADERS

_OWNERS = {
    "HVGLIB.H": "the Astrocade's",
    "msx.inc": "the MSX's",
    "opsys.inc": "the Add-On's",
    "am9511.inc": "the Am9511's",
}
_HEX_WITHOUT_ZERO = re.compile(r"[A-F][0-9A-F]{0,3}H", re.IGNORECASE)


@functools.cache
def _names_in(header: str) -> frozenset[str]:
    asm = run_passes(HEADERS / header.lower(), (), {}, None)
    return frozenset([*asm.scope.names(), *asm.macro_names.values()])


def explain(asm: Assembler, problem: Problem) -> str:
    name = problem.token
    if problem.known and _HEX_WITHOUT_ZERO.fullmatch(name):
        return f"{problem}; a number starts with a digit, as in 0{name}"
    if problem.known and name.isupper():
        for header, owner in _OWNERS.items():
            if name in _names_in(header) and str(HEADERS / header.lower()) not in asm.sources.texts:
                return f'{problem}; for {owner} names, begin with include "{header}"'
    return problem.explained()
