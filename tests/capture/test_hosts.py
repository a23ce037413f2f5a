"""`Index.hosts` and `Batch.udp` say of many frames at once what the decoder says of each."""

import random
import struct

import pytest
from scapy.layers.inet import ICMP, IP, TCP, UDP, fragment
from scapy.layers.inet6 import ICMPv6DestUnreach, IPv6, IPv6ExtHdrDestOpt, IPv6ExtHdrFragment, fragment6
from scapy.layers.l2 import ARP, GRE, Dot1Q, Ether
from scapy.packet import Raw

from analyzer.capture import batches, hep, indexing, window
from analyzer.capture.decoder import Decoder
from analyzer.capture.frames import Frames
from analyzer.capture.index import Index, Recording
from analyzer.capture.rows import Rows
from analyzer.capture.source import Source
from analyzer.capture.storage import Extent
from analyzer.capture.tracer import Tracer
from analyzer.common.errors import InputError
from analyzer.common.health import Health
from analyzer.keys.keyring import Keyring
from tests.capture.support import CORE, MACS, SIP, T0, UE, interface, section
from tests.capture.support import packet as packet_block
from tests.shared import SHARED, needs_shared

RTP = b"\x80\x60" + bytes(range(1, 60))
UE6, CORE6 = "2001:db8::101", "2001:db8::1"
OUTER = IP(src="198.51.100.1", dst="198.51.100.2")


def gtp(packet, extension=b""):
    body = (b"\0\0\0\x85" + extension if extension else b"") + bytes(packet)
    head = struct.pack("!BBHI", 0x34 if extension else 0x30, 0xFF, len(body), len(body) * 7)
    return UDP(sport=2152, dport=2152) / Raw(head + body)


def ether(packet):
    return Ether(**MACS) / packet


def kind(packet):
    return b"\x86\xdd" if packet.version == 6 else b"\x08\0"


WAYS = {
    "Ethernet": (1, ether),
    "VLAN": (1, lambda packet: ether(Dot1Q() / Dot1Q() / packet)),
    "raw": (101, lambda packet: packet),
    "loopback": (0, lambda packet: bytes([24 if packet.version == 6 else 2, 0, 0, 0]) + bytes(packet)),
    "SLL": (113, lambda packet: bytes(14) + kind(packet) + bytes(packet)),
    "SLL2": (276, lambda packet: kind(packet) + bytes(18) + bytes(packet)),
    "GTP-U": (1, lambda packet: ether(OUTER / gtp(packet))),
    "N3 over IPv6": (1, lambda packet: ether(IPv6(src="fd00::1", dst="fd00::2") / gtp(packet, b"\1\0\1\0"))),
    "VXLAN": (1, lambda p: ether(OUTER / UDP(dport=4789) / Raw(b"\x08\0\0\0\0\0\1\0" + bytes(ether(p))))),
    "GRE": (1, lambda packet: ether(OUTER / GRE(key_present=1) / packet)),
    "ERSPAN": (1, lambda p: ether(OUTER / GRE(seqnum_present=1, proto=0x88BE) / Raw(bytes(8) + bytes(ether(p))))),
    "IP in IP": (1, lambda packet: ether(OUTER / packet)),
    "GTP-U in GRE": (1, lambda packet: ether(OUTER / GRE() / OUTER / gtp(packet))),
}


def talk():
    for ends in (IP(src=UE, dst=CORE), IP(src=CORE, dst=UE), IPv6(src=UE6, dst=CORE6)):
        for port in (4000, 4002):
            yield from (ends / UDP(sport=port, dport=6000) / Raw(RTP + bytes(size)) for size in (0, 7))
        yield ends / UDP(sport=5060, dport=5060) / Raw(SIP)
        yield ends / TCP()


def index_of(frames):
    """Each is a link type and a packet."""
    rows, data = Rows(), bytearray()
    for link_type, packet in frames:
        octets = bytes(packet)
        rows.add(len(data), len(octets), len(octets), T0, link_type)
        data += octets
    return Index(Recording([]), Frames(range(1, len(rows) + 1), rows, [Extent(0, len(data), bytes(data), "")], 0))


