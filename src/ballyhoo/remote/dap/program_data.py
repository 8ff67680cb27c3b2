"""Which of a program's names are its variables, and how large each is. Z80 source does not say."""

import re
from itertools import pairwise
from typing import NamedTuple

from ballyhoo.core import places
from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.sources import Listing, lines_of
from ballyhoo.z80.disassembler.decode import Use, decode

_LARGEST = 0x1000
_FARTHEST_FIELD = 0xFF
_WORD_ACCESS = re.compile(r"\b(bc|de|hl|sp|ix|iy)\b", re.IGNORECASE)
_NAME = re.compile(r"[\w.?@$]+")


class Datum(NamedTuple):
    address: int
    size: int


def program_data(debugger: Debugger) -> dict[str, Datum]:
    """Labels that mark no instruction, equates that instructions use as addresses, and the names
    in symbol files; by address. Some may be in ROM."""
    sources = debugger._sources
    found = _up_to_the_next([(value & 0xFFFF, name) for value, name in sources.from_files])
    if listing := sources.listing(places.CARTRIDGE):
        used = _used_as_addresses(listing)
        found |= used
        for name, datum in _up_to_the_next(listing.labels).items():
            spans = listing.by_address.get(datum.address, [])
            if any(span.is_instruction for span in spans):
                found.pop(name, None)
            else:
                size = spans[0].size if spans else datum.size
                found[name] = Datum(datum.address, size or used.get(name, datum).size)
    return {
        name: Datum(address, min(size or 1, 0x10000 - address))
        for name, (address, size) in sorted(found.items(), key=lambda item: item[1])
    }


def _up_to_the_next(labels: list[tuple[int, str]]) -> dict[str, Datum]:
    """The size is 0 where no label follows closely."""
    starts = sorted({address for address, _ in labels})
    gaps = {start: after - start for start, after in pairwise(starts)}
    sizes = {start: gap for start, gap in gaps.items() if gap <= _LARGEST}
    return {name: Datum(address, sizes.get(address, 0)) for address, name in labels}


def _used_as_addresses(listing: Listing) -> dict[str, Datum]:
    program, used = listing.program, dict[str, Datum]()
    spelling = {name.lower(): name for name in program.symbols}
    for span in program.spans:
        found = decode(listing.data(span), span.address) if span.is_instruction else None
        if found is None or found.value is None or len(found.data) < 3:
            continue
        text = found.text(None).lower()
        if found.use != Use.MEMORY and not re.match(r"ld\s+(hl|de|ix|iy),", text):
            continue
        size = 2 if found.use == Use.MEMORY and _WORD_ACCESS.search(text) else 1
        lines = (program.sources[file][line - 1] for _, file, line in lines_of(span))
        for word in _NAME.findall(" ".join(line.partition(";")[0] for line in lines)):
            name = spelling.get(word.lower())
            # In (ball+X), the address is the larger part, and the size reaches at least that far.
            offset = found.value - program.symbols[name] if name else -1
            if name and 0 <= offset <= min(program.symbols[name], _FARTHEST_FIELD):
                datum = Datum(program.symbols[name], offset + size)
                used[name] = max(datum, used.get(name, datum))
    return used
