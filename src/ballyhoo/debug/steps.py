"""Steps by instruction and by line, made of motions to a time or to a depth of calls."""

from ballyhoo.core.clock import NEVER
from ballyhoo.debug.engine.call_stack import BY_INTERRUPT, DEEPEST
from ballyhoo.debug.engine.probe import Probe
from ballyhoo.debug.motion import Halt, Motion
from ballyhoo.debug.sources import Sources
from ballyhoo.errors import BallyhooError
from ballyhoo.z80.observer import INSTRUCTION

_ED = 0xED  # LDIR and its like begin so


class Steps:
    """Each move gives None if it reached its goal."""

    def __init__(self, probe: Probe, motion: Motion, sources: Sources) -> None:
        self._probe = probe
        self._motion = motion
        self._sources = sources

    def caller_depth(self) -> int:
        if not self._probe.stack.depth:
            raise BallyhooError("no call is open here, so there is nothing to step out of")
        return self._probe.stack.depth - 1

    def in_mid_line(self) -> bool:
        found = self._sources.find(self._probe.hardware.locate(self._probe.cpu.pc))
        return bool(
            found and found[1].is_instruction and found[1].offset not in found[0].line_starts
        )

    def instruction(self, into: bool) -> Halt | None:
        probe, motion, cpu = self._probe, self._motion, self._probe.cpu
        depth, done = probe.stack.depth, cpu.halted
        while not done or cpu.halted or cpu.prefix:
            if halt := motion.forward(NEVER if cpu.halted else probe.clock.now + 1, DEEPEST):
                return halt
            entered = probe.stack.depth > depth and not (into and probe.kind == INSTRUCTION)
            done = done or probe.kind == INSTRUCTION
            if entered and (halt := motion.forward(depth=depth)):
                return halt
        return None

    def over(self, whole_line: bool) -> Halt | None:
        cpu, hardware = self._probe.cpu, self._probe.hardware
        while True:
            origin = cpu.pc
            halt = self.instruction(into=False)
            repeats = cpu.pc == origin and hardware.peek(origin) == _ED
            if halt or not (repeats or (whole_line and self.in_mid_line())):
                return halt

    def undo(self) -> Halt | None:
        history = self._motion.history
        if self._probe.clock.now <= history.earliest:
            return Halt("start")
        history.go_to(self._probe.started)
        return None

    def back_in(self) -> Halt | None:
        stack, limit = self._probe.stack, DEEPEST
        depth = stack.depth
        while not (halt := self._motion.backward(limit)):
            handlers = [at for at in range(depth, stack.depth) if stack.field(at, BY_INTERRUPT)]
            if not handlers:
                break
            limit = handlers[0]
        return halt

    def back_over(self, whole_line: bool) -> Halt | None:
        while not (halt := self._motion.backward(self._probe.stack.depth, rounds=False)):
            if not (whole_line and self.in_mid_line()):
                break
        return halt
