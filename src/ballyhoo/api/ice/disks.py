"""A floppy drive as its user sees it, and the file that keeps its disk."""

import time
from pathlib import Path, PurePath

from ballyhoo.api.machine import Machine
from ballyhoo.api.media import MediumFile, MediumLink, name_or_bytes
from ballyhoo.devices.floppy_drive import FloppyDrive
from ballyhoo.errors import BallyhooError
from ballyhoo.files import StrPath, check_writable, read_file, write_file
from ballyhoo.formats.disk import LARGEST_DISK, Disk, Unfit, read_raw, write_raw
from ballyhoo.formats.imagedisk import SIGNATURE, read_imagedisk, write_imagedisk
from ballyhoo.formats.rom_image import foreign_kind, is_zip

_SAVE_EVERY = 0.25  # seconds, while the writing goes on


def named_imagedisk(name: StrPath) -> bool:
    return PurePath(name).suffix.lower() == ".imd"


def decode_disk(image: bytes, name: str) -> Disk:
    if image.startswith(SIGNATURE):
        return read_imagedisk(image, name)
    other = (
        "a zip archive, which has to be unpacked first" if is_zip(image) else foreign_kind(image)
    )
    if other or not image:
        raise BallyhooError(
            f"{name}: is {other or 'empty'}, not a disk image; 'ballyhoo disk new' makes one"
        )
    if named_imagedisk(name):
        raise BallyhooError(
            f"{name}: does not begin with 'IMD ', so it is no ImageDisk file; "
            "if it is a raw image, rename it to .img"
        )
    return read_raw(image, name)


def read_disk(name: str) -> Disk:
    return decode_disk(read_file(name, "disk image", LARGEST_DISK), name)


def encode_disk(disk: Disk, imagedisk: bool) -> bytes:
    return write_imagedisk(disk) if imagedisk else write_raw(disk)


class DiskFile(MediumFile):
    CONTENTS = "disk"

    def __init__(self, drive: FloppyDrive, name: str) -> None:
        super().__init__(name, writable=not drive.protected)
        self._drive = drive
        self._saved = drive.disk()
        self._imagedisk = bool(self._saved.comment)
        self._foreign = False  # a loaded state has brought another disk
        self._writes_saved = self._writes_seen = drive.writes
        self._next_save = 0.0
        drive.replaced = False

    def _unsaved(self) -> bool:
        drive = self._drive
        if drive.replaced:
            drive.replaced = False
            self._foreign = drive.disk() != self._saved
            if not self._foreign or self._writes_seen == self._writes_saved:
                self._writes_saved = drive.writes
        return drive.writes != self._writes_saved

    def exchange(self, at_once: bool) -> None:
        unsaved, self._writes_seen = self._unsaved(), self._drive.writes
        if unsaved and (at_once or time.monotonic() > self._next_save):
            try:
                self._save()
            except Unfit:
                pass  # perhaps it is half-way to another format; `flush` sees to it if not
            except BallyhooError as error:
                self._note_failure(error)
            self._next_save = time.monotonic() + _SAVE_EVERY

    def flush(self) -> None:
        if not self._unsaved():
            return
        self._writes_saved = self._writes_seen = self._drive.writes
        try:
            try:
                self._save()
            except Unfit as cause:
                write_imagedisk(self._drive.disk())  # raises Unfit if that cannot hold it either
                self._imagedisk, self._foreign = True, False
                self._move_aside(f"is a raw image, but {cause}", ".imd")
                self._save()
        except Unfit as cause:
            raise BallyhooError(
                f"{self.path}: is left as it was, because {cause} and no kind of image holds "
                "that; a save state keeps such a disk"
            ) from None
        except BallyhooError as error:
            image = encode_disk(self._drive.disk(), self._imagedisk)
            raise self._rescue(error, lambda spare: write_file(spare, image)) from None

    def _save(self) -> None:
        disk = self._drive.disk()
        image = encode_disk(disk, self._imagedisk)
        if self._foreign or not self._offered:
            self._move_aside("is not the disk that the loaded state has", self.path.suffix)
            self._foreign = False
        elif self._changed_elsewhere:
            self._move_aside("was changed by something else", self.path.suffix)
        write_file(self.path, image)
        self._saved, self._writes_saved = disk, self._drive.writes
        self._note_written()


class DiskDrive:
    def __init__(self, drive: FloppyDrive, machine: Machine) -> None:
        self._drive = drive
        self._edited = machine._edited
        self._link = MediumLink(machine)

    def insert(self, disk: StrPath | bytes, *, write: bool = False) -> None:
        """Put in a raw or ImageDisk image: a file, or bytes that stay in memory.

        It is write-protected unless `write` is true.
        """
        given = name_or_bytes(disk, "disk")
        self._link.flush()
        name = given if isinstance(given, str) else None
        contents = read_disk(given) if isinstance(given, str) else decode_disk(given, "the disk")
        if name is not None and write:
            check_writable(name)
        self.eject()
        self._drive.insert(contents, not write)
        self._edited()
        if name is not None:
            self._link.file = DiskFile(self._drive, name)

    def eject(self) -> None:
        self._link.close()
        self._drive.insert(None, False)
        self._edited()

    @property
    def path(self) -> Path | None:
        return self._link.path

    @property
    def data(self) -> bytes:
        """The disk as an image: raw if that can hold it, and otherwise ImageDisk."""
        if not self._drive.loaded:
            return b""
        try:
            return write_raw(self._drive.disk())
        except Unfit:
            return write_imagedisk(self._drive.disk())
