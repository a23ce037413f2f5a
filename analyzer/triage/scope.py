"""One MC client's timeline, arranged for the questions that triage asks of it."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate

from analyzer.common.health import FRAMES_KEPT, Code, Gap, Protocol, Severity, Side
from analyzer.common.values import Unreadable
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.dialogs import status_of
from analyzer.triage.model import Finding

ACCESS_TIME_MS = 300  # KPI 1, TS 22.179 6.15.3.2
PARTY: dict[Sender, str] = {"ue": "the UE", "network": "the network"}


def method(event: Event) -> str:
    return (event.message.method or event.fields.first("method") or "") if event.message else ""


def final(request: Event) -> Event | None:
    """The final response; of a forked request's, a success."""
    refusal = None
    for reply in request.replies:
        status = status_of(reply)
        if 200 <= status < 300:
            return reply
        if status >= 300:
            refusal = refusal or reply
    return refusal


def milliseconds(start: float, end: float) -> float:
    return round((end - start) * 1000, 3)


def is_closed(event: Event, name: str) -> bool:
    return isinstance(event.fields.get(name), Unreadable)


class GapTimes:
    def __init__(self, gaps: Iterable[Gap]) -> None:
        spans = sorted((gap.start.time, gap.end.time) for gap in gaps)
        self._starts = [start for start, _ in spans]
        self._reach = list(accumulate((end for _, end in spans), max))

    def overlap(self, start: float, end: float) -> bool:
        begun = bisect_left(self._starts, end)
        return begun > 0 and self._reach[begun - 1] > start


class Scope:
    def __init__(
        self,
        timeline: Timeline,
        capture_end: float,
        access_time_limit: float = ACCESS_TIME_MS,
        events: list[Event] | None = None,
    ) -> None:
        """`events` are those to look at; by default, all but those of ordinary IMS calls."""
        self.access_time_limit = access_time_limit
        self.timeline, self.capture_end = timeline, capture_end
        self.findings: list[Finding] = []
        self._gap_times: dict[tuple[Sender, Protocol], GapTimes] = {}
        calls = [floor.call for floor in timeline.floors]
        self.floors = [floor for floor in timeline.floors if floor.call.mission_critical]
        self.calls = [floor.call for floor in self.floors]
        self.by_dialog = {call.dialog: call for call in self.calls if call.dialog}
        ordinary = {event for call in set(calls).difference(self.calls) for event in call.events}
        self.events = [event for event in timeline.events if event not in ordinary] if events is None else events
        self.sip = [event for event in self.events if event.protocol == "sip"]
        self.requests = [event for event in self.events if event.message and not event.message.status]

    def hidden(self, sender: Sender, protocol: Protocol, start: float, end: float = math.inf) -> bool:
        """Whether such a message could have been sent between these times without our reading it."""
        if (sender, protocol) not in self._gap_times:
            gaps = (gap for gap in self.timeline.gaps[sender] if protocol in gap.hides)
            self._gap_times[sender, protocol] = GapTimes(gaps)
        return self._gap_times[sender, protocol].overlap(start, end)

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
