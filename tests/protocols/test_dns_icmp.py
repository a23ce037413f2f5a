"""The DNS and ICMP readers agree with tshark."""

import subprocess

import pytest
from scapy.layers.dns import DNS
from scapy.layers.l2 import Ether

from analyzer.protocols.dns import parse_dns
from analyzer.protocols.icmp import parse_icmp
from tests.lab.wire import Pcap
from tests.shared import needs_tool
from tests.triage.test_reachability import FAULTS, NO_FAULTS

PACKETS = [p for packets in (*FAULTS.values(), *NO_FAULTS.values()) for p in packets if not isinstance(p, int)]
ERRORS = [p for p in PACKETS if p.payload.name.startswith("ICMP") and "Big" not in p.payload.name]
MESSAGES = [p for p in PACKETS if DNS in p and p not in ERRORS]


def tshark(folder, packets, *fields):
    with (folder / "a.pcap").open("wb") as file:
        writer = Pcap(file)
        for packet in packets:
            writer.frame(0, bytes(Ether(src="02:00:00:00:00:01", dst="02:00:00:00:00:02") / packet))
    command = ["tshark", "-r", folder / "a.pcap", "-T", "fields", "-E", "occurrence=l", *(f"-e{f}" for f in fields)]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    return [list(filter(None, line.split("\t"))) for line in lines]


@needs_tool("tshark")
def test_dns(tmp_path):
    ours = [parse_dns(bytes(packet[DNS])) for packet in MESSAGES]
    rows = [[m.name, str(m.type), *[str(m.rcode)] * m.is_response, *m.addresses, *m.targets] for m in ours]
    fields = "dns.qry.name", "dns.qry.type", "dns.flags.rcode", "dns.a", "dns.aaaa", "dns.srv.target"
    assert rows == tshark(tmp_path, MESSAGES, *fields)


@needs_tool("tshark")
def test_icmp(tmp_path):
    ours = [parse_icmp(bytes(packet.payload), packet.version == 6) for packet in ERRORS]
    rows = [[error.dst.address, str(error.dst.port)] for error in ours]
    assert len(rows) == 3
    assert rows == tshark(tmp_path, ERRORS, "ip.dst", "ipv6.dst", "tcp.dstport", "udp.dstport")


@pytest.mark.parametrize("name", [b"\xc0\x0c", b"\x3f" + b"a" * 9, b"\x80\0"])
def test_a_broken_name_is_no_message(name):
    assert parse_dns(b"\0\1\1\0\0\1" + bytes(6) + name + b"\0\1\0\1") is None


def test_a_response_is_read_past_records_of_other_types_and_not_when_cut():
    question = b"\3IdM\3lab\0\0\1\0\1"
    signature = b"\xc0\x0c\0\x2e\0\1" + bytes(4) + b"\0\3abc"
    address = b"\xc0\x0c\0\1\0\1" + bytes(4) + b"\0\4\x0a\0\0\7"
    response = b"\0\1\x81\x80\0\1\0\2" + bytes(4) + question + signature + address
    assert (parse_dns(response).name, parse_dns(response).addresses) == ("idm.lab", ("10.0.0.7",))
    assert {parse_dns(response[:length]) for length in range(len(response))} == {None}
