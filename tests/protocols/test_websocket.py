import zlib

from hypothesis import given
from hypothesis import strategies as st

from analyzer.protocols.listener import UNFINISHED
from analyzer.protocols.websocket import WebSocketStream
from tests.protocols.conversation import CLIENT, LOST, SERVER, Lose, cuts, play, sip, with_hole
from tests.protocols.conversation import websocket_frame as frame

MASK = b"\x37\xfa\x21\x3d"
INVITE, OK = sip(body=b"0123456789"), sip("SIP/2.0 200 OK")
MASKED = frame(INVITE, mask=MASK)
FRAGMENTS = frame(INVITE[:40], 0x01, MASK) + frame(b"ping", 0x89, MASK) + frame(INVITE[40:], 0x80, b"abcd")


def stream(script, sizes=None, from_start=True, is_sip=True):
    return play(lambda heard: WebSocketStream(heard, from_start, is_sip), script, sizes)


def deflated(*messages):
    deflater = zlib.compressobj(wbits=-15)
    return [frame((deflater.compress(m) + deflater.flush(zlib.Z_SYNC_FLUSH))[:-4], 0xC1) for m in messages]


def test_the_test_frames_are_those_of_rfc_6455():
    assert frame(b"Hello", mask=MASK).hex() == "818537fa213d7f9f4d5158"


def test_masked_fragmented_and_long_frames():
    heard = stream([(CLIENT, MASKED + FRAGMENTS), (SERVER, frame(b"\r\n") + frame(sip(body=bytes(70_000)), 0x82))])
    assert [len(message.body) for message in heard.messages] == [10, 10, 70_000]
    assert (heard.losses, heard.defects) == ([], [])


def test_deflated_messages_share_a_window():
    heard = stream([(SERVER, data) for data in deflated(OK, INVITE, OK)])
    assert (heard.starts, heard.losses) == ([200, "INVITE", 200], [])


def test_a_lost_window_is_reported_and_gives_no_message():
    first, second = deflated(INVITE, INVITE)
    heard = stream([*with_hole(SERVER, first, 6, 20), (SERVER, second)])
    assert (heard.starts, heard.losses) == ([], [(SERVER, LOST)] * 2)


def test_any_hole_is_reported_is_no_defect_and_spares_the_next_message():
    for start in range(len(MASKED)):
        heard = stream([*with_hole(CLIENT, MASKED, start, start + 3), (CLIENT, frame(OK, mask=MASK))])
        assert (heard.starts[-1], heard.defects) == (200, [])
        assert heard.losses or (heard.messages[0].body_lost and not heard.messages[0].headers.lost)


def test_the_capture_ends_in_a_frame():
    heard = stream([(CLIENT, MASKED[:-2])])
    assert (heard.messages[0].body, heard.messages[0].body_lost) == (b"01234567", UNFINISHED)
    assert heard.losses == [(CLIENT, UNFINISHED)]


def test_a_gap_in_another_subprotocol_hides_nothing():
    heard = stream([(CLIENT, frame(b'{"a": 1}')), (CLIENT, Lose(9))], is_sip=False)
    assert (heard.messages, heard.losses) == ([], [])


steps = st.sampled_from([MASKED, FRAGMENTS, frame(OK), MASKED[:90], MASKED[90:], *deflated(OK), Lose(4), Lose(None)])


@given(st.lists(st.tuples(st.booleans(), steps | st.binary(min_size=1, max_size=9)), max_size=12), cuts, st.booleans())
def test_the_result_is_the_same_however_the_input_is_cut(script, sizes, from_start):
    assert stream(script, sizes, from_start).summary() == stream(script, None, from_start).summary()
