"""Timelines: what the flows layer hands to rules, triage and reports."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable
from dataclasses import field
from typing import Literal, NamedTuple

from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Protocol
from analyzer.common.memory import MemoryBudget
from analyzer.common.traffic import Traffic
from analyzer.common.values import Endpoint, Stamp, Unreadable
from analyzer.flows.fields import Fields
from analyzer.protocols.message import AnyMessage, Sdp
from analyzer.transport.stream import Connection

Sender = Literal["ue", "network"]

# Titles of views that are looked up again, and what follows the content type in that of an XML body.
FORM = "Form"
DECRYPTED, AS_SENT = ", decrypted", ", as sent"


@dataclass(slots=True)
class Sighting:
    """One copy of a SIP, HTTP or MSRP message on the wire."""

    message: AnyMessage
    at: Stamp  # the frame that completes it
    src: Endpoint
    dst: Endpoint
    connection: Connection | None = None  # None over UDP
    esp: bool = False


class View:
    """A body or payload for people to read, decoded and decrypted. Its secrets are not yet masked.

    Few views are ever read, so the text may be given as a function. Its `size` is then an estimate for the memory
    budget: a text that may be far longer than what it shows must be made at once.
    """

    __slots__ = ("_text", "size", "title")

    def __init__(self, title: str, text: str | Callable[[], str], size: int = 0) -> None:
        self.title, self._text = title, text
        self.size = len(text) if isinstance(text, str) else size

    @property
    def text(self) -> str:
        if not isinstance(self._text, str):
            self._text = self._text()
        return self._text

    def __reduce__(self) -> tuple[type["View"], tuple[str, str]]:
        return View, (self.title, self.text)


@dataclass(slots=True, eq=False)
class Event:
    """A message, a TLS handshake or alert, or a run of RTP packets. Copies are folded into the first."""

    protocol: Protocol
    name: str  # "SIP INVITE", "HTTP 200 (OK)", "Transmission Granted", "RTP video"
    at: Stamp  # the frame that completes the message; the first packet of a run
    src: Endpoint
    dst: Endpoint
    fields: Fields = field(default_factory=Fields)
    sender: Sender = "network"  # this and the next two are set when the event joins a timeline
    peer_role: str = ""  # IdM server, KMS, CMS, GMS, HTTP proxy, HTTP server, SIP core or media server
    index: int = 0  # place in the timeline
    dialog: str | None = None  # the Call-ID, also for the control and media of a call
    answers: "Event | None" = None  # a response's request, a SIP ACK's final response, the message that an Ack names
    replies: "list[Event]" = field(default_factory=list)  # the events that answer this one
    retry: "Event | None" = None  # this request tried again, as after a challenge, a redirect or a 491
    repeats: list[Stamp] = field(default_factory=list)  # retransmissions; a frame captured twice is none
    until: Stamp | None = None  # the last packet of a run
    message: AnyMessage | None = None
    sdp: Sdp | None = None
    connection: Connection | None = None  # that carries it; None over UDP
    payload: bytes = b""  # of a control message: its RTCP packet, decrypted
    header_name: str = ""  # of one that stayed closed: what its subtype shows it to be. No verdict rests on it
    views: list[View] = field(default_factory=list)
    summary: str | None = None  # what it means, if that was worded before its fields were cut down
    altered: tuple[str, ...] = ()  # the starts of the names of those fields that a proxy on the way may have changed

    def tries(self) -> "list[Event]":
        """This request and its retries."""
        tries = [self]
        while tries[-1].retry is not None:
            tries.append(tries[-1].retry)
        return tries


@dataclass(slots=True)
class Loss:
    """The RTP packets that are missing between two that were captured."""

    indices: range
    packets: int  # of them, that did not come late either
    before: Stamp
    after: Stamp


@dataclass(slots=True, eq=False, kw_only=True)
class MediaStream:
    """The RTP packets of one SSRC in one direction."""

    src: Endpoint
    dst: Endpoint
    ssrc: int
    media: str  # audio, video, or empty if no SDP announced it
    dialog: str | None
    first: Stamp
    last: Stamp
    sender: Sender = "network"
    packets: int = 0  # without duplicates
    expected: int = 0  # by sequence numbers
    losses: list[Loss] = field(default_factory=list)  # the first few
    jitter_ms: float | None = None  # RFC 3550 6.4.1; None without a clock rate
    authenticated: int = 0
    failed: int = 0  # packets whose tag is wrong under a key that is known to be right
    clear: int = 0
    closed: Unreadable | None = None
    key_id: str | None = None


@dataclass(slots=True, eq=False)
class Call:
    """An INVITE dialog with its control and media, or control and media whose signalling is not in sight."""

    dialog: str | None
    events: list[Event] = field(default_factory=list)
    invite: Event | None = None  # the initial one; after a challenge, the last
    answer: Event | None = None  # its 2xx
    bye: Event | None = None
    on_demand: bool = False  # else it may be a pre-established session, which carries one call after another
    refers: list[Event] = field(default_factory=list)  # of other dialogs, that name this one; with their responses

    def add(self, event: Event) -> None:
        self.events.append(event)
        if event.protocol != "sip" or not event.message:
            return
        method = event.message.method or event.fields.first("method")
        if method == "BYE":
            self.bye = self.bye or event
        elif method == "INVITE" and event.fields.first("initial") == "true" and not self.answer:
            if not event.message.status:
                self.invite, self.on_demand = event, bool(event.fields.texts("info.session-type"))
            elif 200 <= event.message.status < 300:
                self.answer = event

    @property
    def mission_critical(self) -> bool:
        """An MC client may make ordinary IMS calls too."""
        marked = (
            e.protocol == "control" or e.fields.texts("service") or e.fields.texts("warning") for e in self.events
        )
        return self.dialog is None or any(marked)

    @property
    def with_refers(self) -> list[Event]:
        return sorted((*self.events, *self.refers), key=lambda event: event.index) if self.refers else self.events


@dataclass(slots=True, eq=False)
class Request:
    """One press of the key. An implicit request is an INVITE."""

    event: Event
    copies: list[Stamp]
    implicit: bool = False
    answer: Event | None = None  # the first
    grant: Event | None = None
    queued: bool = False
    withdrawn: bool = False
    obscured: bool = False  # an unreadable message may be its answer


@dataclass(slots=True, eq=False)
class Hold:
    """From a grant to the message that ends it, or by which the server says that it has ended."""

    grant: Event
    end: Event | None = None
    first_media: Event | None = None
    obscured: bool = False  # an unreadable message may have ended it


@dataclass(slots=True, eq=False)
class Intrusion:
    """The runs that the UE sends without permission, up to its next grant."""

    runs: list[Event]
    after: Event | None  # what ended its permission or refused it; None if nothing did


@dataclass(slots=True, eq=False)
class Floor:
    """The UE's permission to send through one call, as `floor/` has followed it."""

    call: Call
    requests: list[Request]
    holds: list[Hold] = field(default_factory=list)
    intrusions: list[Intrusion] = field(default_factory=list)


