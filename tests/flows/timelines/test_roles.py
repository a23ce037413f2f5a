from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.model import MediaStream
from tests.flows.exchange import CORE, MCPTT, OTHER_UE, UE, WEB, Exchange, forwarded, request, response, sdp

SDP = "Content-Type: application/sdp"
AS = Endpoint("192.0.2.9", 5060)
MEDIA = Endpoint("192.0.2.20", 6002)
KMS = "POST /keymanagement/identity/v1/init"


def outline(timelines):
    """Each UE's address, and the senders of its messages: u for the UE and n for the network."""
    return [
        (timeline.address, "".join(event.sender[0] for event in timeline.events if event.protocol != "tls"))
        for timeline in timelines
    ]


def call(exchange, ue=UE, core=CORE, media=UE.address, port=4000, **names):
    invite = request("INVITE", MCPTT, SDP, via=ue, body=sdp(media, port), **names)
    exchange.transaction(invite, SDP, src=ue, dst=core, body=sdp(MEDIA.address, 6000))


def test_one_ue():
    exchange = Exchange()
    token = exchange.sign_in()
    exchange.ask(exchange.connect(), KMS, f"Authorization: Bearer {token}")
    exchange.ask(exchange.connect(), "GET /weather", host="weather.example.org")
    exchange.transaction(request("REGISTER"), "P-Associated-URI: <tel:+1>")
    exchange.control(MEDIA, Endpoint(UE.address, 4002), None, "Floor Idle")
    (timeline,) = exchange.timelines()
    assert timeline.identities == ["sip:alice@mc.example.com", "sip:alice@example.com", "tel:+1"]
    assert timeline.services == {"mcptt"}
    roles = ["IdM server"] * 3 + ["KMS"] * 2 + ["HTTP server"] * 2 + ["SIP core"] * 2 + ["media server"]
    assert [event.peer_role for event in timeline.events] == roles
    assert [event.index for event in timeline.events] == list(range(10))
    names = ("protocol", "sender", "user", "peer.address", "peer.port")
    facts = ["control", "network", "sip:alice@mc.example.com", MEDIA.address, "6002"]
    assert [timeline.events[-1].fields.first(name) for name in names] == facts


def test_only_the_ues_own_hops_through_a_proxy():
    exchange = Exchange()
    invite = exchange.sip(request("INVITE", MCPTT))
    exchange.transaction(forwarded(invite, CORE), "Contact: <sip:s>;isfocus", src=CORE, dst=AS)
    exchange.sip(response(invite, 200), CORE, UE)
    onward = request("INVITE", "P-Asserted-Identity: <sip:a>", via=AS, call="b", user="psi", to="bob")
    exchange.sip(onward, AS, CORE)
    exchange.transaction(forwarded(onward, CORE), src=CORE, dst=OTHER_UE)
    assert outline(exchange.timelines()) == [(UE.address, "un"), (OTHER_UE.address, "nu")]
    assert len(exchange.strays) == 3


def test_a_b2bua_that_copies_the_callers_header_fields_is_no_ue():
    exchange = Exchange()
    exchange.sip(request("INVITE", MCPTT))
    exchange.transaction(request("INVITE", MCPTT, via=CORE, call="b"), src=CORE, dst=OTHER_UE)
    assert outline(exchange.timelines()) == [(UE.address, "u"), (OTHER_UE.address, "nu")]


def test_servers_are_no_ues_whatever_they_send():
    exchange = Exchange()
    exchange.transaction(request("REGISTER", "P-Asserted-Identity: <sip:alice>"))
    exchange.transaction(request("MESSAGE", via=CORE, call="m", user="psi"), src=CORE, dst=UE)
    exchange.transaction(request("REGISTER", "Path: <sip:p>", via=CORE, call="r"), src=CORE, dst=AS)
    exchange.ask(exchange.connect(CORE.address), KMS)
    exchange.ask(exchange.connect("192.0.2.30"), "POST /token", body="grant_type=client_credentials")
    assert outline(exchange.timelines()) == [(UE.address, "unnu")]


