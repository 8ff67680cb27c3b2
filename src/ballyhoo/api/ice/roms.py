"""The ICE's OS ROM: our monitor, or the user's as one file or as two dumps."""

from dataclasses import replace

from ballyhoo import firmware
from ballyhoo.api.images import Image, Loadable, open_image
from ballyhoo.core.memory import Rom
from ballyhoo.errors import BallyhooError
from ballyhoo.files import size_text
from ballyhoo.machines.ice.memory_map import ASSEMBLER
from ballyhoo.machines.ice.overlay import OS_RAM, OS_ROM

ROM_SIZE = OS_RAM - OS_ROM
_CHIP = 0x800


def open_os(given: Loadable | list[Loadable] | tuple[Loadable, ...] | None) -> Image | None:
    """The image from F000 on. The second chip's upper half is hidden by the OS RAM."""
    if given is None:
        return None
    parts = given if isinstance(given, list | tuple) else [given]
    images = [image for part in parts if (image := open_image(part, "ICE ROM"))]
    if len(images) == 1:
        return _whole(images[0])
    if len(images) != 2:
        raise BallyhooError(f"the ICE's OS is one file or two dumps, not {len(images)}")
    low, high = images
    for image, sizes in ((low, [_CHIP]), (high, [_CHIP // 2, _CHIP])):
        if len(image.data) not in sizes:
            raise image.refusal(
                f"has {size_text(len(image.data))}, and each of the ICE's two ROMs has 2K; "
                "give the dump for F000 and then that for F800"
            )
    return replace(low, data=(low.data + high.data)[:ROM_SIZE], files=low.files + high.files)


def _whole(image: Image) -> Image:
    if image.origin is None:
        # Bytes from Python may be any small program; a file of the wrong size is a wrong file.
        fits = not image.files and len(image.data) < ROM_SIZE
        if not fits and len(image.data) not in (ROM_SIZE, 2 * _CHIP):
            raise image.refusal(
                f"has {size_text(len(image.data))}, and the ICE's OS ROM has 3K, or 4K as dumped; "
                "give the whole of it, or both 2K dumps"
            )
        return replace(image, data=image.data[:ROM_SIZE])
    if image.origin == 0 and len(image.data) <= ROM_SIZE:
        return image
    if image.origin < OS_ROM or image.between(OS_RAM).strip(b"\0"):
        raise image.refusal("does not lie within the ICE's OS ROM; keep it to F000-FBFF")
    return replace(image, data=image.between(OS_ROM, OS_RAM), origin=OS_ROM)


def os_rom(image: Image | None) -> Rom:
    return Rom(image.data, ROM_SIZE) if image else Rom(firmware.image("ice"), ROM_SIZE, ours=True)


def assembler_rom(image: Image | None) -> Rom | None:
    if image and len(image.data) > OS_ROM - ASSEMBLER:
        raise image.too_large("the 8K at D000")
    return Rom(image.data, len(image.data)) if image else None
