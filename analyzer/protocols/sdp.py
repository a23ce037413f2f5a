"""Session descriptions (RFC 8866), and the format parameters of their media control (TS 24.380 12, TS 24.581 12)."""

import ipaddress
import re
from collections.abc import Mapping
from functools import lru_cache

from analyzer.protocols.headers import decode_text
from analyzer.protocols.message import Sdp, SdpMedia

_PORT = re.compile(r"([0-9]{1,5})(?:/[0-9]+)?")
_CONTROL_FORMATS = frozenset({"mcptt", "mcvideo"})
_SESSION_LINES = "vost"  # RFC 8866 5: the mandatory ones
_RECURRING_LENGTH = 200  # a longer line, such as one with a key, seldom comes again
_DIRECTIONS = ("sendrecv", "sendonly", "recvonly", "inactive")
# RFC 3551 6. These need no rtpmap attribute.
STATIC_PAYLOAD_TYPES = {
    "0": "PCMU/8000",
    "3": "GSM/8000",
    "4": "G723/8000",
    "5": "DVI4/8000",
    "6": "DVI4/16000",
    "7": "LPC/8000",
    "8": "PCMA/8000",
    "9": "G722/8000",
    "10": "L16/44100",
    "11": "L16/44100",
    "12": "QCELP/8000",
    "13": "CN/8000",
    "14": "MPA/90000",
    "15": "G728/8000",
    "16": "DVI4/11025",
    "17": "DVI4/22050",
    "18": "G729/8000",
    "25": "CELB/90000",
    "26": "JPEG/90000",
    "28": "NV/90000",
    "31": "H261/90000",
    "32": "MPV/90000",
    "33": "MP2T/90000",
    "34": "H263/90000",
}


def parse_sdp(data: bytes) -> Sdp:
    sdp = Sdp()
    defects: dict[str, None] = {}
    media: SdpMedia | None = None
    session_address = None
    seen = set()
    attributes = sdp.attributes
    for raw in decode_text(data).split("\n"):
        kind, value, attribute = _recurring_line(raw) if len(raw) < _RECURRING_LENGTH else _line(raw)
        if attribute:
            attributes.append(attribute)
        elif not kind:
            if value:
                defects["a line is not of the form 'type=value'"] = None
        elif kind == "m":
            media = _media(value, defects)
            media.address, attributes = session_address, media.attributes
            sdp.media.append(media)
        elif kind == "c":
            words = value.split()
            if len(words) != 3:
                defects["a c= line lacks its network type, address type or address"] = None
            address = _canonical(words[-1]) if words else None
            if media:
                media.address = address
            else:
                session_address = address
        elif kind == "i" and media:
            media.title = value
        else:
            seen.add(kind)
            if kind == "o":
                sdp.origin = value.split()
            elif kind == "t":
                sdp.times.append(" ".join(value.split()))
    sdp.defects += defects
    if not seen.issuperset(_SESSION_LINES):
        sdp.defects += [f"there is no {kind}= line" for kind in _SESSION_LINES if kind not in seen]
    for media in sdp.media:
        if media.address is None and media.port:
            sdp.defects.append("a media description has no c= line, and the session has none")
            break
    return sdp


def _line(raw: str) -> tuple[str, str, tuple[str, str] | None]:
    """Its type, its value and, for an a= line, the attribute. A malformed line has no type, and is its own value."""
    line = raw.strip(" \t\r\0")
    if line[1:2] != "=":
        return "", line, None
    kind, value = line[0], line[2:].lstrip()
    if kind != "a":
        return kind, value, None
    name, _, text = value.partition(":")
    return kind, value, (name.strip(), text.strip())


_recurring_line = lru_cache(1024)(_line)


def _media(value: str, defects: dict[str, None]) -> SdpMedia:
    words = value.split()
    kind, port_text, proto = (*words, "", "", "")[:3]
    match = _PORT.fullmatch(port_text)
    port = int(match[1]) if match else -1
    if not 0 <= port <= 0xFFFF:
        defects["an m= line has no valid port"] = None
        port = 0
    elif len(words) < 4 and port:
        defects["an m= line lacks its protocol or its format"] = None
    return SdpMedia(kind, port, proto, words[3:])


@lru_cache(maxsize=1024)
def _canonical(address: str) -> str:
    host = address.partition("/")[0].strip("[]")  # multicast adds a TTL and a count
    try:
        return str(ipaddress.ip_address(host))
    except ValueError:
        return host.lower()


def control_parameters(media: SdpMedia) -> Mapping[str, str]:
    """The parameters of `a=fmtp:MCPTT` or `a=fmtp:MCVideo`. The grammar has ';' between them, its examples ':'."""
    if media.known_control_parameters is not None:
        return media.known_control_parameters
    parameters: dict[str, str] = {}
    for name, value in media.attributes:
        if name.lower() == "fmtp":
            for parameter, text in _in_fmtp(value):
                parameters.setdefault(parameter, text)
    media.known_control_parameters = parameters
    return parameters


def _in_fmtp(value: str) -> list[tuple[str, str]]:
    words = value.split(None, 1)
    if len(words) != 2 or words[0].lower() not in _CONTROL_FORMATS:
        return []
    pieces = [piece.partition("=") for piece in words[1].replace(":", ";").split(";")]
    return [(name.strip().lower(), text.strip()) for name, _, text in pieces if name.strip()]


def is_control(media: SdpMedia) -> bool:
    """Whether the line describes the floor or transmission control channel (TS 24.380 4.3, TS 24.581 4.3)."""
    return media.type.lower() == "application" and not _CONTROL_FORMATS.isdisjoint(map(str.lower, media.formats))


def is_rtp(media: SdpMedia) -> bool:
    return "RTP" in media.proto.upper().split("/")


def encodings(media: SdpMedia) -> Mapping[str, str | None]:
    """What each format of the line stands for, in upper case: for RTP, NAME/RATE, or None if nothing says."""
    if media.known_encodings is None:
        media.known_encodings = _encodings(media)
    return media.known_encodings


def _encodings(media: SdpMedia) -> dict[str, str | None]:
    if not is_rtp(media):
        return {name: name.upper() for name in media.formats}
    rtpmaps = [value.split() for name, value in media.attributes if name.lower() == "rtpmap"]
    mapped = {words[0]: "/".join(words[1].upper().split("/")[:2]) for words in rtpmaps if len(words) > 1}
    return {number: mapped.get(number) or STATIC_PAYLOAD_TYPES.get(number) for number in media.formats}


def directions(sdp: Sdp) -> list[str]:
    """The direction of each line: its own, else the session's, else sendrecv (RFC 8866 6.7)."""
    default = _direction(sdp.attributes) or "sendrecv"
    return [_direction(media.attributes) or default for media in sdp.media]


def _direction(attributes: list[tuple[str, str]]) -> str | None:
    for name, _ in attributes:
        if name.lower() in _DIRECTIONS:
            return name.lower()
    return None