def named(index):
    hosts = index.hosts()
    return [
        (hosts.names[src], hosts.names[dst]) if src >= 0 else None
        for src, dst in zip(hosts.src, hosts.dst, strict=True)
    ]


def compare(index):
    """Returns how many frames have a flow."""
    hosts, tracer, decoder, count = named(index), Tracer(), Decoder(Keyring(), Health()), 0
    decoder.damage.in_ipv4_header = decoder.damage.in_datagram = lambda *_: False
    for batch in index.frames().batches():
        ends = {}
        for frame, flow, start, end in zip(batch.frames(), *batch.udp(), strict=True):
            trace, datagram, found = tracer.trace(*frame[2:]), decoder.decode(frame), hosts[frame[0] - 1]
            assert found == trace.hosts or trace.continues, frame
            if datagram and not (datagram.esp or hep.is_hep(datagram.payload[8:])):
                assert found == (datagram.src, datagram.dst), frame
            if flow >= 0:
                assert datagram, frame
                assert (datagram.protocol, datagram.missing, datagram.payload[8:]) == (17, 0, batch.data[start:end])
                assert ends.setdefault(flow, (found, datagram.payload[:4])) == (found, datagram.payload[:4])
                count += 1
        assert len(set(ends.values())) == len(ends)
    return count


@pytest.mark.parametrize("way", WAYS)
def test_links_and_tunnels(way):
    link_type, wrap = WAYS[way]
    index = index_of((link_type, wrap(packet)) for packet in talk())
    assert named(index) == [(packet.src, packet.dst) for packet in talk()]
    assert compare(index) == 12


@pytest.fixture(scope="module")
def mixed():
    return [(link_type, bytes(wrap(packet))) for link_type, wrap in WAYS.values() for packet in talk()]


def test_one_flow_in_all_tunnels(mixed):
    assert compare(index_of(mixed)) == 12 * len(WAYS)


def test_rtp_that_has_the_octets_of_an_ip_header_is_no_tunnel():
    ssrc = b"\x45\0\0\x30"  # where GTP-U has the IP header
    tunnelled = OUTER / gtp(IP(src=CORE, dst=CORE) / UDP(sport=4000, dport=6000) / Raw(RTP))
    plain = IP(src=UE, dst=CORE) / UDP(sport=4000, dport=6000) / Raw(RTP[:8] + ssrc + RTP)
    index = index_of([(101, tunnelled), (101, plain)])
    assert (named(index)[1], compare(index)) == ((UE, CORE), 2)


@pytest.mark.parametrize("inner", [IP(src=UE, dst=CORE), IPv6(src=UE6, dst=CORE6)], ids=["IPv4", "IPv6"])
@pytest.mark.parametrize("header", range(1, 12))
def test_one_logged_packet_amid_rtp_has_its_own_hosts(inner, header):
    rtp = bytes(OUTER / UDP(sport=4000, dport=6000) / Raw(RTP))
    logged = OUTER / UDP(sport=4000, dport=6000) / Raw(b"\x80" * header + bytes(inner / UDP() / Raw(SIP)))
    index = index_of((101, packet) for packet in [rtp, logged, *[rtp] * 99])
    assert (named(index)[1], compare(index)) == ((inner.src, inner.dst), 100)


@pytest.mark.parametrize("seed", [*range(4), 20, 27, 67])
def test_garbled_frames(mixed, monkeypatch, seed):
    monkeypatch.setattr(batches, "FRAMES", 500)
    rng, frames = random.Random(seed), list(mixed) * (seed % 2)
    for link_type, data in rng.choices(mixed, k=3000):
        garbled = bytearray(data[: rng.randrange(len(data))] if rng.random() < 0.1 else data)
        if garbled:
            garbled[rng.randrange(min(len(garbled), 110))] = rng.choice([0, 0x45, 0x60, 0xFF, rng.randrange(256)])
        frames.append((link_type, garbled))
    assert compare(index_of(frames)) > 200


