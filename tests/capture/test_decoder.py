import random
import struct
import subprocess

import pytest
from scapy.contrib.erspan import ERSPAN_II, ERSPAN_III
from scapy.contrib.geneve import GENEVE
from scapy.contrib.gtp import GTP_U_Header, GTPPDUSessionContainer
from scapy.contrib.mpls import MPLS
from scapy.layers.dot11 import Dot11, Dot11QoS, RadioTap
from scapy.layers.inet import ICMP, IP, TCP, UDP
from scapy.layers.inet6 import IPv6, IPv6ExtHdrDestOpt, IPv6ExtHdrFragment, IPv6ExtHdrHopByHop
from scapy.layers.l2 import ARP, GRE, LLC, SNAP, CookedLinux, CookedLinuxV2, Dot1AD, Dot1Q, Ether
from scapy.layers.ppp import PPPoE
from scapy.layers.vxlan import VXLAN

from analyzer.common.values import Cause
from analyzer.keys.loader import load_keys
from tests.capture.support import CORE, MACS, SIP, UE, decode, decode_frames, interface, packet, read, section, spans
from tests.shared import LAB, PUBLIC, manifest, needs_tool

INNER = IP(src=UE, dst=CORE, id=7) / UDP(sport=5060, dport=5060) / SIP
RAW = bytes(INNER)
ETHER = Ether(**MACS)
OUTER = ETHER / IP(src="10.0.0.1", dst="10.0.0.2")
RTP = b"\x80\x60\0\1" + bytes(8) + b"media..."


def tags(*pairs):
    return b"".join(struct.pack("!HH", tag, len(value)) + value for tag, value in (*pairs, (0, b"")))


