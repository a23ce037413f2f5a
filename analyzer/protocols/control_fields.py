"""The layouts of control-message fields (TS 24.380 8.2.3, 8.3.3, 8.4.3; TS 24.581 9.2.3, 9.3.3).

A layout turns a value into one or more named texts. One that does not fit its value raises `MalformedError`.
"""

import ipaddress
from collections.abc import Callable, Iterator

Named = Iterator[tuple[str, str]]
Layout = Callable[[str, bytes], Named]  # is given the field's own name

# What the layouts state beside the name of their field.
PART_NAMES = frozenset(
    {"reject_phrase", "queue_priority", "participant_type", "participant_reference", "session_type"}
    | {"message_type_high_bits"}
    | {"control_ssrc", "media_line", "media_port"}
    | {"audio_line", "video_line", "control_line", "fec_line", "audio_port", "video_port", "control_port", "fec_port"}
)
_SESSION_TYPES = {0: "none", 1: "private", 3: "prearranged", 4: "chat"}
_LOCATION_TYPES = {  # name, and octets of data
    0: ("not provided", 0),
    1: ("ECGI", 7),
    2: ("tracking area", 5),
    3: ("PLMN", 3),
    4: ("MBMS service area", 2),
    5: ("MBSFN area", 1),
    6: ("coordinates", 6),
    7: ("altitude", 2),
}


class MalformedError(Exception):
    pass


def _take(value: bytes, start: int, length: int) -> bytes:
    if start + length > len(value):
        raise MalformedError
    return value[start : start + length]


def _unsigned(value: bytes, start: int, length: int) -> int:
    return int.from_bytes(_take(value, start, length))


def _text(value: bytes) -> str:
    return value.rstrip(b"\0").decode("utf-8", "backslashreplace")


def text(name: str, value: bytes) -> Named:
    yield name, _text(value)


def octets(name: str, value: bytes) -> Named:
    yield name, value.hex()


def number(length: int, mask: int = -1) -> Layout:
    def layout(name: str, value: bytes) -> Named:
        if len(value) < length:
            raise MalformedError
        yield name, str(int.from_bytes(value[:length]) & mask)

    return layout


def choice(zero: str, other: str, mask: int = -1) -> Layout:
    def layout(name: str, value: bytes) -> Named:
        yield name, other if _unsigned(value, 0, 2) & mask else zero

    return layout


def reception_mode(name: str, value: bytes) -> Named:
    mode = _unsigned(value, 0, 2)
    yield name, {0: "automatic", 1: "manual"}.get(mode, str(mode))


def reject_cause(name: str, value: bytes) -> Named:
    yield name, str(_unsigned(value, 0, 2))
    if phrase := _text(value[2:]):
        yield "reject_phrase", phrase


def queue_info(name: str, value: bytes) -> Named:
    position, priority = _take(value, 0, 2)
    yield name, str(position)
    yield "queue_priority", str(priority)


def track_info(name: str, value: bytes) -> Named:
    capability, length = _take(value, 0, 2)
    yield name, str(capability)
    yield "participant_type", _text(_take(value, 2, length))
    for start in range(2 + length + -length % 4, len(value), 4):
        yield "participant_reference", str(_unsigned(value, start, 4))


def message_name(name: str, value: bytes) -> Named:
    yield name, _text(_take(value, 0, 4))


def text_list(name: str, value: bytes) -> Named:
    start = 1
    for _ in range(_unsigned(value, 0, 1)):
        length = _unsigned(value, start, 1)
        yield name, _text(_take(value, start + 1, length))
        start += 1 + length


def _counted_texts(value: bytes, width: int) -> list[str] | None:
    """A count, then texts with lengths of `width` octets, if they fill the value but for padding."""
    start, texts = 1, []
    for _ in range(value[0] if value else 0):
        end = start + width + int.from_bytes(value[start : start + width])
        texts.append(_text(value[start + width : end]))
        start = end
    return texts if start <= len(value) and all(texts) and not any(value[start:]) else None


