from itertools import permutations

import pytest
from scapy.contrib.gtp import GTP_U_Header
from scapy.layers.inet import ICMP, IP, UDP, fragment
from scapy.layers.inet6 import IPv6, IPv6ExtHdrFragment, fragment6

from analyzer.common import limits
from analyzer.common.values import Cause, Endpoint
from tests.capture.support import CORE, SIP, UE, decode, spans

FIRST, SECOND = SIP + b"a" * 200, SIP + b"b" * 200


def pieces(payload, size=104, identification=1):
    whole = IP(src=UE, dst=CORE, id=identification) / UDP(sport=5060, dport=5070) / payload
    return [bytes(each) for each in fragment(whole, size)]


A, B = pieces(FIRST), pieces(SECOND)


def payloads(result):
    return [datagram.payload[8:] for datagram in result.datagrams]


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_any_order(order):
    whole = IPv6(src="2001:db8::1", dst="2001:db8::2") / IPv6ExtHdrFragment(id=9) / UDP(sport=1, dport=2) / FIRST
    for parts in (A, fragment6(whole, 152)):
        result = decode([parts[index] for index in order])
        assert (payloads(result), result.datagrams[0].frame, result.notices) == ([FIRST], 3, [])


@pytest.mark.parametrize(
    ("frames", "expected"),
    [
        (A + A, [FIRST, FIRST]),
        ([each for each in A for _ in range(2)], [FIRST]),
        (A + A[:1], [FIRST]),
        (A + pieces(FIRST, 160), [FIRST, FIRST]),
        (A[:1] + pieces(FIRST, 56)[1:], [FIRST]),
        (A + B, [FIRST, SECOND]),
        (A + A[2:] + B, [FIRST, SECOND]),
        (A + A[:1] + B[::-1], [FIRST, SECOND]),
    ],
    ids=["twice", "each twice", "one again", "cut anew", "overlap", "ID reused", "after a stray copy", "and reversed"],
)
def test_copies_overlaps_and_reused_ids_are_no_loss(frames, expected):
    result = decode(frames)
    assert (payloads(result), result.gaps) == (expected, [])


@pytest.mark.parametrize(
    "frames", [A[:2] + B, [*A[1:], 60, *B], [*A[1:], 5, *B]], ids=["differs", "expired", "checksum"]
)
def test_the_rest_of_a_lost_datagram_never_joins_the_next(frames):
    result = decode(frames)
    assert (payloads(result), spans(result)) == ([SECOND], [(1, 2)])


def test_a_slow_fragment_still_completes():
    assert payloads(decode([*A[:2], 5, A[2]])) == [FIRST]


def test_a_lost_middle_gives_a_narrow_gap_and_the_head():
    result = decode([A[0], A[2]])
    (gap,) = result.gaps
    assert (gap.src, gap.dst, gap.hides) == (Endpoint(UE, 5060), Endpoint(CORE, 5070), {"sip"})
    assert (result.codes, spans(result), result.datagrams) == ({"fragment-lost"}, [(1, 2)], [])
    assert [(head.payload[8:], head.missing) for head in result.heads] == [(FIRST[:96], len(FIRST) - 96)]


def test_a_lost_first_fragment_could_be_anything_between_the_hosts():
    (gap,) = decode(A[1:]).gaps
    assert (gap.src, gap.dst) == (Endpoint(UE, 0), Endpoint(CORE, 0))
    assert gap.hides >= {"sip", "control"}


def test_a_loss_in_a_tunnel_is_the_inner_hosts_or_anyones():
    def tunnelled(identification):
        outer = IP(src="10.0.0.1", dst="10.0.0.2", id=identification) / UDP(sport=2152, dport=2152)
        return fragment(outer / GTP_U_Header(gtp_type=255) / IP(src=UE, dst=CORE) / UDP(sport=1, dport=2) / FIRST, 200)

    assert decode(tunnelled(1)[:1]).gaps[0].src == Endpoint(UE, 1)
    assert decode(tunnelled(1)[1:] + tunnelled(2)).gaps[0].src is None


def test_a_short_snap_length_leaves_the_head():
    (datagram,) = decode(A, snap=80).datagrams
    assert (datagram.payload[8:], datagram.missing) == (FIRST[:52], len(FIRST) - 52)


def test_a_lost_ping_hides_nothing():
    assert not decode(fragment(IP(src=UE, dst=CORE) / ICMP() / FIRST, 104)[:1]).gaps


def test_a_flood_is_bounded_and_the_run_goes_on(monkeypatch):
    monkeypatch.setattr(limits, "FRAGMENTED_DATAGRAMS", 10)
    flood = [A[1][:4] + n.to_bytes(2) + A[1][6:] for n in range(2, 100)]
    result = decode(flood + A, step=0.001)
    assert payloads(result) == [FIRST]
    assert [gap.why.cause for gap in result.gaps] == [Cause.OVER_LIMIT, Cause.BYTES_MISSING]
