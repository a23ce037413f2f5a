"""One MC client's timeline, arranged for the questions that triage asks of it."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate

from analyzer.common.health import FRAMES_KEPT, Code, Gap, Protocol, Severity, Side
from analyzer.common.values import Unreadable
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.triage.model import Finding

PARTY: dict[Sender, str] = {"ue": "the UE", "network": "the network"}


def status(event: Event) -> int:
    return event.message.status if event.message else 0


def method(event: Event) -> str:
    return (event.fields.first("method") or "") if event.message else ""


def final(request: Event) -> Event | None:
    """The final response; of a forked request's, a success."""
    finals = [reply for reply in request.replies if status(reply) >= 200]
    return next((reply for reply in finals if status(reply) < 300), finals[0] if finals else None)


def last_time(event: Event) -> float:
    return (event.until or (event.repeats[-1] if event.repeats else event.at)).time


def milliseconds(start: float, end: float) -> float:
    return round((end - start) * 1000, 3)


def is_closed(event: Event, name: str) -> bool:
    return isinstance(event.fields.get(name), Unreadable)


@dataclass(slots=True, eq=False)
class Call:
    """An INVITE dialog with its control and media, or control and media whose signalling is not in sight."""

    dialog: str | None
    events: list[Event] = field(default_factory=list)
    invite: Event | None = None  # the initial one; after a challenge, the last
    answer: Event | None = None  # its 2xx
    bye: Event | None = None

    def add(self, event: Event) -> None:
        self.events.append(event)
        if event.protocol != "sip":
            return
        if method(event) == "BYE":
            self.bye = self.bye or event
        elif method(event) == "INVITE" and event.fields.first("initial") == "true" and not self.answer:
            if not status(event):
                self.invite = event
            elif 200 <= status(event) < 300:
                self.answer = event

    @property
    def mission_critical(self) -> bool:
        """An MC client may make ordinary IMS calls too."""
        marked = (
            e.protocol == "control" or e.fields.texts("service") or e.fields.texts("warning") for e in self.events
        )
        return self.dialog is None or any(marked)


class _Stretches:
    def __init__(self, gaps: Iterable[Gap]) -> None:
        spans = sorted((gap.start.time, gap.end.time) for gap in gaps)
        self._starts = [start for start, _ in spans]
        self._reach = list(accumulate((end for _, end in spans), max))

    def overlap(self, start: float, end: float) -> bool:
        begun = bisect_left(self._starts, end)
        return begun > 0 and self._reach[begun - 1] > start


class Scope:
    def __init__(self, timeline: Timeline, capture_end: float) -> None:
        self.timeline, self.capture_end = timeline, capture_end
        self.findings: list[Finding] = []
        self._stretches: dict[tuple[Sender, Protocol], _Stretches] = {}
        calls = _calls(timeline)
        self.calls = [call for call in calls if call.mission_critical]
        self.by_dialog = {call.dialog: call for call in self.calls if call.dialog}
        ordinary = {event for call in set(calls).difference(self.calls) for event in call.events}
        self.events = [event for event in timeline.events if event not in ordinary]

    def hidden(self, sender: Sender, protocol: Protocol, start: float, end: float = math.inf) -> bool:
        """Whether such a message could have been sent between these times without our reading it."""
        if (sender, protocol) not in self._stretches:
            gaps = (gap for gap in self.timeline.gaps[sender] if protocol in gap.hides)
            self._stretches[sender, protocol] = _Stretches(gaps)
        return self._stretches[sender, protocol].overlap(start, end)

    def report(
        self,
        code: Code,
        event: Event | None,
        text: str,
        *,
        field: str = "",
        frames: list[int] | None = None,
        side: Side | None = None,
        severity: Severity | None = None,
        remedy: str = "",
    ) -> None:
        if frames is None:
            frames = [stamp.frame for stamp in (event.at, *event.repeats)] if event else []
        finding = Finding.of(code, text, frames[:FRAMES_KEPT])
        finding.timeline, finding.event, finding.field = self.timeline, event, field
        finding.side, finding.severity = side or code.side, severity or code.severity
        finding.remedy = remedy or code.remedy
        self.findings.append(finding)


def _calls(timeline: Timeline) -> list[Call]:
    """Without SDP, control messages make one call for each pair of ports. Media joins it if there is but one."""
    dialogs = {e.dialog for e in timeline.events if e.protocol in ("control", "media") or method(e) == "INVITE"}
    lone = {frozenset((e.src, e.dst)) for e in timeline.events if e.protocol == "control" and e.dialog is None}
    of_media = next(iter(lone)) if len(lone) == 1 else None
    calls: dict[object, Call] = {}
    for event in timeline.events:
        key: object = event.dialog
        if event.dialog is None and event.protocol in ("control", "media"):
            key = of_media if event.protocol == "media" else frozenset((event.src, event.dst))
        elif event.dialog is None or event.dialog not in dialogs:
            continue
        calls.setdefault(key, Call(event.dialog)).add(event)
    return list(calls.values())
