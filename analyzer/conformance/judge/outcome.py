"""What judging a timeline gives."""

from collections.abc import Hashable, Iterable
from dataclasses import field
from enum import StrEnum
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.common.health import Side
from analyzer.common.values import Unreadable
from analyzer.conformance.judge.truth import Resolved, Unknown, Values
from analyzer.conformance.language.model import Check, Harm
from analyzer.flows.model import Event, Sender, Timeline

ARROWS = {"ue": "-->", "network": "<--", None: "-"}  # by sender, as in the tables' U - S column


class Verdict(StrEnum):
    PASS = "PASS"
    FAIL = "FAIL"
    INCONCLUSIVE = "INCONCLUSIVE"
    NOTE = "note"  # this and the rest leave a case's verdict alone
    NOT_CHECKED = "not checked"
    NOT_OBSERVABLE = "not observable"
    NOT_APPLICABLE = "not applicable"


OPEN = (Verdict.FAIL, Verdict.INCONCLUSIVE)  # the verdicts that someone must act on
_WORST_FIRST = (*OPEN, Verdict.PASS)


def worst(verdicts: Iterable[Verdict], otherwise: Verdict) -> Verdict:
    found = [*verdicts]
    for verdict in _WORST_FIRST:
        if verdict in found:
            return verdict
    return otherwise


def are_harmless(checks: Iterable["CheckOutcome"]) -> bool:
    """None of them keeps its case from passing."""
    return not any(check.verdict in OPEN or check.off_script for check in checks)


class Blocker(NamedTuple):
    """The finding that kept a step from happening."""

    code: str
    frame: int


@dataclass(slots=True, eq=False)
class CheckOutcome:
    """One row of a message's table, or a fact about the step as a whole (`field` is then empty).

    A row has `check`, `values` and `wanted`, and the result words them. A fact has `expected` and `observed`.
    """

    verdict: Verdict
    clause: str
    field: str = ""
    check: Check | None = None
    event: Event | None = None
    frame: int | None = None  # None for a missing message
    values: Values = ()  # of the field
    wanted: Resolved = ()  # what they were compared with
    cause: Unknown | None = None  # why it was not decided
    expected: str = ""
    observed: str = ""
    remedy: str = ""
    side: Side | None = None  # whose fault; None for what passed
    consequent: bool = False  # undecided only because an earlier step is
    due_after: Event | None = None  # the message after which a missing one was due
    missing: str = ""  # the title of that one
    hidden_by: Unreadable | None = None  # why it may have been sent unseen
    excused_by: Event | None = None  # the deviation of the other side from which it follows
    required: bool = False  # a requirement found it, and the attempt only shows it
    off_script: bool = False  # it would FAIL under --case
    awaits: frozenset[str] = frozenset()  # the protocols of a message that did not come
    blocked_by: Blocker | None = None  # set by triage
    harm: Harm | None = None  # of a missing reply; that of any other outcome is its row's

    @property
    def fault(self) -> Hashable:
        """What is the same for one fault, whichever rules see it."""
        if self.event:
            return self.event, self.field
        return (self.due_after, self.missing) if self.due_after else self


def undecided(clause: str, expected: str, observed: str, remedy: str, event: Event | None = None) -> CheckOutcome:
    """What the capture cannot show. A judge starts from this, and changes it only on proof."""
    return CheckOutcome(
        verdict=Verdict.INCONCLUSIVE,
        expected=expected,
        observed=observed,
        clause=clause,
        remedy=remedy,
        side="capture",
        event=event,
        frame=event.at.frame if event else None,
    )


@dataclass(slots=True, kw_only=True)
class StepOutcome:
    label: str
    text: str
    direction: str  # one of ARROWS
    message: str
    purposes: tuple[str, ...] = ()
    verdict: Verdict
    event: Event | None = None
    checks: list[CheckOutcome] = field(default_factory=list)
    explanation: list[str] = field(default_factory=list)  # why this message was taken for the step, or why none was
    waiver: str | None = None  # the reason for which its failure is accepted


@dataclass(slots=True, kw_only=True)
class PurposeOutcome:
    label: str
    text: str
    verdict: Verdict


@dataclass(slots=True, kw_only=True)
class CaseOutcome:
    id: str
    title: str
    kind: str  # "test" or "procedure"
    source: str
    judged: Sender = "ue"
    timeline: Timeline | None
    attempt: int  # from 1, for each case and UE
    verdict: Verdict
    purposes: list[PurposeOutcome]
    steps: list[StepOutcome]
    first_problem: tuple[StepOutcome, CheckOutcome] | None
    left_at: tuple[StepOutcome, CheckOutcome] | None = None  # where the UE left the script of a test that was not named


@dataclass(frozen=True, slots=True)
class HarmfulBreach:
    """A FAIL of a server at a row that names a finding."""

    harm: Harm
    timeline: Timeline
    event: Event  # the faulty message, or the one that was not answered
    check: CheckOutcome


@dataclass(slots=True)
class Judgement:
    cases: list[CaseOutcome] = field(default_factory=list)
    departures: list[CaseOutcome] = field(default_factory=list)  # what began as a test case, and is no run of it
    not_judged: list[tuple[Timeline, Event]] = field(default_factory=list)
    harmful: list[HarmfulBreach] = field(default_factory=list)
    stand_ins: set[str] = field(default_factory=set)  # the named cases that no UE began, and that are listed anyway
