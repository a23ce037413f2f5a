import pytest

from analyzer.common import limits
from analyzer.common.values import Endpoint, Unreadable
from tests.flows.exchange import CORE, CUT, MCPTT, UE, Exchange, forwarded, request, response, sdp

SDP = "Content-Type: application/sdp"
INVITE = request("INVITE", MCPTT, SDP, body=sdp(UE.address, 4000))


def fields_of(text, **options):
    exchange = Exchange()
    exchange.sip(text, **options)
    return exchange.events()[0].fields


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("method", ("INVITE",)),
        ("request_uri", ("sip:psi@example.com",)),
        ("initial", ("true",)),
        ("cseq", ("1",)),
        ("status", ()),
        ("tls", ()),
        ("esp", ("false",)),
        ("value.supported", ("timer", "100rel")),
        ("header.supported", ("timer, 100rel",)),
        ("value.contact", ("sip:a@192.0.2.101;transport=udp",)),
        ("param.contact.+g.3gpp.icsi-ref", ("urn:urn-7:3gpp-service.ims.icsi.mcvideo", "urn:other")),
        ("param.contact.audio", ("",)),
        ("param.contact.transport", ()),
        ("beside.accept-contact.+g.3gpp.mcvideo", ("require", "explicit")),
        ("param.authorization.realm", ("ims",)),
        ("route", ("sip:one;lr", "sip:two;lr")),
        ("route_set", ("sip:b", "sip:a")),
        ("warning", ("120",)),
        ("service", ("mcptt", "mcvideo")),
        ("part", ("application/sdp",)),
        ("sdp.media", ("audio", "application")),
        ("sdp.origin.version", ("8",)),
        ("sdp.video.port", ("0",)),
        ("sdp.audio.address", ("192.0.2.101",)),
        ("sdp.audio.codec", ("AMR-WB",)),
        ("sdp.audio.title", ("speech",)),
        ("sdp.attribute.rtpmap", ("99 amr-wb/16000",)),
        ("sdp.fmtp.mc_queueing", ("",)),
        ("sdp.fmtp.mc_priority", ("5",)),
        ("sdp.fmtp.mc_granted", ()),
        ("defect", ()),
    ],
)
def test_field(name, expected):
    text = request(
        "INVITE",
        'm: "A, B" <sip:a@192.0.2.101;transport=udp>;audio;'
        '+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcvideo,urn%3Aother"',
        "a: *;+g.3gpp.mcvideo;require;explicit, *;video;other",
        "k: timer, 100rel",
        'Authorization: Digest username="a", realm="ims"',
        "Route: <sip:one;lr>, <sip:two;lr>",
        "Record-Route: <sip:a>",
        "Record-Route: <sip:b>",
        'Warning: 399 host "120 user is not affiliated", 399 host "no code"',
        SDP,
        body=sdp(UE.address, 4000),
    )
    assert fields_of(text).get(name) == expected


def test_what_a_cut_hides_is_unreadable():
    in_body = fields_of(INVITE, keep=len(INVITE) - 30)
    assert in_body.get("header.resource-priority") == ()
    assert {in_body.get(name) for name in ("sdp.media", "part", "body", "defect")} == {CUT}
    text = request("INVITE", "a: *;+g.3gpp.mcptt", "Expires: 1", "a: *;more")
    in_header = fields_of(text, keep=text.index("more"))
    assert in_header.get("value.expires") == ("1",)
    assert {in_header.get(name) for name in ("header.event", "value.accept-contact", "route", "sdp.media")} == {CUT}


def test_copies_fold():
    exchange = Exchange()
    exchange.sip(INVITE)
    exchange.sip(INVITE, after=0.0001)
    exchange.sip(INVITE, after=0.5)
    exchange.sip(INVITE, after=0.0001)
    exchange.sip(forwarded(INVITE, CORE), CORE, Endpoint("192.0.2.9", 5060))
    first, next_hop = exchange.events()
    assert [stamp.frame for stamp in first.repeats] == [3]
    assert next_hop.repeats == []


def test_a_changed_or_much_later_message_with_the_same_branch_is_new():
    exchange = Exchange()
    exchange.sip(request("REGISTER"))
    exchange.sip(request("REGISTER", "Expires: 0"), after=1)
    exchange.sip(request("REGISTER"), after=600)
    assert len(exchange.events()) == 3


@pytest.mark.parametrize("keep", [INVITE.index("Call-ID"), len(INVITE) - 30])
@pytest.mark.parametrize("cut_first", [True, False])
def test_a_complete_copy_stands_for_a_cut_one(keep, cut_first):
    exchange = Exchange()
    exchange.sip(INVITE, keep=keep if cut_first else None)
    exchange.sip(INVITE, keep=None if cut_first else keep, after=0.5)
    exchange.sip(response(INVITE, 200), CORE, UE)
    invite, ok = exchange.events()
    assert (invite.at.frame, invite.dialog, invite.fields.get("sdp.audio.port")) == (1, "call", ("4000",))
    assert invite.replies == [ok]
    assert ok.fields.get("service") == ("mcptt",)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("z9hG4bK", "x"), ("CSeq: 1", "CSeq: 9"), ("1 NOTIFY", "1 INVITE"), ("ID: call", "ID: x"), ("tag=", "tag=x")],
)
def test_a_response_with_one_wrong_identifier_is_linked(right, wrong):
    exchange = Exchange()
    notify = exchange.sip(request("NOTIFY", via=CORE), CORE, UE)
    exchange.sip(response(notify, 200).replace(right, wrong))
    asked, answer = exchange.events()
    assert (answer.answers, answer.dialog) == (asked, "call")


