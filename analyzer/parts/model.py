"""What a worker is given for one part, and what it gives back. All of it can be pickled."""

from collections.abc import Mapping
from dataclasses import field
from pathlib import Path

from analyzer.capture.frames import Frames
from analyzer.capture.index import Recording
from analyzer.common.classes import dataclass
from analyzer.common.health import Gap
from analyzer.common.ties import Elsewhere
from analyzer.common.values import Value
from analyzer.conformance.judge.outcome import Judgement
from analyzer.flows.calls.facts import Facts
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.keys.keyring import Key
from analyzer.parts.keys import SuppliedKeys
from analyzer.triage.model import Observations

UeKey = tuple[int, str]  # `Timeline.key`
Asked = dict[tuple[UeKey, int, str], Value]  # the `call` fields that rules asked for, by UE, event and name

MOST_UES = 50  # an overview of more is abridged
SAMPLES, ROOM = 3, 160  # it then keeps so many UEs without a problem in full, and about so many with one


@dataclass(frozen=True, kw_only=True)
class Question:
    """The options that a part needs."""

    cases: tuple[str, ...]
    rules: tuple[Path, ...]
    release: int | None
    judge: str
    pixit: Mapping[str, str]
    access_time_limit: float
    ue: str | None
    digest: str  # of the rules, which a worker on another computer loads for itself


@dataclass(frozen=True)
class Abridging:
    """Which UEs to keep in full beside the first with each problem."""

    samples: int  # so many of those without a problem
    room: int  # and with one
    troubled: frozenset[UeKey] = frozenset()  # these have one that only other UEs' traffic shows


@dataclass(frozen=True, kw_only=True)
class Shared:
    """What a part is told of the others."""

    elsewhere: Elsewhere = field(default_factory=Elsewhere)
    keys: tuple[Key, ...] = ()
    users: tuple[str, ...] = ()
    gaps: tuple[Gap, ...] = ()  # which may hide anyone's messages
    call_facts: Mapping[UeKey, Facts] | None = None  # in place of those that its own UEs show


@dataclass(frozen=True, kw_only=True)
class Task:
    frames: Frames
    recording: Recording
    keys: SuppliedKeys
    question: Question
    shared: Shared
    abridging: Abridging | None


@dataclass(slots=True, kw_only=True)
class Examined:
    """One part, or all of them merged."""

    # Pickling follows references depth first. With the latest event first, a long row of retries needs no deep stack.
    events: list[Event] = field(default_factory=list)
    reading: Reading
    judgement: Judgement
    observations: Observations
    chosen: list[Timeline] | None  # those that `--ue` means
    asked: Asked = field(default_factory=dict)
