"""The checksums are scapy's."""

import pytest
from scapy.layers.inet import IP, TCP, UDP, fragment, in4_pseudoheader
from scapy.layers.inet6 import IPv6
from scapy.layers.l2 import GRE, Ether
from scapy.utils import checksum

from analyzer.capture.decoder import Decoder
from analyzer.common.health import Health
from analyzer.keys.keyring import Keyring
from tests.capture.support import CORE, MACS, SIP, T0, UE, outcome, spans


def ip(version=4):
    return Ether(**MACS) / (IP(src=UE, dst=CORE) if version == 4 else IPv6(src="2001:db8::1", dst="2001:db8::2"))


def udp(number, below=None, **fields):
    return (below or ip()) / UDP(sport=5060, dport=5060, **fields) / (SIP + b"x" * number)


def tcp(number, size=100, **fields):
    return ip() / TCP(sport=50000, dport=5060, flags="A", seq=number * 10_000, **fields) / (b"x" * size)


def changed(packet, at, bits=0x04):
    data = bytearray(bytes(packet))
    data[at] ^= bits
    return bytes(data)


def read(packets):
    """As often as the product would."""
    findings = {}
    for passes in (1, 2):
        health = Health()
        decoder = Decoder(Keyring(), health, findings)
        frames = [(number, T0 + number * 0.01, 1, bytes(p), len(p)) for number, p in enumerate(packets, 1)]
        kept = [datagram.frame for frame in frames if (datagram := decoder.decode(frame))]
        decoder.finish()
        if not decoder.damage.misjudged:
            return outcome(health, kept=kept, passes=passes)
    raise AssertionError("the second pass did not settle it")


@pytest.mark.parametrize("version", [4, 6])
@pytest.mark.parametrize("place", [0, 2], ids=["first", "later"])
def test_no_changed_octet_is_read_or_vanishes_without_a_gap(version, place):
    packets = [bytes(udp(number, ip(version))) for number in range(4)]
    uncovered = {14, 15, 16, 17, 21} if version == 6 else set()  # traffic class, flow label and hop limit
    for at in sorted(set(range(12, len(packets[place]))) - uncovered - ({18, 19} if version == 6 else set())):
        result = read([*packets[:place], changed(packets[place], at), *packets[place + 1 :]])
        assert (place + 1 in result.kept, spans(result)) == (False, [(place + 1, place + 1)]), at
        assert len(result.kept) == 3


def test_only_a_senders_first_frame_takes_a_second_pass():
    assert read([changed(udp(0), -1), udp(1)]).passes == 2
    assert read([udp(0), changed(udp(1), -1)]).passes == 1


def partial_sum(packet, protocol, length):
    return ~checksum(in4_pseudoheader(protocol, packet[IP], length)) & 0xFFFF


def readdressed(packet):
    packet = Ether(bytes(packet))
    packet[IP].dst = "192.0.2.9"
    return packet


OFFLOADED = {
    "all wrong": [udp(number, chksum=0x1000 + 7 * number) for number in range(6)],
    "one, and wrong": [udp(0, chksum=0x1234)],
    "zero among right": [udp(0), udp(1, chksum=0), tcp(0), tcp(1, chksum=0)],
    "partial among right": [udp(0), udp(1, chksum=partial_sum(ip(), 17, len(SIP) + 9))],
    "partial without length": [tcp(0), tcp(1, chksum=partial_sum(ip(), 6, 0))],
    "large segments": [tcp(0), tcp(1, 4000, chksum=0x1234), tcp(2)],
    "TCP alone": [udp(0), *(tcp(number, chksum=0x1000 + 7 * number) for number in range(6))],
    "IPv4 header zero": [udp(0), udp(1, Ether(**MACS) / IP(src=UE, dst=CORE, chksum=0))],
    "address rewritten": [udp(0), readdressed(udp(1)), readdressed(udp(2))],
    "UDP trailer": [udp(0), Ether(**MACS) / IP(src=UE, dst=CORE, proto=17) / (bytes(udp(1)[UDP]) + b"\1\2")],
}


@pytest.mark.parametrize("name", OFFLOADED)
def test_offloading_changes_nothing(name):
    result = read(OFFLOADED[name])
    assert (len(result.kept), result.gaps, result.codes, result.passes) == (len(OFFLOADED[name]), [], set(), 1)


def test_a_whole_retransmission_leaves_no_gap():
    damaged = [tcp(0), changed(tcp(1), -1)]
    assert spans(read(damaged)) == [(2, 2)]
    result = read([*damaged, tcp(1)])
    assert (result.kept, result.gaps, result.codes) == ([1, 3], [], {"frame-damaged"})


@pytest.mark.parametrize("proved", [True, False])
def test_all_of_a_senders_fragmented_datagrams_may_be_damaged_if_another_frame_surely_is(proved):
    short = [udp(0), udp(1), changed(udp(2), -1) if proved else udp(2)]
    pairs = [[Ether(**MACS) / piece for piece in fragment(udp(2000 + n)[IP])] for n in range(5)]
    long = [frame for n, (first, last) in enumerate(pairs) for frame in (first, changed(last, -9, 1 << n))]
    assert read(short + long).kept == ([1, 2] if proved else [1, 2, 3, 5, 7, 9, 11, 13])


def test_damage_in_a_tunnel_and_in_a_fragment():
    tunnel = Ether(**MACS) / IP(src="10.0.0.1", dst="10.0.0.2") / GRE() / IP(src=UE, dst=CORE)
    result = read([udp(0, tunnel), changed(udp(1, tunnel), -1)])
    assert (result.kept, [(gap.src.address, gap.dst.address) for gap in result.gaps]) == ([1], [(UE, CORE)])
    first, second = (Ether(**MACS) / piece for piece in fragment(udp(2000)[IP]))
    assert read([udp(0), first, second]).kept == [1, 3]
    assert read([udp(0), changed(first, -1), second]).kept == [1]


def test_a_damaged_packet_of_a_known_rtp_stream_hides_only_media():
    rtp = ip() / UDP(sport=4000, dport=4002) / (b"\x80\x60" + bytes(30))
    assert [gap.hides for gap in read([rtp, changed(rtp, -1)]).gaps] == [{"media"}]
    assert "control" in read([rtp, changed(rtp, 35)]).gaps[0].hides
