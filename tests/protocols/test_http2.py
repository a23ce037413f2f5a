import gzip

import pytest
from hpack import Encoder
from hyperframe.frame import ContinuationFrame, DataFrame, HeadersFrame, PushPromiseFrame, RstStreamFrame, SettingsFrame
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common import limits
from analyzer.common.values import Cause
from analyzer.protocols.http2 import Http2Stream
from analyzer.protocols.listener import JOINED, UNFINISHED
from analyzer.protocols.sip import SipStream
from analyzer.protocols.sniff import PREFACE
from tests.protocols.conversation import CLIENT, LOST, SERVER, Lose, cuts, play, sip, with_hole

OPENING = [(CLIENT, PREFACE + SettingsFrame().serialize()), (SERVER, SettingsFrame().serialize())]
# RFC 7541 C.4: three requests that share a table.
RFC_BLOCKS = [
    bytes.fromhex("828684418cf1e3c2e5f23a6ba0ab90f4ff"),
    bytes.fromhex("828684be5886a8eb10649cbf"),
    bytes.fromhex("828785bf408825a849e95ba97d7f8925a849e95bb8e8b4bf"),
]


def stream(script, sizes=None, from_start=True):
    script = OPENING + script if from_start else script
    return play(lambda heard: Http2Stream(heard, from_start, lambda: SipStream(heard, True)), script, sizes)


def headers(stream_id, block, end=True):
    block = block if isinstance(block, bytes) else Encoder().encode(block)
    return HeadersFrame(stream_id, block, flags=["END_HEADERS", *["END_STREAM"] * end]).serialize()


def data(stream_id, content, end=True):
    return DataFrame(stream_id, content, flags=["END_STREAM"] * end).serialize()


GETS = [headers(1 + 2 * index, block) for index, block in enumerate(RFC_BLOCKS)]
OK = b"\x88"


def test_the_requests_of_rfc_7541():
    heard = stream([(CLIENT, b"".join(GETS))])
    assert [(m.method, m.target, m.headers.all("host")) for m in heard.messages] == [
        ("GET", target, ["www.example.com"]) for target in ("/", "/", "/index.html")
    ]
    assert (heard.messages[2].headers.first("custom-key"), heard.losses) == ("custom-value", [])


def test_interleaved_responses_with_interim_trailers_and_a_push():
    encode = Encoder().encode
    answers = [
        headers(5, encode({":status": "103"}), end=False),
        headers(5, encode({":status": "200", "content-encoding": "gzip"}), end=False),
        PushPromiseFrame(5, 2, encode({":method": "GET", ":path": "/p", "a": "b"}), flags=["END_HEADERS"]).serialize(),
        headers(1, encode({":status": "404", "a": "b"})),
        DataFrame(5, gzip.compress(b"text"), flags=["PADDED"], pad_length=7).serialize(),
        headers(5, encode({"grpc-status": "0"})),
    ]
    heard = stream([(CLIENT, b"".join(GETS)), *((SERVER, frame) for frame in answers)])
    assert (heard.starts[3:], heard.pairs) == ([103, 404, 200], ["/index.html", "/", "/index.html"])
    assert (heard.messages[4].headers.first("a"), heard.messages[5].body, heard.frames[5]) == ("b", b"text", 9)


def test_continuation():
    first = HeadersFrame(1, RFC_BLOCKS[0][:7], flags=["END_STREAM", "PRIORITY"]).serialize()
    heard = stream([(CLIENT, first + ContinuationFrame(1, RFC_BLOCKS[0][7:], flags=["END_HEADERS"]).serialize())])
    assert heard.messages[0].headers.first("host") == "www.example.com"


def test_headers_lost_with_the_table_are_unreadable_and_later_entries_are_right():
    reuse = headers(7, bytes.fromhex("828684bebf"))
    heard = stream([(CLIENT, GETS[0]), (CLIENT, Lose(len(GETS[1]))), (CLIENT, GETS[2] + reuse)])
    for message in heard.messages[1:]:
        assert (message.headers.lines, message.headers.lost) == ([("custom-key", "custom-value")], LOST)
    assert (len(heard.messages), heard.defects) == (3, [])


def test_a_request_whose_path_is_lost_is_only_a_loss():
    heard = stream([(CLIENT, headers(9, bytes.fromhex("8286be")))], from_start=False)
    assert (heard.messages, heard.losses) == ([], [(CLIENT, JOINED)])


def test_a_cut_block_gives_its_whole_fields():
    message = stream([(CLIENT, GETS[0] + GETS[1][:-2])]).messages[1]
    assert (message.headers.lines, message.headers.lost) == ([(":authority", "www.example.com")], UNFINISHED)


def test_a_hole_in_data_hides_no_message():
    heard = stream([(CLIENT, GETS[0]), *with_hole(SERVER, headers(1, OK, False) + data(1, b"0123456789"), -6, -2)])
    assert (heard.messages[1].body, heard.messages[1].body_lost, heard.losses) == (b"0123", LOST, [])


def test_any_hole_is_reported_is_no_defect_and_spares_the_next_message():
    first = headers(1, {":status": "201", "a": "b"}, False) + data(1, b"0123456789")
    for start in range(len(first)):
        heard = stream(
            [(CLIENT, b"".join(GETS)), *with_hole(SERVER, first, start, start + 2), (SERVER, headers(5, OK))]
        )
        assert (heard.pairs[-1], heard.defects) == ("/index.html", [])
        assert heard.losses or heard.messages[3].body_lost


def test_a_reset_stream_and_an_early_response():
    posts = headers(1, RFC_BLOCKS[0], False) + headers(3, RFC_BLOCKS[1], False)
    heard = stream([(CLIENT, posts), (SERVER, RstStreamFrame(1).serialize() + headers(3, OK))])
    assert heard.starts == ["GET", "GET", 200]
    assert [message.body_lost is None for message in heard.messages] == [False, False, True]


def test_connect_opens_a_tunnel():
    connect = headers(1, {":method": "CONNECT", ":authority": "x:5060"}, False)
    heard = stream([(CLIENT, connect), (SERVER, headers(1, OK, False)), (CLIENT, data(1, sip(), False))])
    assert (heard.starts, heard.messages[0].target, heard.losses) == (["CONNECT", 200, "INVITE"], "x:5060", [])


@pytest.mark.parametrize(
    "block",
    [OK * (limits.HEADER_BYTES + 1), Encoder().encode({"a": "b" * 4000}) + b"\xbe" * 100],
    ids=["long", "bomb"],
)
def test_a_huge_header_is_refused(block):
    heard = stream([(SERVER, headers(1, block) + headers(3, OK))])
    assert (heard.starts, heard.losses[0][1].cause) == ([200], Cause.OVER_LIMIT)


frames = [*GETS, headers(1, OK, False), data(1, b"body"), data(1, b"body")[:11], GETS[2][:15], PREFACE]
steps = st.sampled_from([*frames, Lose(2), Lose(None)]) | st.binary(min_size=1, max_size=12)


@given(st.lists(st.tuples(st.booleans(), steps), max_size=12), cuts, st.booleans())
def test_the_result_is_the_same_however_the_input_is_cut(script, sizes, from_start):
    assert stream(script, sizes, from_start).summary() == stream(script, None, from_start).summary()
