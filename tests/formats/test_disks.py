"""Raw and ImageDisk images, and `ballyhoo disk`."""

import random
import subprocess

import pytest
from support import ballyhoo, tool

from ballyhoo import BallyhooError
from ballyhoo.api.ice.disks import decode_disk, read_disk
from ballyhoo.formats.disk import Disk, Sector, Track, read_raw, write_raw
from ballyhoo.formats.imagedisk import write_imagedisk

RAW = random.Random(1).randbytes(200_000).ljust(256_256, b"\xe5")
IMD = write_imagedisk(read_raw(RAW, ""))
LIBDSKRC = """[ibm3740]
sides=alt
cylinders=77
heads=1
sectors=26
secbase=1
secsize=128
datarate=HD
fm=Y
"""


def test_libdsk_and_we_read_each_others_imagedisk_files(tmp_path):
    def dsktrans(source, kind, target, new_kind):
        command = [tool("dsktrans"), "-format", "ibm3740", "-itype", kind, "-otype", new_kind]
        home = {"HOME": str(tmp_path)}
        subprocess.run(
            [*command, source, target], cwd=tmp_path, env=home, check=True, capture_output=True
        )

    (tmp_path / ".libdskrc").write_text(LIBDSKRC)
    (tmp_path / "a.img").write_bytes(RAW)
    dsktrans("a.img", "raw", "theirs.imd", "imd")
    assert write_raw(read_disk(str(tmp_path / "theirs.imd"))) == RAW
    assert ballyhoo("disk", "convert", tmp_path / "a.img", tmp_path / "ours.IMD").returncode == 0
    dsktrans("ours.IMD", "imd", "back.img", "raw")
    assert (tmp_path / "back.img").read_bytes() == RAW


def test_imagedisk_maps_and_record_types():
    body = bytes(
        [0, 5, 0xC0, 4, 0, 4, 3, 2, 1, 5, 5, 5, 9, 0, 0, 0, 1, 0, 4, 7, 6, 8, 1, *range(128)]
    )
    image = b"IMD 1.17: note\x1a" + body + bytes([3, 5, 1, 0, 0])
    sectors = (
        Sector(5, 0, 4, 0, b""),
        Sector(5, 0, 3, 0, b"\7" * 128, 0xF8),
        Sector(5, 0, 2, 0, b"\x08" * 128, damaged=True),
        Sector(9, 1, 1, 0, bytes(range(128))),
    )
    disk = decode_disk(image, "a")
    assert disk == Disk((Track(5, 0, sectors), Track(5, 1, (), 3)), b"IMD 1.17: note")
    assert write_imagedisk(disk) == image


def test_a_raw_images_geometry_comes_from_its_size():
    sector = read_raw(bytes(315_392), "terse").tracks[76].sectors[-1]
    assert (sector.number, sector.length_code, len(sector.data)) == (4, 3, 1024)


@pytest.mark.parametrize(
    ("name", "image", "cause"),
    [
        ("a.img", RAW[:128_000], "has 128,000 bytes, so it is cut short or is no 8-inch disk"),
        ("a.dsk", bytes(737_280), "no 8-inch disk"),
        ("a.img", b"", "is empty"),
        ("a.img", b"PK\3\4" + RAW[4:], "is a zip archive"),
        ("a.img", b"%PDF-1.4", "is a PDF document"),
        ("a.imd", RAW, "does not begin with 'IMD '"),
        ("a.imd", IMD[:20], "is cut short"),
        ("a.imd", IMD[:10_000], "is cut short after 2 whole tracks"),
        ("a.imd", IMD + b"\x09" * 5, "damaged track header"),
        ("a.imd", IMD + bytes([0, 80, 0, 1, 0xFF, 1, 99, 0, 2, 0]), "damaged track header"),
        ("a.imd", IMD[:-2] + b"\x0a\0", "unknown sector type, 10"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value,
)
def test_a_bad_image_is_named_with_its_cause(name, image, cause):
    with pytest.raises(BallyhooError, match=f"^{name}: .*{cause}.*; "):
        decode_disk(image, name)


def test_a_cpm_disk_may_end_early_but_not_inside_a_file(tmp_path):
    (tmp_path / "f").write_bytes(RAW[:20_000])
    for name, *more in (["mkfs.cpm"], ["cpmcp", "f", "0:f"]):
        subprocess.run([tool(name), "-f", "ibm-3740", "a.img", *more], cwd=tmp_path, check=True)
        image = (tmp_path / "a.img").read_bytes()
        assert write_raw(decode_disk(image, "a.img")) == image.ljust(256_256, b"\xe5")
    with pytest.raises(BallyhooError, match="cut short"):
        decode_disk(image[:12_800], "a.img")


def test_the_disk_command(tmp_path):
    path = tmp_path / "new.imd"
    assert ballyhoo("disk", "new", path, "--geometry", "4x1024").returncode == 0
    assert "77 tracks on side 0: 4 sectors of 1024 bytes" in ballyhoo("disk", "info", path).stdout
    again = ballyhoo("disk", "new", path)
    assert (again.returncode, "exists already" in again.stderr) == (1, True)
    assert ballyhoo("disk", "new", tmp_path / "new.img").returncode == 0
    assert (tmp_path / "new.img").read_bytes() == b"\xe5" * 256_256


def test_libdsk_reads_and_writes_a_track_of_mixed_sector_sizes_as_we_do(tmp_path):
    sectors = (Sector(0, 0, 1, 0, RAW[:128]), Sector(0, 0, 2, 2, RAW[128:640]))
    (tmp_path / "ours.imd").write_bytes(write_imagedisk(Disk((Track(0, 0, sectors),))))
    command = [tool("dskdump"), "-itype", "imd", "-otype", "imd", "-last", "1"]
    subprocess.run(
        [*command, "ours.imd", "theirs.imd"], cwd=tmp_path, check=True, capture_output=True
    )
    assert read_disk(str(tmp_path / "theirs.imd")).tracks[0].sectors == sectors


@pytest.mark.parametrize("last", [0xE5, 0x1A])
def test_an_imagedisk_file_may_be_padded_as_xmodem_leaves_it(last):
    raw = RAW[:-128] + bytes([last]) * 128
    padded = write_imagedisk(read_raw(raw, "")) + b"\x1a" * 100
    assert write_raw(decode_disk(padded, "a.imd")) == raw
