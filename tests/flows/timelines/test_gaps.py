import pytest
from hypothesis import given
from hypothesis import strategies as st

from analyzer.common.health import Gap
from analyzer.common.values import Endpoint
from tests.flows.exchange import CORE, CUT, MCPTT, OTHER_UE, UE, WEB, Exchange, request, response, sdp

CLIENT = Endpoint(UE.address, 50000)
FAR = Endpoint("203.0.113.5", 443)
NOTIFY = request("NOTIFY", via=CORE, user="psi", to="alice", call="n")


def hidden(exchange, sender="ue"):
    return {protocol for gap in exchange.timelines()[0].gaps[sender] for protocol in gap.hides}


def spans(timeline, sender):
    return [(gap.start.frame, gap.end.frame) for gap in timeline.gaps[sender]]


def registered():
    exchange = Exchange()
    exchange.transaction(request("REGISTER", call="r"))
    return exchange


def close(exchange, src, dst, name=None):
    exchange.health.gaps.append(Gap(exchange.now, exchange.tick(), src, dst, frozenset({"sip", "http"}), CUT, name))


@pytest.mark.parametrize(
    ("src", "dst", "name", "expected"),
    [
        (CLIENT, FAR, "updates.vendor.org", set()),
        (CLIENT, FAR, "kms.example.com", {"http"}),
        (CLIENT, FAR, None, {"http"}),
        (CLIENT, FAR, "203.0.113.5", {"http"}),
        (CLIENT, WEB, "updates.vendor.org", {"http"}),
        (CLIENT, Endpoint(CORE.address, 5061), None, {"sip", "http"}),
        (CLIENT, CORE, None, {"sip"}),
        (None, None, None, {"sip", "http"}),
        (OTHER_UE, CORE, None, set()),
        (CORE, CLIENT, None, set()),
    ],
)
def test_what_a_closed_connection_hides(src, dst, name, expected):
    exchange = registered()
    exchange.sign_in()
    close(exchange, src, dst, name)
    assert hidden(exchange) == expected


def test_without_a_readable_sign_in_any_closed_connection_may_hold_it():
    exchange = registered()
    close(exchange, FAR, CLIENT, "login.vendor.org")
    assert hidden(exchange, "network") == {"http"}


def test_without_readable_sip_any_closed_connection_may_hold_it():
    exchange = Exchange()
    exchange.sign_in()
    close(exchange, CLIENT, FAR, "pcscf.operator.org")
    assert hidden(exchange) == {"sip"}


@pytest.mark.parametrize(("host", "expected"), [("weather.vendor.org", set()), ("cms.example.com", {"http"})])
def test_a_loss_on_a_readable_connection(host, expected):
    exchange = registered()
    connection = exchange.connect(server=FAR, tls=False)
    exchange.ask(connection, "GET /", host=host)
    close(exchange, connection.client, FAR)
    assert hidden(exchange) == expected


def test_a_complete_exchange_has_no_gap():
    exchange = registered()
    exchange.publish(exchange.sign_in())
    exchange.transaction(request("INVITE", MCPTT, call="c"))
    exchange.sip(request("ACK", call="c", to_tag="psi"))
    exchange.transaction(request("BYE", call="c", cseq=2, to_tag="psi"))
    assert exchange.timelines()[0].gaps == {"ue": [], "network": []}
    assert not exchange.codes()


def test_a_response_shows_its_lost_request():
    exchange = registered()
    exchange.sip(response(request("REGISTER", call="r", cseq=2), 200), CORE, UE)
    exchange.sip(response(NOTIFY, 200), after=40)
    (timeline,) = exchange.timelines()
    assert (spans(timeline, "ue"), spans(timeline, "network")) == ([(1, 3)], [(3, 4)])
    assert exchange.codes() == {"message-missing"}


def test_an_ack_shows_its_lost_response():
    exchange = registered()
    invite = exchange.sip(request("INVITE"))
    exchange.sip(response(invite, 100), CORE, UE)
    exchange.sip(request("ACK", to_tag="psi"))
    (timeline,) = exchange.timelines()
    assert (spans(timeline, "ue"), spans(timeline, "network")) == ([], [(3, 5)])


@pytest.mark.parametrize(("over_tcp", "expected"), [(False, [(1, 3)]), (True, [])])
def test_a_skipped_cseq(over_tcp, expected):
    exchange = Exchange()
    connection = exchange.connect(tls=False) if over_tcp else None
    for cseq in (1, 3):
        exchange.transaction(request("REGISTER", cseq=cseq), connection=connection)
    assert spans(exchange.timelines()[0], "ue") == expected


