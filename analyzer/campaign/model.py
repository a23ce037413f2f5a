"""What a campaign keeps of each capture: field for field the campaign.json of docs/result.md.

Fields are only ever added, each with a default, so that a stored campaign opens in a later release.
"""

from collections.abc import Iterable
from dataclasses import field
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.common.health import Severity
from analyzer.result import storage
from analyzer.result.model import EXIT_STATUS, FailOn, Overall, overall

SCHEMA = 1
UNUSABLE_INPUT = 2
Standing = Literal["FAIL", "INCONCLUSIVE", "waived", "PASS"]
WORST_FIRST = ("FAIL", "BROKEN", "INCONCLUSIVE", "waived", "PASS")


@dataclass(kw_only=True)
class Attempt:
    """One of a result's cases, with its first problem."""

    case: str
    number: int = 0  # its place in the result's `cases`
    ue: str | None = None
    attempt: int = 1
    judged: str = "ue"  # or "server"
    verdict: Standing
    step: str | None = None
    frame: int | None = None
    field: str = ""
    text: str = ""
    incident: str = ""  # the title of the one to which that problem belongs


@dataclass(kw_only=True)
class Cause:
    """The warnings or errors of one code that are no consequence of another finding."""

    code: str
    severity: str = "warning"
    side: str = ""
    count: int = 1
    text: str = ""  # of the first


@dataclass(kw_only=True)
class Incident:
    """One of a result's incidents."""

    kind: str  # the same for the same cause in any capture
    title: str
    severity: Severity = "error"
    side: str = "unknown"
    remedy: str = ""
    count: int = 1
    waived: bool = False

    @property
    def grade(self) -> str:
        return "waived" if self.waived else self.severity


@dataclass(kw_only=True)
class Entry:
    name: str  # the path below the campaign's folder, with forward slashes
    stem: str = ""  # of its files in reports/
    undated: str = ""  # under --anonymize: a tag that is the same for paths that differ only by dates
    sha256: str = ""
    verdict: Overall | Literal["BROKEN"]
    error: str = ""  # why it is BROKEN
    damage: str = ""  # the file could be read only in part
    incidents: list[Incident] = field(default_factory=list)  # worst first
    failing_findings: list[str] = field(default_factory=list)  # the codes for which --fail-on fails the run
    cases: list[Attempt] = field(default_factory=list)
    causes: list[Cause] = field(default_factory=list)
    timings: dict[str, list[float]] = field(default_factory=dict)  # milliseconds, by the name of the measure

    def by_case(self) -> dict[str, list[Attempt]]:
        """The attempts at each case, the worst first."""
        found: dict[str, list[Attempt]] = {}
        for attempt in sorted(self.cases, key=lambda attempt: WORST_FIRST.index(attempt.verdict)):
            found.setdefault(attempt.case, []).append(attempt)
        return found


@dataclass(kw_only=True)
class Change:
    """A case whose worst attempt differs from the baseline's. A side may also be BROKEN or absent."""

    capture: str
    case: str
    before: str
    after: str
    step: str | None = None
    text: str = ""
    incident: str = ""


@dataclass(kw_only=True)
class IncidentChange:
    """A kind of incident that only one of two paired captures has."""

    capture: str
    kind: str
    title: str
    severity: Severity = "error"
    side: str = "unknown"


@dataclass(kw_only=True)
class Slowdown:
    capture: str | None  # None for all captures together
    measure: str
    before_ms: float
    after_ms: float
    percentile: int = 50


@dataclass(kw_only=True)
class Comparison:
    baseline: str
    same_rules: bool = True
    slower_percent: int
    slower_ms: int
    newly_failing: list[Change] = field(default_factory=list)
    fixed: list[Change] = field(default_factory=list)
    undecided: list[Change] = field(default_factory=list)
    slower: list[Slowdown] = field(default_factory=list)
    worse_tails: list[Slowdown] = field(default_factory=list)  # where the median is not slower
    incidents_compared: bool = False  # not if the baseline's release stored none
    new_incidents: list[IncidentChange] = field(default_factory=list)
    gone_incidents: list[IncidentChange] = field(default_factory=list)
    paired_by_date: dict[str, str] = field(default_factory=dict)  # the baseline's name for each of these captures
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Campaign:
    schema: int = SCHEMA
    tool_version: str = ""
    name: str
    rules: str = ""  # their digest
    secrets_shown: bool = False
    anonymized: bool = False
    fail_on: FailOn | None = None
    has_incidents: bool = False  # the release that wrote it stores them
    captures: list[Entry]
    comparison: Comparison | None = None

    @property
    def verdict(self) -> Overall:
        """What was not read may hold a failure, so a broken or damaged file rules out a PASS."""
        unread: list[Overall] = ["INCONCLUSIVE" for entry in self.captures if entry.error or entry.damage]
        return overall([*unread, *(entry.verdict for entry in self.captures if entry.verdict != "BROKEN")])

    @property
    def exit_status(self) -> int:
        if any(entry.failing_findings for entry in self.captures):
            return EXIT_STATUS["FAIL"]
        if self.verdict != "FAIL" and any(entry.error for entry in self.captures):
            return UNUSABLE_INPUT
        return EXIT_STATUS[self.verdict]

    def to_json(self) -> str:
        head = {"schema": self.schema, "verdict": self.verdict, "exit_status": self.exit_status}
        return storage.dumps(head | vars(self))

    @classmethod
    def from_json(cls, text: str | bytes) -> "Campaign":
        """Unknown fields are ignored; text that is no campaign raises InputError."""
        return storage.restore(cls, text, SCHEMA)


def tally(verdicts: Iterable[str]) -> dict[str, int]:
    """How many there are of each, the worst first."""
    found = list(verdicts)
    return {verdict: found.count(verdict) for verdict in WORST_FIRST if verdict in found}
