import gzip

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common import limits
from analyzer.common.values import Cause
from analyzer.protocols.listener import JOINED, NO_MESSAGE, UNFINISHED
from analyzer.protocols.sip import SipStream, parse_datagram
from tests.protocols.conversation import CLIENT, LOST, SERVER, Lose, cuts, play, sip, with_hole

INVITE = sip(body=b"<a>\x00\xff\r\n\r\n</a>", extra="Subject: one\r\n two\r\n")
BYE = sip("BYE sip:bob@example.org SIP/2.0")
OK = sip("SIP/2.0 200 OK")


def stream(script, sizes=None, from_start=True):
    return play(lambda heard: SipStream(heard, from_start), script, sizes)


def test_compact_and_folded_headers():
    message = parse_datagram(
        b"\r\nMESSAGE sip:b@x SIP/2.0\r\nv: a\r\nV: b\r\nf: c\r\nt : d\r\ni: e\r\n"
        b"CSeq:\r\n\t1\r\n  MESSAGE\r\nl: 2\r\n\r\nhi!"
    )
    assert (message.method, message.target, message.body, message.defects) == ("MESSAGE", "sip:b@x", b"hi", [])
    assert (message.headers.all("via"), message.headers.first("cseq")) == (["a", "b"], "1 MESSAGE")
    assert message.headers.lines[0] == ("v", "a")


def test_compressed_body():
    assert parse_datagram(sip(body=gzip.compress(b"text"), extra="e: gzip\r\n")).body == b"text"


@pytest.mark.parametrize("data", [b"", b"\r\n\r\n", b"NOTIFY * HTTP/1.1\r\nHost: x\r\n\r\n", b"<1> saw SIP/2.0\n"])
def test_other_datagrams(data):
    assert parse_datagram(data) is None


@pytest.mark.parametrize(
    ("data", "defect"),
    [
        (sip(body=b"abc", length=9), "Content-Length is 9"),
        (sip(length="-1"), "not one decimal number"),
        (sip(extra="l: 4\r\n"), "not one decimal number"),
        (sip(length="9" * 5000), "not one decimal number"),
        (sip(extra="no colon\r\n"), "name: value"),
        (sip("INVITE sip:a b SIP/2.0"), "request line"),
        (sip().replace(b"\r\n", b"\n"), "LF without CR"),
        (sip()[:-2], "no empty line"),
        (sip().replace(b"1 INVITE", b"1 BYE"), "CSeq"),
        (sip().replace(b"Call-ID", b"Call"), "no Call-ID"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_message_is_kept(data, defect):
    assert [defect in text for text in parse_datagram(data).defects] == [True]


def test_a_cut_datagram_is_never_a_defect_and_never_gives_a_cut_value():
    whole = parse_datagram(INVITE)
    for end in range(INVITE.index(b"\n") + 1, len(INVITE)):
        message = parse_datagram(INVITE[:end], LOST)
        assert (message.defects, message.body_lost) == ([], LOST)
        assert message.headers.lines == whole.headers.lines[: len(message.headers.lines)]
        assert (message.headers.lost is None) == (end >= INVITE.index(b"<a>"))


def test_keep_alives_and_both_directions():
    heard = stream([(CLIENT, b"\r\n\r\n" + INVITE[:50]), (SERVER, b"\r\n" + OK), (CLIENT, INVITE[50:] + BYE + b"\r\n")])
    assert (heard.starts, heard.frames, heard.losses, heard.defects) == ([200, "INVITE", "BYE"], [2, 3, 3], [], [])


def test_no_content_length_on_a_stream():
    heard = stream([(CLIENT, BYE.replace(b"Content-Length: 0\r\n", b"") + BYE)])
    assert (heard.starts, len(heard.defects)) == (["BYE", "BYE"], 1)


def test_a_hole_in_the_body_hides_no_message():
    heard = stream([*with_hole(CLIENT, INVITE, -6, -2), (CLIENT, BYE)])
    assert (heard.starts, heard.losses, heard.frames) == (["INVITE", "BYE"], [], [3, 4])
    assert (heard.messages[0].body, heard.messages[0].body_lost) == (b"<a>\x00\xff\r\n", LOST)


def test_a_lost_end_leaves_the_message_at_its_last_frame():
    assert stream([(CLIENT, INVITE[:-3]), (SERVER, b"\r\n"), (CLIENT, Lose(3))]).frames == [1]


def test_any_hole_is_reported_is_no_defect_and_spares_the_next_message():
    for start in range(0, len(INVITE), 3):
        for size in (1, 7, 60):
            heard = stream(with_hole(CLIENT, INVITE + OK + BYE, start, start + size))
            assert (heard.starts[-1], heard.defects) == ("BYE", [])
            assert heard.losses or (heard.starts == ["INVITE", 200, "BYE"] and heard.messages[0].body_lost)
            assert ("INVITE" in heard.starts) == (start > INVITE.index(b"\n"))


def test_joined_in_a_body_that_does_not_end_its_line():
    heard = stream([(CLIENT, INVITE[-9:] + BYE)], from_start=False)
    assert (heard.starts, heard.losses) == (["BYE"], [(CLIENT, JOINED)])
    assert stream([(CLIENT, BYE)], from_start=False).losses == []


@pytest.mark.parametrize("fragment", [b"SIP/2.0 200 OK\r\n", b"SIP/2.0 200 OK\r\nContact: <sip:a@x>\r\n\r\n"])
def test_a_sipfrag_body_is_not_taken_for_a_message(fragment):
    assert stream([(CLIENT, Lose(None)), (CLIENT, fragment + BYE)]).starts == ["BYE"]


def test_a_cut_prack_is_no_ack():
    assert stream(with_hole(CLIENT, sip("PRACK sip:b@x SIP/2.0"), 0, 2)).starts == ["PRACK"]


def test_stray_bytes_are_reported():
    heard = stream([(CLIENT, sip(body=b"<a></a>", length=4) + BYE)])
    assert (heard.starts, set(heard.losses)) == (["INVITE", "BYE"], {(CLIENT, NO_MESSAGE)})


@pytest.mark.parametrize(("end", "starts"), [(5, []), (60, ["INVITE"]), (-1, ["INVITE"])])
def test_the_capture_ends_in_a_message(end, starts):
    heard = stream([(CLIENT, INVITE[:end])])
    assert (heard.starts, heard.losses, heard.defects) == (starts, [(CLIENT, UNFINISHED)], [])
    assert all(message.body_lost is UNFINISHED for message in heard.messages)


@pytest.mark.parametrize("sizes", [None, [1400]])
def test_a_huge_header_is_refused(sizes):
    huge = sip(extra="X: y\r\n" * (limits.HEADER_BYTES // 5))
    heard = stream([(CLIENT, huge + BYE)], sizes)
    assert (heard.starts, heard.defects) == (["INVITE", "BYE"], [])
    assert heard.messages[0].headers.lost.cause is parse_datagram(huge).headers.lost.cause is Cause.OVER_LIMIT


steps = st.sampled_from([INVITE, BYE, OK, b"\r\n", INVITE[:70], INVITE[70:], INVITE[:-4], Lose(4), Lose(None)])


@given(st.lists(st.tuples(st.booleans(), steps | st.binary(min_size=1, max_size=9)), max_size=14), cuts, st.booleans())
def test_the_result_is_the_same_however_the_input_is_cut(script, sizes, from_start):
    assert stream(script, sizes, from_start).summary() == stream(script, None, from_start).summary()
