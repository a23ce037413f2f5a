"""What a log writes above a SIP message: when, which way, between whom and over what. Any of it may be missing."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from ipaddress import ip_address

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint

LINES = 12  # above a message; Kamailio's sipdump writes the most
_LINE_LENGTH = 400

_PLACE = r"(?:[a-zA-Z]{2,4}(?::/{0,2}|/))?((?:\[[\w:.%-]{1,80}\]|[\w.:-]{1,80})(?::\d{1,5})?)"
# ngrep, sngrep, tcpdump, and the trace lines of proxies.
_BOTH_ENDS = re.compile(rf"(?<![\w.:\[-]){_PLACE} {{1,3}}(?:-{{0,2}}>|=>|to) {{1,3}}{_PLACE}")
# Asterisk, pjsua, Sofia and linphone.
_FAR_END = re.compile(rf"\b(from|to) (?:\[(?=\w+://))?(?:(?:UDP|TCP|TLS|WSS?) )?{_PLACE}")
_WAY = re.compile(
    r"\b(?:(?P<sent>send(?:ing)?|sent|snd|TX|(?:re)?transmitting|outgoing)"
    r"|recv|rcv|received|receiving|RX|SIP read|new bytes|incoming)\b",
    re.I,
)
_TRANSPORT = re.compile(r"\b(?:(?P<udp>udp6?)|tcp6?|tls6?|wss?)\b", re.I)
_NGREP = re.compile(r"([UT]) (?:\d{4}/[\d/]+ [\d:.]+ |\+[\d.]+ )?\S+ -> \S")
_SIPDUMP = re.compile(r"(tag|time|proto|srcip|srcport|dstip|dstport): (\S+)")
_CLOCK = re.compile(
    r"(?:(\d{4})[-/](\d\d)[-/](\d\d)[ T\t]|(?<![\w:.]))([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:[.,:](\d{1,9}))?(?!\d)"
)
_HOST_NAME = re.compile(r"[\w-]+(?:\.[\w-]+)+|localhost")


@dataclass(slots=True)
class Heading:
    src: Endpoint | None = None  # its address may be a host name
    dst: Endpoint | None = None
    sent: bool | None = None  # by the one who logs
    stream: bool | None = None
    midnight: float | None = None  # of its day, in Unix seconds
    seconds: float | None = None  # since midnight
    precise: bool = False  # to less than a second
    utc: bool = False
    dotted: bool = False  # ngrep shows CR and every other control character as a full stop


def read_heading(lines: list[str]) -> Heading:
    """`lines` end with what precedes the start line on its own line."""
    lines = [line[-_LINE_LENGTH:] for line in reversed(lines[-LINES:])]
    if "srcip" in (keys := {found[1]: found[2] for line in reversed(lines) if (found := _SIPDUMP.match(line))}):
        return _of_sipdump(keys)
    heading = Heading()
    nearest = [line for line in lines if line.strip("-=~#* \t\r")][:3]
    # Doubango names the direction on the start line's own line. What stands above that is about something else.
    reach = 1 if _WAY.search(lines[0]) else len(nearest)
    at = next((index for index, line in enumerate(nearest[:reach]) if _read_ends(line, heading)), None)
    if at is None:
        at = next((index for index, line in enumerate(nearest) if _read_way(line, heading)), 0)
    if nearest and heading.stream is None and (transport := _TRANSPORT.search(nearest[at])):
        heading.stream = not transport["udp"]
    if clock := next(filter(None, map(_CLOCK.search, nearest[at : at + 2] + nearest[:at])), None):
        _read_clock(clock, heading)
    return heading


def is_heading(line: str) -> bool:
    """Of a sniffer, which may interrupt a message for its next packet."""
    return bool(_NGREP.match(line[:_LINE_LENGTH]))


def endpoint(text: str, default_port: int = 5060) -> Endpoint | None:
    """An address or host name with or without a port. Sniffers put no brackets around an IPv6 address."""
    text = text.rstrip(":.")
    for host, _, port in (text.rpartition(":"), (text, "", ""), text.rpartition(".")):
        if port and not (port.isascii() and port.isdigit() and len(port) < 6 and int(port) < 1 << 16):
            continue
        host = host.strip("[]").partition("%")[0]
        with suppress(ValueError):
            address = ip_address(host)
            return Endpoint(str(getattr(address, "ipv4_mapped", None) or address), int(port or default_port))
        if _HOST_NAME.fullmatch(host) and not host.rpartition(".")[2].isdigit():
            return Endpoint(host.lower(), int(port or default_port))
    return None


def _of_sipdump(keys: dict[str, str]) -> Heading:
    src, dst = (endpoint(f"[{keys.get(f'{end}ip', '')}]:{keys.get(f'{end}port', '')}") for end in ("src", "dst"))
    heading = Heading(src, dst, keys.get("tag") == "snd", keys.get("proto", "udp") != "udp")
    if found := re.fullmatch(r"([0-9]{1,10})\.([0-9]{1,6})", keys.get("time", "")):
        heading.midnight, heading.seconds, heading.precise = float(found[1]), int(found[2]) / 1e6, True
        heading.utc = True
    return heading


def _read_ends(line: str, heading: Heading) -> bool:
    for found in _BOTH_ENDS.finditer(line):
        if (src := endpoint(found[1])) and (dst := endpoint(found[2])):
            heading.src, heading.dst = src, dst
            if ngrep := _NGREP.match(line):
                heading.dotted, heading.stream = True, ngrep[1] == "T"
            return True
    for found in _FAR_END.finditer(line) if _WAY.search(line) else ():
        if far := endpoint(found[2]):
            heading.sent = found[1] == "to"
            heading.src, heading.dst = (None, far) if heading.sent else (far, None)
            return True
    return False


def _read_way(line: str, heading: Heading) -> bool:
    if ways := list(_WAY.finditer(line)):
        heading.sent = bool(ways[-1]["sent"])
    return bool(ways)


def _read_clock(clock: re.Match[str], heading: Heading) -> None:
    year, month, day, hours, minutes, seconds, fraction = clock.groups()
    heading.seconds = int(hours) * 3600 + int(minutes) * 60 + float(f"{seconds}.{fraction or 0}")
    heading.precise = bool(fraction)
    with suppress(ValueError):
        heading.midnight = datetime(int(year), int(month), int(day), tzinfo=UTC).timestamp() if year else None