@pytest.mark.parametrize("ipv6", [False, True])
def test_fragments_of_a_tunnel_have_the_hosts_of_their_first(ipv6):
    def pieces(ue):
        tunnel = gtp(IP(src=ue, dst=CORE) / UDP() / Raw(SIP * 9))
        if ipv6:
            return fragment6(IPv6(src="fd00::1", dst="fd00::2") / IPv6ExtHdrFragment(id=7) / tunnel, 400)
        return fragment(OUTER / tunnel, 350)

    # Both have one identification, and those of the second come last to first.
    packets = [*pieces(UE), *[IP(src=CORE, dst=CORE) / TCP()] * 5, *pieces("192.0.2.102")[::-1]]
    expected = [UE] * 3 + [CORE] * 5 + ["192.0.2.102"] * 3
    assert named(index_of((101, packet) for packet in packets)) == [(src, CORE) for src in expected]


def test_a_quoted_fragment_does_not_stand_for_the_first():
    first, *later = fragment(OUTER / gtp(IP(src=UE, dst=CORE) / UDP() / Raw(SIP * 9)), 350)
    error = IP(src=CORE, dst=OUTER.src) / ICMP(type=11) / Raw(bytes(first)[:28])
    assert named(index_of((101, packet) for packet in (first, error, *later)))[2:] == [(UE, CORE)] * 2


def test_what_is_neither_tcp_nor_udp():
    sent, sent6 = IP(src=UE, dst=CORE) / UDP() / Raw(SIP), IPv6(src=UE6, dst=CORE6) / UDP() / Raw(SIP)
    mirrored = struct.pack("!BBBBHH", 1, 16, 2, 17, 5060, 5060) + bytes(sent)[12:20] + SIP
    cases = [
        (ARP(hwsrc=MACS["src"], psrc=UE), None),
        (OUTER / ICMP(type=3) / Raw(bytes(sent)[:28]), (UE, CORE)),
        (OUTER / ICMP(type=8) / sent, (OUTER.src, OUTER.dst)),
        (IPv6(src="fd00::1", dst=UE6) / ICMPv6DestUnreach() / sent6, (UE6, CORE6)),
        (IPv6(src=UE6, dst=CORE6) / IPv6ExtHdrDestOpt() / sent, (UE, CORE)),
        (OUTER / gtp(IP(src=UE, dst=CORE, proto=50) / Raw(bytes(range(60)))), (UE, CORE)),
        (OUTER / UDP(dport=9060) / Raw(mirrored), (UE, CORE)),
        (OUTER / UDP(dport=9000) / Raw(b"\x80log" + bytes(sent)), (UE, CORE)),
    ]
    assert named(index_of((1, ether(packet)) for packet, _ in cases)) == [hosts for _, hosts in cases]


@pytest.mark.parametrize("end", [None, -9])
@pytest.mark.parametrize("chunk", [100, 70_000, 1 << 22])
def test_hosts_that_are_noted_while_indexing(mixed, tmp_path, monkeypatch, chunk, end):
    monkeypatch.setattr(indexing, "BULK_BYTES", 0)
    monkeypatch.setattr(window, "CHUNK", chunk)
    monkeypatch.setattr(batches, "FRAMES", 300)
    pieces = fragment(OUTER / gtp(IP(src=UE, dst=CORE) / UDP() / Raw(SIP * 9)), 350)
    packets = [data for link_type, data in mixed if link_type == 1] + [bytes(ether(piece)) for piece in pieces]
    path = tmp_path / "trace.pcapng"
    path.write_bytes((section() + interface() + b"".join(map(packet_block, packets * 5)))[:end])
    with Source([path]) as source:
        expected = named(source.index(Keyring()))
    with Source([path]) as source:
        index = source.index(Keyring(), with_hosts=True)
        path.unlink()
        assert named(index) == expected
    assert len(expected) == 5 * len(packets) - bool(end)


def test_no_frames():
    assert named(index_of([])) == []


@needs_shared
def test_the_shared_captures():
    flows = 0
    for path in sorted(path for path in (SHARED / "captures").rglob("*.*cap*") if path.stat().st_size < 1 << 22):
        with Source([path]) as source:
            try:
                index = source.index(Keyring())
            except InputError:
                continue
            flows += compare(index)
    assert flows > 1000
