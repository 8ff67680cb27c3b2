"""The screen: which panes there are, and what the keys do."""

import asyncio
from collections import deque
from typing import ClassVar

from textual import events
from textual.app import App, ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal
from textual.geometry import Region
from textual.widgets import Static

from ballyhoo.tui import layout
from ballyhoo.tui.code_pane import CodePane
from ballyhoo.tui.command_line import CommandLine
from ballyhoo.tui.commands.stopping import place_of
from ballyhoo.tui.keys import COMMAND_KEYS, HINTS
from ballyhoo.tui.log_pane import Log, LogPane
from ballyhoo.tui.panes import CallsPane, ListPane, MemoryPane, Pane, PicturePane
from ballyhoo.tui.session import Session
from ballyhoo.tui.views import cpu, data
from ballyhoo.tui.views.look import BACKGROUND, FAINT, GOLD, INK, PANEL, line

_TABS = {
    "watches": "Watch",
    "breakpoints": "Break",
    "memory": "Mem",
    "chips": "Chips",
    "picture": "TV",
}
_BARS = 3  # rows: status, command line and hints


class DebuggerApp(App[None], inherit_bindings=False):
    """It runs no command itself: it adds them to `waiting`."""

    ENABLE_COMMAND_PALETTE = False
    AUTO_FOCUS = "#code"
    CSS = f"""
        Screen {{ background: {BACKGROUND}; color: {INK}; overflow: hidden; }}
        #panes {{ height: 1fr; layers: under over; }}
        Pane {{ position: absolute; layer: under; background: {BACKGROUND}; }}
        #log {{ layer: over; }}
        Static, Horizontal {{ height: 1; text-wrap: nowrap; }}
        #hints {{ background: {PANEL}; }}
        #prompt {{ width: 2; color: {GOLD}; }}
        CommandLine, CommandLine:focus {{ width: 1fr; background: {BACKGROUND}; }}
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        *(Binding(keys, f"command('{text}')") for keys, text in COMMAND_KEYS.items()),
        *(Binding(str(number), f"choose('{name}')") for number, name in enumerate(_TABS, 1)),
        Binding("colon,enter", "type"),
        Binding("u", "run_to_cursor"),
        Binding("d", "disassemble"),
        Binding("full_stop", "home"),
        Binding("z", "zoom"),
        Binding("q", "quit"),
        Binding("escape", "escape"),
        Binding("pageup", "page_log(-1)"),
        Binding("pagedown", "page_log(1)"),
        Binding("ctrl+c,f6", "pause", priority=True),
        Binding("ctrl+q", "quit"),
    ]

    def __init__(self, session: Session, log: Log, has_window: bool) -> None:
        super().__init__()
        self.session = session
        self.waiting: deque[str] = deque()
        self._answers = log
        self._code = CodePane(session)
        self._log_pane = LogPane(session, log)
        self._command_line = CommandLine(session, self._offer)
        self._status, self._hints = Static(), Static(id="hints")
        panes = [
            self._code,
            ListPane(session, "Registers", lambda _: cpu.registers(session)),
            CallsPane(session, self.show),
            ListPane(session, "Watches", lambda _: data.watches(session), ":display [hl] adds one"),
            ListPane(session, "Breakpoints", lambda _: data.breakpoints(session), "b sets one"),
            MemoryPane(session, "memory", "Memory"),
            ListPane(session, "Chips", lambda width: data.chips(session, width)),
            PicturePane(session, "picture", "Television"),
            self._log_pane,
        ]
        self.panes = {pane.id or "": pane for pane in panes}
        self.has_window = has_window
        self._chosen = "picture" if "picture" in self._tabs else "watches"
        self._zoomed: str | None = None
        self._regions: dict[str, Region] = {}

    @property
    def _tabs(self) -> list[str]:
        in_terminal = self.session.machine._hardware.screen is not None and not self.has_window
        return [name for name in _TABS if name != "picture" or in_terminal]

    def compose(self) -> ComposeResult:
        yield self._status
        yield Container(*self.panes.values(), id="panes")
        yield Horizontal(Static(":", id="prompt"), self._command_line)
        yield self._hints

    def on_print(self, event: events.Print) -> None:
        if event.text.strip():
            self._offer(event.text.strip())

    def on_mount(self) -> None:
        self.begin_capture_print(self)
        self.show()

    def on_resize(self) -> None:
        self.call_later(self.show)

    def on_descendant_focus(self) -> None:
        self.show()

    def show(self) -> None:
        """Bring everything up to date."""
        self._arrange()
        for name in self._regions:
            self.panes[name].redraw()
        self._status.update(cpu.status(self.session), layout=False)
        state = "running" if self.session.running else "stopped"
        hints = HINTS["typing" if self.focused is self._command_line else state].split("|")
        keys = [hint.partition(" ") for hint in hints]
        parts = [part for key, _, job in keys for part in ((f" {key}", GOLD), f" {job} ")]
        self._hints.update(line(*parts), layout=False)

    def _arrange(self) -> None:
        width, height = self.size.width, max(self.size.height - _BARS, 1)
        regions = layout.arrange(width, height, self._tabs, self._chosen)
        if self._zoomed:
            regions = {self._zoomed: Region(0, 0, width, height)}
        # An answer that the log has no room for is laid over the panes until the next key.
        usual = regions.get("log", Region(0, 0, width, 0))
        if self._log_pane.unread_rows(usual.width, height) >= max(usual.height, 1):
            rows = min(max(self._log_pane.unread_rows(width, height) + 1, usual.height), height)
            regions["log"] = Region(0, height - rows, width, rows)
        shared = not layout.has_room_for_all(width, height) and not self._zoomed
        labels = {name: f"{at}{_TABS[name]}" for at, name in enumerate(self._tabs, 1)}
        for name, pane in self.panes.items():
            pane.tabs = labels if shared and name in labels else {}
            pane.display = name in regions
            if (region := regions.get(name)) and region != self._regions.get(name):
                pane.styles.offset = region.offset
                pane.styles.width, pane.styles.height = region.size
        self._regions = regions

    def command_ended(self, name: str) -> None:
        """Turn to the pane that shows what it did."""
        turns = {"memory": "memory", "display": "watches"}
        self._chosen = turns.get(name, self._chosen)
        self.show()

    def _offer(self, words: str) -> None:
        self._answers.add(line((words, FAINT)))
        self.show()

    def _fold_log(self) -> None:
        self._answers.unread = self._log_pane.top = 0

    async def on_event(self, event: events.Event) -> None:
        """Each key takes effect before the next is read. Textual would let them overtake."""
        if not isinstance(event, events.Key):
            await super().on_event(event)
            return
        typing = self.focused is self._command_line
        if typing and event.is_printable and event.character:
            self._command_line.replace(event.character, *sorted(self._command_line.selection))
        elif found := self.screen.active_bindings.get(event.key):
            if self._answers.unread and not typing and self.focused is not self._log_pane:
                self._fold_log()
                self.show()
            await self.run_action(found.binding.action, found.node)
            while self.waiting and not (self.session.running or self.session.ended):
                await asyncio.sleep(0.001)

    def action_page_log(self, pages: int) -> None:
        self._log_pane.action_page(pages)

    def action_submit(self) -> None:
        if text := self._command_line.take() or self.session.again:
            self.action_command(text)

    def on_pane_tab_clicked(self, event: Pane.TabClicked) -> None:
        self.action_choose(event.name)

    def action_command(self, text: str) -> None:
        self._log_pane.top = 0
        self.waiting.append(text)

    def action_run_to_cursor(self) -> None:
        self.action_command(f"until {place_of(self.session, self.session.cursor)}")

    def action_type(self) -> None:
        self.screen.set_focus(self._command_line)

    def action_disassemble(self) -> None:
        self._code.switch()

    def action_home(self) -> None:
        self.session.cursor = self.session.debugger.location
        self.show()

    def action_choose(self, name: str) -> None:
        if name in self._tabs:
            self._chosen, self._zoomed = name, self._zoomed and name
            self._fold_log()
            self.show()
            self.screen.set_focus(self.panes[name])

    def action_zoom(self) -> None:
        self._zoomed = None if self._zoomed or not self.focused else self.focused.id
        self._fold_log()
        self.show()

    def action_pause(self) -> None:
        self.waiting.clear()
        self.session.interrupted = True

    def action_escape(self) -> None:
        if self.session.running:
            self.action_pause()
        else:
            self._zoomed = None
        self._fold_log()
        self.show()
        self.screen.set_focus(self._code)

    async def action_quit(self) -> None:
        self.session.ended = True
        self.action_pause()
