import pytest
from scapy.layers.inet import IP, UDP
from scapy.layers.inet6 import IPv6

from analyzer.capture.checksum import is_as_sent
from analyzer.capture.model import Datagram


@pytest.mark.parametrize("ip", [IP(src="192.0.2.1", dst="198.51.100.7"), IPv6(src="2001:db8::1", dst="2001:db8::f:2")])
@pytest.mark.parametrize("data", [b"even", b"odd"])
def test_only_a_right_checksum_shows_a_datagram_to_be_as_sent(ip, data):
    udp = bytes(ip / UDP(sport=4000, dport=5000) / data)[len(ip) :]
    forms = (udp, udp[:-1] + b"!", udp[:6] + bytes(2) + udp[8:])
    assert [is_as_sent(Datagram(1, 0.0, ip.src, ip.dst, 17, form)) for form in forms] == [True, False, False]
