"""MCData signalling and payload messages (TS 24.282 clause 15)."""

from dataclasses import dataclass, field
from uuid import UUID

from analyzer.protocols.octets import CutShort, Octets

PROTECTED, AUTHENTICATED, TYPE_BITS = 0x40, 0x80, 0x3F
DATA_PAYLOAD = 3
PAYLOAD_IEI, PROTECTED_IEI = 0x78, 0x7A

MESSAGES = {
    1: "SDS SIGNALLING PAYLOAD",
    2: "FD SIGNALLING PAYLOAD",
    3: "DATA PAYLOAD",
    5: "SDS NOTIFICATION",
    6: "FD NOTIFICATION",
    7: "SDS OFF-NETWORK MESSAGE",
    8: "SDS OFF-NETWORK NOTIFICATION",
    9: "FD NETWORK NOTIFICATION",
    10: "COMMUNICATION RELEASE",
    11: "DEFERRED LIST ACCESS REQUEST",
    12: "DEFERRED LIST ACCESS RESPONSE",
    13: "FD HTTP TERMINATION",
}
_DISPOSITIONS = {
    5: {1: "undelivered", 2: "delivered", 3: "read", 4: "both", 5: "prevented"},
    6: {1: "accepted", 2: "rejected", 3: "completed", 4: "deferred"},
}
_REQUESTS = {1: "delivery", 2: "read", 3: "both"}
_PAYLOAD_TYPES = {
    1: "text",
    2: "binary",
    3: "hyperlinks",
    4: "file URL",
    5: "location",
    6: "enhanced status",
    8: "altitude",
    9: "timestamp",
    10: "coded text",
}
_TEXT_PAYLOADS = (1, 3, 4)
_FLAGS = {0x9: "completion_report", 0xA: "mandatory_download"}  # by the high half of their one octet
_BLOCKS = {
    0x51: "sender",
    0x53: "application_metadata",
    0x79: "file_metadata",
    0x7B: "group",
    0x7C: "recipient",
    0x7D: "extended_application_id",
    0x7E: "user_location",
}
_IN_REPLY_TO, _APPLICATION_ID = 0x21, 0x22


@dataclass(slots=True)
class McDataMessage:
    """What could be read. Parsing ends at a `defect`, or at what is `unsupported`."""

    items: list[tuple[str, str]] = field(default_factory=list)  # named as the mcdata.* fields are
    protected: list[bytes] = field(default_factory=list)  # the value of each protected payload element
    defect: str = ""
    unsupported: str = ""


def name(first_octet: int) -> str:
    kind = first_octet & TYPE_BITS
    return MESSAGES.get(kind, f"type {kind}")


def parse(octets: bytes) -> McDataMessage:
    """A message in clear. Its application ID is one octet, but one dissector reads sixteen."""
    message = _parse(octets, 1)
    if message.defect or message.unsupported:
        other = _parse(octets, 16)
        return message if other.defect or other.unsupported else other
    return message


def parse_decrypted(kind: int, plain: bytes) -> McDataMessage:
    """The plaintext of a protected payload: a whole message, one without its type, or one payload."""
    bodies = [plain] if plain and plain[0] & TYPE_BITS == kind else []
    if kind != DATA_PAYLOAD:
        bodies.append(bytes([kind]) + plain)
    elif plain[:1] == bytes([PAYLOAD_IEI]) or plain[1:2] == bytes([PAYLOAD_IEI]):
        bodies += [bytes([kind, 1]) + plain, bytes([kind]) + plain]
    for message in map(parse, bodies):
        if message.items and not message.defect and not message.unsupported:
            return message
    if kind == DATA_PAYLOAD and plain and plain[0] in _PAYLOAD_TYPES:
        return McDataMessage(_payload(plain))
    return McDataMessage(unsupported="the decrypted MCData content has an unknown layout")


def _parse(octets: bytes, application_id_size: int) -> McDataMessage:
    message, reader = McDataMessage(), Octets(octets)
    try:
        kind = reader.number(1) & TYPE_BITS
        if kind in _DISPOSITIONS:
            disposition = reader.number(1)
            message.items.append(("disposition", _DISPOSITIONS[kind].get(disposition, str(disposition))))
        if kind == DATA_PAYLOAD:
            reader.take(1)  # the number of payloads
        elif kind in (1, 2, *_DISPOSITIONS):
            message.items.append(("time", str(reader.number(5))))
            message.items.append(("conversation_id", str(UUID(bytes=reader.take(16)))))
            message.items.append(("message_id", str(UUID(bytes=reader.take(16)))))
        else:
            message.unsupported = f"the fields of the MCData message {name(kind)} are not decoded"
        while reader.left and not message.unsupported:
            _element(message, reader, application_id_size)
    except CutShort:
        if octets and octets[0] & AUTHENTICATED:
            message.unsupported = "the signature of an MCData message is not decoded"
        else:
            message.defect = "it is cut short"
    return message


def _element(message: McDataMessage, reader: Octets, application_id_size: int) -> None:
    iei = reader.number(1)
    high, low = divmod(iei, 16)
    if high == 0x8:
        message.items.append(("disposition_request", _REQUESTS.get(low, str(low))))
    elif high in _FLAGS:
        message.items.append((_FLAGS[high], str(low)))
    elif iei == _IN_REPLY_TO:
        message.items.append(("in_reply_to", str(UUID(bytes=reader.take(16)))))
    elif iei == _APPLICATION_ID:
        message.items.append(("application_id", str(reader.number(application_id_size))))
    elif iei == PAYLOAD_IEI:
        message.items += _payload(reader.block(2))
    elif iei == PROTECTED_IEI:
        message.protected.append(reader.block(2))
    elif iei in _BLOCKS:
        value = reader.block(2)
        text = value.decode(errors="replace")
        message.items.append((_BLOCKS[iei], text if text.isprintable() and "\ufffd" not in text else value.hex()))
    else:
        message.unsupported = f"MCData information element 0x{iei:02x} is unknown"


def _payload(value: bytes) -> list[tuple[str, str]]:
    reader = Octets(value)
    kind, data = reader.number(1), reader.rest()
    shown = data.decode(errors="replace") if kind in _TEXT_PAYLOADS else data.hex()
    return [("payload_type", _PAYLOAD_TYPES.get(kind, str(kind))), ("payload", shown)]
