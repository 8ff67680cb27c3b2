"""Files, lines and addresses, in the editor's terms."""

import contextlib
import os
from pathlib import Path
from urllib.parse import urlsplit

from ballyhoo.debug.debugger import Debugger
from ballyhoo.debug.sources import Location
from ballyhoo.remote.dap import arguments
from ballyhoo.remote.dap.wire import Json


def reference(address: int) -> str:
    return f"0x{address:04X}"


class Places:
    def __init__(self, client: arguments.Initialize) -> None:
        self._line_shift = 0 if client.lines_start_at1 else 1
        self._column_shift = 0 if client.columns_start_at1 else 1
        self._uris = client.path_format == "uri"

    def our_path(self, path: str) -> str:
        if not path.startswith("file:/"):
            return path
        from urllib.request import url2pathname

        with contextlib.suppress(ValueError, OSError):  # then it names no source of ours
            uri = urlsplit(path, allow_fragments=False)
            host = "" if uri.netloc in ("", "localhost") else f"//{uri.netloc}"
            path = url2pathname(host + uri.path)
        return path

    def our_line(self, line: int) -> int:
        return line + self._line_shift

    def place(self, file: str, line: int, column: int = 1) -> Json:
        path = Path(os.path.normpath(Path(file).absolute()))
        return {
            "source": {"name": path.name, "path": path.as_uri() if self._uris else str(path)},
            "line": line - self._line_shift,
            "column": column - self._column_shift,
        }

    def frames(self, debugger: Debugger, in_macro: bool) -> list[Json]:
        """Innermost first, with one for each macro; but for those of here only if `in_macro`."""
        frames: list[Json] = []
        for depth, (location, interrupted) in enumerate(debugger.stack):
            name = location.symbol or reference(location.address)
            if depth or in_macro:
                for macro, file, line in reversed(location.macros):
                    frames.append(self._frame(f"{macro} (macro)", location, file, line))
            name += " (interrupted)" if interrupted else ""
            frames.append(self._frame(name, location, location.file, location.line))
        return [{"id": number, **frame} for number, frame in enumerate(frames, 1)]

    def _frame(self, name: str, location: Location, file: str | None, line: int | None) -> Json:
        place = self.place(file, line) if file and line else {"line": 0, "column": 0}
        return {"name": name, "instructionPointerReference": reference(location.address), **place}
