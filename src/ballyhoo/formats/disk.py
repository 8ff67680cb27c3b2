"""A floppy disk as tracks of sectors, and the raw image that holds only their data."""

from typing import Annotated

from msgspec import Meta, MsgspecError, Struct, msgpack

from ballyhoo.errors import BallyhooError

Byte = Annotated[int, Meta(ge=0, le=0xFF)]

LARGEST_DISK = 4 << 20  # packed or unpacked
TRACKS = 77
DATA_MARK = 0xFB
DELETED_MARK = 0xF8
FILLER = 0xE5
FIRST_MFM_MODE = 3
# Sectors on a track, and their length code. A raw image's size tells which it has.
GEOMETRIES = {"26x128": (26, 0), "15x256": (15, 1), "8x512": (8, 2), "4x1024": (4, 3)}


class Sector(Struct, frozen=True, array_like=True):
    """The first four fields are its ID. With no `data`, only the ID can be read."""

    track: Byte
    side: Byte
    number: Byte
    length_code: Byte
    data: Annotated[bytes, Meta(max_length=8192)]
    mark: Byte = DATA_MARK
    damaged: bool = False  # the data's CRC is wrong


class Track(Struct, frozen=True, array_like=True):
    cylinder: Byte
    head: Byte
    sectors: Annotated[tuple[Sector, ...], Meta(max_length=255)]  # as they pass the head
    mode: Byte = 0  # ImageDisk's code for the density and rate


class Disk(Struct, frozen=True, array_like=True):
    tracks: Annotated[tuple[Track, ...], Meta(max_length=512)]
    comment: bytes = b""

    def with_track(self, new: Track) -> "Disk":
        others = [t for t in self.tracks if (t.cylinder, t.head) != (new.cylinder, new.head)]
        tracks = sorted([*others, new], key=lambda track: (track.cylinder, track.head))
        return Disk(tuple(tracks), self.comment)


def pack(disk: Disk) -> bytes:
    """For a save state."""
    return msgpack.encode(disk)


def unpack(data: bytes) -> Disk:
    """What makes no sense is an unformatted disk."""
    try:
        return msgpack.decode(data, type=Disk)
    except (MsgspecError, RecursionError):
        return Disk(())


class Unfit(BallyhooError):
    """A kind of image cannot hold this disk. The message says what stands in the way."""


def _raw_size(count: int, code: int) -> int:
    return TRACKS * count * (128 << code)


def blank_disk(geometry: str = "26x128") -> Disk:
    return read_raw(bytes([FILLER]) * _raw_size(*GEOMETRIES[geometry]), "the blank disk")


def read_raw(image: bytes, name: str) -> Disk:
    """cpmtools leaves off the end of a disk that it has not written, so that much may be absent."""
    sizes = {_raw_size(*geometry): geometry for geometry in GEOMETRIES.values()}
    if len(image) not in sizes and _is_short_cpm_disk(image):
        image = image.ljust(_raw_size(26, 0), bytes([FILLER]))
    if len(image) not in sizes:
        whole = ", ".join(f"{size:,}" for size in sizes)
        raise BallyhooError(
            f"{name}: has {len(image):,} bytes, so it is cut short or is no 8-inch disk; "
            f"give an ImageDisk file, or a raw image of one of these sizes: {whole}"
        )
    count, code = sizes[len(image)]
    size = 128 << code

    def sector(track: int, index: int) -> Sector:
        start = (track * count + index) * size
        return Sector(track, 0, index + 1, code, image[start : start + size])

    return Disk(
        tuple(Track(t, 0, tuple(sector(t, i) for i in range(count))) for t in range(TRACKS))
    )


def _is_short_cpm_disk(image: bytes) -> bool:
    """Whether it has a CP/M directory, and every sector of every file that this names."""
    if len(image) % 128 or not 3 * 26 * 128 - 256 <= len(image) < _raw_size(26, 0):
        return False
    skew = [(6 * index + index // 13) % 26 for index in range(26)]

    def record(number: int) -> bytes:
        start = ((2 + number // 26) * 26 + skew[number % 26]) * 128
        return image[start : start + 128]

    directory = b"".join(record(number) for number in range(16))
    for entry in (directory[at : at + 32] for at in range(0, 2048, 32)):
        if len(entry) < 32:
            return False
        if entry[0] != FILLER:
            named = all(byte & 0x7F >= 0x20 for byte in entry[1:12])
            records = (entry[16 + n // 8] * 8 + n % 8 for n in range(min(entry[15], 128)))
            if entry[0] > 15 or not named or not all(map(record, records)):
                return False
    return True


def write_raw(disk: Disk) -> bytes:
    """The order of the sectors round a track is not kept."""
    places = [(track.cylinder, track.head) for track in disk.tracks]
    if places != [(cylinder, 0) for cylinder in range(TRACKS)]:
        raise Unfit(f"it does not have {TRACKS} tracks on one side")
    count = len(disk.tracks[0].sectors)
    code = dict(GEOMETRIES.values()).get(count, 0)
    parts = []
    for track in disk.tracks:
        sectors = sorted(track.sectors, key=lambda sector: sector.number)
        plain = [Sector(track.cylinder, 0, n, code, s.data) for n, s in enumerate(sectors, 1)]
        data = b"".join(sector.data for sector in sectors)
        regular = (len(sectors), code) in GEOMETRIES.values() and len(data) == count * (128 << code)
        if not regular or sectors != plain or track.mode >= FIRST_MFM_MODE:
            raise Unfit(f"track {track.cylinder} has an unusual layout, mark or error")
        parts.append(data)
    return b"".join(parts)
