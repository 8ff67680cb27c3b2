"""From the options that commands share to a `Setup`."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ballyhoo.cli import options

if TYPE_CHECKING:
    from ballyhoo.api.images import Image
    from ballyhoo.api.machine import Machine
    from ballyhoo.play.player import Player
    from ballyhoo.play.setup import Setup


class Bench:
    """What stands between the user and the machine: here, nothing."""

    def __init__(self) -> None:
        self.files: list[str] = []  # its own, which the last build read

    def setup(self, given: dict[str, Any]) -> "Setup":
        """`given` has a command's options by name."""
        from ballyhoo.play.setup import Setup

        machine = options.parse_machine(given["machine"])
        if given["program"]:
            options.refuse_medium(given["program"], machine)
        plugs = self.target_plugs(options.parse_plugs(given["plug"]))

        def check_usage(kind: str) -> None:
            options.check_plugs(kind, plugs)
            options.check_msx_settings(kind, given["hz"], given["mapper"])

        return Setup(
            program=given["program"],
            machine=machine,
            bios=given["bios"],
            plug=plugs,
            hz=given["hz"],
            mapper=given["mapper"],
            symbols=given.get("symbols") or (),
            input=given["input"],
            load_state=given["load_state"],
            check=check_usage,
            hazards="stop" if given.get("strict") else "warn" if given.get("check") else None,
            fit=self.build,
        )

    def target_plugs(self, plugs: dict[str, str]) -> dict[str, str]:
        return plugs

    def build(self, make: Callable[[], "Machine"], image: "Image | None") -> "Machine":
        return make()

    def attend(self, player: "Player") -> None:
        """The run is about to begin."""
