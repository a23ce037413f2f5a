"""Session descriptions (RFC 8866), and the format parameters of their media control (TS 24.380 12, TS 24.581 12)."""

import ipaddress
import re
from functools import lru_cache

from analyzer.protocols.headers import decode_text
from analyzer.protocols.message import Sdp, SdpMedia

_PORT = re.compile(r"([0-9]{1,5})(?:/[0-9]+)?")
_CONTROL_FORMATS = ("mcptt", "mcvideo")
_PARAMETER_SEPARATOR = re.compile(r"[;:]")
_SESSION_LINES = "vost"  # RFC 8866 5: the mandatory ones


def parse_sdp(data: bytes) -> Sdp:
    sdp = Sdp()
    defects: dict[str, None] = {}
    media: SdpMedia | None = None
    session_address = None
    seen = set()
    for raw in decode_text(data).split("\n"):
        line = raw.strip(" \t\r\0")
        kind, value = line[:1], line[2:].lstrip()
        if line[1:2] != "=":
            if line:
                defects["a line is not of the form 'type=value'"] = None
        elif kind == "a":
            name, _, text = value.partition(":")
            (media or sdp).attributes.append((name.strip(), text.strip()))
        elif kind == "m":
            media = _media(value, defects)
            media.address = session_address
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
    sdp.defects = [*defects, *(f"there is no {kind}= line" for kind in _SESSION_LINES if kind not in seen)]
    if any(media.address is None and media.port for media in sdp.media):
        sdp.defects.append("a media description has no c= line, and the session has none")
    return sdp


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


def control_parameters(media: SdpMedia) -> dict[str, str]:
    """The parameters of `a=fmtp:MCPTT` or `a=fmtp:MCVideo`. The grammar has ';' between them, its examples ':'."""
    parameters: dict[str, str] = {}
    for attribute, value in media.attributes:
        words = value.split(None, 1)
        if attribute.lower() == "fmtp" and len(words) == 2 and words[0].lower() in _CONTROL_FORMATS:
            for piece in _PARAMETER_SEPARATOR.split(words[1]):
                name, _, text = piece.partition("=")
                if name.strip():
                    parameters.setdefault(name.strip().lower(), text.strip())
    return parameters
