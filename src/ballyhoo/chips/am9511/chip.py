"""The Am9511 as a bus sees it: two ports, PAUSE and the service request.

It runs on the CPU's clock. A command is worked out when it is written, and the chip then stays busy
for the command's time; no access can tell the difference, since PAUSE holds it until the end.
Left out: the END pin, and the scratch values that commands leave deep in the stack.
"""

from collections.abc import Callable
from typing import ClassVar, Final, final

from mypy_extensions import i64

from ballyhoo.chips.am9511.commands import SERVICE_REQUEST, defined, execute
from ballyhoo.chips.am9511.stack import Stack
from ballyhoo.chips.am9511.status import BUSY, Outcome
from ballyhoo.core.clock import NEVER, Clock
from ballyhoo.core.state import PART, TIME, Fields

DATA_READ_WAIT: Final = 4
STATUS_READ_WAIT: Final = 2
LONGEST_COMMAND: Final = 12_032  # cycles: the data sheet's worst case, for PWR


@final
class Am9511:
    """Reads and writes add their wait states to the clock, and stop the CPU's run when they change
    what `requesting` or `next_event` would say."""

    STATE: ClassVar[Fields] = {
        "stack": PART,
        "status": range(BUSY),
        "done_at": TIME,
        "request_before": bool,
        "request_after": bool,
    }

    def __init__(self, clock: Clock, warn: Callable[[str, str], None]) -> None:
        self.clock: Final = clock
        self.warn: Final = warn
        self.stack: Final = Stack()
        self.outcome: Final = Outcome()
        self.status: i64 = 0
        self.done_at: i64 = -1
        self.request_before = False  # SVREQ until `done_at`
        self.request_after = False  # and from then on

    def restored(self) -> None:
        self.done_at = min(self.done_at, self.clock.now + LONGEST_COMMAND)

    def reset(self) -> None:
        """The stack is kept."""
        self.status = 0
        self.done_at = -1
        self.request_before = self.request_after = False
        self.clock.interrupt()

    def busy(self) -> bool:
        return self.clock.now < self.done_at

    def time_left(self) -> i64:
        """How long a command or data access would now wait for the running command."""
        return max(self.done_at - self.clock.now, 0)

    def read_data(self) -> i64:
        self.clock.now += self.time_left() + DATA_READ_WAIT
        return self.stack.pop(1)

    def read_status(self) -> i64:
        status = self.peek_status()
        self.clock.now += STATUS_READ_WAIT
        return status

    def write_data(self, value: i64) -> None:
        self.clock.now += self.time_left()
        self.stack.push(value, 1)

    def write_command(self, command: i64) -> None:
        if not defined(command):
            text = f"the Am9511 was given the undefined command {command:02X}; it runs as NOP"
            self.warn("Am9511 command", text)
        self.clock.now += self.time_left()
        execute(command, self.stack, self.outcome)
        self.status = self.outcome.flags
        self.done_at = self.clock.now + self.outcome.cycles
        self.request_before = self.request_after
        self.request_after = command & SERVICE_REQUEST != 0
        if self.request_before != self.request_after:
            self.clock.interrupt()

    def peek_status(self) -> i64:
        return i64(BUSY) if self.busy() else self.status

    def requesting(self) -> bool:
        """The SVREQ pin."""
        return self.request_before if self.busy() else self.request_after

    def acknowledge(self) -> None:
        """The SVACK pin. A request that the running command has yet to make still comes."""
        if self.requesting():
            self.request_before = False
            self.request_after = self.request_after and self.busy()
            self.clock.interrupt()

    def next_event(self) -> i64:
        """When SVREQ next changes by itself."""
        changes = self.busy() and self.request_before != self.request_after
        return self.done_at if changes else i64(NEVER)
