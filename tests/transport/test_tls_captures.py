"""Captures made by other projects, against the plaintext that tshark gets from them."""

import json

import pytest

from analyzer.capture.decoder import Decoder
from analyzer.capture.model import TCP
from analyzer.capture.source import Source
from analyzer.common.health import Health
from analyzer.keys.loader import load_keys
from analyzer.transport.tcp import TcpReassembler
from analyzer.transport.tls.stream import TlsStream
from tests.shared import PUBLIC, manifest, needs_shared
from tests.transport.recorder import Recorders


def read(name):
    (entry,) = (entry for entry in json.loads((PUBLIC / "manifest.json").read_text("utf-8")) if entry["file"] == name)
    keyring, health = load_keys([PUBLIC / key for key in entry["keys"]], []), Health()
    sessions, inner = [], Recorders()

    def accept(connection):
        stream = TlsStream(connection, keyring, health, inner)
        sessions.append(stream.connection.tls)
        return stream

    decoder, tcp = Decoder(keyring, health), TcpReassembler(accept, health)
    with Source([PUBLIC / name]) as source:
        for frame in source.index(keyring).frames():
            datagram = decoder.decode(frame)
            if datagram is not None and datagram.protocol == TCP:
                tcp.feed(datagram)
    tcp.finish()
    return sessions, inner


def has_plaintext(param):
    return param.values[0] is None or "tls_plaintext_bytes" in param.values[0].get("also", {})


@pytest.mark.parametrize("entry", list(filter(has_plaintext, manifest(PUBLIC))))
def test_plaintext_is_what_tshark_finds(entry):
    sessions, inner = read(entry["file"])
    handed_on = sum(len(stream.read(True) + stream.read(False)) for stream in inner)
    assert sum(session.plaintext_bytes for session in sessions) == handed_on == entry["also"]["tls_plaintext_bytes"]


@needs_shared
def test_ssl3_with_an_ssl2_hello_renegotiation_and_resumption():
    sessions, inner = read("tls-ssl3-rsa-key.pcap")
    assert [(session.version, session.closed) for session in sessions] == [("SSL 3.0", None)] * 2
    assert all(stream.read(True).startswith(b"GET /") and stream.read(False).startswith(b"HTTP/") for stream in inner)


@needs_shared
def test_of_73_suites_only_the_export_ones_stay_closed_and_are_named():
    sessions, _ = read("tls12-73-suites.pcapng")
    assert len(sessions) == 73
    for session in sessions:
        if "EXPORT" in session.suite:
            assert session.closed.cause == "unsupported" and session.suite in session.closed.reason
        else:
            assert session.closed is None and session.plaintext_bytes, session.suite


@needs_shared
def test_an_rsa_key_against_a_draft_of_tls13():
    sessions, _ = read("sip-tls13-no-secrets.pcap")
    assert all(
        "draft 21" in session.closed.reason and "Diffie-Hellman" in session.closed.reason for session in sessions
    )
    assert sessions
