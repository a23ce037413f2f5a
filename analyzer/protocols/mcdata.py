"""MCData signalling and payload messages (TS 24.282 clause 15)."""

import re
from collections import Counter
from dataclasses import field
from uuid import UUID

from analyzer.common.classes import dataclass
from analyzer.protocols.octets import CutShort, Octets

PROTECTED, AUTHENTICATED, TYPE_BITS = 0x40, 0x80, 0x3F
FD_SIGNALLING, DATA_PAYLOAD, DEFERRED_LIST = 2, 3, 12
PAYLOAD_IEI, PROTECTED_IEI = 0x78, 0x7A

_IDS = ("conversation_id", "message_id")
_ALERT = ("group_id", "originator_id")
# Each message's name and mandatory elements (15.1).
_LAYOUTS: dict[int, tuple[str, tuple[str, ...]]] = {
    1: ("SDS SIGNALLING PAYLOAD", ("time", *_IDS)),
    2: ("FD SIGNALLING PAYLOAD", ("time", *_IDS)),
    3: ("DATA PAYLOAD", ("payload_count",)),
    5: ("SDS NOTIFICATION", ("disposition", "time", *_IDS)),
    6: ("FD NOTIFICATION", ("disposition", "time", *_IDS)),
    7: ("SDS OFF-NETWORK MESSAGE", ("time", "payload_count", *_IDS, "sender_id")),
    8: ("SDS OFF-NETWORK NOTIFICATION", ("disposition", "time", *_IDS, "sender_id")),
    9: ("FD NETWORK NOTIFICATION", ("notification", "time", *_IDS)),
    10: ("COMMUNICATION RELEASE", ("release",)),
    11: ("DEFERRED LIST ACCESS REQUEST", ()),
    12: ("DEFERRED LIST ACCESS RESPONSE", ("payload_count",)),
    13: ("FD HTTP TERMINATION", (*_IDS, "termination")),
    17: ("GROUP EMERGENCY ALERT", _ALERT),
    18: ("GROUP EMERGENCY ALERT ACK", (*_ALERT, "sender_id")),
    19: ("GROUP EMERGENCY ALERT CANCEL", _ALERT),
    20: ("GROUP EMERGENCY ALERT CANCEL ACK", (*_ALERT, "sender_id")),
}
MESSAGES = {kind: title for kind, (title, _) in _LAYOUTS.items()}

# The values of each coded element, from 1 up (15.2).
_VALUES = {
    "disposition": ("undelivered", "delivered", "read", "both", "prevented"),
    "disposition_request": ("delivery", "read", "both"),
    "completion_report": ("true",),
    "mandatory_download": ("true",),
    "notification": ("expired", "deleted"),
    "query": ("remaining data",),
    "release": ("intent to release", "extension request", "extension response", "authorised user's request"),
    "extension_response": ("accepted", "rejected"),
    "release_response": ("success", "failed"),
    "termination": (
        "request",
        "response",
        "transmission stopped",
        "intent to release",
        "extension request",
        "extension response",
        "authorised user's request",
    ),
}
_FD_NOTIFICATION, _FD_DISPOSITIONS = 6, ("accepted", "rejected", "completed", "deferred")
_PAYLOAD_TYPES = {
    1: "text",
    2: "binary",
    3: "hyperlinks",
    4: "file URL",
    5: "location",
    6: "enhanced status",
    7: "interworking",
    8: "altitude",
    9: "timestamp",
    10: "coded text",  # later than Rel-18
}
_TEXT_PAYLOADS, _LOCATION, _STATUS, _ALTITUDE, _TIMESTAMP = (1, 3, 4), 5, 6, 8, 9
# Optional elements of one octet, by its high half.
_HALF_OCTETS = {
    0x8: "disposition_request",
    0x9: "completion_report",
    0xA: "mandatory_download",
    0xB: "query",
    0xC: "extension_response",
    0xD: "release_response",
}
_OPTIONAL = {
    0x21: "in_reply_to",
    0x22: "application_id",
    0x23: "security_parameters",
    0x51: "sender_id",
    0x53: "application_metadata",
    0x79: "file_metadata",
    0x7B: "group_id",
    0x7C: "recipient_id",
    0x7D: "extended_application_id",
    0x7E: "user_location",
    0x7F: "organization",
}
_DEFERRED_IEI = 0x52
_NUMBERS = {"time": 5, "payload_count": 1, "application_id": 1}  # their sizes
_REPEATABLE = ("payload", "payload_type")
_FILE_SELECTORS = {
    "file_name": re.compile(r'\bname:"([^"]*)"'),
    "file_size": re.compile(r"\bsize:(\d+)"),
}


@dataclass(slots=True)
class McDataMessage:
    """What could be read. Parsing ends at a `defect`, or at what is `unsupported`, but goes on after a breach."""

    items: list[tuple[str, str]] = field(default_factory=list)  # named as the mcdata.* fields are
    protected: list[bytes] = field(default_factory=list)  # the value of each protected payload element
    defect: str = ""
    unsupported: str = ""
    breaches: list[str] = field(default_factory=list)


def name(first_octet: int) -> str:
    kind = first_octet & TYPE_BITS
    return MESSAGES.get(kind, f"type {kind}")


def parse(octets: bytes) -> McDataMessage:
    """A message in clear."""
    return _Parser(octets).read()


