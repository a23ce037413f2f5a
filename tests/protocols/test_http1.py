import gzip
import itertools
import tracemalloc
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common import limits
from analyzer.common.values import Cause, Stamp
from analyzer.protocols.http1 import Http1Stream
from analyzer.protocols.listener import UNFINISHED
from tests.protocols.conversation import (
    CLIENT,
    LOST,
    SERVER,
    Close,
    Heard,
    Lose,
    cuts,
    play,
    request,
    response,
    with_hole,
)

CHUNKED = (
    b"HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked\r\n\r\n5;x=y\r\nhello\r\n00A\r\n0123456789\r\n0\r\nSum: 1\r\n\r\n"
)
HELLO = b"\x16\x03\x01\x00\x30\x01\x00\x00\x2c"
CONNECT = request("idms.example.org:443", "CONNECT")
ESTABLISHED = b"HTTP/1.1 200 Connection established\r\n\r\n"


class Successor:
    def __init__(self):
        self.received = {CLIENT: b"", SERVER: b""}
        self.closed = set()

    def data(self, from_client, data, at):
        self.received[from_client] += data

    def gap(self, from_client, length, why, since, at):
        self.received[from_client] += b"[gap]"

    def close(self, from_client, at, clean):
        self.closed.add(from_client)


def stream(script, sizes=None, from_start=True, successor=None):
    return play(lambda heard: Http1Stream(heard, from_start, lambda _: successor or Successor()), script, sizes)


def answer(data, *more):
    return stream([(CLIENT, request()), (SERVER, data), *more]).messages[1]


def test_pipelined_requests_and_responses_without_a_body():
    asks = request("/a", "HEAD") + request("/b") + request("/c") + request("http://x/d", "POST", b"k=v")
    sized = b"HTTP/1.1 %d X\r\nContent-Length: 50\r\n\r\n"
    heard = stream([(CLIENT, asks), (SERVER, sized % 200 + sized % 304 + sized % 204 + sized % 100 + CHUNKED)])
    assert heard.starts[4:] == [200, 304, 204, 100, 200]
    assert heard.pairs == ["/a", "/b", "/c", "http://x/d", "http://x/d"]
    assert (heard.messages[3].body, heard.messages[-1].body) == (b"k=v", b"hello0123456789")
    assert (heard.losses, heard.defects) == ([], [])


def test_a_request_is_handed_on_before_its_early_response():
    post = request("/a", "POST", b"body", "Expect: 100-continue\r\n")
    heard = stream([(CLIENT, post[:-4]), (SERVER, b"HTTP/1.1 100 Continue\r\n\r\n"), (CLIENT, post[-4:])])
    assert (heard.starts, heard.frames) == (["POST", 100], [3, 2])


@pytest.mark.parametrize(("clean", "lost"), [(True, None), (False, UNFINISHED)])
def test_a_body_that_ends_with_the_connection(clean, lost):
    message = answer(b"HTTP/1.0 200 OK\r\n\r\nall", (SERVER, b" of it"), (SERVER, Close(clean)))
    assert (message.body, message.body_lost, message.defects) == (b"all of it", lost, [])


@pytest.mark.parametrize(
    ("coding", "body"),
    [
        ("gzip", gzip.compress(b"text")),
        ("GZIP", gzip.compress(b"te") + gzip.compress(b"xt")),
        ("deflate", zlib.compress(b"text")),
        ("deflate", zlib.compress(b"text", wbits=-15)),
        ("deflate, gzip", gzip.compress(zlib.compress(b"text"))),
        ("identity", b"text"),
    ],
    ids=["gzip", "members", "zlib", "raw", "twice", "identity"],
)
def test_content_codings(coding, body):
    message = answer(response(body, extra=f"Content-Encoding: {coding}\r\n"))
    assert (message.body, message.body_lost, message.defects) == (b"text", None, [])


@pytest.mark.parametrize(
    ("coding", "body", "cause"),
    [("br", b"\x0b\x01", Cause.UNSUPPORTED), ("gzip", gzip.compress(bytes(limits.MIB)), Cause.OVER_LIMIT)],
    ids=["unknown", "bomb"],
)
def test_a_body_that_is_not_decoded_is_unreadable(coding, body, cause):
    message = answer(response(body, extra=f"Content-Encoding: {coding}\r\n"))
    assert (message.body, message.body_lost.cause, message.defects) == (b"", cause, [])


def test_broken_compression_is_a_defect_unless_the_capture_broke_it():
    body, extra = gzip.compress(b"text" * 9), "Content-Encoding: gzip\r\n"
    assert len(answer(response(body[:-9], extra=extra)).defects) == 1
    assert answer(response(body, extra=extra)[:-9]).defects == []


def test_sender_defects():
    assert len(answer(CHUNKED.replace(b"00A", b"009")).defects) == 1
    assert len(answer(CHUNKED.replace(b"00A", b"ten")).defects) == 1
    assert len(stream([(CLIENT, b"GET / HTTP/1.1\r\n\r\nGET / HTTP/1.0\r\n\r\n")]).defects) == 1


