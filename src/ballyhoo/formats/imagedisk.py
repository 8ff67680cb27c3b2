"""Dave Dunfield's ImageDisk files (.IMD)."""

import io
import struct

from ballyhoo.errors import BallyhooError
from ballyhoo.files import size_text
from ballyhoo.formats.disk import DATA_MARK, DELETED_MARK, LARGEST_DISK, Disk, Sector, Track, Unfit

SIGNATURE = b"IMD "
_HEADER = b"IMD 1.18: 01/01/1980 00:00:00\r\nBallyhoo\r\n"  # no date, so that runs repeat
_END_OF_COMMENT = b"\x1a"
_CYLINDER_MAP, _HEAD_MAP = 0x80, 0x40
_SIZES = [128 << code for code in range(7)]
_SIZE_TABLE = 0xFF  # the manual's extension: a word for each sector gives its size
_FILLED, _DELETED, _DAMAGED = 1, 2, 4  # bits of a record's type, less one


def read_imagedisk(image: bytes, name: str) -> Disk:
    comment, ended, body = image.partition(_END_OF_COMMENT)
    file, tracks, total = io.BytesIO(body), list[Track](), 0

    def refusal(cause: str) -> BallyhooError:
        return BallyhooError(
            f"{name}: the ImageDisk file {cause} after {len(tracks)} whole tracks; "
            "use another copy of it"
        )

    def take(count: int) -> bytes:
        if len(data := file.read(count)) < count:
            raise refusal("is cut short")
        return data

    def sector(track: int, side: int, number: int, code: int) -> Sector:
        kind = take(1)[0] - 1
        if kind > 7:
            raise refusal(f"has an unknown sector type, {kind + 1},")
        if kind < 0:
            return Sector(track, side, number, code, b"")
        data = take(1) * (128 << code) if kind & _FILLED else take(128 << code)
        mark = DELETED_MARK if kind & _DELETED else DATA_MARK
        return Sector(track, side, number, code, data, mark, bool(kind & _DAMAGED))

    # CP/M and XMODEM pad a file with this mark, which no track can start with.
    end = len(body.rstrip(_END_OF_COMMENT))
    if not ended or not end:
        raise refusal("is cut short")
    while file.tell() < end:
        mode, cylinder, flags, count, code = take(5)
        head = flags & ~(_CYLINDER_MAP | _HEAD_MAP)
        repeated = any((t.cylinder, t.head) == (cylinder, head) for t in tracks)
        if mode > 5 or head > 1 or (count and len(_SIZES) <= code < _SIZE_TABLE) or repeated:
            raise refusal("has a damaged track header")
        numbers = take(count)
        cylinders = take(count) if flags & _CYLINDER_MAP else [cylinder] * count
        heads = take(count) if flags & _HEAD_MAP else [head] * count
        sizes = (
            struct.unpack(f"<{count}H", take(2 * count))
            if code == _SIZE_TABLE
            else [128 << code] * count
        )
        if not set(sizes) <= set(_SIZES):
            raise refusal("has a damaged track header")
        if (total := total + sum(sizes)) > LARGEST_DISK:
            raise refusal(f"unpacks past the limit of {size_text(LARGEST_DISK)}")
        ids = zip(cylinders, heads, numbers, map(_SIZES.index, sizes), strict=True)
        tracks.append(Track(cylinder, head, tuple(sector(*id) for id in ids), mode))
    return Disk(tuple(tracks), comment)


def write_imagedisk(disk: Disk) -> bytes:
    header = disk.comment if disk.comment.startswith(SIGNATURE) else _HEADER
    header = header.partition(_END_OF_COMMENT)[0]
    return b"".join([header, _END_OF_COMMENT, *map(_track, disk.tracks)])


def _track(track: Track) -> bytes:
    sectors = track.sectors
    if any(s.length_code > 6 or len(s.data) not in (0, 128 << s.length_code) for s in sectors):
        raise Unfit(f"track {track.cylinder} has sectors of unusual lengths")
    flags, maps = track.head, bytes(sector.number for sector in sectors)
    if any(sector.track != track.cylinder for sector in sectors):
        flags, maps = flags | _CYLINDER_MAP, maps + bytes(sector.track for sector in sectors)
    if any(sector.side != track.head for sector in sectors):
        flags, maps = flags | _HEAD_MAP, maps + bytes(sector.side for sector in sectors)
    code = sectors[0].length_code if sectors else 0
    if any(sector.length_code != code for sector in sectors):
        code = _SIZE_TABLE
        maps += b"".join(_SIZES[sector.length_code].to_bytes(2, "little") for sector in sectors)
    header = bytes([track.mode, track.cylinder, flags, len(sectors), code])
    return b"".join([header, maps, *map(_record, sectors)])


def _record(sector: Sector) -> bytes:
    """The format knows two data marks. FA is kept as FB, and F9 as F8."""
    if not sector.data:
        return b"\0"
    filled = sector.data.count(sector.data[0]) == len(sector.data)
    kind = filled * _FILLED | (sector.mark < 0xFA) * _DELETED | sector.damaged * _DAMAGED
    return bytes([kind + 1]) + (sector.data[:1] if filled else sector.data)