def test_the_response_to_a_lost_request_takes_no_other():
    exchange = Exchange()
    exchange.sip(request("INVITE", branch="b"))
    exchange.sip(response(request("CANCEL", branch="b"), 200), CORE, UE)
    invite, ok = exchange.events()
    assert invite.replies == []
    assert ok.fields.get("method") == ("CANCEL",)
    assert isinstance(ok.fields.get("initial"), Unreadable)
    assert isinstance(ok.fields.get("service"), Unreadable)


def test_a_response_before_the_first_captured_copy_of_its_request():
    exchange = Exchange()
    exchange.sip(response(INVITE, 100), CORE, UE)
    exchange.sip(INVITE)
    trying, invite = exchange.events()
    assert (trying.answers, trying.fields.get("initial")) == (invite, ("true",))
    assert trying.fields.get("service") == ("mcptt",)


@pytest.mark.parametrize("ack", [{"cseq": 2}, {"cseq": 1}, {"cseq": 7}, {"to_tag": "x"}, {"call": "x"}])
def test_an_ack_answers_the_final_response_that_awaits_one(ack):
    exchange = Exchange()
    exchange.transaction(INVITE)
    exchange.sip(request("ACK", to_tag="psi"))
    again = request("INVITE", cseq=2, to_tag="psi")
    exchange.transaction(again)
    exchange.sip(response(again, 200), CORE, UE, after=0.5)
    exchange.sip(request("ACK", **{"cseq": 2, "to_tag": "psi", "branch": "new", **ack}))
    _, first_ok, first_ack, _, ok, last_ack = exchange.events()
    assert (first_ok.replies, ok.replies, len(ok.repeats)) == ([first_ack], [last_ack], 1)
    assert ok.fields.get("service") == ("mcptt",)


def test_an_ack_whose_response_is_lost_answers_nothing():
    exchange = Exchange()
    exchange.transaction(INVITE)
    exchange.sip(request("INVITE", cseq=2, to_tag="psi"))
    exchange.sip(request("ACK", cseq=2, to_tag="psi"))
    assert exchange.events()[-1].answers is None


@pytest.mark.parametrize(("status", "call", "linked"), [(401, "call", True), (407, "new", True), (403, "call", False)])
def test_retry(status, call, linked):
    exchange = Exchange()
    exchange.transaction(request("REGISTER"), status=status)
    exchange.transaction(request("REGISTER", cseq=2, call=call))
    exchange.transaction(request("REGISTER", cseq=3, call=call))
    first, _, second, *_ = exchange.events()
    assert (first.retry is second, second.retry) == (linked, None)


@pytest.mark.parametrize(
    ("usage", "services"),
    [
        ("org.3gpp.mcvideo.ue-config", ("mcvideo",)),
        ("org.3gpp.mcptt.user-profile", ("mcptt",)),
        ("org.3gpp.mcptt.ue-init-config", ()),
        ("org.openmobilealliance.groups", ()),
    ],
)
def test_a_document_subscription_has_the_service_of_its_documents(usage, services):
    exchange = Exchange()
    body = f'<resource-lists><list><entry uri="{usage}/global/a.xml"/></list></resource-lists>'
    kind = "Content-Type: application/resource-lists+xml"
    exchange.transaction(request("SUBSCRIBE", MCPTT, "Event: xcap-diff", kind, body=body), "m: <sip:s>;+g.3gpp.mcptt")
    notify = request("NOTIFY", "Event: xcap-diff", via=CORE, user="psi", to="alice", to_tag="alice")
    exchange.transaction(notify, src=CORE, dst=UE)
    assert {event.fields.get("service") for event in exchange.events()} == {services}


def test_secrets():
    exchange = Exchange()
    exchange.sip(request("REGISTER", 'Authorization: Digest nonce="public-nonce", response="0123456789abcdef"'))
    exchange.sip(request("INVITE", SDP, body=sdp(UE.address, 4000) + "a=crypto:1 AES inline:c2VjcmV0IGtleQ==|2^20"))
    exchange.publish("opaque-token")
    exchange.finish()
    assert exchange.ledger.secrets >= {"0123456789abcdef", "c2VjcmV0IGtleQ==", "opaque-token"}
    assert "public-nonce" not in exchange.ledger.secrets


def test_messages_past_the_limit_leave_one_gap(monkeypatch):
    monkeypatch.setattr(limits, "MESSAGES", 2)
    exchange = Exchange()
    for number in range(5):
        exchange.sip(request("MESSAGE", cseq=number))
    assert len(exchange.events()) == 2
    assert [(gap.start.frame, gap.end.frame) for gap in exchange.health.gaps] == [(2, 5)]
    assert exchange.codes() == {"limit-exceeded"}
