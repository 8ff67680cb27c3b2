"""The port that GDB connects to, and one client's time on it."""

import contextlib
import os
import select
import socket

from ballyhoo.debug.debugger import Debugger
from ballyhoo.errors import BallyhooError
from ballyhoo.play.conversation import invite_peers
from ballyhoo.play.debug_setup import DebugSetup
from ballyhoo.remote.gdb.packets import Connection
from ballyhoo.remote.gdb.stub import Stub
from ballyhoo.window.viewer import IDLE_SECONDS, Viewer, open_viewer

_LOOPBACK = "127.0.0.1"


def serve(setup: DebugSetup, port: int, headless: bool) -> None:
    """Wait for one client, and serve it until it leaves or the window is closed."""
    with contextlib.ExitStack() as stack:
        debugger = setup.open()
        stack.enter_context(debugger.machine)
        invite_peers(debugger.machine)
        viewer = stack.enter_context(
            contextlib.closing(open_viewer(debugger, setup.name, headless))
        )
        with _listen(port) as listener:
            address = f"{_LOOPBACK}:{listener.getsockname()[1]}"
            print(f"Listening for GDB on {address}", flush=True)
            while not select.select([listener], [], [], IDLE_SECONDS)[0]:
                viewer.idle()
                if viewer.closed:
                    return
            client = stack.enter_context(listener.accept()[0])
        converse(Connection(client), debugger, viewer)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise BallyhooError(f"--gdb {port}: {cause}; choose another port, or 0 for any") from None


def converse(connection: Connection, debugger: Debugger, viewer: Viewer) -> None:
    stub = Stub(debugger, connection)

    def heed_client() -> None:
        connection.listen(0)
        if connection.interrupted or not connection.open:
            debugger.pause()

    def on_frame() -> None:
        viewer.frame()
        stub.show_crt()
        heed_client()

    def on_search() -> None:
        viewer.search()
        heed_client()

    debugger._motion.on_frame, debugger._motion.on_search = on_frame, on_search
    while (connection.open or connection.packets) and not stub.dismissed and not viewer.closed:
        if not connection.packets:
            viewer.idle()
            connection.listen(IDLE_SECONDS)
            continue
        answer = stub.answer(connection.packets.pop(0))
        if answer is not None:
            connection.send("W00" if viewer.closed else answer)
