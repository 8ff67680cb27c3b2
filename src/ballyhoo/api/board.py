"""The bare Z80."""

from collections.abc import Callable, Mapping

from ballyhoo.api.checks import by_socket, hex_number, tidy
from ballyhoo.api.images import Image, Loadable, fingerprint, open_image, symbols_of
from ballyhoo.api.machine import Machine
from ballyhoo.core.vectors import copy_bytes
from ballyhoo.errors import BallyhooError
from ballyhoo.machines.board import BareBoard
from ballyhoo.machines.board_with_am9511 import BoardWithAm9511


class Board(Machine):
    """A Z80 with 64K of RAM. The callbacks get the 16-bit port address.

    Source and HEX files say where they go; a .com file goes to 0100, any other image to 0000.
    `plug={"am9511": "28,29"}` fits an Am9511 at those data and command ports, in hexadecimal.
    """

    _KIND = "board"

    def __init__(
        self,
        program: Loadable | None = None,
        on_input: Callable[[int], int] | None = None,
        on_output: Callable[[int, int], object] | None = None,
        *,
        plug: Mapping[str, str] | None = None,
    ) -> None:
        image = open_image(program, "program")
        ports = _am9511_ports(plug)
        if ports is None:
            board, wiring = BareBoard(on_input, on_output), "none"
        else:
            board, wiring = BoardWithAm9511(on_input, on_output, *ports), bytes(ports).hex(",")
        plug = {"am9511": wiring}
        super().__init__(
            board,
            {"program": image, "on_input": on_input, "on_output": on_output, "plug": plug},
            {"program": fingerprint(image), **plug},
            symbols_of(image),
        )
        if image is None:
            return
        origin = origin_in_ram(image)
        copy_bytes(board.ram, image.data, origin)
        board.hazards.fill(origin, len(image.data))
        self.cpu.pc = image.start


def origin_in_ram(image: Image) -> int:
    """Where an image goes in 64K of RAM."""
    origin = image.load_address or 0
    if origin + len(image.data) > 0x10000:
        raise image.too_large(f"the board's 64K from address {origin:04X}")
    return origin


def _am9511_ports(plug: Mapping[str, str] | None) -> tuple[int, int] | None:
    text = by_socket(plug, ["am9511"]).get("am9511", "none")
    if tidy(text) == "none":
        return None
    data, command = (hex_number(part, 0xFF) for part in str(text).partition(",")[::2])
    if data is None or command is None or data == command:
        raise BallyhooError(
            f"am9511 takes a data port and another for commands, in hex, as in 28,29; not {text!r}"
        )
    return data, command
