"""Calls as their SDP announces them, and the call that a packet belongs to."""

import math
import re
from collections.abc import Mapping
from dataclasses import field
from functools import lru_cache
from typing import NamedTuple, Protocol

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.model import Event
from analyzer.keys.keyring import SrtpKey
from analyzer.protocols.message import Sdp, SdpMedia
from analyzer.protocols.sdp import control_parameters

CONTROL = "control"
GRACE = 3.0  # seconds for which media may go on after permission has ended: TS 24.380 timer T3
KEPT = 8  # of a call's latest keys, ends and moments
_RTPMAP = re.compile(r"([0-9]++) [^/]++/([0-9]{1,9})")
_COMFORT_NOISE = "13"  # RFC 3389
_LONGEST_CACHED = 1024
_SERVICES = ("mcptt", "mcvideo")


class Running(Protocol):
    until: float  # its run of packets ends after this time

    def end_run(self) -> None: ...


@dataclass(slots=True, eq=False)
class Call:
    dialog: str
    first: Stamp
    last: Stamp  # of its SIP messages
    hop: tuple[str, str]  # the addresses of its first SIP message
    began: bool  # its start is in the capture
    answered: bool = False
    ended: bool = False
    offers: int = 0
    services: tuple[str, ...] = ()
    key_ids: list[str] = field(default_factory=list)  # announced by MIKEY, the latest last
    callers_key_id: str | None = None
    inline_keys: list[tuple[SrtpKey, int]] = field(default_factory=list)  # of a=crypto, with the length of the MKI
    other_keying: bool = False  # a=crypto or DTLS: SRTP that needs no MKI
    lines: dict[str, dict[Endpoint, "Line"]] = field(default_factory=dict)  # by kind
    seen: set[str] = field(default_factory=set)  # the kinds of line that have carried a packet
    run_starts: list[Stamp] = field(default_factory=list)  # the latest
    _running: list[Running] = field(default_factory=list)
    _graces: list[float] = field(default_factory=list)
    _last_grace: float = -math.inf

    @property
    def mission_critical(self) -> bool:
        return bool(self.services or self.key_ids or CONTROL in self.lines)

    def note_keys(self, event: Event, *, callers: bool = False) -> None:
        for key_id in event.fields.texts("mikey.key_id"):
            if key_id not in self.key_ids:
                self.key_ids = [*self.key_ids[1 - KEPT :], key_id]
            if callers:
                self.callers_key_id = key_id

    def begin_run(self, stream: Running, at: Stamp) -> None:
        stream.until = min((end for end in (*self._graces, self._last_grace) if end >= at.time), default=math.inf)
        self.run_starts = [*self.run_starts[1 - 4 * KEPT :], at]
        self._running.append(stream)

    def end_runs(self) -> None:
        for stream in self._running:
            stream.end_run()
        self._running.clear()

    def controlled(self, time: float, *, ends_permission: bool) -> None:
        """A control message or a BYE ends every run, and so will the end of the grace that follows it."""
        self.end_runs()
        self._last_grace = time + GRACE
        if ends_permission:
            self._graces = [*[end for end in self._graces if end >= time][: KEPT - 1], time + GRACE]


@dataclass(slots=True, eq=False)
class Line:
    """One end of a media section."""

    call: Call
    kind: str  # audio, video or control
    end: Endpoint
    report_end: Endpoint
    secure: bool
    clock_rates: Mapping[str, int]  # by payload type
    codecs: frozenset[str]  # the payload types, without those of comfort noise
    frame: int
    callers: bool | None  # whether it is the caller's end, if that is known
    ssrc: int | None = None  # of the control messages that this end is to receive


class Binding(NamedTuple):
    line: Line
    from_caller: bool | None


class _Ports:
    """The latest line at each announced address and port."""

    def __init__(self) -> None:
        self._latest: dict[Endpoint, Line] = {}
        self._by_pair: dict[tuple[Endpoint, Endpoint], Line] = {}  # by its own end and the other
        self._by_party: dict[tuple[Endpoint, str], Line] = {}  # by its end and an address of its signalling
        self._translated: dict[tuple[str, int], Line] = {}  # by the address that its SDP came from, and its port

    def add(self, line: Line, end: Endpoint, others: list[tuple[Line, Endpoint]], hop: tuple[str, str]) -> None:
        self._latest[end] = self._translated[hop[0], end.port] = line
        for other, other_end in others:
            self._by_pair[end, other_end], self._by_pair[other_end, end] = line, other
        for address in {*hop, *line.call.hop}:
            self._by_party[end, address] = line

    def find(self, src: Endpoint, dst: Endpoint) -> Binding | None:
        found = [(line, end == src) for end in (src, dst) if (line := self._latest.get(end))]
        if not found:  # NAT64, or a NAT at each end, leaves no address that the SDP names
            found = [(line, end == src) for end in (src, dst) if (line := self._translated.get(end))]
            found = [(line, sent) for line, sent in found if line.call.mission_critical]
        if not found:
            return None
        paired = self._by_pair.get((src, dst))
        if paired:
            found = [(line, sent) for line, sent in found if _supersedes(line, paired)] or [(paired, True)]
        else:  # behind NAT, a UE's media comes from the address of its signalling
            ends = ((src, dst.address), (dst, src.address))
            found = [(line, key[0] == src) for key in ends if (line := self._by_party.get(key))] or found
        line, sent = max(found, key=lambda item: item[0].frame)
        # A UE behind a NAT may announce the very address and port that another UE has.
        own = self._by_party.get((dst, src.address)), self._by_party.get((src, dst.address))
        for rival, rival_sent, address in ((own[0], False, src.address), (own[1], True, dst.address)):
            if rival and address in rival.call.hop and address not in line.call.hop and _shares_server(rival, line):
                line, sent = rival, rival_sent
        return Binding(line, None if line.callers is None else line.callers == sent)