class Flow(NamedTuple):
    """A UE's messages of one protocol between two ports."""

    own: Endpoint
    peer: Endpoint
    protocol: Protocol
    peer_role: str


@dataclass(frozen=True, slots=True)
class Outline:
    """What is still known of a timeline whose events are not kept in full."""

    first_frame: int
    messages: int
    flows: frozenset[Flow]


@dataclass(slots=True, eq=False, kw_only=True)
class Timeline:
    """Everything that one UE sent and received, in capture order."""

    address: str
    addresses: set[str] = field(default_factory=set)  # all that it used, `address` included
    identities: list[str] = field(default_factory=list)  # MC service IDs first, then SIP identities
    services: set[str] = field(default_factory=set)  # mcptt, mcvideo, mcdata; empty if it is no MC client
    events: list[Event] = field(default_factory=list)
    streams: list[MediaStream] = field(default_factory=list)
    gaps: dict[Sender, list[Gap]] = field(default_factory=lambda: {"ue": [], "network": []})  # by who is hidden
    floors: list[Floor] = field(default_factory=list)  # one for each call
    proxy: str | None = None  # its address, if the UE's SIP is seen only beyond it
    outline: Outline | None = None

    @property
    def key(self) -> tuple[int, str]:
        """The same in each reading of a capture, and in the order of the UEs' first messages."""
        return self.outline.first_frame if self.outline else self.events[0].at.frame, self.address

    @property
    def has_all_events(self) -> bool:
        return not self.outline or self.outline.messages == len(self.events)

    def event(self, index: int) -> Event | None:
        """None if it was not kept."""
        if self.has_all_events:
            return self.events[index]
        at = bisect_left(self.events, index, key=lambda event: event.index)
        return self.events[at] if at < len(self.events) and self.events[at].index == index else None

    def flows(self) -> frozenset[Flow]:
        if self.outline:
            return self.outline.flows
        seen = {(e.src, e.dst, e.sender, e.protocol, e.peer_role) for e in self.events}
        return frozenset(
            Flow(src, dst, protocol, role) if sender == "ue" else Flow(dst, src, protocol, role)
            for src, dst, sender, protocol, role in seen
        )


@dataclass(slots=True)
class Counts:
    """Whole-capture counts, as Wireshark lists them: retransmissions and second copies count."""

    frames: int = 0
    sip: int = 0
    http_requests: int = 0
    http_responses: int = 0
    media_control: int = 0
    rtp: int = 0
    srtp_authenticated: int = 0
    srtcp_authenticated: int = 0
    esp_decoded: int = 0
    tls_plaintext_bytes: int = 0
    msrp: int = 0


@dataclass(frozen=True, slots=True)
class Variant:
    """A sender reads TS 33.180 otherwise than most, as a tag or a signature proved."""

    point: str  # D1 to D25 of docs/variants.md
    sender: str  # its address
    text: str
    frame: int


@dataclass(frozen=True, slots=True)
class Closed:
    """Something protected that stayed closed. The remedy names the smallest key that would open it."""

    what: str
    frame: int
    why: Unreadable
    addresses: tuple[str, ...] = ()
    noticed: bool = False  # a notice of capture health tells of it too
    subject: str = ""  # if only the first with this subject and cause is listed


@dataclass(slots=True)
class Ledger:
    """What the parts of one pass report beside their events."""

    counts: Counts = field(default_factory=Counts)
    traffic: Traffic = field(default_factory=Counter)
    variants: list[Variant] = field(default_factory=list)  # one for each point and sender
    closed: list[Closed] = field(default_factory=list)  # one for each connection, association, key or stream
    secrets: set[str] = field(default_factory=set)  # passwords, codes, tokens and key text met in the traffic
    budget: MemoryBudget = field(default_factory=MemoryBudget.for_capture)
