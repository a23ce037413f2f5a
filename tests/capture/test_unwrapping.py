"""Wrappers that only their content shows, and traffic that merely resembles them."""

import random
import struct

import pytest
from scapy.contrib.geneve import GENEVE
from scapy.layers.dot11 import Dot11, Dot11QoS, RadioTap
from scapy.layers.inet import IP, UDP
from scapy.layers.inet6 import IPv6
from scapy.layers.l2 import LLC, SNAP, Dot1Q, Ether

from tests.capture.support import MACS, SIP, decode

V4 = IP(src="192.0.2.101", dst="192.0.2.1") / UDP(sport=5060, dport=5060) / SIP
V6 = IPv6(src="2001:db8::1", dst="2001:db8::2", tc=0xB8) / UDP(sport=5060, dport=5060) / SIP
ETHER = Ether(**MACS)
WLAN = Dot11(type=2, subtype=8, addr2="02:00:12:34:00:01") / Dot11QoS() / LLC() / SNAP()


def in_udp(data, port=7777):
    return bytes(ETHER / IP(src="10.0.0.1", dst="10.0.0.2") / UDP(sport=9, dport=port) / bytes(data))


def gsmtap(kind):
    return bytes([2, 4, kind]) + bytes(13)


def gtp(data):
    return in_udp(struct.pack("!BBHI", 0x30, 0xFF, len(data), 1) + data, 2152)


WRAPPERS = {
    "bare": in_udp,
    "gsmtap": lambda ip: in_udp(gsmtap(0x11) + bytes(ip), 4729),
    "vendor header": lambda ip: in_udp(b"\x45\x60\1\2\3" + bytes(ip)),
    "vendor header like RTP": lambda ip: in_udp(b"\x80\0\0\1" + bytes(ip)),
    "vendor trailer": lambda ip: in_udp(b"\7\7" + bytes(ip) + b"\1\2\3\4"),
    "vxlan with a policy": lambda ip: in_udp(b"\x88\0\0\5\0\0\1\0" + bytes(ETHER / Dot1Q() / ip)),
    "vxlan-gpe": lambda ip: in_udp(bytes([12, 0, 0, ip.version // 2 - 1, 0, 0, 1, 0]) + bytes(ip)),
    "geneve with options": lambda ip: in_udp(
        bytes([20]) + bytes(GENEVE(proto=0x6558))[1:] + bytes(80) + bytes(ETHER / ip)
    ),
    "tzsp": lambda ip: in_udp(b"\1\0\0\1\x0a\x50" + bytes(80) + b"\1" + bytes(ETHER / ip)),
    "tzsp of 802.11": lambda ip: in_udp(b"\1\0\0\x12\1" + bytes(WLAN / ip)),
    "802.11 as Ethernet": lambda ip: WLAN / ip,
    "radiotap as Ethernet": lambda ip: RadioTap() / WLAN / ip,
}


@pytest.mark.parametrize("inner", [V4, V6], ids=["IPv4", "IPv6"])
@pytest.mark.parametrize("name", WRAPPERS)
def test_the_packet_inside_is_found(name, inner):
    result = decode([WRAPPERS[name](inner)], 1)
    assert [(d.src, d.payload[8:]) for d in result.datagrams] == [(inner.src, SIP)]
    assert not result.notices


@pytest.mark.parametrize("frame", [V4, ETHER / V4], ids=["IP", "Ethernet"])
@pytest.mark.parametrize("link_type", [147, 149])
def test_whole_packets_under_a_private_link_type_are_read(link_type, frame):
    assert decode([frame], link_type).datagrams[0].payload[8:] == SIP


def test_no_guess_takes_rtp_sip_or_noise():
    rng = random.Random(1)
    payloads = [b"\x80\x60" + bytes(10) + bytes(V4), SIP + bytes(V4)]
    payloads += [bytes([first]) + rng.randbytes(rng.randrange(11, 200)) for first in range(256) for _ in range(8)]
    head = IP(src="10.0.0.1", dst="10.0.0.2", proto=17, len=0, chksum=0)
    frames = [bytes(head) + struct.pack("!4H", 9, 9, 8 + len(payload), 0) + payload for payload in payloads]
    assert [datagram.payload[8:] for datagram in decode(frames).datagrams] == payloads


def test_esp_without_encryption_stays_esp():
    esp = b"\0\0\1\0\0\0\0\1" + bytes(V4) + bytes(range(1, 1 + -(len(V4) + 2) % 4))
    result = decode([in_udp(esp + bytes([-(len(V4) + 2) % 4, 4]) + bytes(range(12)), 4500)], 1)
    assert [datagram.esp for datagram in result.datagrams] == [True]


@pytest.mark.parametrize(
    ("link_type", "frames", "names", "hides"),
    [
        (149, [bytes(8) + b"mac-nr\1\2" + bytes(V4), bytes(8) + b"rlc-lte\1"], "NR MAC, LTE RLC", True),
        (1, [gtp(b"\x80\0\1" + bytes(range(40))), gtp(b"\0\0\0\0\1")], "PDCP in GTP-U", True),
        (1, [in_udp(gsmtap(13) + b"rrc", 4729), in_udp(b"pdcp-lte" + bytes(9))], "LTE RRC in GSMTAP, LTE PDCP", False),
        (252, [b"\0\x0c\0\x0cnr-rrc.dl.d\0\0\0\0\0rrc"], "NR RRC", False),
    ],
    ids=["srsRAN", "F1-U", "modem log", "exported"],
)
def test_radio_layers_are_named_once(link_type, frames, names, hides):
    result = decode(frames, link_type)
    assert [f"({names})" in notice.text for notice in result.notices] == [True]
    assert (result.datagrams, bool(result.gaps), result.decoder.traffic.total()) == ([], hides, len(frames))


def test_radio_signalling_beside_ip_packets_is_no_warning():
    result = decode([in_udp(gsmtap(13) + b"rrc", 4729), in_udp(V4)], 1)
    assert (len(result.datagrams), result.notices, result.gaps) == (1, [], [])


def test_text_that_happens_to_sum_like_an_ip_header_is_no_tunnel():
    rng = random.Random(1)
    while True:
        start = b"E" + bytes(rng.choices(range(32, 127), k=8)) + b"2" + bytes(rng.choices(range(32, 127), k=8))
        rest = (-int.from_bytes(start) % 0xFFFF).to_bytes(2)
        if rest.isalpha():
            break
    text = start + rest + b"." * 100
    assert [datagram.payload[8:] for datagram in decode([in_udp(text)], link_type=1).datagrams] == [text]
