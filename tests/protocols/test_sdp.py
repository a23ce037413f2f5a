import pytest

from analyzer.protocols.sdp import control_parameters, parse_sdp

OFFER = (
    b"v=0\r\no=- 1 2 IN IP6 ::1\r\ns=-\r\nc=IN IP6 2001:DB8:0::1\r\nt=0 0\r\na=key-mgmt:mikey AAAA\r\n"
    b"m=audio 5000/2 RTP/AVP 96 97\r\ni=speech\r\na=sendrecv\r\n"
    b"m=application 5004 udp MCVideo\r\nc=IN IP4 233.252.0.1/127\r\n"
    b"a=fmtp:MCVideo mc_queueing; MC_Priority=5:mc_granted\r\na=fmtp:96 other=1\r\n"
)


@pytest.mark.parametrize("line_end", [b"\r\n", b"\n"])
def test_offer(line_end):
    sdp = parse_sdp(OFFER.replace(b"\r\n", line_end))
    audio, control = sdp.media
    assert (sdp.defects, sdp.origin[1:3], sdp.attributes) == ([], ["1", "2"], [("key-mgmt", "mikey AAAA")])
    assert (audio.port, audio.formats, audio.address, audio.title) == (5000, ["96", "97"], "2001:db8::1", "speech")
    assert audio.attributes == [("sendrecv", "")]
    assert control.address == "233.252.0.1"
    assert control_parameters(control) == {"mc_queueing": "", "mc_priority": "5", "mc_granted": ""}


@pytest.mark.parametrize(
    ("old", "new", "defect"),
    [
        (b"v=0\r\n", b"", "no v= line"),
        (b"5004", b"70000", "no valid port"),
        (b" udp MCVideo", b"", "lacks its protocol"),
        (b"i=speech", b"speech", "type=value"),
        (b"c=IN IP6 2001:DB8:0::1\r\n", b"", "no c= line"),
        (b"c=IN IP4", b"c=IP4", "lacks its network type"),
    ],
)
def test_defects(old, new, defect):
    sdp = parse_sdp(OFFER.replace(old, new))
    assert [defect in text for text in sdp.defects] == [True]
    assert len(sdp.media) == 2