def test_an_http_proxy_is_no_ue():
    exchange = Exchange()
    proxy = Endpoint("192.0.2.8", 3128)
    exchange.ask(exchange.connect(server=proxy), "GET https://idms/auth?code_challenge=c")
    exchange.ask(exchange.connect(proxy.address), "GET /auth?code_challenge=c")
    (timeline,) = exchange.timelines()
    assert (timeline.address, [event.peer_role for event in timeline.events]) == (
        UE.address,
        ["HTTP proxy", "IdM server"],
    )


def test_unrelated_and_closed_traffic_makes_no_timeline():
    exchange = Exchange()
    exchange.connect(OTHER_UE.address)
    exchange.ask(exchange.connect(), "GET /index.html")
    assert (exchange.timelines(), len(exchange.strays)) == ([], 3)


def test_a_token_joins_the_addresses_of_one_ue():
    exchange = Exchange()
    tokens = [exchange.sign_in(f"2001:db8::{n}", user) for n, user in ((1, "alice"), (2, "bob"))]
    exchange.ask(exchange.connect("2001:db8::3"), KMS, f"Authorization: Bearer {tokens[0]}")
    exchange.publish(tokens[1], OTHER_UE, user="bob", via=OTHER_UE)
    exchange.publish(tokens[0])
    assert [(timeline.address, timeline.addresses) for timeline in exchange.timelines()] == [
        (UE.address, {UE.address, "2001:db8::1", "2001:db8::3"}),
        (OTHER_UE.address, {OTHER_UE.address, "2001:db8::2"}),
    ]


def test_two_ues_of_one_user_stay_two():
    exchange = Exchange()
    for ue in (UE, OTHER_UE):
        exchange.publish(exchange.sign_in(ue.address), ue)
    exchange.sign_in("192.0.2.103")
    assert outline(exchange.timelines()) == [(UE.address, "unun"), (OTHER_UE.address, "unun"), ("192.0.2.103", "un")]


def test_one_ue_with_several_ports_and_identities():
    exchange = Exchange()
    exchange.transaction(request("REGISTER", user="imsi"))
    exchange.transaction(request("INVITE", MCPTT, call="c"), src=Endpoint(UE.address, 41000))
    exchange.transaction(request("MESSAGE", via=CORE, call="m", user="psi"), src=CORE, dst=Endpoint(UE.address, 41001))
    assert outline(exchange.timelines()) == [(UE.address, "ununnu")]


def behind_nat(exchange, tokens):
    for port, user in enumerate(("alice", "bob"), 1):
        inner, outer = Endpoint(f"10.0.0.{port}", 5060), Endpoint(UE.address, port)
        exchange.publish(tokens[user], outer, user=user, via=inner, call=f"publish-{user}")
        invite = request("INVITE", MCPTT, SDP, via=inner, user=user, call=user, body=sdp(inner.address, 4000))
        exchange.transaction(invite, SDP, src=outer, body=sdp(MEDIA.address, 6000))


def test_two_ues_behind_one_nat():
    exchange = Exchange()
    behind_nat(exchange, {user: exchange.sign_in(user=user) for user in ("alice", "bob")})
    exchange.control(Endpoint(UE.address, 7), MEDIA, "bob")
    exchange.control(MEDIA, Endpoint("198.51.100.7", 8), "alice")
    alice, bob = timelines = exchange.timelines()
    assert outline(timelines) == [(UE.address, "unununn"), (UE.address, "unununu")]
    assert (alice.identities[0], bob.identities[0]) == ("sip:alice@mc.example.com", "sip:bob@mc.example.com")
    assert "shared-address" not in exchange.codes()


def test_sign_ins_behind_a_nat_that_cannot_be_placed_leave_gaps():
    exchange = Exchange()
    for user in ("alice", "bob"):
        exchange.sign_in(user=user)
    behind_nat(exchange, {"alice": "sealed-1", "bob": "sealed-2"})
    assert all(timeline.gaps["ue"] for timeline in exchange.timelines())
    assert "shared-address" in exchange.codes()