PDU_ENDS = ((20, bytes([192, 0, 2, 101])), (21, bytes([192, 0, 2, 1])), (25, b"\0\0\x13\xc4"), (26, b"\0\0\x13\xc4"))
WRAPPED = {
    "ethernet with FCS": (1, bytes(ETHER / INNER) + b"fcs!"),
    "five VLAN tags": (1, ETHER / Dot1AD() / Dot1Q() / Dot1Q() / Dot1Q() / Dot1Q() / INNER),
    "802.3 SNAP": (1, bytes(12) + struct.pack("!H", len(RAW) + 8) + bytes(LLC() / SNAP() / INNER)),
    "cooked with VLAN": (113, CookedLinux(proto=0x8100) / Dot1Q() / INNER),
    "cooked v2": (276, CookedLinuxV2() / INNER),
    "null": (0, b"\2\0\0\0" + RAW),
    "loop": (108, b"\0\0\0\2" + RAW),
    "raw": (101, RAW),
    "ipv4": (228, RAW),
    "ppp": (9, b"\xff\x03\x00\x21" + RAW),
    "ppp with direction": (204, b"\1\x00\x21" + RAW),
    "cisco hdlc": (104, b"\x0f\0\x08\0" + RAW),
    "nflog": (239, b"\2\0\0\0" + struct.pack("<HHIHH", 8, 1, 0, 4 + len(RAW), 9) + RAW),
    "ppi": (192, struct.pack("<BBHI", 0, 0, 8, 1) + bytes(ETHER / INNER)),
    "pktap": (258, struct.pack("<III", 108, 1, 1).ljust(108, b"\0") + bytes(ETHER / INNER)),
    "radiotap": (127, RadioTap() / Dot11(type=2, subtype=8) / Dot11QoS() / LLC() / SNAP() / INNER),
    "exported IP": (252, tags((12, b"ip\0\0")) + RAW),
    "exported SIP": (252, tags((12, b"sip\0"), (24, b"\0\0\0\3"), *PDU_ENDS) + SIP),
    "pppoe": (1, ETHER / PPPoE() / (b"\x00\x21" + RAW)),
    "mpls": (1, ETHER / MPLS(s=0, label=20) / MPLS(label=21) / INNER),
    "ip in ip": (1, OUTER / INNER),
    "ip in ipv6": (1, ETHER / IPv6(src="2001:db8::1", dst="2001:db8::2") / IPv6ExtHdrDestOpt(nh=4) / RAW),
    "gre": (1, OUTER / GRE(chksum_present=1, key_present=1, seqnum_present=1) / INNER),
    "erspan I": (1, OUTER / GRE(proto=0x88BE) / bytes(ETHER / INNER)),
    "erspan II": (1, OUTER / GRE(proto=0x88BE, seqnum_present=1) / ERSPAN_II() / ETHER / INNER),
    "erspan III": (1, OUTER / GRE(proto=0x22EB, seqnum_present=1) / ERSPAN_III() / ETHER / INNER),
    "erspan III with subheader": (1, OUTER / GRE(proto=0x22EB) / ERSPAN_III(o=1) / (bytes(8) + bytes(ETHER / INNER))),
    "vxlan": (1, OUTER / UDP(sport=9, dport=4789) / VXLAN(flags=8) / ETHER / INNER),
    "geneve": (1, OUTER / UDP(sport=9, dport=6081) / GENEVE(proto=0x6558) / ETHER / INNER),
    "tzsp": (1, OUTER / UDP(sport=9, dport=37008) / (b"\1\0\0\1\0\x0a\1\0\1" + bytes(ETHER / INNER))),
    "gtp-u": (1, OUTER / UDP(sport=2152, dport=2152) / GTP_U_Header(gtp_type=255) / INNER),
    "gtp-u with extension": (
        1,
        OUTER / UDP(sport=2152, dport=2152) / GTP_U_Header(gtp_type=255) / GTPPDUSessionContainer() / INNER,
    ),
}
BY_CONTENT = {
    "pseudowire": (1, ETHER / MPLS(label=21) / (bytes(4) + bytes(ETHER / INNER))),
    "gtp-u on another port": (1, OUTER / UDP(sport=9, dport=9) / bytes(GTP_U_Header(gtp_type=255) / INNER)),
    "vxlan on another port": (1, OUTER / UDP(sport=9, dport=9) / bytes(VXLAN(flags=8) / ETHER / INNER)),
    "modem without a protocol": (113, CookedLinux(lladdrtype=519, proto=0) / RAW),
    "qmap": (113, CookedLinux(lladdrtype=519, proto=0xF9) / (b"\0\1" + struct.pack("!H", len(RAW)) + RAW)),
    "offloaded length": (101, RAW[:2] + b"\0\0" + RAW[4:]),
}
ALL = {name: (link_type, bytes(data)) for name, (link_type, data) in (WRAPPED | BY_CONTENT).items()}


@pytest.mark.parametrize("name", ALL)
def test_the_innermost_datagram_is_found(name):
    link_type, data = ALL[name]
    result = decode([data], link_type)
    assert [(d.src, d.dst, d.payload[:4], d.payload[8:], d.missing) for d in result.datagrams] == [
        (UE, CORE, RAW[20:24], SIP, 0)
    ]
    assert not result.notices


@needs_tool("tshark")
def test_wireshark_finds_sip_in_the_same_frames(tmp_path):
    frames = [ALL[name] for name in WRAPPED]
    blocks = [interface(link_type) + packet(data, index=index) for index, (link_type, data) in enumerate(frames)]
    (tmp_path / "all").write_bytes(section() + b"".join(blocks))
    command = ["tshark", "-n", "-r", tmp_path / "all", "-T", "fields", "-e", "sip.Method"]
    methods = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    assert dict(zip(WRAPPED, methods, strict=True)) == dict.fromkeys(WRAPPED, "OPTIONS")


@pytest.mark.parametrize("name", [name for name in ALL if name != "ethernet with FCS"])
def test_a_frame_cut_anywhere_is_never_lost_silently(name):
    link_type, data = ALL[name]
    for snap in range(len(data)):
        result = decode([data], link_type, snap=snap)
        assert result.gaps or result.datagrams[0].missing == len(data) - snap, snap
        assert result.codes == {"short-snap-length"}, snap


