"""Which images are the Add-On's, and its OPSYS ROM."""

from ballyhoo import firmware
from ballyhoo.api.images import Image
from ballyhoo.core.memory import Rom
from ballyhoo.machines.add_on.memory_map import OPSYS

OPSYS_SIZE = 0x4000
_START_UP = bytes.fromhex("00 c3 04 c0")  # how the port list says that an OPSYS begins
_HEADERS = ("opsys", "add_on", "addon", "add-on")


def is_for_add_on(image: Image) -> bool:
    """An OPSYS, or source that includes one of the Add-On's headers."""
    return image.data.startswith(_START_UP) or image.includes(*_HEADERS)


def is_opsys(image: Image) -> bool:
    return image.data.startswith(_START_UP) if image.origin is None else image.origin >= OPSYS


def opsys_rom(image: Image | None) -> Rom:
    if image is None:
        return Rom(firmware.image("opsys"), OPSYS_SIZE, ours=True)
    data = image.between(OPSYS) if (image.origin or 0) > OPSYS else image.data
    if len(data) > OPSYS_SIZE:
        raise image.too_large("an OPSYS, which has at most 16K", len(data))
    return Rom(data, OPSYS_SIZE)
