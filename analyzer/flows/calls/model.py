"""A call as its users know it: one for a group, however many dialogs carry it."""

from dataclasses import field
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.flows.model import Event, Floor, Hold, Timeline

NOT_READABLE, UNNAMED = "not readable", "another user"

Outcome = Literal["completed", "ongoing", "rejected", "cancelled", "unanswered"]
Delivery = Literal["yes", "no", "not known", "not due"]  # "no" only where the capture proves it


@dataclass(slots=True, eq=False, kw_only=True)
class Leg:
    """One UE's part in a call: a dialog, or one call's share of a pre-established session."""

    timeline: Timeline
    floor: Floor
    events: list[Event]
    holds: list[Hold] = field(default_factory=list)
    service: str = ""  # empty for a call of no MC service
    kind: str = ""  # the session type, such as prearranged, chat or private; empty if it is not known
    group: str | None = None
    called: str | None = None  # the user
    caller: str | None = None
    session: str | None = None  # the session identity
    originating: bool | None = None  # None if its start was not seen
    joined: Event | None = None  # None if it never did
    left: Event | None = None
    refusal: Event | None = None
    outcome: Outcome = "ongoing"
    end: float = 0.0

    @property
    def dialog(self) -> str | None:
        return self.floor.call.dialog

    @property
    def start(self) -> float:
        return self.events[0].at.time

    @property
    def user(self) -> str:
        return self.timeline.identities[0] if self.timeline.identities else self.timeline.address


@dataclass(slots=True, eq=False, kw_only=True)
class Reception:
    """What one other UE of the call got of a talk burst."""

    leg: Leg
    start: float  # the part of the burst for which it was in the call
    end: float
    told: Delivery = "not known"
    announcement: Event | None = None
    got_media: Delivery = "not known"
    media: Event | None = None  # its first run
    delay_ms: float | None = None  # from the talker's first packet to its own first, both at the capture point


@dataclass(slots=True, eq=False, kw_only=True)
class Burst:
    """A time for which one user held the floor or transmitted."""

    talker: str
    leg: Leg | None  # None if the talker's UE is not in the capture
    event: Event  # the grant, or else the first announcement
    start: float
    end: float
    media: Event | None = None  # the talker's first run
    receptions: list[Reception] = field(default_factory=list)


@dataclass(slots=True, eq=False, kw_only=True)
class Call:
    legs: list[Leg]  # by their start
    service: str
    kind: str
    target: str  # the group, the called user, or NOT_READABLE
    outcome: Outcome  # of the leg that got furthest
    first: Event
    end: float
    bursts: list[Burst] = field(default_factory=list)

    @property
    def start(self) -> float:
        return self.first.at.time

    @property
    def timelines(self) -> list[Timeline]:
        return list(dict.fromkeys(leg.timeline for leg in self.legs))