@pytest.mark.parametrize(("package", "expected"), [("xcap-diff", [(0, 3)]), ("reg", [])])
def test_a_dialog_that_began_unseen(package, expected):
    exchange = registered()
    exchange.transaction(request("SUBSCRIBE", f"Event: {package}", to_tag="old"))
    assert spans(exchange.timelines()[0], "ue") == expected


def test_a_call_that_began_unseen_may_have_had_its_grant():
    exchange = Exchange()
    exchange.sip(response(request("INVITE", cseq=2, to_tag="psi"), 200), CORE, UE)
    exchange.sip(request("ACK", cseq=2, to_tag="psi", branch="b"))
    exchange.sip(request("REGISTER", call="r"))
    assert "control" in hidden(exchange, "network")


def test_a_handshake_that_goes_out_of_sight_hides_both_directions():
    exchange = registered()
    connection = exchange.connect()
    close(exchange, connection.server, connection.client)
    assert hidden(exchange, "ue") == {"http"}


def test_a_wrong_call_id_is_no_unseen_dialog():
    exchange = registered()
    exchange.transaction(request("SUBSCRIBE"))
    exchange.transaction(request("SUBSCRIBE", call="wrong", cseq=2, to_tag="psi"))
    assert hidden(exchange) == set()


@pytest.mark.parametrize(
    ("copies", "over_tcp", "esp", "expected"),
    [(1, False, False, {"sip"}), (2, False, False, set()), (1, True, False, set()), (1, False, True, set())],
)
def test_silence_is_proved_by_a_retransmission_or_by_numbering(copies, over_tcp, esp, expected):
    exchange = registered()
    options = {"connection": exchange.connect(tls=False) if over_tcp else None, "esp": esp}
    for _ in range(copies):
        exchange.sip(NOTIFY, CORE, UE, after=0.5, **options)
    exchange.transaction(request("MESSAGE"), after=10, **options)
    assert hidden(exchange) == expected
    assert ("message-missing" in exchange.codes()) == bool(expected)


@pytest.mark.parametrize(("text", "noticed"), [(request("REGISTER"), False), (response(NOTIFY, 200), True)])
def test_one_direction(text, noticed):
    exchange = Exchange()
    exchange.sip(text)
    assert hidden(exchange, "network") >= {"sip", "http", "control"}
    assert ("one-direction-only" in exchange.codes()) == noticed


def test_a_token_from_before_the_capture():
    exchange = registered()
    exchange.publish("an-earlier-token")
    assert spans(exchange.timelines()[0], "ue") == [(0, 1)]
    assert exchange.codes() == {"http-absent"}


@pytest.mark.parametrize(
    ("client", "name", "expected"),
    [
        ("2001:db8::1", "kms.example.com", {"http"}),
        ("2001:db8::1", "vendor.org", set()),
        ("192.0.2.7", "kms.example.com", set()),
    ],
)
def test_closed_tls_over_the_other_ip_version(client, name, expected):
    exchange = registered()
    close(exchange, Endpoint(client, 50000), Endpoint(client + "0", 443), name)
    assert hidden(exchange) == expected


CALL = [request("INVITE", MCPTT, "m: <sip:a@[::1]:5>", "c: application/sdp", body=sdp(UE.address, 4000)), NOTIFY]
CALL += [request("REGISTER"), request("ACK", to_tag="psi"), request("BYE", cseq=3, to_tag="psi")]
CALL += [response(text, status) for text in CALL[:3] for status in (100, 200, 401)]
ENDS = st.sampled_from([UE, OTHER_UE, CORE, CLIENT, Endpoint("10.0.0.1", 5060)])
DAMAGE = st.sampled_from(["", "\r\n", ",", ";", ":", "<", '"', "9" * 30, "²", " "])


@given(st.lists(st.tuples(st.sampled_from(CALL), ENDS, ENDS, st.integers(40, 400), DAMAGE, st.booleans()), max_size=12))
def test_any_traffic_leaves_each_event_on_a_timeline_or_astray(script):
    exchange = Exchange()
    for text, src, dst, position, damage, cut in script:
        exchange.sip(text[:position] + damage + text[position + len(damage) :], src, dst, keep=cut and position + 20)
    timelines = exchange.timelines()
    frames = {event.at.frame for events in (exchange.strays, *(t.events for t in timelines)) for event in events}
    assert frames == {event.at.frame for event in exchange.events()}
    for timeline in timelines:
        assert [event.index for event in timeline.events] == list(range(len(timeline.events)))
        assert all(gap.start.frame <= gap.end.frame for gaps in timeline.gaps.values() for gap in gaps)
