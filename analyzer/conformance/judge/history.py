"""One UE's timeline, indexed for the questions that rules ask of it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import field
from functools import cached_property

from analyzer.common.classes import dataclass
from analyzer.common.health import Gap
from analyzer.common.values import Stamp, Unreadable
from analyzer.conformance.judge.compiled import CompiledRules, Group
from analyzer.conformance.judge.predicates import Kind
from analyzer.conformance.judge.references import Facts
from analyzer.conformance.judge.shapes import Shape, shape_of
from analyzer.conformance.language.model import Message, Pixit
from analyzer.flows.gap_index import END_OF_CAPTURE, GapIndex
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.challenges import earlier_challenges

Place = Event | Stamp | None


@dataclass(frozen=True)
class Setting:
    """What is the same for every UE of a run."""

    pixit: Mapping[str, str]
    declared: Mapping[str, Pixit]
    end: float  # up to when the capture was running
    cite: Callable[[int], str]
    named: bool = False  # the user has named the cases, so what only their tables demand holds too
    brief: bool = False  # the verdicts are the same, but notes, rows that pass and explanations may be left out
    rules: CompiledRules = field(default_factory=CompiledRules)
    texts: dict[int, str] = field(default_factory=dict)  # what identifies a message, by the id of its tests


class Pool:
    """Some or all events of a timeline, in order, with what was found among them so far."""

    __slots__ = ("kinds", "lists", "sure")

    def __init__(self, sure: dict[Event, bool]) -> None:
        self.sure = sure
        self.kinds: dict[Kind, dict[Event, bool]] = {}  # False for an event that only may be of the kind
        # The places in the timeline of the messages of a kind, the messages, and those that only may be such.
        self.lists: dict[Message, tuple[list[int], list[Event], set[Event]]] = {}

    @classmethod
    def of(cls, events: list[Event]) -> "Pool":
        return cls(dict.fromkeys(events, True))

    def among(self, found: dict[Event, bool]) -> dict[Event, bool]:
        """Those that are in this pool."""
        own, common = self.sure, {}
        for event in own if len(own) < len(found) else found:
            if event in own and event in found:
                common[event] = found[event]
        return common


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
        self.gaps = GapIndex(timeline)
        self.has_gaps = any(timeline.gaps.values())
        self.facts: Facts = defaultdict(dict)
        self.shape: dict[Event, Shape] = {}
        self.by_shape: dict[Shape, dict[Event, bool]] = defaultdict(dict)
        for event in timeline.events:
            self.facts[event] = event.fields.snapshot()
            shape = self.shape[event] = shape_of(event.fields)
            self.by_shape[shape][event] = True
        self.shapes = self.shapes_met = frozenset(self.by_shape)  # the second may become any set that has the first
        self.passed: dict[Event, set[Group]] = defaultdict(set)  # the checks that each message is known to pass

    @cached_property
    def dialogs(self) -> dict[str, Pool]:
        dialogs: dict[str, Pool] = {}
        for event in self.timeline.events:
            if event.dialog is not None:
                (dialogs.get(event.dialog) or dialogs.setdefault(event.dialog, Pool({}))).sure[event] = True
        return dialogs

    @cached_property
    def loose(self) -> list[Event]:
        """The control messages and media of no dialog."""
        return [e for e in self.timeline.events if e.dialog is None and e.protocol in ("control", "media")]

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
        if not self.has_gaps:
            return None
        first, last = (place.at if isinstance(place, Event) else place for place in (start, end))
        frames = first.frame if first else 0, last.frame if last else END_OF_CAPTURE
        for side in (sender,) if sender else self.timeline.gaps:
            if gap := self.gaps.earliest(side, protocols, *frames):
                return gap
        return None