def parse_decrypted(kind: int, plain: bytes) -> McDataMessage:
    """The plaintext of a protected payload: a whole message, one without its type, or one payload."""
    bodies = [plain] if plain and plain[0] & TYPE_BITS == kind else []
    if kind != DATA_PAYLOAD:
        bodies.append(bytes([kind]) + plain)
    elif plain[:1] == bytes([PAYLOAD_IEI]) or plain[1:2] == bytes([PAYLOAD_IEI]):
        bodies += [bytes([kind, 1]) + plain, bytes([kind]) + plain]
    for message in map(parse, bodies):
        if not message.defect and not message.unsupported:
            if kind != DATA_PAYLOAD:
                return message
            if payloads := [item for item in message.items if item[0] != "payload_count"]:
                return McDataMessage(payloads)
    if kind == DATA_PAYLOAD and plain and plain[0] in _PAYLOAD_TYPES:
        return McDataMessage(_payload(plain))
    return McDataMessage(unsupported="the decrypted MCData content has an unknown layout")


class _Parser:
    def __init__(self, octets: bytes) -> None:
        self._reader = Octets(octets)
        self._first = octets[0] if octets else 0
        self._kind = self._first & TYPE_BITS
        self._message = McDataMessage()

    def read(self) -> McDataMessage:
        message, reader = self._message, self._reader
        try:
            reader.take(1)
            if self._kind not in _LAYOUTS:
                message.unsupported = f"the MCData message {name(self._kind)} is unknown"
                return message
            for item in _LAYOUTS[self._kind][1]:
                self._value(item)
            while reader.left and not (message.unsupported or message.defect):
                self._optional(reader.number(1))
        except CutShort:
            if self._first & AUTHENTICATED:
                message.unsupported = "the signature of an MCData message is not decoded"
            else:
                message.defect = "it is cut short"
        if not (message.unsupported or message.defect) and self._kind != DEFERRED_LIST:
            self._count()
        return message

    def _optional(self, iei: int) -> None:
        message = self._message
        if iei >> 4 in _HALF_OCTETS:
            self._coded(_HALF_OCTETS[iei >> 4], iei & 0xF)
        elif iei in _OPTIONAL:
            self._value(_OPTIONAL[iei])
        elif iei == PAYLOAD_IEI:
            message.items += _payload(self._reader.block(2))
        elif iei == PROTECTED_IEI:
            message.protected.append(self._reader.block(2))
        elif iei == _DEFERRED_IEI and self._kind == DEFERRED_LIST:
            inner = parse_decrypted(FD_SIGNALLING, self._reader.block(2))  # with or without its message type
            message.items += inner.items
            if inner.unsupported:
                message.unsupported = "a deferred FD signalling payload is protected, or has an unknown layout"
        else:
            message.unsupported = f"MCData information element 0x{iei:02x} is unknown"

    def _value(self, item: str) -> None:
        reader, items = self._reader, self._message.items
        if item in _VALUES:
            self._coded(item, reader.number(1))
        elif item in _NUMBERS:
            items.append((item, str(reader.number(_NUMBERS[item]))))
        elif item in (*_IDS, "in_reply_to"):
            items.append((item, str(UUID(bytes=reader.take(16)))))
        elif item == "security_parameters":
            items.append((item, reader.take(31).hex()))
        elif item == "extended_application_id":
            value = reader.block(2)
            items.append((item, _text(value[1:] if value[:1] in (b"\1", b"\2") else value)))  # a text or a URI
        elif item == "file_metadata":
            text = " ".join(reader.block(2).decode(errors="replace").split())
            items.append((item, text))
            items += [(part, found[1]) for part, pattern in _FILE_SELECTORS.items() if (found := pattern.search(text))]
        else:
            items.append((item, _text(reader.block(2))))

    def _coded(self, item: str, number: int) -> None:
        values = _FD_DISPOSITIONS if (self._kind, item) == (_FD_NOTIFICATION, "disposition") else _VALUES[item]
        known = 1 <= number <= len(values)
        self._message.items.append((item, values[number - 1] if known else str(number)))
        if not known:
            self._message.breaches.append(f"{item.replace('_', ' ')} has the reserved value {number}")

    def _count(self) -> None:
        """No element but a payload comes twice (15.2.1), and the payloads are as many as announced (15.1.4)."""
        message = self._message
        counts = Counter(item for item, _ in message.items)
        message.breaches += [
            f"{item.replace('_', ' ')} comes {count} times"
            for item, count in counts.items()
            if count > 1 and item not in _REPEATABLE
        ]
        announced = dict(message.items).get("payload_count")
        if announced and not message.protected and int(announced) != counts["payload"]:
            message.breaches.append(f"the number of payloads is {announced}, but it holds {counts['payload']}")


def _text(value: bytes) -> str:
    text = value.decode(errors="replace")
    return text if text.isprintable() and "\ufffd" not in text else value.hex()


def _payload(value: bytes) -> list[tuple[str, str]]:
    reader = Octets(value)
    kind, data = reader.number(1), reader.rest()
    if kind in _TEXT_PAYLOADS:
        shown = data.decode(errors="replace")
    elif kind == _LOCATION and len(data) == 6:  # TS 23.032 6.1
        latitude = _sign_and_size(data[:3]) * 90 / 2**23
        shown = f"{latitude:.5f}, {int.from_bytes(data[3:], signed=True) * 360 / 2**24:.5f}"
    elif kind == _ALTITUDE and len(data) == 2:  # TS 23.032 6.3
        shown = f"{_sign_and_size(data)} m"
    elif kind == _TIMESTAMP and data and data[0] == len(data) - 1:
        shown = _text(data[1:])
    elif kind == _STATUS:  # the text gives the ID no coding: digits, or a binary number
        shown = data.decode() if data.isdigit() else str(int.from_bytes(data)) if 0 < len(data) <= 4 else _text(data)
    else:
        shown = data.hex()
    return [("payload_type", _PAYLOAD_TYPES.get(kind, str(kind))), ("payload", shown)]


def _sign_and_size(octets: bytes) -> int:
    sign, size = divmod(int.from_bytes(octets), 1 << (8 * len(octets) - 1))
    return -size if sign else size
