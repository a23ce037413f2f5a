"""The framing of RTP and RTCP (RFC 3550)."""

RTP_HEADER = 12
RTCP_HEADER = 8  # with the SSRC: what SRTCP leaves in clear
RTCP_TYPES = range(192, 224)  # second octets that RTP leaves to RTCP (RFC 5761 4)
APP = 204
PADDING_BIT = 0x20
EXTENSION_BIT = 0x10

# RFC 3551 tables 4 and 5.
STATIC_CLOCK_RATES = {
    **dict.fromkeys((0, 3, 4, 5, 7, 8, 9, 12, 13, 15, 18), 8000),
    **dict.fromkeys((14, 25, 26, 28, 31, 32, 33, 34), 90000),
    6: 16000,
    10: 44100,
    11: 44100,
    16: 11025,
    17: 22050,
}


def header_length(packet: bytes) -> int:
    """Of an RTP header with its CSRCs and extension. It exceeds the length of a packet that is cut short."""
    length = RTP_HEADER + 4 * (packet[0] & 0x0F)
    if packet[0] & EXTENSION_BIT:
        length += 4 + 4 * int.from_bytes(packet[length + 2 : length + 4])
    return length


def rtcp_length(data: bytes, start: int = 0) -> int:
    """The length in octets that the RTCP packet at `start` claims."""
    return 4 + 4 * int.from_bytes(data[start + 2 : start + 4])


def split_rtcp(data: bytes) -> tuple[list[bytes], bytes]:
    """The whole RTCP packets at the start of a datagram, and what follows them."""
    packets, start = [], 0
    while start + 4 <= len(data) and data[start] >> 6 == 2 and data[start + 1] in RTCP_TYPES:
        end = start + rtcp_length(data, start)
        if end > len(data):
            break
        packets.append(data[start:end])
        start = end
    return packets, data[start:]