def test_both_sides_of_a_nat():
    exchange = Exchange()
    inner = Endpoint("10.0.0.1", 5060)
    invite = request("INVITE", MCPTT, SDP, via=inner, body=sdp(inner.address, 4000))
    for ue in (inner, UE):
        exchange.transaction(invite, SDP, src=ue, body=sdp(MEDIA.address, 6000))
        exchange.control(Endpoint(ue.address, 4002), MEDIA)
    assert outline(exchange.timelines()) == [(inner.address, "unu")]


def test_loopback_goes_by_ports():
    exchange = Exchange()
    home = "127.0.0.1"
    core = Endpoint(home, 5060)
    for port, user in ((5062, "alice"), (5064, "bob")):
        ue = Endpoint(home, port)
        exchange.transaction(
            request("REGISTER", via=ue, user=user, call=f"r{user}"), src=Endpoint(home, port * 10), dst=core
        )
        invite = request("INVITE", MCPTT, SDP, via=ue, user=user, call=user, body=sdp(home, port + 1000))
        exchange.transaction(invite, SDP, src=ue, dst=core, body=sdp(home, 9000))
    exchange.transaction(
        request("BYE", via=core, call="bob", user="psi", to_tag="bob"), src=Endpoint(home, 33000), dst=ue
    )
    exchange.control(Endpoint(home, 6064), Endpoint(home, 9002), "alice")
    exchange.control(Endpoint(home, 9002), Endpoint(home, 6064), "alice")
    assert outline(exchange.timelines()) == [(home, "ununun"), (home, "ununnu")]


def test_what_two_ues_send_each_other_is_on_both_timelines():
    exchange = Exchange()
    invite = exchange.sip(request("INVITE", MCPTT, SDP, body=sdp(UE.address, 4000)))
    answer = sdp(OTHER_UE.address, 5000)
    exchange.transaction(forwarded(invite, CORE), SDP, src=CORE, dst=OTHER_UE, body=answer)
    exchange.sip(response(invite, 200, SDP, body=answer), CORE, UE)
    ends = Endpoint(UE.address, 4002), Endpoint(OTHER_UE.address, 5002)
    exchange.control(*ends)
    stream = MediaStream(src=ends[0], dst=ends[1], ssrc=1, media="", dialog="call", first=Stamp(9, 9), last=Stamp(9, 9))
    timelines = exchange.timelines([stream])
    assert outline(timelines) == [(UE.address, "unu"), (OTHER_UE.address, "nun")]
    assert [timeline.streams[0].sender for timeline in timelines] == ["ue", "network"]
    assert [[timeline.events[-1].fields.first(name) for name in ("message", "sender")] for timeline in timelines] == [
        ["Floor Request", "ue"],
        ["Floor Request", "network"],
    ]


def test_media_inside_the_core_is_no_ues():
    exchange = Exchange()
    call(exchange)
    inside = exchange.control(Endpoint(MEDIA.address, 7000), Endpoint(AS.address, 7002))
    assert (outline(exchange.timelines()), exchange.strays) == ([(UE.address, "un")], [inside])


def test_floor_control_alone_shows_the_ue():
    exchange = Exchange()
    exchange.control(MEDIA, UE, None, "Floor Idle")
    exchange.control(UE, MEDIA, None)
    assert outline(exchange.timelines()) == [(UE.address, "nu")]


def test_the_downlink_alone_shows_the_ue():
    exchange = Exchange()
    exchange.sip(response(request("REGISTER"), 200), CORE, UE)
    exchange.answer(exchange.connect(server=WEB), None)
    assert outline(exchange.timelines()) == [(UE.address, "nn")]


def test_a_ue_that_only_answers_a_request_with_a_route_left_in():
    exchange = Exchange()
    invite = request("INVITE", "P-Asserted-Identity: <sip:a>", "Route: <sip:core;lr>", via=CORE)
    exchange.transaction(invite, src=CORE, dst=UE)
    assert outline(exchange.timelines()) == [(UE.address, "nu")]


def test_a_b2bua_behind_a_proxy_is_no_ue():
    exchange = Exchange()
    exchange.sip(forwarded(exchange.sip(request("INVITE")), CORE), CORE, AS)
    exchange.sip(request("INVITE", via=AS, call="b"), AS, CORE)
    assert outline(exchange.timelines()) == [(UE.address, "u")]
