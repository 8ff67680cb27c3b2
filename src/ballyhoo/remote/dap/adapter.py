"""What each request does, and the events that follow."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from ballyhoo.debug.debugger import Debugger, Stop
from ballyhoo.errors import BallyhooError
from ballyhoo.play.conversation import serial_links
from ballyhoo.remote import console
from ballyhoo.remote.dap import arguments, memory
from ballyhoo.remote.dap.arguments import Arguments
from ballyhoo.remote.dap.breakpoints import DATA, FUNCTIONS, INSTRUCTIONS, Wishes
from ballyhoo.remote.dap.debuggee import MOVES, Debuggee, setup_for
from ballyhoo.remote.dap.places import Places, reference
from ballyhoo.remote.dap.stops import why_stopped
from ballyhoo.remote.dap.wire import Json, Request, Wire
from ballyhoo.window.viewer import Viewer, open_viewer

_THREAD = 1
_CAPABILITIES = [
    "ConfigurationDoneRequest",
    "FunctionBreakpoints",
    "InstructionBreakpoints",
    "DataBreakpoints",
    "DataBreakpointBytes",
    "ConditionalBreakpoints",
    "HitConditionalBreakpoints",
    "LogPoints",
    "DelayedStackTraceLoading",
    "StepBack",
    "SteppingGranularity",
    "EvaluateForHovers",
    "SetVariable",
    "ReadMemoryRequest",
    "WriteMemoryRequest",
    "DisassembleRequest",
    "RestartRequest",
    "TerminateRequest",
]
_Handler = tuple[type[Arguments], Callable[[Any], Json | None]]


class Adapter:
    def __init__(self, wire: Wire) -> None:
        self.viewer = Viewer()
        self.places = Places(arguments.Initialize())
        self.debuggee: Debuggee | None = None
        self.move: Callable[[], Stop] | None = None
        """What the machine is to do next, or is doing."""
        self.owes_initialized = False
        self.disconnected = False
        self._wire = wire
        self._home = Path.cwd()
        self._client = arguments.Initialize()
        self._launched: arguments.Launch | None = None
        self._configured = False
        self._wishes = Wishes()
        self._afterwards: list[Callable[[], None]] = []
        self._handlers = self._table()

    def _table(self) -> dict[str, _Handler]:
        def points(kind: str) -> Callable[[Any], Json]:
            return lambda asked: self._wishes.replace(kind, "", asked.breakpoints, self.places)

        def move(command: str) -> _Handler:
            return arguments.Step, lambda asked: self._order(command, asked.granularity)

        return {
            "initialize": (arguments.Initialize, self._initialize),
            "launch": (arguments.Launch, self._launch),
            "restart": (arguments.Restart, self._restart),
            "configurationDone": (Arguments, self._configuration_done),
            "terminate": (Arguments, lambda _: self._afterwards.append(self.terminate)),
            "disconnect": (Arguments, self._disconnect),
            "setBreakpoints": (arguments.LinePoints, self._set_line_points),
            "setFunctionBreakpoints": (arguments.FunctionPoints, points(FUNCTIONS)),
            "setInstructionBreakpoints": (arguments.InstructionPoints, points(INSTRUCTIONS)),
            "setDataBreakpoints": (arguments.DataPoints, points(DATA)),
            "setExceptionBreakpoints": (Arguments, lambda _: None),
            "dataBreakpointInfo": (arguments.DataInfo, lambda a: self._now.variables.data_info(a)),
            **{command: move(command) for command in MOVES},
            "pause": (Arguments, lambda _: self._debugger.pause() if self.move else None),
            "threads": (Arguments, lambda _: {"threads": [{"id": _THREAD, "name": "Z80"}]}),
            "stackTrace": (arguments.StackTrace, self._stack_trace),
            "scopes": (Arguments, lambda _: self._now.variables.scopes()),
            "variables": (arguments.Variables, lambda a: self._now.variables.children(a)),
            "setVariable": (arguments.SetVariable, self._set_variable),
            "evaluate": (arguments.Evaluate, self._evaluate),
            "readMemory": (arguments.ReadMemory, lambda a: memory.read(self._debugger, a)),
            "writeMemory": (arguments.WriteMemory, self._write_memory),
            "disassemble": (
                arguments.Disassemble,
                lambda a: memory.disassemble(self._debugger, self.places, a),
            ),
        }

    def handle(self, request: Request) -> None:
        try:
            if request.command not in self._handlers:
                raise BallyhooError(f"Ballyhoo has no '{request.command}' request")
            form, act = self._handlers[request.command]
            self._wire.respond(request, act(arguments.parse(request.arguments, form)))
        except BallyhooError as error:
            self._refuse(request, error)
        while self._afterwards:
            self._afterwards.pop(0)()

    def _refuse(self, request: Request, error: BallyhooError) -> None:
        for problem in getattr(error, "diagnostics", ()):
            place = self.places.place(problem.file, problem.line, problem.column)
            self._wire.output(str(problem), "stderr", **place)
        show = request.command in ("launch", "attach", "restart", *MOVES)
        self._wire.refuse(request, str(error).partition("\n")[0], show)
        if request.command == "restart" and self._launched:  # it has ended the run before
            self.terminate()

    def _event_afterwards(self, name: str, **body: Any) -> None:
        self._afterwards.append(lambda: self._wire.event(name, **body))

    @property
    def _now(self) -> Debuggee:
        if self.debuggee is None:
            raise BallyhooError("no program is being debugged; launch one first")
        return self.debuggee

    @property
    def _debugger(self) -> Debugger:
        return self._now.debugger

    # Starting and ending

    def _initialize(self, client: arguments.Initialize) -> Json:
        self._client, self.places = client, Places(client)
        self.owes_initialized = True
        return {f"supports{name}": True for name in _CAPABILITIES}

    def invite_configuration(self) -> None:
        if self.owes_initialized:
            self.owes_initialized = False
            self._wire.event("initialized")

    def _restart(self, asked: arguments.Restart) -> None:
        if self._launched is None:
            raise BallyhooError("nothing has been launched, so there is nothing to restart")
        self._launch(asked.arguments or self._launched)
        if not self._launched.stops_on_entry:
            self._event_afterwards("continued", threadId=_THREAD, allThreadsContinued=True)

    def _launch(self, launch: arguments.Launch) -> None:
        self._drop_debuggee()
        setup = setup_for(launch, self._home)
        self.debuggee, self._launched = Debuggee(setup), launch
        debugger = self._debugger
        debugger.on_log(self._wire.output)
        for link in serial_links(debugger.machine):
            if link.peer.invitation:
                self._wire.output(link.peer.invitation)
        if note := self._now.prepare(launch.stops_on_entry):
            self._wire.output(note)
        if type(self.viewer) is Viewer:
            self.viewer = open_viewer(debugger, setup.name, launch.headless)
        else:
            self.viewer.show(debugger)  # the window stays where the user has put it
        for report in self._wishes.move_to(None if launch.no_debug else debugger, self.places):
            self._event_afterwards("breakpoint", reason="changed", breakpoint=report)
        self._afterwards += [self.invite_configuration, self._start]

    def _configuration_done(self, _: Arguments) -> None:
        if not self._configured:
            self._configured = True
            self._afterwards.append(self._start)

    def _start(self) -> None:
        if not (self._configured and self.debuggee and self._launched):
            return
        if self._launched.stops_on_entry:
            self._stopped("entry", "Paused on entry")
        else:
            self.move = self.debuggee.start

    def _drop_debuggee(self) -> None:
        debuggee, self.debuggee, self.move = self.debuggee, None, None
        self._wishes.move_to(None, self.places)
        if debuggee:
            debuggee.close()

    def close(self) -> None:
        viewer, self.viewer = self.viewer, Viewer()
        viewer.close()
        self._drop_debuggee()

    def terminate(self) -> None:
        self.close()
        self._wire.event("exited", exitCode=0)
        self._wire.event("terminated")

    def _disconnect(self, _: Arguments) -> None:
        self.close()
        self.disconnected = True

    # While it is there

    def _set_line_points(self, asked: arguments.LinePoints) -> Json:
        file = self.places.our_path(asked.source.path or asked.source.name)
        wanted = asked.breakpoints or [arguments.LinePoint(line=line) for line in asked.lines]
        return self._wishes.replace("", file, wanted, self.places)

    def _stack_trace(self, asked: arguments.StackTrace) -> Json:
        frames = self.places.frames(self._debugger, self._now.in_macro)
        shown = frames[asked.start_frame :][: asked.levels or None]
        return {"stackFrames": shown, "totalFrames": len(frames)}

    def _evaluate(self, asked: arguments.Evaluate) -> Json:
        if asked.context == "repl":
            answer = console.obey(self._debugger, self._now.crt, asked.expression, bool(self.move))
            if answer is not None:
                return {"result": answer, "variablesReference": 0}
        return self._now.variables.evaluate(asked)

    def show_crt(self) -> None:
        for line in self._now.crt.new_lines():
            self._wire.output(line, "stdout")

    def _set_variable(self, asked: arguments.SetVariable) -> Json:
        answer, changed = self._now.variables.set(asked)
        if changed and self._client.supports_memory_event:
            place = reference(changed.address)
            self._event_afterwards("memory", memoryReference=place, offset=0, count=changed.size)
        return self._edited(answer)

    def _write_memory(self, asked: arguments.WriteMemory) -> Json:
        return self._edited(memory.write(self._debugger, asked))

    def _edited(self, answer: Json) -> Json:
        """One register is part of another, and PC decides the line."""
        if self._client.supports_invalidated_event:
            self._event_afterwards("invalidated", areas=["stacks", "variables"])
        return answer

    def _order(self, command: str, granularity: str) -> Json | None:
        if self.move:
            raise BallyhooError("the machine is running; pause it first")
        self.move = self._now.move(command, granularity)
        return {"allThreadsContinued": True} if command == "continue" else None

    def report(self, stop: Stop) -> None:
        wish = self._wishes.behind(stop.breakpoint)
        self._now.in_macro |= bool(wish and wish.in_macro)
        self._stopped(**why_stopped(stop, wish))

    def report_failure(self, error: BallyhooError) -> None:
        self._wire.output(str(error), "stderr")
        self._stopped("exception", "Paused on an error", text=str(error))

    def _stopped(self, reason: str, description: str, **more: Any) -> None:
        self.show_crt()
        more |= {"threadId": _THREAD, "allThreadsStopped": True}
        self._wire.event("stopped", reason=reason, description=description, **more)
