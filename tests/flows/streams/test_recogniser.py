import gc
import random
import sys

import pytest
from hypothesis import given

from analyzer.common import limits
from analyzer.protocols.sniff import PREFACE
from tests.flows.streams.wire import CORE, UE, Wire
from tests.protocols.conversation import CLIENT, SERVER, Lose, cuts, request, response, sip, websocket_frame
from tests.protocols.test_http2 import GETS, OK, OPENING, headers

INVITE, RINGING = sip(body=b"<a/>"), sip("SIP/2.0 180 Ringing")
CONNECT = [(CLIENT, request("x:80", "CONNECT")), (SERVER, b"HTTP/1.1 200 OK\r\n\r\n")]
SWITCH = b"HTTP/1.1 101 Switching\r\nUpgrade: %s\r\nSec-WebSocket-Protocol: sip\r\n\r\n"
FRAMES = [(CLIENT, websocket_frame(INVITE, mask=b"abcd")), (SERVER, websocket_frame(RINGING))]
NOISE = random.Random(1).randbytes(3000)

EXCHANGES = {
    "sip": ([(CLIENT, b"\r\n\r\n"), (CLIENT, INVITE), (SERVER, RINGING)], ["INVITE", 180]),
    "http": ([(CLIENT, request("/" + "a" * 3000)), (SERVER, response())], ["GET", 200]),
    "webdav": ([(CLIENT, request("/", "PROPFIND")), (SERVER, response())], ["PROPFIND", 200]),
    "http2": ([*OPENING, (CLIENT, GETS[0]), (SERVER, headers(1, OK))], ["GET", 200]),
    "h2c": ([(CLIENT, request()), (SERVER, SWITCH % b"h2c" + headers(1, OK)), (CLIENT, PREFACE)], ["GET", 101, 200]),
    "websocket": ([(CLIENT, request()), (SERVER, SWITCH % b"WebSocket"), *FRAMES], ["GET", 101, "INVITE", 180]),
    "tunnel": ([*CONNECT, (CLIENT, INVITE), (SERVER, RINGING)], ["CONNECT", 200, "INVITE", 180]),
}


@pytest.mark.parametrize("name", EXCHANGES)
@given(sizes=cuts)
def test_each_protocol_is_recognised_however_it_is_cut(name, sizes):
    script, starts = EXCHANGES[name]
    wire = Wire().tcp(script, sizes=[size + 20 * (name == "http") for size in sizes]).finish()
    assert (wire.starts, wire.hidden, wire.codes) == (starts, [], set())


@pytest.mark.parametrize("name", ["sip", "http", "tunnel"])
def test_a_finished_stream_holds_its_messages_in_no_reference_cycle(name):
    gc.disable()
    try:
        wire = Wire().tcp(EXCHANGES[name][0]).finish()
        sightings = wire.sightings
        del wire
        assert sys.getrefcount(sightings) == 2  # the name and the argument
    finally:
        gc.enable()


def test_the_response_on_stream_1_answers_the_upgrade_request():
    first, _, last = Wire().tcp(EXCHANGES["h2c"][0]).finish().sightings
    assert last.message.request is first.message


@pytest.mark.parametrize("sizes", [None, [1], [7]])
@pytest.mark.parametrize(
    ("script", "starts"),
    [
        ([(CLIENT, NOISE[:99] + INVITE), (SERVER, RINGING)], ["INVITE", 180]),
        ([(SERVER, NOISE[:99] + response()), (CLIENT, request())], [200, "GET"]),
        ([(CLIENT, NOISE[:99] + GETS[1]), (SERVER, headers(3, OK))], ["GET", 200]),
        (FRAMES, ["INVITE", 180]),
    ],
    ids=["sip", "http", "http2", "websocket"],
)
def test_joined_in_mid_stream(script, starts, sizes):
    wire = Wire().tcp(script, handshake=False, sizes=sizes).finish()
    assert wire.starts == starts
    assert wire.sightings[0].src.address == (UE if script[0][0] else CORE)


def test_http_resumes_after_a_long_download():
    wire = Wire().tcp([(SERVER, NOISE * 200), (CLIENT, request()), (SERVER, response())], handshake=False).finish()
    assert (wire.starts, wire.hidden, wire.codes) == (["GET", 200], [(CORE, "http")], {"stream-joined-late"})
    assert wire.sightings[1].message.request is wire.sightings[0].message


