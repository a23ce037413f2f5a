"""The MIKEY-SAKKE I_MESSAGE (RFC 3830, 6043 and 6509; TS 33.180 annex E)."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.crypto.kdf import NTP_TO_UNIX
from analyzer.protocols.encodings import from_base64, from_hex
from analyzer.protocols.octets import CutShort, Octets

KEY_TYPES = ("GMK", "PCK", "CSK", "SPK", "MKFC", "MSCCK", "MuSiK")  # by purpose tag (TS 33.180 annex G)
SAKKE_DATA_TYPE = 26
ECCSI, ECCSI_SIZE = 2, 129  # the type of a signature, and its octets: r, s and the PVT
SRTP_ID, EMPTY_MAP, GENERIC_ID = 0, 1, 2
SIGN, T, ID, CERT, SP, RAND, IDR, EXT, SAKKE = 4, 5, 6, 7, 10, 11, 14, 21, 26
PAYLOAD_NAMES = {
    SIGN: "SIGN",
    T: "T",
    ID: "ID",
    CERT: "CERT",
    SP: "SP",
    RAND: "RAND",
    IDR: "IDR",
    EXT: "EXT",
    SAKKE: "SAKKE",
}
_SAKKE_TO_SELF, _KEY_PARAMETERS = 6, 7
_TIME_SIZES = {0: 8, 1: 8, 2: 4, 3: 4}
_COUNTER = 2
_UID_SIZE = 32


@dataclass(slots=True)
class Party:
    """The initiator or the responder. With identity hiding (E.7) there is a UID and no URI."""

    uri: str = ""
    uid: bytes = b""
    kms: str = ""


@dataclass(slots=True)
class Session:
    """An entry of the CS ID map."""

    cs_id: int
    spi: bytes = b""


@dataclass(slots=True)
class Sakke:
    parameter_set: int
    id_scheme: int
    data: bytes


@dataclass(slots=True)
class Sign:
    type: int
    value: bytes
    covered: bytes  # the message up to the value


@dataclass(slots=True)
class IMessage:
    """What could be read. Parsing ends at a `defect`, or at what is `unsupported`."""

    csb_id: bytes = b""
    key_type: str = ""
    prf: int = 1
    map_type: int = EMPTY_MAP
    sessions: list[Session] = field(default_factory=list)
    order: list[int] = field(default_factory=list)
    ntp_seconds: int | None = None  # since 1900, also past the rollover of 2036
    rand: bytes = b""
    initiator: Party = field(default_factory=Party)
    responder: Party = field(default_factory=Party)
    policy: dict[int, int] = field(default_factory=dict)
    sakke: Sakke | None = None
    sakke_to_self: Sakke | None = None
    key_parameters: bytes | None = None
    sign: Sign | None = None
    variants: dict[str, str] = field(default_factory=dict)  # by their point in docs/variants.md
    defect: str = ""
    unsupported: str = ""

    @property
    def unix_time(self) -> int | None:
        return None if self.ntp_seconds is None else self.ntp_seconds - NTP_TO_UNIX

    @property
    def missing(self) -> list[str]:
        """Of the payloads that TS 33.180 E.1.2 demands beyond those of MIKEY itself."""
        held = {
            "IDRi": self.initiator.uri or self.initiator.uid,
            "IDRr": self.responder.uri or self.responder.uid,
            "IDRkmsi": self.initiator.kms,
            "IDRkmsr": self.responder.kms,
            "SAKKE": self.sakke,
            "SIGN": self.sign,
        }
        return [] if self.defect or self.unsupported else [name for name, value in held.items() if not value]


def key_type(key_id: bytes) -> str:
    tag = key_id[0] >> 4
    return KEY_TYPES[tag] if tag < len(KEY_TYPES) else str(tag)


def from_text(text: str) -> bytes | None:
    """A message in hex or base64, with or without the protocol ID of RFC 4567."""
    text = text.strip()
    if text[:6].lower().rstrip() == "mikey":
        text = text[6:].lstrip()
    return from_hex(text) if text.startswith("01") else from_base64(text)


def parse(octets: bytes) -> IMessage:
    message, reader = IMessage(), Octets(octets)
    name = "HDR"
    try:
        kind = _header(message, reader)
        while kind and not message.unsupported:
            name = PAYLOAD_NAMES.get(kind, "")
            kind = _payload(message, reader, kind)
    except CutShort:
        message.defect = f"its {name} payload is cut short"
    if message.defect or message.unsupported:
        return message
    if reader.rest().strip(b"\x00\r\n"):
        message.defect = "octets follow its last payload"
    elif T not in message.order or RAND not in message.order:
        message.defect = f"it has no {'RAND' if T in message.order else 'T'} payload"
    elif EXT in message.order and SAKKE in message.order[message.order.index(EXT) :]:
        message.variants["D9"] = "puts a general extension before the SAKKE payload"
    return message


def _header(message: IMessage, reader: Octets) -> int:
    version, data_type, following, prf = reader.take(4)
    if version != 1:
        message.defect = "it does not start with MIKEY version 1"
        return 0
    if data_type != SAKKE_DATA_TYPE:
        message.unsupported = f"MIKEY data type {data_type} is not MIKEY-SAKKE"
        return 0
    message.prf, message.csb_id = prf & 0x7F, reader.take(4)
    message.key_type = key_type(message.csb_id)
    count, message.map_type = reader.take(2)
    if prf & 0x80:
        message.variants["D7"] = "sets the V bit of the MIKEY header"
    if message.map_type == SRTP_ID:
        reader.take(9 * count)  # policy, SSRC and ROC of each; the CS IDs are implied
        message.variants["D7"] = "sends an SRTP-ID map"
    elif message.map_type == GENERIC_ID:
        message.sessions = [_generic_session(reader) for _ in range(count)]
        if not count:
            message.variants["D7"] = "sends a GENERIC-ID map with no session"
    elif message.map_type != EMPTY_MAP:
        message.unsupported = f"CS ID map type {message.map_type} is unknown"
    return following


def _generic_session(reader: Octets) -> Session:
    cs_id, _protocol, policies = reader.take(3)
    reader.take(policies & 0x7F)
    reader.block(2)
    return Session(cs_id, reader.block(1))


def _payload(message: IMessage, reader: Octets, kind: int) -> int:
    """Read one payload, and return the type of the next. They share no length field, so none can be skipped."""
    if kind not in PAYLOAD_NAMES:
        message.unsupported = f"MIKEY payload type {kind} is unknown"
        return 0
    message.order.append(kind)
    if kind == SIGN:
        _sign(message, reader)
        return 0
    following = reader.number(1)
    if kind == IDR:
        role, _id_type = reader.take(2)
        _identity(message, role, reader.block(2))
    elif kind == T:
        _time(message, reader)
    elif kind == RAND:
        message.rand = reader.block(1)
    elif kind == ID:  # RFC 3830 has no roles: the initiator comes first
        reader.take(1)
        _identity(message, 2 if message.initiator.uri or message.initiator.uid else 1, reader.block(2))
    elif kind == SP:
        reader.take(2)
        parameters = Octets(reader.block(2))
        while parameters.left:
            parameter = parameters.number(1)
            message.policy.setdefault(parameter, int.from_bytes(parameters.block(1)))
    elif kind == SAKKE:
        message.sakke = _sakke(reader)
    else:
        subtype, data = reader.number(1), reader.block(2)
        if kind == EXT and subtype == _SAKKE_TO_SELF:
            message.sakke_to_self = _sakke_to_self(data)
        elif kind == EXT and subtype == _KEY_PARAMETERS:
            message.key_parameters = data
    return following


def _time(message: IMessage, reader: Octets) -> None:
    kind = reader.number(1)
    if kind not in _TIME_SIZES:
        message.unsupported = f"MIKEY timestamp type {kind} is unknown"
        return
    value = reader.take(_TIME_SIZES[kind])
    seconds = int.from_bytes(value[:4])
    if not seconds and any(value):
        seconds = int.from_bytes(value)
        message.variants["D10"] = "puts the seconds in the last four octets of the T payload"
    if kind != _COUNTER:
        message.ntp_seconds = seconds if seconds >> 31 else seconds + (1 << 32)  # RFC 4330 3


def _identity(message: IMessage, role: int, value: bytes) -> None:
    party = message.initiator if role in (1, 6, 8) else message.responder
    text = value.rstrip(b"\x00").decode(errors="replace")
    if role in (8, 9):
        party.uid = value
    elif role in (1, 2) and len(value) == _UID_SIZE and ("\ufffd" in text or not text.isprintable()):
        party.uid = value
        message.variants["D6"] = "sends a binary UID in the IDR role of a URI"
    elif role in (1, 2):
        party.uri = text
        # A server or its domain is named by an FQDN (TS 33.180 5.8.1, E.1.1).
        if ":" not in text and ("@" in text or message.key_type in ("PCK", "GMK")):
            message.variants["D6"] = "sends URIs without a scheme in IDR payloads"
    elif role in (6, 7):
        party.kms = text
        if value.endswith(b"\x00"):
            message.variants["D6"] = "ends the KMS URI of an IDR payload with NUL"


def _sakke(reader: Octets) -> Sakke:
    return Sakke(reader.number(1), reader.number(1), reader.block(2))


def _sakke_to_self(data: bytes) -> Sakke | None:
    """A whole SAKKE payload (E.5). The receiver does not need it, so a bad one spoils nothing."""
    try:
        return _sakke(Octets(data[1:]))
    except CutShort:
        return None


def _sign(message: IMessage, reader: Octets) -> None:
    kind, length = divmod(reader.number(2), 1 << 12)
    if kind == ECCSI and length == 32 and reader.left >= ECCSI_SIZE:
        length = ECCSI_SIZE  # TS 33.180 E.1.2 gives the length of one of its numbers
    covered = reader.taken()
    message.sign = Sign(kind, reader.take(length), covered)
