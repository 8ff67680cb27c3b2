"""The terminal as the ICE's CRT: keys for the buttons, a status line, and piped commands."""

import os
import re
import signal

from ballyhoo.api.ice.machine import PATIENCE, Ice
from ballyhoo.api.lines.link import SerialLink
from ballyhoo.api.lines.terminal import Terminal
from ballyhoo.errors import BallyhooError
from ballyhoo.play.ice_status import StatusLine, status_text
from ballyhoo.play.player import Player

_BUTTONS = {0x0B: "brk", 0x12: "ice_reset", 0x07: "game_reset"}  # Ctrl-K, Ctrl-R and Ctrl-G
_QUOTE = 0x16  # Ctrl-V
_QUIT = 0x1D  # Ctrl-]
_CURSOR_KEY = re.compile(rb"\x1b(?:\[[0-9;]*[~A-Z]|O[A-Z])")
_SEVEN_BITS = bytes(range(128)) * 2
_LAST_RUN = 300  # frames for a program that the last command has started


class CrtTerminal(Terminal):
    """DNA's ROMs take Ctrl-C as a command, so it quits only under our monitor."""

    def __init__(self, ice: Ice, ours: bool) -> None:
        super().__init__(raw=not ours and os.isatty(0))
        self._ice = ice
        self._ours = ours
        self._quoting = False
        self._last_key = b"\r"
        self._on_screen = os.isatty(1)
        self._status = None if self.scripted or not self._on_screen else StatusLine()
        self._keys = f"^K BRK  ^R ICE RESET  ^G GAME RESET  ^{'C' if ours else ']'} quit"

    def read(self, most: int) -> bytes:
        if self._status is not None:
            self._status.show(status_text(self._ice), self._keys)
        data = super().read(most)
        if not self.scripted:
            return self._without_buttons(_CURSOR_KEY.sub(b"", data) if self._ours else data)
        if self.ended and self._last_key >= b" ":
            data = b"\r"  # the last line had no end
        self._last_key = data[-1:] or self._last_key
        return bytes(byte for byte in data if byte < 0x80)

    def _without_buttons(self, keys: bytes) -> bytes:
        typed = bytearray()
        for key in keys:
            quoted, self._quoting = self._quoting, False
            if not quoted and key in _BUTTONS:
                self._ice.controls._click(_BUTTONS[key])
            elif not quoted and key == _QUOTE:
                self._quoting = True
            elif key == _QUIT:
                signal.raise_signal(signal.SIGINT)
            elif key < 0x80:
                typed.append(key)
        return bytes(typed)

    def write(self, data: bytes) -> int:
        shown = data.translate(_SEVEN_BITS).translate(None, b"" if self._on_screen else b"\r\0")
        while shown:
            shown = shown[super().write(shown) :]
        return len(data)

    def close(self) -> None:
        status, self._status = self._status, None
        try:
            if status is not None:
                status.close()
            elif self.connected:
                self.write(b"\r\n")  # after the prompt
        finally:
            super().close()


class CrtLink(SerialLink):
    """With no count of frames, the run ends once the last piped command has been carried out."""

    def __init__(self, ice: Ice, player: Player, terminal: CrtTerminal) -> None:
        card = ice._box.serial
        super().__init__(ice, card.crt_uart, card.crt, terminal)
        self._ice = ice
        self._player = player
        self._script_end = max((s.frame + 1 for s in player.script.settings), default=0)
        self._unread = 0
        self._stirred_in = 0

    @property
    def exhausted(self) -> bool:
        return super().exhausted or (self.peer.scripted and not self._ice._box.serial.awaits_key())

    @property
    def finished(self) -> bool:
        return False

    def after_frame(self, _: object) -> None:
        player, card = self._player, self._ice._box.serial
        unread = len(card.crt.input) + card.crt_uart.unread
        busy = card.crt_uart.sender.end() + self._ice._box.odd_frame > self._ice.cycles
        if (
            unread != self._unread
            or (busy and not self._ice.running)
            or player.frame <= self._script_end
        ):
            self._unread, self._stirred_in = unread, player.frame
        if player.frames is not None or player.frame <= self._script_end:
            return
        quiet = player.frame - self._stirred_in
        left_running = self._ice.running and not unread and quiet > _LAST_RUN
        if self.peer.ended and (card.awaits_key() or left_running or not self.peer.connected):
            player.frames = player.frame
        elif (self.peer.ended or (self.peer.scripted and unread)) and quiet > PATIENCE:
            raise BallyhooError(
                f"the ICE has taken no command for {PATIENCE:,} frames (PC is "
                f"{self._ice.cpu.pc:04X}); set a break that the program reaches, or give --frames"
            )


def attach_terminal(ice: Ice, player: Player, ours: bool) -> None:
    link = CrtLink(ice, player, CrtTerminal(ice, ours))
    link.peer.invitation = ""
    ice._links.append(link)
    player.after_frame.append(link.after_frame)