def _shares_server(line: Line, other: Line) -> bool:
    return not line.call.ended and not set(line.call.hop).isdisjoint(other.call.hop)


def _supersedes(line: Line, older: Line) -> bool:
    """A new offer between the same parties takes the port before its answer, which control may overtake."""
    call = line.call
    waiting = not call.ended and len(call.lines[line.kind]) == 1
    return waiting and line.frame > older.frame and set(call.hop) == set(older.call.hop)


class Calls:
    def __init__(self) -> None:
        self.all: dict[str, Call] = {}
        self._ports, self._report_ports = _Ports(), _Ports()
        self.changed: set[Endpoint] = set()  # where `find` may now give another answer for RTP; for its user to clear

    def signal(self, event: Event, sdp: Sdp | None) -> Call | None:
        """Returns the call if the message announces media for it."""
        fields, dialog = event.fields, event.dialog or ""
        call = self.all.get(dialog)
        if call is None and sdp is None:
            return None
        method, status = fields.first("method"), int(fields.first("status") or 0)
        initial = method == "INVITE" and fields.first("initial") != "false"
        if status >= 300 or method in ("OPTIONS", "MESSAGE"):  # such SDP lists capabilities, or announces a bearer
            sdp = None
        if call is None:
            if sdp is None:
                return None
            request = event.answers if status else event
            hop = (event.src.address, event.dst.address)
            call = self.all[dialog] = Call(dialog, (request or event).at, event.at, hop, initial and bool(request))
        call.last = event.at
        call.note_keys(event, callers=initial and not status)
        if method == "BYE" or (initial and status >= 300 and not call.answered):
            call.ended = True
            call.controlled(event.at.time, ends_permission=not status)
        elif method == "INVITE":
            call.answered |= 200 <= status < 300
            call.offers += not status
            call.ended &= bool(status) or not initial
        self.changed.update(*call.lines.values())
        if sdp is None:
            return None
        call.end_runs()
        for media in sdp.media:
            self._announce(call, media, event, (not status) if initial else None)
        named = {*call.services, *fields.texts("service")}
        formats = (name.lower() for media in sdp.media for name in media.formats)
        call.services = tuple(sorted(named or set(_SERVICES).intersection(formats)))
        return call

    def _announce(self, call: Call, media: SdpMedia, event: Event, callers: bool | None) -> None:
        kind = _kind(media)
        if kind is None or not media.port or media.address is None or media.address in ("0.0.0.0", "::"):
            return
        end, hop = Endpoint(media.address, media.port), (event.src.address, event.dst.address)
        lines = call.lines.setdefault(kind, {})
        earlier = lines.pop(end, None)
        codecs, clock_rates = _payload_types(media)
        line = Line(
            call=call,
            kind=kind,
            end=end,
            report_end=Endpoint(end.address, _report_port(media)),
            secure="SAVP" in media.proto.upper(),
            clock_rates=clock_rates,
            codecs=codecs,
            frame=event.at.frame,
            callers=earlier.callers if earlier else callers,
            ssrc=_control_ssrc(media) if kind == CONTROL else None,
        )
        others = list(lines.values())
        self._ports.add(line, end, [(other, other.end) for other in others], hop)
        if kind != CONTROL:
            self._report_ports.add(line, line.report_end, [(other, other.report_end) for other in others], hop)
        if len(lines) >= KEPT:
            del lines[others[0].end]
        lines[end] = line
        self.changed.update((end, Endpoint(hop[0], end.port)))

    def find(self, src: Endpoint, dst: Endpoint, *, rtcp: bool = False) -> Binding | None:
        binding = self._ports.find(src, dst) or (self._report_ports.find(src, dst) if rtcp else None)
        if binding:
            binding.line.call.seen.add(binding.line.kind)
        return binding


def _kind(media: SdpMedia) -> str | None:
    kind = media.type.lower()
    if kind in ("audio", "video"):
        return kind
    named = media.proto.lower() == "udp" or any(name.lower() in _SERVICES for name in media.formats)
    return CONTROL if kind == "application" and named else None


def _control_ssrc(media: SdpMedia) -> int | None:
    parameters = control_parameters(media)
    text = parameters.get("mc_floor_ssrc") or parameters.get("mc_transmission_ssrc") or ""
    return int(text) if text.isascii() and text.isdecimal() and len(text) <= 10 else None


def _report_port(media: SdpMedia) -> int:
    """The next port, unless a=rtcp names another (RFC 3605)."""
    for name, value in media.attributes:
        if name == "rtcp":
            port = value.partition(" ")[0]
            return int(port) if port.isdecimal() and len(port) <= 5 else media.port + 1
    return media.port + 1


def _payload_types(media: SdpMedia) -> tuple[frozenset[str], Mapping[str, int]]:
    """The codecs, and the clock rates."""
    formats, maps = tuple(media.formats), tuple([value for name, value in media.attributes if name == "rtpmap"])
    usual = sum(map(len, formats + maps)) <= _LONGEST_CACHED
    return (_read_maps_cached if usual else _read_maps)(formats, maps)


def _read_maps(formats: tuple[str, ...], maps: tuple[str, ...]) -> tuple[frozenset[str], Mapping[str, int]]:
    parts = (value.partition(" ") for value in maps)
    noise = (payload_type for payload_type, _, codec in parts if codec.upper().startswith("CN/"))
    rates = {found[1]: int(found[2]) for found in map(_RTPMAP.match, maps) if found}
    return frozenset(formats).difference(noise, [_COMFORT_NOISE]), rates


_read_maps_cached = lru_cache(256)(_read_maps)  # a client offers the same codecs in every call
