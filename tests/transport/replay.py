"""Plays a conversation to a TlsStream. A flight that is a number stands for a gap of that length."""

from analyzer.common.health import Health
from analyzer.common.values import Endpoint, Stamp
from analyzer.keys.keyring import Keyring, TlsSecret
from analyzer.transport.stream import Connection
from analyzer.transport.tcp_connection import LOST
from analyzer.transport.tls.stream import TlsStream
from tests.transport.openssl import SCRIPT
from tests.transport.recorder import Recorder, Recorders

CLIENT, SERVER = Endpoint("10.0.0.1", 40000), Endpoint("10.0.0.2", 443)


def keyring_of(key_log="", *keys):
    keyring = Keyring()
    for line in key_log.splitlines():
        if not line.startswith("#"):
            label, name, value = line.split()
            keyring.add(TlsSecret(label=label, id=name, value=bytes.fromhex(value), origin="key log"))
    for key in keys:
        keyring.add(key)
    return keyring


def play(flights, handler):
    for frame, (from_client, data) in enumerate(flights, 1):
        if isinstance(data, bytes):
            handler.data(from_client, data, Stamp(frame, frame))
        else:
            handler.gap(from_client, data, LOST, Stamp(frame - 1, frame - 1), Stamp(frame, frame))
    for from_client in (True, False):
        handler.close(from_client, Stamp(len(flights), len(flights)), False)


def replay(flights, keyring, from_start=True, roles=(CLIENT, SERVER)):
    """Gives the session, and what the inner handler got."""
    inner = Recorders()
    stream = TlsStream(Connection(*roles, Stamp(0, 0), from_start), keyring, Health(), inner)
    play(flights, stream)
    assert len(inner) <= 1
    assert all(sorted(side for side, _ in handler.closes) == [False, True] for handler in inner)
    return stream.connection.tls, inner[0] if inner else Recorder(stream.connection)


def records(flights):
    """The same conversation with one record in each flight."""
    result, buffers = [], {True: b"", False: b""}
    for side, data in flights:
        data = buffers[side] + data
        while len(data) >= (end := 5 + int.from_bytes(data[3:5])):
            result.append((side, data[:end]))
            data = data[end:]
        buffers[side] = data
    return result


def said(inner):
    return [(side, item) for side, item, _ in inner.events if isinstance(item, bytes)]


def assert_opens(flights, keyring, script=SCRIPT):
    session, inner = replay(flights, keyring)
    assert (session.closed, said(inner), inner.holes) == (None, script, [])
    assert session.plaintext_bytes == sum(len(text) for _, text in script)
    assert session.established
    return session
