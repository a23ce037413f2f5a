"""What triage gives."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.health import Code, Severity, Side
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reachability.model import Failure


@dataclass(slots=True, kw_only=True, eq=False)
class Finding:
    """One occurrence; for a fault of the capture, all of its kind."""

    code: str
    severity: Severity
    side: Side
    text: str
    remedy: str
    frames: list[int]  # the first is the one to look at; empty if no frame shows it
    count: int = 1
    timeline: Timeline | None = None
    addresses: tuple[str, ...] = ()  # whom it concerns, where it has no timeline
    event: Event | None = None
    field: str = ""  # the offending field of that event
    cause: "Finding | None" = None  # the earlier finding of which this is a consequence
    waiver: str | None = None  # the reason for which it is accepted
    # Of a server that is not reached:
    role: str = ""
    last: float = 0.0  # the time of the last try that failed
    until: float = 0.0  # and of the next that worked; infinite if none did

    @classmethod
    def of(cls, code: Code, text: str, frames: list[int]) -> "Finding":
        text = text[:1].upper() + text[1:]
        return cls(code=code.name, severity=code.severity, side=code.side, text=text, remedy=code.remedy, frames=frames)


@dataclass(slots=True, kw_only=True)
class Timing:
    """`milliseconds` is None where the capture cannot measure the figure, and `note` says why."""

    name: str  # sign-in, authentication, key-provision, service-authorization, configuration, groups,
    # call-setup, access-time, implicit-access-time, queue-time, grant-to-media
    timeline: Timeline
    dialog: str | None = None
    start: Event
    end: Event | None
    milliseconds: float | None
    note: str = ""


@dataclass(slots=True, kw_only=True)
class Talk:
    """A time for which one party held the floor or transmitted."""

    timeline: Timeline
    dialog: str | None
    talker: str
    own: bool  # the UE itself
    start: float
    end: float
    event: Event
    permitted: bool = True


@dataclass(slots=True)
class Triage:
    findings: list[Finding] = field(default_factory=list)  # first causes first
    timings: list[Timing] = field(default_factory=list)  # in capture order
    talks: list[Talk] = field(default_factory=list)


@dataclass(slots=True)
class Observations(Triage):
    """What the UEs of one part show, before the capture is looked at as a whole. Nothing is in order yet."""

    ordinary: list[Finding] = field(default_factory=list)  # which count only if no part has an MC client
    harms: list[Finding] = field(default_factory=list)  # of server rules
    failures: list[Failure] = field(default_factory=list)  # that are not of a UE at a server with a known role
