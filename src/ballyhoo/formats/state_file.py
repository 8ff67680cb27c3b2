"""Save states: a signature, a format version, then zlib-compressed MessagePack with named fields.

Nothing in one is executed, so a state from a stranger is safe to open.
"""

import itertools
import zlib
from collections.abc import Iterator
from typing import Annotated, Any

import msgspec

from ballyhoo.errors import BallyhooError
from ballyhoo.files import size_text

SIGNATURE = b"Ballyhoo state\n\x1a"
VERSION = 1
LARGEST_STATE = 32 << 20  # packed or unpacked
_MOST_FIELDS = 10_000
_DEEPEST = 12
_FEW = msgspec.Meta(max_length=1000)


class SavedState(msgspec.Struct):
    machine: str
    setup: dict[str, str]  # what was loaded and plugged in; a state fits only the same
    controls: dict[str, int]
    parts: dict[str, Any]


class _Envelope(msgspec.Struct):
    """A byte of MessagePack can become fifty in memory, so every collection has a bound."""

    machine: str
    setup: Annotated[dict[str, str], _FEW]
    controls: Annotated[dict[str, int], _FEW]
    parts: msgspec.Raw


_FIELD = msgspec.msgpack.Decoder(
    int | bool | bytes | Annotated[list[int], _FEW] | Annotated[dict[str, msgspec.Raw], _FEW] | None
)


def _field(packed: msgspec.Raw, depth: int, count: Iterator[int]) -> Any:
    if depth > _DEEPEST or next(count) > _MOST_FIELDS:
        raise ValueError("it has more parts than any machine")
    value = _FIELD.decode(packed)
    if isinstance(value, dict):
        return {name: _field(inner, depth + 1, count) for name, inner in value.items()}
    return value


def encode_state(state: SavedState) -> bytes:
    body = zlib.compress(msgspec.msgpack.encode(state), 1)
    return SIGNATURE + VERSION.to_bytes(2, "little") + body


def damaged(name: str, cause: str) -> BallyhooError:
    return BallyhooError(f"{name}: the save state is damaged ({cause}); use another copy of it")


def decode_state(data: bytes, name: str) -> SavedState:
    if not data.startswith(SIGNATURE):
        cause = "is not a Ballyhoo save state" if data else "is empty"
        raise BallyhooError(f"{name}: {cause}; --save-state or save_state() makes one")
    header_size = len(SIGNATURE) + 2
    version = int.from_bytes(data[len(SIGNATURE) : header_size], "little")
    if version > VERSION:
        raise BallyhooError(
            f"{name}: the save state has format version {version}, newer than this Ballyhoo's "
            f"{VERSION}; upgrade Ballyhoo"
        )
    if version < 1:
        raise damaged(name, "it has no format version")
    unpacker = zlib.decompressobj()
    try:
        body = unpacker.decompress(data[header_size:], LARGEST_STATE)
        if not unpacker.eof:
            too_large = f"it unpacks past the limit of {size_text(LARGEST_STATE)}"
            raise damaged(name, too_large if len(body) == LARGEST_STATE else "cut short")
        outer = msgspec.msgpack.decode(body, type=_Envelope)
        parts = _field(outer.parts, 0, itertools.count())
        return SavedState(outer.machine, outer.setup, outer.controls, parts)
    except zlib.error:
        raise damaged(name, "it does not unpack") from None
    except (msgspec.MsgspecError, ValueError, RecursionError) as error:
        raise damaged(name, str(error)) from None
