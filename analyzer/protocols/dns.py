"""DNS queries and responses (RFC 1035), as far as they tell whether a name resolves."""

import struct
from functools import lru_cache
from ipaddress import ip_address
from typing import NamedTuple

from analyzer.common import limits

A, CNAME, AAAA, SRV = 1, 5, 28, 33
_HEADER = struct.Struct("!6H")
_QUESTION = struct.Struct("!H2x")
_RECORD = struct.Struct("!H6xH")
_POINTER, _LONGEST_LABEL, _LONGEST_NAME = 0xC0, 63, 255
_ADDRESS_BYTES = {A: 4, AAAA: 16}


class DnsMessage(NamedTuple):
    id: int
    is_response: bool
    name: str  # asked for, in lower case
    type: int
    rcode: int
    addresses: tuple[str, ...]
    targets: tuple[str, ...]  # of SRV records
    is_empty: bool  # it is whole, and has no answer


def parse_dns(data: bytes) -> DnsMessage | None:
    """None for anything but a well-formed standard query with one question, or its response."""
    if not _HEADER.size < len(data) <= limits.DNS_BYTES:
        return None
    number, flags, questions, answered, authorities, additions = _HEADER.unpack_from(data)
    if flags & 0x7800 or questions != 1:
        return None
    try:
        name, at = _name(data, _HEADER.size)
        (asked,) = _QUESTION.unpack_from(data, at)
        count = answered + authorities + additions
        answers = _records(data, at + _QUESTION.size, count)[:answered] if count else []
        addresses, targets, is_empty = [], [], not flags & 0x0200
        for kind, start, end in answers:
            is_empty &= kind == CNAME
            if kind == SRV:
                targets.append(_name(data, start + 6)[0])
            elif end - start == _ADDRESS_BYTES.get(kind):
                addresses.append(_address(data[start:end]))
    except (struct.error, ValueError, IndexError):
        return None
    return DnsMessage(number, flags >= 0x8000, name, asked, flags & 15, tuple(addresses), tuple(targets), is_empty)


@lru_cache(256)
def _address(packed: bytes) -> str:
    return str(ip_address(packed))


def _records(data: bytes, at: int, count: int) -> list[tuple[int, int, int]]:
    """The type of each, and where its data starts and ends."""
    records = []
    for _ in range(count):
        at = _name(data, at)[1]
        kind, length = _RECORD.unpack_from(data, at)
        start, at = at + _RECORD.size, at + _RECORD.size + length
        if at > len(data):
            raise ValueError("a record is cut short")
        records.append((kind, start, at))
    return records


def _name(data: bytes, at: int) -> tuple[str, int]:
    """In lower case, and where what follows it starts. A pointer must lead backwards (RFC 1035 4.1.4)."""
    labels, start, after, octets = [], at, 0, 0
    while length := data[at]:
        if length >= _POINTER:
            target = (length - _POINTER) << 8 | data[at + 1]
            if target >= start:
                raise ValueError("a pointer that could loop")
            after, start, at = after or at + 2, target, target
            continue
        octets += length + 1
        if length > _LONGEST_LABEL or octets > _LONGEST_NAME:
            raise ValueError("a label or name is too long")
        labels.append(data[at + 1 : at + 1 + length])
        at += 1 + length
    return b".".join(labels).decode().lower(), after or at + 1
