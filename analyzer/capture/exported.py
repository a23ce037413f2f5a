"""Wireshark's exported PDUs (link type 252): application data behind tags, without its TCP or UDP header."""

import struct
from ipaddress import ip_address

from analyzer.capture import links
from analyzer.capture.model import TCP, UDP
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint

LINK_TYPE = 252
_DISSECTOR, _SRC_V4, _DST_V4, _SRC_V6, _DST_V6, _PORT_TYPE, _SRC_PORT, _DST_PORT = 12, 20, 21, 22, 23, 24, 25, 26
_TCP_DATA = 34
_PORT_TYPE_TCP = 2
_LOWER_LAYERS = {b"ip": links.IPV4, b"ipv6": links.IPV6, b"eth": links.ETHERNET, b"eth_withoutfcs": links.ETHERNET}
_PSH, _ACK = 0x08, 0x10


@dataclass(slots=True)
class Pdu:
    tags: dict[int, bytes]
    start: int

    @classmethod
    def parse(cls, data: bytes) -> "Pdu":
        """Raises struct.error if the tags are cut short."""
        tags, at = {}, 0
        while True:
            tag, length = struct.unpack_from("!HH", data, at)
            tags[tag] = data[at + 4 : at + 4 + length]
            at += 4 + length
            if not tag:
                return cls(tags, at)

    @property
    def dissector(self) -> bytes:
        return self.tags.get(_DISSECTOR, b"").rstrip(b"\0")

    @property
    def lower_layer(self) -> int | None:
        """The EtherType, if the PDU is a whole packet."""
        return _LOWER_LAYERS.get(self.dissector)

    def address(self, *tags: int) -> str:
        value = next((self.tags[tag] for tag in tags if len(self.tags.get(tag, b"")) in (4, 16)), bytes(4))
        return str(ip_address(value))

    def number(self, tag: int) -> int:
        return int.from_bytes(self.tags.get(tag, b"")[-2:])


class Rewrapper:
    """Gives each PDU a transport header again, so that the layers above need not know of exports."""

    def __init__(self) -> None:
        self._sent: dict[tuple[Endpoint, Endpoint], int] = {}

    def wrap_pdu(self, pdu: Pdu, data: bytes, missing: int) -> tuple[str, str, int, bytes]:
        """Source, destination, IP protocol, and the PDU behind its new header."""
        src = Endpoint(pdu.address(_SRC_V4, _SRC_V6), pdu.number(_SRC_PORT))
        dst = Endpoint(pdu.address(_DST_V4, _DST_V6), pdu.number(_DST_PORT))
        protocol = TCP if pdu.number(_PORT_TYPE) == _PORT_TYPE_TCP or pdu.dissector.startswith(b"http") else UDP
        # An export at the transport layer has every segment as it came, repeated or out of order, with its number.
        sequence = int.from_bytes(segment[2:6]) if len(segment := pdu.tags.get(_TCP_DATA, b"")) >= 6 else None
        return src.address, dst.address, protocol, self.wrap(src, dst, protocol, data[pdu.start :], missing, sequence)

    def wrap(
        self, src: Endpoint, dst: Endpoint, protocol: int, payload: bytes, missing: int = 0, sequence: int | None = None
    ) -> bytes:
        size = len(payload) + missing
        if protocol == UDP:
            return struct.pack("!HHHH", src.port, dst.port, min(8 + size, 0xFFFF), 0) + payload
        if len(self._sent) >= limits.TCP_CONNECTIONS:
            self._sent.clear()
        if sequence is None:
            sequence = self._sent.get((src, dst), 1)
        self._sent[src, dst] = (sequence + size) & 0xFFFFFFFF
        acknowledged = self._sent.get((dst, src))
        flags = _PSH if acknowledged is None else _PSH | _ACK
        header = struct.pack("!HHIIBBH4x", src.port, dst.port, sequence, acknowledged or 0, 0x50, flags, 0xFFFF)
        return header + payload
