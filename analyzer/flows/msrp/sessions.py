"""States on each MSRP event what the SDP of its dialog agreed: the paths, and who opens the connection (RFC 6135)."""

from collections import defaultdict, deque
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.msrp.paths import attribute, msrp_lines
from analyzer.protocols import msrp

_PATHS_KEPT = 8  # a request may cross a new offer, so a side's earlier paths stay right
_CROSSING_SECONDS = 2.0
_OPPOSITE = {"active": "passive", "passive": "active"}
_SIDES: tuple[Sender, Sender] = ("ue", "network")


@dataclass(slots=True)
class _Session:
    start: Event
    services: dict[str, None] = field(default_factory=dict)
    paths: dict[Sender, deque[list[str]]] = field(
        default_factory=lambda: defaultdict(lambda: deque(maxlen=_PATHS_KEPT))
    )
    role: str | None = None
    bye: Event | None = None
    begun: bool = False

    def take(self, event: Event) -> None:
        self.services.update(dict.fromkeys(event.fields.texts("service")))
        for media in msrp_lines(event.sdp):
            assert event.sdp
            uris = [uri.text for uri in msrp.path(attribute(event.sdp, media, "path"))]
            if uris and uris not in self.paths[event.sender]:
                self.paths[event.sender].append(uris)
            if event.fields.first("sdp.role") == "answer":
                setup = (attribute(event.sdp, media, "setup") or "").lower()
                self.role = None if setup not in _OPPOSITE else setup if event.sender == "ue" else _OPPOSITE[setup]


def describe_msrp(timeline: Timeline) -> None:
    dialogs = {event.dialog for event in timeline.events if event.protocol == "msrp" and event.dialog}
    if not dialogs:
        return
    gaps = GapIndex(timeline)
    sessions: dict[str | None, _Session] = {}
    for event in timeline.events:
        if event.protocol == "sip" and event.dialog in dialogs:
            session = sessions.setdefault(event.dialog, _Session(event))
            if event.fields.first("method") == "BYE":
                session.bye = session.bye or event
    used: set[object] = set()  # a later session may share the connection of an earlier one
    for event in timeline.events:
        if event.dialog not in sessions:
            continue
        session = sessions[event.dialog]
        if event.protocol == "sip":
            session.take(event)
        elif event.protocol == "msrp":
            _describe(event, session, gaps, fresh=event.connection not in used)
            used.add(event.connection)


def _describe(event: Event, session: _Session, gaps: GapIndex, fresh: bool) -> None:
    fields, frames = event.fields, (session.start.at.frame, event.at.frame)
    fields.set("service", list(session.services) or None)
    fields.set("msrp.role", session.role)
    if session.bye and session.bye.at.time <= event.at.time + _CROSSING_SECONDS:
        fields.set("msrp.released", True)
    connection = event.connection
    if not session.begun and connection and connection.from_start:
        hidden = any(gaps.between(side, "msrp", *frames) for side in _SIDES)
        fields.set("msrp.first", not hidden or None)
        if fresh and connection.start >= session.start.at:
            from_client = event.src == connection.client
            fields.set("msrp.opened_by", "ue" if from_client == (event.sender == "ue") else "network")
    session.begun = True
    if event.sender != "ue" or fields.first("method") != "SEND" or fields.first("kind") != "request":
        return
    own, remote = session.paths["ue"], session.paths["network"]
    # The UE's own relays come before the other side's path (RFC 4976 5.1).
    relays = [uris[-2::-1] for uris in own] or [[]]
    expected = {
        "to": [[*before, *uris] for uris in remote for before in ([], *relays)],
        "from": [uris[-1:] for uris in own],
    }
    for side, (name, paths) in zip(_SIDES[::-1], expected.items(), strict=True):
        sent = list(fields.texts(f"msrp.{name}_path"))
        if paths:
            doubt = None if sent in paths else gaps.between(side, "sip", *frames)
            fields.set(f"msrp.agreed_{name}_path", doubt or (sent if sent in paths else paths[-1]))