def queued_users(name: str, value: bytes) -> Named:
    """The figure of TS 24.380 8.2.3.24 gives each length two octets; the padding formula below it assumes one."""
    for width in (1, 2):
        if (users := _counted_texts(value, width)) is not None:
            return ((name, user) for user in users)
    raise MalformedError


def has_long_length(field: bytes) -> bool:
    """Whether a List of Queued Users follows its figure, and not TS 24.380 8.1.3. `field` starts at its length."""
    readings = (field[width : width + int.from_bytes(field[:width])] for width in (1, 2))
    short, long = (any(_counted_texts(value, width) is not None for width in (1, 2)) for value in readings)
    return long and not short


def acknowledged_type(name: str, value: bytes) -> Named:
    """Before Release 18 the ack bit could be copied with the subtype (TS 24.380 8.2.3.14)."""
    subtype = _unsigned(value, 0, 1)
    yield name, str(subtype & 0x0F)
    if subtype >> 4:
        yield "message_type_high_bits", str(subtype >> 4)


def ssrc_list(name: str, value: bytes) -> Named:
    """Implementations differ over the spare octets after the count, so the SSRCs are taken from the end."""
    first = len(value) - 4 * _unsigned(value, 0, 1)
    if not 1 <= first <= 4:
        yield name, f"0x{value.hex()}"
        return
    for start in range(first, len(value), 4):
        yield name, str(_unsigned(value, start, 4))


def location(name: str, value: bytes) -> Named:
    kind, length = _LOCATION_TYPES.get(_unsigned(value, 0, 1), (f"type {value[0]}", 0))
    if kind == "coordinates":  # TS 23.032 6.1
        north = _unsigned(value, 1, 3)
        latitude = (-(north & 0x7FFFFF) if north >> 23 else north) * 90 / 2**23
        longitude = int.from_bytes(_take(value, 4, 3), signed=True) * 360 / 2**24
        yield name, f"{kind} {latitude:.5f}, {longitude:.5f}"
    else:
        _take(value, 1, length)
        yield name, f"{kind} {value[1:].hex()}" if length or any(value[1:]) else kind


def location_list(name: str, value: bytes) -> Named:
    start = 1
    for _ in range(_unsigned(value, 0, 1)):
        _, length = _LOCATION_TYPES.get(_unsigned(value, start, 1), ("", len(value)))
        yield from location(name, value[start : start + 1 + length])
        start += 1 + length


def media_streams(name: str, value: bytes) -> Named:
    """Without floor control the Control Channel is 0, or left out (TS 24.380 8.3.3.2)."""
    yield name, str(_unsigned(value, 0, 1))
    yield "control_line", str(int.from_bytes(value[1:2]))


def session_identity(name: str, value: bytes) -> Named:
    kind = _unsigned(value, 0, 1)
    yield "session_type", _SESSION_TYPES.get(kind, str(kind))
    yield name, _text(value[1:])


def subchannel(lines: tuple[str, ...], ports_at: int, ports: tuple[str, ...], *, ssrc: bool = False) -> Layout:
    """m-line numbers in nibbles, the IP version, ports, the address. The first line's port is always there.
    A nibble without a name is reserved. In MBS an SSRC follows the place of the control port."""

    def layout(name: str, value: bytes) -> Named:
        nibbles = [int(digit, 16) for digit in _take(value, 0, ports_at).hex()]
        numbers = dict(zip(lines, nibbles, strict=False))
        yield from ((f"{line}_line", str(numbers[line])) for line in lines if line)
        start = ports_at
        for line in ports:
            if numbers[line] or line == lines[0]:
                yield f"{line}_port", str(_unsigned(value, start, 4))
                start += 4
            if ssrc and line == "control":
                yield "control_ssrc", str(_unsigned(value, start, 4))
                start += 4
        yield name, str(ipaddress.ip_address(_take(value, start, 16 if nibbles[len(lines)] else 4)))

    return layout


def state_or_group(name: str, value: bytes) -> Named:
    """Some implementations give the Group ID the number of the Monitoring State. In a notification it shares its
    number with Group call ongoing (TS 24.581 9.3.3.1 and 9.4.3.1)."""
    yield ("group_id", _text(value)) if len(value) > 2 else (name, str(_unsigned(value, 0, 1)))
