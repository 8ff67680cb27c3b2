"""An editor's side of `ballyhoo dap`. Where the schema is installed, it checks every message."""

import functools
import importlib.util
import itertools
import json
import os
import queue
import subprocess
import sys
import threading
from pathlib import Path

COMMAND = [sys.executable, "-m", "ballyhoo", "dap"]
PATIENCE = 60


@functools.cache
def definitions():
    """The protocol's own schema, of which debugpy has a copy."""
    debugpy = importlib.util.find_spec("debugpy")
    if debugpy is None or importlib.util.find_spec("jsonschema") is None:
        return None
    path = next(Path(debugpy.origin).parent.rglob("debugProtocol.json"))
    return json.loads(path.read_bytes())["definitions"]


def check(message):
    if definitions() is None:
        return
    import jsonschema

    name = message.get("event") or (message["command"] if message["success"] else "error")
    name = name[0].upper() + name[1:] + message["type"].title()
    schema = {"$ref": f"#/definitions/{name}", "definitions": definitions()}
    jsonschema.Draft4Validator(schema).validate(message)


def framed(content):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    return b"Content-Length: %d\r\n\r\n" % len(data) + data


def messages(stream):
    """Nothing but messages may come."""
    while header := stream.readline():
        name, length = header.split(b": ")
        assert (name, stream.readline()) == (b"Content-Length", b"\r\n")
        yield json.loads(stream.read(int(length)))


def no_display():
    return {name: value for name, value in os.environ.items() if "DISPLAY" not in name}


class Editor:
    def __init__(self, folder, env=None):
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            COMMAND, stdin=pipe, stdout=pipe, stderr=pipe, cwd=folder, env=env or no_display()
        )
        self.events = []
        self._numbers = itertools.count(1)
        self._arrived = queue.Queue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def kill(self):
        """The reader has to end before its pipe is closed."""
        self.process.kill()
        self._reader.join(PATIENCE)

    def _read(self):
        try:
            for message in messages(self.process.stdout):
                self._arrived.put(message)
        finally:
            self._arrived.put(None)

    def _next(self):
        message = self._arrived.get(timeout=PATIENCE)
        assert message, self.process.stderr.read().decode()
        check(message)
        if message["type"] == "event":
            self.events.append(message)
        return message

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send(self, command, **arguments):
        seq = next(self._numbers)
        request = {"seq": seq, "type": "request", "command": command, "arguments": arguments}
        self.write(framed(request))
        return seq

    def response(self, seq):
        while (message := self._next()).get("request_seq") != seq:
            pass
        return message

    def ask(self, command, **arguments):
        response = self.response(self.send(command, **arguments))
        assert response["success"], response["message"]
        return response.get("body")

    def refusal(self, command, **arguments):
        response = self.response(self.send(command, **arguments))
        assert not response["success"]
        return response["message"]

    def event(self, name):
        while not (found := [event for event in self.events if event["event"] == name]):
            self._next()
        self.events.remove(found[0])
        return found[0]["body"]

    def launch(self, program, lines=(), **arguments):
        self.ask("initialize", adapterID="ballyhoo")
        self.ask("launch", program=str(program), **arguments)
        self.event("initialized")
        self.break_at(program, *lines)
        self.ask("configurationDone")

    def break_at(self, path, *lines):
        points = [line if isinstance(line, dict) else {"line": line} for line in lines]
        body = self.ask("setBreakpoints", source={"path": str(path)}, breakpoints=points)
        return body["breakpoints"]

    def move(self, command, **arguments):
        self.ask(command, threadId=1, **arguments)
        return self.event("stopped")

    def lines(self):
        return [frame["line"] for frame in self.ask("stackTrace", threadId=1)["stackFrames"]]

    def value(self, expression):
        return int(self.ask("evaluate", expression=expression)["result"].split()[0], 0)

    def scope(self, name):
        scopes = self.ask("scopes", frameId=1)["scopes"]
        return next(scope["variablesReference"] for scope in scopes if scope["name"] == name)

    def variables(self, parent):
        number = self.scope(parent) if isinstance(parent, str) else parent
        return {v["name"]: v for v in self.ask("variables", variablesReference=number)["variables"]}

    def end(self):
        """Vanish, and give the exit status and standard error."""
        self.process.stdin.close()
        return self.process.wait(PATIENCE), self.process.stderr.read().decode()
