"""What the capture can show of one UE."""

from bisect import bisect_right
from collections import defaultdict
from itertools import accumulate

from analyzer.common.classes import dataclass
from analyzer.common.health import Protocol
from analyzer.common.values import Unreadable
from analyzer.flows.floor.messages import last_time
from analyzer.flows.model import Event, Sender, Timeline

Span = tuple[float, float]

TO_BEARER = "Map Group To Bearer"
_OF_CALLS: tuple[Protocol, ...] = ("sip", "control", "media")


class Spans:
    """Periods, searchable in logarithmic time."""

    def __init__(self, spans: list[Span]) -> None:
        ordered = sorted(spans)
        self._starts = [start for start, _ in ordered]
        self._reach = list(accumulate([end for _, end in ordered], max))

    def touch(self, start: float, end: float) -> bool:
        begun = bisect_right(self._starts, end)
        return begun > 0 and self._reach[begun - 1] >= start


@dataclass(slots=True, eq=False)
class Sight:
    hidden: dict[tuple[Sender, Protocol], Spans]
    media: Spans  # that it received, of any call
    other_delivery: bool  # it may get media on a multicast bearer
    users: tuple[str, ...]  # its `user` field

    def hides(self, protocol: Protocol, start: float, end: float, *senders: Sender) -> bool:
        spans = (self.hidden.get((sender, protocol)) for sender in senders)
        return bool(self.hidden) and any(span and span.touch(start, end) for span in spans)


def span_of(event: Event) -> Span:
    return event.at.time, last_time(event)


def sight_of(timeline: Timeline) -> Sight:
    hidden: dict[tuple[Sender, Protocol], list[Span]] = defaultdict(list)
    for sender, gaps in timeline.gaps.items():
        for gap in gaps:
            for protocol in _OF_CALLS:
                if protocol in gap.hides:
                    hidden[sender, protocol].append((gap.start.time, gap.end.time))
    events = timeline.events
    control = [event for event in events if event.protocol == "control"]
    for event in control:
        if isinstance(event.fields.get("message"), Unreadable):
            hidden[event.sender, "control"].append(span_of(event))
    return Sight(
        {key: Spans(spans) for key, spans in hidden.items()},
        Spans([span_of(event) for event in events if event.protocol == "media" and event.sender == "network"]),
        TO_BEARER in [event.name for event in control],
        events[0].fields.texts("user"),
    )
