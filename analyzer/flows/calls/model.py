"""A call as its users know it: one for a group, however many dialogs carry it.

Nothing here holds an event, and of a timeline only the addresses and identities count. So legs that were found in
different processes can be joined without their messages.
"""

from dataclasses import field
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp
from analyzer.flows.calls.sight import Sight, Span
from analyzer.flows.model import Timeline

NOT_READABLE, UNNAMED = "not readable", "another user"

Outcome = Literal["completed", "ongoing", "rejected", "cancelled", "unanswered"]
Delivery = Literal["yes", "no", "not known", "not due"]  # "no" only where the capture proves it


@dataclass(slots=True, eq=False)
class EventRef:
    """An event, by its place in its timeline."""

    index: int
    at: Stamp
    last: float  # the time of its last packet or copy
    shares_floor: bool = False  # of a grant or an announcement
    automatic: bool = False  # of an announcement: the UE need not ask for the media


@dataclass(slots=True, eq=False)
class OwnTalk:
    grant: EventRef
    end: float | None  # None if nothing was seen to end it
    media: EventRef | None  # its first run


@dataclass(slots=True, eq=False)
class AnnouncedTalk:
    announcement: EventRef
    talker: str
    end: float | None
    exclusive: bool  # nobody else may talk meanwhile


@dataclass(slots=True, eq=False, kw_only=True)
class Activity:
    """A leg's control messages and media."""

    own: list[OwnTalk]
    announced: list[AnnouncedTalk]
    announcements: list[EventRef]
    received: list[EventRef]  # the runs of media
    sent: list[Span]
    accepted: list[Span]  # the Receive Media Responses that do not refuse
    described: list[tuple[int, int, float]]  # frame, index and time of each message that takes the `call` fields
    in_sight: bool  # control or media from the network is captured
    controlled: bool
    declines: bool  # it may get the media another way, or want none
    last_seen: float


@dataclass(slots=True, eq=False, kw_only=True)
class Leg:
    """One UE's part in a call: a dialog, or one call's share of a pre-established session."""

    timeline: Timeline
    sight: Sight  # the same for all legs of the UE
    dialog: str | None
    first: EventRef
    indexes: list[int]  # of all its events
    activity: Activity
    service: str = ""  # empty for a call of no MC service
    kind: str = ""  # the session type, such as prearranged, chat or private; empty if it is not known
    group: str | None = None
    called: str | None = None  # the user
    caller: str | None = None
    session: str | None = None  # the session identity
    originating: bool | None = None  # None if its start was not seen
    joined: EventRef | None = None  # None if it never did
    left: bool = False
    refusal: int | None = None  # the status
    outcome: Outcome = "ongoing"
    end: float = 0.0
    urgency: str = ""  # the highest that any of its messages has
    refreshes: dict[int, str] = field(default_factory=dict)  # the re-INVITEs that only repeat an urgency, by index

    @property
    def start(self) -> float:
        return self.first.at.time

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
    announcement: EventRef | None = None
    got_media: Delivery = "not known"
    media: EventRef | None = None  # its first run
    delay_ms: float | None = None  # from the talker's first packet to its own first, both at the capture point

    @property
    def is_left_out(self) -> bool:
        return "no" in (self.told, self.got_media)


@dataclass(slots=True, eq=False, kw_only=True)
class Burst:
    """A time for which one user held the floor or transmitted."""

    talker: str
    leg: Leg | None  # None if the talker's UE is not in the capture
    event: EventRef  # the grant, or else the first announcement
    timeline: Timeline  # of that event
    start: float
    end: float
    media: EventRef | None = None  # the talker's first run
    receptions: list[Reception] = field(default_factory=list)


@dataclass(slots=True, eq=False, kw_only=True)
class Call:
    legs: list[Leg]  # by their start
    service: str
    kind: str
    target: str  # the group, the called user, or NOT_READABLE
    outcome: Outcome  # of the leg that got furthest
    first: EventRef
    end: float
    bursts: list[Burst] = field(default_factory=list)

    @property
    def start(self) -> float:
        return self.first.at.time

    @property
    def timelines(self) -> list[Timeline]:
        return list(dict.fromkeys(leg.timeline for leg in self.legs))
