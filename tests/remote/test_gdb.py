"""GDB's protocol, a packet at a time."""

import socket

import pytest
from support import ballyhoo


def packet(body):
    return b"$%s#%02x" % (body, sum(body) & 0xFF)


class Client:
    def __init__(self, server, port):
        self.server, self.port = server, port
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)

    def reply(self, sent):
        self.socket.sendall(sent)
        got = b""
        while got != b"-" and got[-3:-2] != b"#":
            byte = self.socket.recv(1)
            assert byte
            got += byte
        return got

    def ask(self, body):
        got = self.reply(packet(body))
        assert got == b"+" + packet(got[2:-3])
        return got[2:-3].decode()

    def leave(self):
        self.socket.close()
        return self.server.wait(30), "Traceback" in self.server.stderr.read()


@pytest.fixture
def client(gdb_server, source):
    client = Client(*gdb_server(source, "--machine", "board"))
    with client.socket:
        yield client


def test_registers_are_in_mames_order_and_memory_takes_binary(client):
    words = "".join(f"{n:02x}{n + 0x80:02x}" for n in range(13))
    assert (client.ask(b"G" + words.encode()), client.ask(b"g")) == ("OK", words)
    assert client.ask(b"?") == "T050a:0a8a;0b:0b8b;"
    said = client.ask(b"qRcmd," + b"print hl' * 256 + i".hex().encode())
    assert bytes.fromhex(said[1:]).startswith(b"0x87078c")
    assert client.reply(b"") == packet(b"OK")
    assert client.ask(b"Xfffd,3:}\x03}]\x03") == "OK"
    assert client.ask(b"mfffd,10") == "237d03"
    assert "<architecture>z80" in client.ask(b"qXfer:features:read:target.xml:00,FFFF")


def test_each_stop_says_why(client):
    client.ask(b"qSupported:swbreak+;hwbreak+")
    assert client.ask(b"bs").startswith("T05replaylog:begin;")
    assert client.ask(b"s").endswith("0b:0301;")
    assert [client.ask(point) for point in (b"Z1,10c,1", b"Z3,100,2", b"Z1,10c,1")] == ["OK"] * 3
    assert client.ask(b"c") == "T05hwbreak:;0a:0090;0b:0c01;"
    assert client.ask(b"c").startswith("T05rwatch:0100;")
    assert [client.ask(point) for point in (b"z1,10c,1", b"z3,100,2")] == ["OK"] * 2
    client.socket.sendall(packet(b"c"))
    assert client.socket.recv(1) == b"+"
    assert client.reply(b"\x03") == packet(b"T020a:0090;0b:1901;")
    assert client.ask(b"?") == "T020a:0090;0b:1901;"
    assert client.reply(b"\x03" + packet(b"c")).startswith(b"+$T02")
    assert client.ask(b"bc").startswith("T05replaylog:begin;")


def test_a_kind_of_breakpoint_is_named_only_to_a_client_that_knows_it(client):
    client.ask(b"qSupported:swbreak+")
    client.ask(b"Z1,10c,1")
    assert client.ask(b"c") == "T050a:0090;0b:0c01;"


def test_an_interrupt_is_not_lost_among_short_runs(client):
    client.ask(b"Z0,103,1")
    assert client.reply(b"\x03" + packet(b"c")).startswith(b"+$T02")
    assert client.ask(b"c").startswith("T05")


def test_a_watchpoint_is_told_beside_a_breakpoint_and_in_a_step_back(client):
    # From 0120, `ld (score),a` writes to 0127.
    assert [client.ask(point) for point in (b"Z0,123,1", b"Z2,127,1")] == ["OK"] * 2
    assert client.ask(b"c") == "T05watch:0127;0a:fc8f;0b:2301;"
    assert client.ask(b"bs") == "T05watch:0127;0a:fc8f;0b:2001;"
    assert client.ask(b"bs") == "T050a:fc8f;0b:1f01;"


def test_bad_packets_get_errors(client):
    assert client.reply(b"noise$g#00") == b"-"
    assert client.reply(b"$cut off$g#zz") == client.reply(b"") == b"-"
    assert client.ask(b"X0,1:" + b"a" * 300_000) == "E01"
    assert client.reply(b"-") == packet(b"E01")
    for body in (b"", b"vNovelty", b"vKiller", b"qAttachedTo", b"Z5,0,1", b"qXfer:auxv:read::0,9"):
        assert client.ask(body) == "", body
    assert client.ask(b"qXfer:features:read:other.xml:0,9") == "E00"
    for body in (
        *(b"m10000,1", b"m", b"m-1,1", b"M0,2:00", b"Mffff,2:0000", b"M0,1:zz", b"G00", b"p99"),
        *(b"P0=1", b"Z0,10000,1", b"Z2,ffff,2", b"Z2,0,0", b"c10000", b"qRcmd,ff"),
    ):
        assert client.ask(body) == "E01", body
    assert client.ask(b"QStartNoAckMode") == "OK"
    assert client.reply(b"$g#00") == packet(b"E01")
    assert client.reply(packet(b"p0b")) == packet(b"0001")
    assert client.leave() == (0, False)


@pytest.mark.parametrize("last_words", [b"$m0,", packet(b"c"), packet(b"c") * 2 + packet(b"g")])
def test_a_client_vanishes(client, last_words):
    client.socket.sendall(last_words)
    assert client.leave() == (0, False)


def test_a_port_that_is_taken(gdb_server, source):
    _, port = gdb_server(source, "--machine", "board")
    done = ballyhoo("debug", source, "--machine", "board", "--gdb", port)
    assert done.returncode == 1
    assert done.stderr.endswith("; choose another port, or 0 for any\n")