def test_corrupt_frames_never_raise():
    rng = random.Random(1)
    for link_type, data in ALL.values():
        frames = []
        for _ in range(200):
            damaged = bytearray(data[: rng.choice([len(data), rng.randrange(1, len(data))])])
            for _ in range(rng.randrange(1, 4)):
                damaged[rng.randrange(min(len(damaged), 90))] = rng.choice([0, 1, 0xFF, rng.randrange(256)])
            frames.append(damaged)
        assert all(len(datagram.payload) >= 8 for datagram in decode(frames, link_type).datagrams)


@pytest.mark.parametrize("port", [40000, 4500, 2152, 4789])
def test_rtp_is_the_same_on_the_short_path_and_on_any_port(port):
    packets = [
        ETHER / IP(src=UE, dst=CORE, id=n) / UDP(sport=port, dport=port) / (RTP[:3] + bytes([n]) + RTP[4:])
        for n in range(3)
    ]
    result = decode([bytes(each) + b"fcs!" for each in packets], 1)
    assert [(d.payload, d.ip_id) for d in result.datagrams] == [(bytes(each[UDP]), n) for n, each in enumerate(packets)]


def test_ipv6_extension_headers_are_skipped():
    sent = IPv6(src="2001:DB8:0::1", dst="2001:db8::2") / IPv6ExtHdrHopByHop() / IPv6ExtHdrFragment() / TCP() / SIP
    (datagram,) = decode([sent]).datagrams
    assert (datagram.src, datagram.protocol, datagram.payload[20:], datagram.ip_id) == ("2001:db8::1", 6, SIP, None)


def test_other_traffic_and_quoted_packets_are_passed_over():
    result = decode([OUTER / ICMP(type=3) / INNER, ETHER / ARP(hwsrc=MACS["src"], psrc=UE, pdst=CORE)], 1)
    assert (result.datagrams, result.notices, result.gaps) == ([], [], [])


def test_sip_in_an_unread_protocol_is_reported():
    result = decode([IP(src=UE, dst=CORE, proto=132) / SIP])
    assert "SCTP" in result.notices[0].text
    assert result.gaps[0].why.cause is Cause.UNSUPPORTED


def test_an_unknown_link_type_is_named_and_counted():
    result = decode([b"x", b"y", 60, b"z"], 147)
    assert [(notice.text, notice.count) for notice in result.notices] == [("Link type 147 is not read.", 3)]
    assert spans(result) == [(1, 2), (3, 3)]


def test_tunnels_have_a_depth_limit():
    data = RAW
    for _ in range(40):
        data = bytes(IP(src=UE, dst=CORE, proto=4) / data)
    result = decode([data])
    assert (result.datagrams, result.codes, result.gaps[0].why.cause) == ([], {"limit-exceeded"}, Cause.OVER_LIMIT)


def test_a_copy_is_handed_on_and_noted_but_a_retransmission_is_not_noted():
    copies = decode([RAW, RAW], step=0.001)
    assert (len(copies.datagrams), copies.codes) == (2, {"duplicate-frames"})
    assert not decode([RAW, RAW], step=0.5).notices


def test_exported_stream_pdus_get_consecutive_sequence_numbers():
    pdu = tags((12, b"sip\0"), (24, b"\0\0\0\2"), *PDU_ENDS) + SIP
    segments = [TCP(datagram.payload) for datagram in decode([pdu, pdu], 252).datagrams]
    assert [(segment.seq, bytes(segment.payload)) for segment in segments] == [(1, SIP), (1 + len(SIP), SIP)]


@pytest.mark.parametrize("entry", manifest(PUBLIC) + manifest(LAB))
def test_shared_captures(entry):
    folder = PUBLIC if (PUBLIC / entry["file"]).exists() else LAB
    keyring = load_keys([folder / name for name in entry.get("keys", []) if name.endswith("esp_sa")], [], {})
    capture = read(folder / entry["file"], keyring=keyring)
    result = decode_frames(capture.frames, keyring)
    assert capture.source.files[0].frames == entry["expect"].get("frames", len(capture.frames))
    assert not {"capture-corrupt", "bad-packet-header", "unknown-link-type"} & (capture.codes | result.codes)
    if "esp_decoded" in entry.get("also", {}):
        assert result.decoder.esp.decoded == entry["also"]["esp_decoded"]
        assert not [key for key in keyring.keys if key.refused]
