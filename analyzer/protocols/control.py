"""Floor, transmission, session and bearer control: RTCP APP packets (TS 24.380 8.1, TS 24.581 9.1)."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.protocols.control_fields import PART_NAMES, MalformedError, has_long_length, queued_users
from analyzer.protocols.control_tables import (
    FAMILIES,
    INDICATOR_BITS,
    MCVIDEO_INDICATOR_MASK,
    MEANINGS,
    REJECT_CAUSES,
    Family,
    Field,
)
from analyzer.protocols.rtp import APP, PADDING_BIT, rtcp_length, split_rtcp

MESSAGE_NAMES = frozenset(name for family in FAMILIES.values() for name in family.messages.values())
FIELD_NAMES = frozenset(
    {known.name for family in FAMILIES.values() for known in family.fields.values()}
    | PART_NAMES
    | {"reject_meaning", "unknown"}
)

ACK_BIT = 0x10
_LONG_FIELDS = 192  # from this ID up, the length has two octets
_LIST_OCTETS = 4096  # more than any list of users in one datagram
_BEARER_ANNOUNCEMENT = 3
_ANNOUNCING = frozenset({b"MCMC", b"MCV3", b"MCDM", b"MCSC", b"MCV5"})
_FOREIGN = Family("", "", {}, {})


@dataclass(slots=True)
class ControlMessage:
    packet: bytes
    rtcp_name: str
    family: Family
    subtype: int  # the low four bits
    ack_required: bool
    ssrc: int | None
    name: str | None  # None if the subtype is not assigned
    fields: list[tuple[str, str]] = field(default_factory=list)
    defects: list[str] = field(default_factory=list)

    def first(self, name: str) -> str | None:
        for held, value in self.fields:
            if held == name:
                return value
        return None

    @property
    def indicators(self) -> list[str]:
        bits = int(self.first("indicator") or 0)
        if self.family.service == "mcvideo":
            bits &= MCVIDEO_INDICATOR_MASK
        return [name for bit, name in INDICATOR_BITS.items() if bits & bit] if bits else []


def is_control(packet: bytes) -> bool:
    """Whether this starts with an APP packet that bears one of the MC names in clear."""
    name_at = _name_at(packet)
    return packet[name_at : name_at + 4] in FAMILIES and packet[1] == APP


def _name_at(packet: bytes) -> int:
    """A Bearer or Session Announcement may come without the SSRC word."""
    return 4 if packet[4:8] in _ANNOUNCING and packet[0] & 0x0F == _BEARER_ANNOUNCEMENT else 8


def parse_datagram(data: bytes, *, cut: bool = False, foreign: bool = False) -> list[ControlMessage]:
    """Every control message among a datagram's RTCP packets. `cut` says that the capture lacks its end.
    With `foreign`, APP packets of any name are taken."""
    packets, rest = split_rtcp(data)
    if rest and is_control(rest):
        packets.append(rest)
        rest = b""
    messages = [
        _parse(packet, cut)
        for packet in packets
        if is_control(packet) or (foreign and packet[1] == APP and len(packet) >= 12)
    ]
    if messages and any(rest) and not cut:
        messages[-1].defects.append(f"{len(rest)} octets follow the length that the RTCP header gives")
    return messages


def _parse(packet: bytes, cut: bool) -> ControlMessage:
    name_at = _name_at(packet)
    name, subtype = packet[name_at : name_at + 4], packet[0] & 0x0F
    family = FAMILIES.get(name, _FOREIGN)
    rtcp_name, ack_required = name.decode("ascii", "backslashreplace"), bool(packet[0] & ACK_BIT)
    ssrc = int.from_bytes(packet[4:8]) if name_at == 8 else None
    message = ControlMessage(packet, rtcp_name, family, subtype, ack_required, ssrc, family.messages.get(subtype))
    if family is _FOREIGN:
        message.defects.append("the RTCP APP name is none of TS 24.380 or TS 24.581")
        return message
    if message.name is None:
        message.defects.append(f"{message.rtcp_name} has no message of subtype {subtype}")
    body, whole = packet[name_at + 4 :], len(packet) == rtcp_length(packet)
    if not whole and not cut:
        message.defects.append(f"the RTCP header gives {rtcp_length(packet)} octets, but there are {len(packet)}")
    if whole and packet[0] & PADDING_BIT and 0 < packet[-1] <= len(body):
        body = body[: -packet[-1]]
    _read_fields(message, body, cut and not whole)
    meanings = REJECT_CAUSES.get(message.name or "")
    if meanings and (cause := message.first("reject_cause")) and (meaning := meanings.get(int(cause))):
        message.fields.append(("reject_meaning", meaning))
    return message


def _read_fields(message: ControlMessage, body: bytes, cut: bool) -> None:
    start, padding_from = 0, len(body.rstrip(b"\0"))
    while start < padding_from:
        field_id = body[start]
        known = message.family.fields.get(field_id)
        drawn_long = known and known.layout is queued_users and has_long_length(body[start + 1 : start + _LIST_OCTETS])
        value_at = start + (3 if field_id >= _LONG_FIELDS or drawn_long else 2)
        end = value_at + int.from_bytes(body[start + 1 : value_at])
        if end > len(body):
            if not cut:
                message.defects.append(f"field {known.name if known else field_id} runs past the end of the message")
            return
        if known is None:
            message.fields.append(("unknown", f"{field_id}: {body[value_at:end].hex()}"))
        elif field_id or end > value_at:  # ID 0 with no value is padding
            _read_value(message, known, body[value_at:end])
        start = end + -end % 4


def _read_value(message: ControlMessage, known: Field, value: bytes) -> None:
    defect = None
    try:
        message.fields += list(known.layout(known.name, value))
    except MalformedError:
        defect = f"field {known.name} is too short for its content"
    if known.length not in (None, len(value)):
        defect = f"field {known.name} has length {len(value)}, not {known.length}"
    if defect and defect not in message.defects[-8:]:
        message.defects.append(defect)


def describe_packet(packet: bytes) -> str:
    """For one who has kept only the `packet` of a message."""
    return describe(_parse(packet, cut=False))


def describe(message: ControlMessage) -> str:
    """The message for people to read, a field to a line."""
    title = f"{message.rtcp_name} subtype {message.subtype}"
    lines = [f"{message.name} ({title}; {message.family.clause})" if message.name else title]
    lines.append(f"ack required: {'yes' if message.ack_required else 'no'}")
    if message.ssrc is not None:
        lines.append(f"sender's SSRC: {message.ssrc}")
    indicators = ", ".join(message.indicators)
    for name, value in message.fields:
        meaning = MEANINGS[name].get(int(value)) if name in MEANINGS else indicators if name == "indicator" else None
        lines.append(f"{name.replace('_', ' ')}: {value}" + (f" ({meaning})" if meaning else ""))
    return "\n".join(lines)
