"""Intel HEX. bincopy packs and checks the records; what they add up to is worked out here."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ballyhoo.errors import BallyhooError
from ballyhoo.files import size_text
from ballyhoo.formats.text import text_lines

SUFFIXES = (".hex", ".ihx", ".ihex")
LARGEST_IMAGE = 8 << 20
_MOST_LINES = 400_000  # the largest file has fewer, at the usual 16 bytes to a record
_DATA, _END, _SEGMENT, _SEGMENT_ENTRY, _LINEAR, _LINEAR_ENTRY = range(6)
_RECORD_SIZE = 16


class HexImage(NamedTuple):
    origin: int
    image: bytes
    """From the lowest address to the highest. Gaps are zero, as in an assembled image."""
    entry: int | None


def _records(data: bytes, name: str) -> Iterator[tuple[int, int, bytes]]:
    """Each record's type, address and data."""
    import bincopy

    for number, line in enumerate(text_lines(data, name), 1):
        if number > _MOST_LINES:
            raise BallyhooError(
                f"{name}: passes the limit of {_MOST_LINES:,} lines; export it with longer records"
            )
        # Paper tape has a leader of NULs, and tools add titles and comments.
        record = line.strip("\0 \t").partition(";")[0].strip()
        if not record.startswith(":"):
            if re.fullmatch("[0-9A-Fa-f]{10,}", record):
                raise BallyhooError(f"{name}:{number}: this record has lost its ':'; put it back")
            continue
        try:
            kind, address, _, payload = bincopy.unpack_ihex(record)
        except (bincopy.Error, ValueError, IndexError) as error:
            fault = "checksum is wrong" if "crc" in str(error) else "digits do not fit its length"
            raise BallyhooError(
                f"{name}:{number}: this record's {fault}; copy or build the file again"
            ) from None
        if kind > _LINEAR_ENTRY:
            raise BallyhooError(
                f"{name}:{number}: Intel HEX has no record type {kind:02X}; export it as plain HEX"
            )
        yield kind, address, bytes(payload)


def read_hex(data: bytes, name: str) -> HexImage:
    """A later record replaces an earlier one's bytes, as it would in a loader."""
    blocks: list[tuple[int, bytes]] = []
    base, entry = 0, None
    for kind, address, payload in _records(data, name):
        value = int.from_bytes(payload)
        if kind == _END or (kind == _DATA and not payload):
            # CP/M's tools end with an empty data record, and both kinds may carry the entry.
            return _joined(blocks, name, (address or None) if entry is None else entry)
        if kind == _DATA:
            blocks.append((base + address, payload))
        elif kind in (_SEGMENT, _LINEAR):
            base = value << (4 if kind == _SEGMENT else 16)
        else:
            entry = value if kind == _LINEAR_ENTRY else (value >> 16 << 4) + (value & 0xFFFF)
    if blocks:
        raise BallyhooError(
            f"{name}: has no end record (:00000001FF), so it may be cut short; copy it again"
        )
    raise BallyhooError(f"{name}: is not Intel HEX, whose lines start with ':'; check the file")


def _joined(blocks: list[tuple[int, bytes]], name: str, entry: int | None) -> HexImage:
    if not blocks:
        raise BallyhooError(f"{name}: holds no data; build the file again")
    origin = min(address for address, _ in blocks)
    end = max(address + len(block) for address, block in blocks)
    if end - origin > LARGEST_IMAGE:
        raise BallyhooError(
            f"{name}: its addresses run from {origin:X} to {end - 1:X}, past the limit of "
            f"{size_text(LARGEST_IMAGE)}; check that it is meant for a Z80"
        )
    image = bytearray(end - origin)
    for address, block in blocks:
        image[address - origin : address - origin + len(block)] = block
    return HexImage(origin, bytes(image), entry)


def write_hex(blocks: Iterable[tuple[int, bytes]], entry: int | None = None) -> bytes:
    """Blocks are an address and its bytes. The entry goes in the end record, where loaders for
    8-bit machines look for it; other record types appear only for addresses past FFFF."""
    from bincopy import pack_ihex

    lines, page = [], 0
    for address, block in blocks:
        at = 0
        while at < len(block):
            high, low = divmod(address + at, 0x10000)
            if high != page:
                lines.append(pack_ihex(_LINEAR, 0, 2, high.to_bytes(2)))
                page = high
            chunk = block[at : at + min(_RECORD_SIZE, 0x10000 - low)]
            lines.append(pack_ihex(_DATA, low, len(chunk), chunk))
            at += len(chunk)
    lines.append(pack_ihex(_END, entry or 0, 0, None))
    return "".join(f"{line}\n" for line in lines).encode()