@pytest.mark.parametrize(
    ("script", "hidden"),
    [
        ([(CLIENT, Lose(99)), (SERVER, RINGING)], [(UE, "sip")]),
        ([(CLIENT, request()), (SERVER, Lose(99))], [(CORE, "http")]),
        ([(CLIENT, Lose(99)), (CLIENT, NOISE)], [(UE, "http+sip")]),
        ([*CONNECT, (CLIENT, Lose(99))], [(UE, "http+sip")]),
        ([(CLIENT, b"INVI")], [(UE, "http+sip")]),
        ([(CLIENT, INVITE[:-1])], [(UE, "sip")]),
        ([(CLIENT, INVITE[:-3]), (CLIENT, Lose(2)), (CLIENT, b">")], []),
        ([(SERVER, b"SSH-2.0-x\r\n"), (CLIENT, Lose(99))], []),
        ([(CLIENT, NOISE), (SERVER, Lose(99))], []),
        ([(CLIENT, Lose(99)), (CLIENT, INVITE), (CLIENT, Lose(99))], [(UE, "sip")] * 2),
    ],
    ids=["sip", "http", "unknown", "tunnel", "first word", "unfinished", "in a body", "ssh", "binary", "apart"],
)
def test_a_gap_hides_what_the_connection_carries(script, hidden):
    assert Wire().tcp(script).finish().hidden == hidden


@pytest.mark.parametrize("lost", [(0, None), (0, 30), (30, 50)])
def test_websocket_is_read_although_its_handshake_is_damaged(lost):
    switch, (start, end) = SWITCH % b"websocket", lost
    script = [(CLIENT, request()), (SERVER, switch[:start]), (SERVER, Lose(len(switch[start:end])))]
    script += [(SERVER, switch[end:] if end else b""), *FRAMES]
    assert Wire().tcp(script).finish().starts[-2:] == ["INVITE", 180]


def test_a_request_quoted_in_a_damaged_download_is_not_one():
    script = [(CLIENT, request()), (SERVER, Lose(99)), (SERVER, b"<pre>" + request("/quoted") + b"</pre>")]
    assert Wire().tcp(script).finish().starts == ["GET"]


def test_a_bad_first_request_is_a_gap_once_the_answer_shows_http():
    wire = Wire().tcp([(CLIENT, b"GET\x00 junk\r\n\r\n"), (SERVER, response(status=400))]).finish()
    assert (wire.starts, wire.hidden, wire.codes) == ([400], [(UE, "http")], {"stream-stray-bytes"})


@pytest.mark.parametrize(
    "data",
    [
        b"\x01\x00\x01\x00\xc0\x00\x01\x09\x01\x00" + INVITE,
        b"\x07\0\0\x10\x01\0\0\0\0\x01" * 9,
    ],
    ids=["diameter", "integers"],
)
def test_other_protocols_are_left_alone(data):
    wire = Wire().tcp([(CLIENT, data)], handshake=False).finish()
    assert (wire.starts, wire.hidden, wire.codes) == ([], [], set())


@pytest.mark.parametrize("before", [b"", b"the end of a chunk\r\n-------a785+\r\n"])
def test_msrp_is_recognised(before):
    send = b"MSRP a786 SEND\r\nTo-Path: msrp://b/2;tcp\r\nFrom-Path: msrp://a/1;tcp\r\n-------a786$\r\n"
    assert len(Wire().tcp([(CLIENT, before + send)], handshake=not before).finish().starts) == 1


def test_tunnels_nest_only_so_deep():
    wire = Wire().tcp(CONNECT * (limits.TUNNEL_DEPTH + 5)).finish()
    assert (len(wire.starts), wire.codes) == (2 * (limits.TUNNEL_DEPTH + 1), {"limit-exceeded"})
    assert set(wire.hidden) == {(UE, "http+sip"), (CORE, "http+sip")}


def test_a_body_over_the_limit_is_reported():
    wire = Wire().tcp([(CLIENT, request()), (SERVER, b"HTTP/1.1 200 OK\r\nContent-Length: 99999999\r\n\r\n")]).finish()
    assert (wire.starts, wire.codes) == (["GET", 200], {"limit-exceeded", "message-unfinished"})
