"""Tries a transform on an ESP packet, and accepts only what cannot be noise (RFC 5879).

A right ICV does not prove the cipher key, and there may be no ICV or no key for it. So the plaintext must also be a
packet. The tests are looser once the transform has opened another packet of the association.
"""

from collections.abc import Iterator

from analyzer.capture.checksum import checksum_fits, transport_checksum_fits
from analyzer.capture.model import TCP, UDP
from analyzer.crypto.esp import CIPHERS, HEADER, IMS_AKA, INTEGRITY, Transform, ims_transforms, unprotect
from analyzer.keys.keyring import EspSa

_ICMP, _IPV4, _IPV6, _ICMPV6 = 1, 4, 41, 58
_UNTESTED = {2, 44, 47, 59, 60, 132}  # IGMP, fragments, GRE, dummy packets, destination options, SCTP

# NULL encryption with each length of ICV, the commonest first; and AES-GMAC.
KEYLESS = [
    *(Transform("null", b"", name) for name in INTEGRITY if name.startswith("unchecked")),
    Transform("null", b"", "null"),
    Transform("null-after-iv", b"", "unchecked-128"),
]


def transforms_of(key: EspSa) -> Iterator[Transform]:
    if key.cipher == IMS_AKA:
        yield from ims_transforms(ck=key.value, ik=key.integrity_key)
    elif key.cipher in CIPHERS:
        yield Transform(key.cipher, key.value, key.integrity, key.integrity_key)


def attempt(packet: bytes, transform: Transform, src: str, dst: str, proven: bool = False) -> tuple[int, bytes] | None:
    """The next header and the payload."""
    opened = unprotect(packet, transform)
    spec, (digest, icv_length) = CIPHERS[transform.cipher], INTEGRITY[transform.integrity]
    if opened is None or spec.tag or (proven and digest):
        return opened
    protocol, data = opened
    if not (transform.key or digest or proven):
        # With a wrong length of ICV the inner header is still right, and only the padding gives it away.
        padding = packet[HEADER + spec.iv + len(data) : len(packet) - icv_length - 2]
        if any(padding) and padding != bytes(range(1, len(padding) + 1)):
            return None
    return opened if _is_packet(protocol, data, src, dst, proven) else None


def _is_packet(protocol: int, data: bytes, src: str, dst: str, proven: bool) -> bool:
    if protocol == UDP:
        length = int.from_bytes(data[4:6])
        return length >= 8 and (length == len(data) or (proven and length < len(data)))
    if protocol == TCP:
        header_fits = len(data) >= 20 and not data[12] & 0x0E and 20 <= data[12] >> 2 <= len(data)
        return header_fits and (data[18:20] == b"\0\0" or transport_checksum_fits(src, dst, TCP, data))
    if protocol == _IPV4:
        header_fits = len(data) >= 20 and 0x45 <= data[0] <= 0x4F
        return header_fits and (int.from_bytes(data[2:4]) == len(data) or checksum_fits(data[: (data[0] & 15) * 4]))
    if protocol == _IPV6:
        length = int.from_bytes(data[4:6]) + 40
        return len(data) >= 40 and data[0] >> 4 == 6 and (length == len(data) or (proven and length < len(data)))
    if protocol == _ICMP:
        return len(data) >= 8 and checksum_fits(data)
    if protocol == _ICMPV6:
        return len(data) >= 8 and transport_checksum_fits(src, dst, _ICMPV6, data)
    return proven and protocol in _UNTESTED
