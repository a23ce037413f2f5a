"""One UE's timeline, indexed for the questions that rules ask of it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from analyzer.common.health import Gap
from analyzer.common.values import Stamp, Unreadable
from analyzer.conformance.language.model import Message, Pixit
from analyzer.flows.gap_index import END_OF_CAPTURE, GapIndex
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.challenges import earlier_challenges

Place = Event | Stamp | None


@dataclass(frozen=True, slots=True)
class Unset:
    """There is nothing to compare with, and no fault of the capture: the check is not made."""

    reason: str
    remedy: str = ""


Unknown = Unreadable | Unset
Truth = bool | Unknown
Values = tuple[str, ...] | Unknown
Resolved = tuple[tuple[Values, ...], ...]  # for each demand of a row, its operands; none if they are literals


@dataclass(frozen=True)
class Setting:
    """What is the same for every UE of a run."""

    pixit: Mapping[str, str]
    declared: Mapping[str, Pixit]
    end: float  # up to when the capture was running
    cite: Callable[[int], str]
    named: bool = False  # the user has named the cases, so what only their tables demand holds too
    brief: bool = False  # the verdicts are the same, but rows that pass are left out, and so are explanations
    # What is worked out once and holds for every UE, by the id of a test, a check or a message.
    local: dict[int, bool] = field(default_factory=dict, init=False)  # it looks at no step and no other message
    # Of steady rows, by value.
    truths: dict[int, dict[Values, Truth]] = field(default_factory=lambda: defaultdict(dict), init=False)
    texts: dict[int, str] = field(default_factory=dict, init=False)


class Pool:
    """Events in order, with those that passed each run of tests so far. Messages share their parents' tests,
    so the pool is filtered once for all HTTP requests of the UE, not once for each kind."""

    __slots__ = ("narrowed", "sure")

    def __init__(self, sure: dict[Event, bool]) -> None:
        self.sure = sure  # False for an event that only may have passed, being partly unreadable
        self.narrowed: dict[int, Pool] = {}

    @classmethod
    def of(cls, events: list[Event]) -> "Pool":
        return cls(dict.fromkeys(events, True))


def _has_its_start(dialog: Pool) -> bool:
    """Control messages and media may overtake the INVITE."""
    fields = next((event.fields for event in dialog.sure if event.protocol == "sip"), None)
    if fields is None or isinstance(fields.get("part"), Unreadable):
        return False
    return (fields.first("kind"), fields.first("initial")) == ("request", "true")


class History:
    def __init__(self, timeline: Timeline, setting: Setting) -> None:
        self.timeline = timeline
        self.setting = setting
        self.everything = Pool.of(timeline.events)
        # The messages of a kind in a pool, with their places in the timeline.
        self.lists: dict[tuple[Pool, Message], tuple[list[int], list[tuple[Event, bool]]]] = {}
        self.gaps = GapIndex(timeline)

    @cached_property
    def dialogs(self) -> dict[str, Pool]:
        dialogs: dict[str, Pool] = {}
        for event in self.timeline.events:
            if event.dialog is not None:
                dialogs.setdefault(event.dialog, Pool({})).sure[event] = True
        return dialogs

    @cached_property
    def headless(self) -> frozenset[str]:
        """The dialogs whose initial request is not in the capture, or cannot be read."""
        return frozenset(dialog for dialog, pool in self.dialogs.items() if not _has_its_start(pool))

    @cached_property
    def challenges(self) -> dict[Event, Event]:
        return earlier_challenges(self.timeline.events)

    @cached_property
    def protocols(self) -> frozenset[str]:
        return frozenset(event.protocol for event in self.timeline.events)

    def gap(self, sender: Sender | None, protocols: frozenset[str] | None, start: Place, end: Place) -> Gap | None:
        """A gap that could hide such a message between two places; None stands for any, or for no bound."""
        if not any(self.timeline.gaps.values()):
            return None
        first, last = (place.at if isinstance(place, Event) else place for place in (start, end))
        frames = first.frame if first else 0, last.frame if last else END_OF_CAPTURE
        for side in (sender,) if sender else self.timeline.gaps:
            if gap := self.gaps.earliest(side, protocols, *frames):
                return gap
        return None
