"""TLS between two OpenSSL peers, as the dispatcher opens it or accounts for it."""

import re

import pytest

from analyzer.common.values import Cause
from tests.flows.streams.wire import CORE, UE, Wire
from tests.protocols.conversation import CLIENT, SERVER, Lose, request, response, sip
from tests.transport.openssl import Server
from tests.transport.replay import keyring_of

HTTP = [(CLIENT, request()), (SERVER, response())]
CONNECT = [(CLIENT, request("kms.example:443", "CONNECT")), (SERVER, b"HTTP/1.1 200 OK\r\n\r\n")]


@pytest.fixture(scope="module")
def converse(tmp_path_factory):
    server = Server(tmp_path_factory.mktemp("server"))

    def converse(script, version="1.2", alpn=()):
        contexts = server.contexts(version, "AESGCM")
        contexts[0].set_alpn_protocols(alpn)
        return server.converse(contexts, script)[0]

    return converse


def size(script):
    return sum(len(data) for _, data in script)


@pytest.mark.parametrize("sizes", [None, [3]])
@pytest.mark.parametrize("version", ["1.2", "1.3"])
def test_sip_in_tls(converse, version, sizes):
    flights, key_log = converse([(CLIENT, sip())], version)
    wire = Wire(keyring_of(key_log)).tcp(flights, sizes=sizes).finish()
    assert (wire.starts, wire.hidden, wire.codes, wire.ledger.closed) == (["INVITE"], [], set(), [])
    assert wire.sessions == [wire.sightings[0].connection]
    assert wire.ledger.counts.tls_plaintext_bytes == len(sip())


def test_tls_in_a_tunnel_in_tls(converse):
    inner = converse(HTTP)
    outer = converse(CONNECT + inner.flights)
    wire = Wire(keyring_of(inner.key_log + outer.key_log)).tcp(outer.flights).finish()
    assert (wire.starts, wire.hidden) == (["CONNECT", 200, "GET", 200], [])
    assert wire.sightings[2].connection.outer is wire.sightings[0].connection is wire.sessions[0]
    assert wire.ledger.counts.tls_plaintext_bytes == size(CONNECT + inner.flights + HTTP)


@pytest.mark.parametrize("before", [[(CLIENT, b"STARTTLS\r\n"), (SERVER, b"220 go\r\n")], [(CLIENT, b"\5\1\0")]])
def test_tls_after_another_protocol(converse, before):
    flights, key_log = converse(HTTP)
    wire = Wire(keyring_of(key_log)).tcp(before + flights).finish()
    assert (wire.starts, wire.hidden) == (["GET", 200], [])


@pytest.mark.parametrize("lost", [(0, None), (0, 9), (20, 30)])
@pytest.mark.parametrize("damaged", [0, 1], ids=["request", "response"])
def test_a_tunnel_is_opened_although_its_connect_is_damaged(converse, damaged, lost):
    flights, key_log = converse(HTTP)
    (side, data), (start, end) = CONNECT[damaged], lost
    script = CONNECT.copy()
    script[damaged : damaged + 1] = [
        (side, data[:start]),
        (side, Lose(len(data[start:end]))),
        (side, data[end or 99 :]),
    ]
    assert Wire(keyring_of(key_log)).tcp(script + flights).finish().starts[-2:] == ["GET", 200]


@pytest.mark.parametrize(("alpn", "hides"), [((), "http+sip"), (["http/1.1"], "http")])
def test_a_closed_download_is_one_gap_for_each_burst(converse, alpn, hides):
    flights = converse([(CLIENT, request()), *[(SERVER, bytes(1000))] * 100], alpn=alpn).flights
    flights.insert(-10, (SERVER, 60))
    wire = Wire().tcp(flights).finish()
    assert sorted(wire.hidden) == [(UE, hides), (CORE, hides), (CORE, hides)]
    assert {(gap.server_name, gap.why.cause) for gap in wire.health.gaps} == {("kms.example", Cause.NO_KEY)}
    assert ([closed.why.cause for closed in wire.ledger.closed], wire.codes) == ([Cause.NO_KEY], {"tls-closed"})
    assert "kms.example" in wire.ledger.closed[0].what


def test_a_wrong_key_is_not_a_missing_one(converse):
    flights, key_log = converse(HTTP)
    wire = Wire(keyring_of(re.sub(r"(?m)[0-9a-f]{8}$", "00000000", key_log))).tcp(flights).finish()
    assert (wire.starts, wire.codes, len(wire.hidden)) == ([], {"tls-wrong-key"}, 2)


def test_tls_joined_in_a_record(converse):
    flights = converse(HTTP * 2).flights[-6:]
    wire = Wire().tcp([(CLIENT, flights[0][1][9:]), *flights[1:]], handshake=False).finish()
    assert (wire.codes, set(wire.hidden)) == ({"tls-incomplete"}, {(UE, "http+sip"), (CORE, "http+sip")})