@pytest.mark.parametrize("framing", [b"Content-Length: %d\r\n\r\n", b"Transfer-Encoding: chunked\r\n\r\n%x\r\n"])
def test_a_large_download_is_not_kept(framing):
    heard, at, piece = Heard(), Stamp(1, 1.0), bytes(limits.MIB // 8)
    parser = Http1Stream(heard, True, None)
    parser.data(CLIENT, request() + request("/next"), at)
    parser.data(SERVER, b"HTTP/1.1 200 OK\r\n" + framing % (100 * len(piece)), at)
    tracemalloc.start()
    for _ in range(100):
        parser.data(SERVER, piece, at)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    parser.data(SERVER, b"\r\n0\r\n\r\n" * (b"chunked" in framing) + response(), at)
    assert peak < limits.MIB
    assert (heard.messages[2].body_lost.cause, heard.pairs, heard.losses) == (Cause.OVER_LIMIT, ["/", "/next"], [])


def test_any_hole_in_a_chunked_response_is_no_defect():
    for start, size in itertools.product(range(len(CHUNKED)), (1, 4)):
        holed = with_hole(SERVER, CHUNKED, start, start + size)
        heard = stream([(CLIENT, request("/a")), *holed, (CLIENT, request("/b")), (SERVER, response())])
        assert (heard.defects, heard.pairs[-1], heard.messages[-1].body) == ([], "/b", b"ok")
        assert heard.losses or heard.messages[1].body_lost is LOST


def exchange(order, lost):
    """`order` has q for the next request and r for the next response. Each response names its request in its body."""
    counters = {"q": itertools.count(), "r": itertools.count()}
    script = []
    for place, kind in enumerate(order):
        target = f"/{next(counters[kind])}"
        side, data = (CLIENT, request(target)) if kind == "q" else (SERVER, response(target.encode()))
        script.append((side, Lose(len(data)) if place in lost else data))
    return script


def pairings(heard):
    return [(m.body.decode(), m.request and m.request.target) for m in heard.messages if m.status]


def test_a_client_that_waits_is_paired_after_any_losses():
    for lost in itertools.chain(*(itertools.combinations(range(10), count) for count in (1, 2, 3))):
        for body, target in pairings(stream(exchange("qr" * 6, lost))):
            assert target == (None if 2 * int(body[1:]) in lost else body), lost


@pytest.mark.parametrize("order", ["qqqrrrqqqrrr", "qqrqrqrqrr", "qrqqqrrqrr", "qqrrqqrqrr"])
def test_a_pipelining_client_is_never_paired_wrongly(order):
    for lost in range(len(order)):
        assert all(target in (None, body) for body, target in pairings(stream(exchange(order, {lost})))), lost


def test_joined_among_pipelined_requests():
    heard = stream(exchange("qqqqrrrr", ())[2:], from_start=False)
    assert heard.pairs == [None] * 4


def test_joined_with_the_roles_guessed_wrongly():
    script = [(CLIENT, response()[-9:]), (SERVER, request("/a")), (CLIENT, response())]
    assert stream(script, from_start=False).pairs == ["/a"]


def test_the_response_to_a_lost_head_request_swallows_nothing():
    heard = stream(
        [(CLIENT, Lose(40)), (SERVER, response(bytes(30))[:-30]), (CLIENT, request("/b")), (SERVER, response())]
    )
    assert (heard.pairs, heard.frames, heard.messages[-1].body) == ([None, "/b"], [3, 2, 4], b"ok")


@pytest.mark.parametrize("sizes", [None, [1]])
@pytest.mark.parametrize(
    "opening",
    [
        [(CLIENT, CONNECT), (SERVER, ESTABLISHED)],
        [(CLIENT, CONNECT), (SERVER, response(status=407)), (CLIENT, CONNECT), (SERVER, ESTABLISHED)],
        [(CLIENT, Lose(len(CONNECT))), (SERVER, ESTABLISHED)],
        [(CLIENT, CONNECT), (SERVER, Lose(len(ESTABLISHED)))],
    ],
    ids=["whole", "challenged", "request lost", "response lost"],
)
def test_connect_gives_the_connection_away(opening, sizes):
    successor = Successor()
    stream([*opening, (CLIENT, HELLO), (SERVER, HELLO), (SERVER, Lose(1))], sizes, successor=successor)
    assert successor.received == {CLIENT: HELLO, SERVER: HELLO + b"[gap]"}
    assert successor.closed == {CLIENT, SERVER}


POST = request("/p", "POST", b"0123456789")
asks = st.sampled_from([request("/a"), request("/h", "HEAD"), POST, POST[:-5], POST[:30], POST[30:], b"\r\n"])
answers = st.sampled_from([response(), response(status=100), CHUNKED, CHUNKED[:58], CHUNKED[58:], ESTABLISHED])
damage = st.sampled_from([Lose(5), Lose(None)]) | st.binary(min_size=1, max_size=9)
steps = st.tuples(st.just(CLIENT), asks) | st.tuples(st.just(SERVER), answers) | st.tuples(st.booleans(), damage)


@given(st.lists(steps, max_size=14), cuts, st.booleans())
def test_the_result_is_the_same_however_the_input_is_cut(script, sizes, from_start):
    assert stream(script, sizes, from_start).summary() == stream(script, None, from_start).summary()
