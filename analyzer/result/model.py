"""The result of an analysis: text and numbers only, already masked, field for field the JSON of docs/result.md.

Its records are defined in `records`, and are imported from here.
"""

from dataclasses import field
from typing import TYPE_CHECKING, Any

from analyzer.common.classes import dataclass
from analyzer.result import storage
from analyzer.result.records import (
    EXIT_STATUS,
    Burst,
    Call,
    CaptureFile,
    Case,
    Check,
    Closed,
    CrossCheck,
    Departure,
    Difference,
    Evidence,
    FailOn,
    Finding,
    Incident,
    Key,
    KeyNeeded,
    Loss,
    Measure,
    Message,
    NotJudged,
    Opened,
    Overall,
    Percentiles,
    Place,
    Problem,
    Purpose,
    Reception,
    Rules,
    SipAttempt,
    Step,
    Stream,
    Table,
    Talk,
    Timings,
    Traffic,
    Ue,
    Variant,
    Verdict,
    View,
    cite,
    overall,
)

if TYPE_CHECKING:
    from pandas import DataFrame

__all__ = [
    "EXIT_STATUS",
    "SCHEMA",
    "Burst",
    "Call",
    "CaptureFile",
    "Case",
    "Check",
    "Closed",
    "CrossCheck",
    "Departure",
    "Difference",
    "Evidence",
    "FailOn",
    "Finding",
    "Incident",
    "Key",
    "KeyNeeded",
    "Loss",
    "Measure",
    "Message",
    "NotJudged",
    "Opened",
    "Overall",
    "Percentiles",
    "Place",
    "Problem",
    "Purpose",
    "Reception",
    "Result",
    "Rules",
    "SipAttempt",
    "Step",
    "Stream",
    "Table",
    "Talk",
    "Timings",
    "Traffic",
    "Ue",
    "Variant",
    "Verdict",
    "View",
    "cite",
    "overall",
]

SCHEMA = 1


@dataclass(kw_only=True)
class Result:
    """What `analyze` found in one capture."""

    schema: int = SCHEMA
    tool_version: str = ""
    rules: Rules = field(default_factory=Rules)
    captures: list[CaptureFile] = field(default_factory=list)
    start: float | None = None
    end: float | None = None
    key_sources: list[str] = field(default_factory=list)
    secrets_shown: bool = False
    anonymized: bool = False
    only_ue: str | None = None  # what `--ue` named
    fail_on: FailOn | None = None  # what `--fail-on` gave
    access_time_limit_ms: float = 300.0  # above it, a grant is slow; `--access-time-limit` sets it
    warnings: list[str] = field(default_factory=list)  # about the inputs, not about the traffic
    counts: dict[str, int] = field(default_factory=dict)
    ues: list[Ue] = field(default_factory=list)
    incidents: list[Incident] = field(default_factory=list)  # worst first
    calls: list[Call] = field(default_factory=list)
    keys_needed: list[KeyNeeded] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)
    departures: list[Departure] = field(default_factory=list)
    not_judged: list[NotJudged] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)  # first causes first
    keys: list[Key] = field(default_factory=list)
    closed: list[Closed] = field(default_factory=list)
    variants: list[Variant] = field(default_factory=list)
    timings: Timings = field(default_factory=Timings)
    talks: list[Talk] = field(default_factory=list)
    registrations: list[SipAttempt] = field(default_factory=list)  # this and the next only without an MC client
    ordinary_calls: list[SipAttempt] = field(default_factory=list)
    messages: list[Message] = field(default_factory=list)
    messages_left_out: int = 0  # messages on no UE's timeline, past the number that is kept
    cross_check: CrossCheck | None = None
    traffic: list[Traffic] = field(default_factory=list)  # most frames first

    @property
    def verdict(self) -> Overall:
        """The worst verdict, waived steps aside; INCONCLUSIVE if there was nothing to judge."""
        return overall(case.counts_as for case in self.cases)

    @property
    def failing_findings(self) -> list[Finding]:
        """Those for which `--fail-on` fails the run. They change no verdict."""
        return [finding for finding in self.findings if finding.reaches(self.fail_on)]

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS["FAIL" if self.failing_findings else self.verdict]

    def to_json(self) -> str:
        """The same input always gives the same text."""
        head = {"schema": self.schema, "verdict": self.verdict, "exit_status": self.exit_status}
        keys = [{name: value for name, value in vars(key).items() if name != "key" or value} for key in self.keys]
        return storage.dumps(head | vars(self) | {"keys": keys})

    def to_dict(self) -> dict[str, Any]:
        return storage.loads(self.to_json())

    @classmethod
    def from_json(cls, text: str | bytes) -> "Result":
        """Open a stored result. Unknown fields are ignored; text that is no result raises InputError."""
        return storage.restore(cls, text, SCHEMA)

    def dataframe(self, table: Table) -> "DataFrame":
        """A pandas view: one row for each message, step, finding, timing, call or UE."""
        from analyzer.result.tables import dataframe

        return dataframe(self, table)
