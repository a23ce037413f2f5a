"""The records that a `Result` is made of.

Every `frame` is Wireshark's number in the frame's own file. The `file` beside it is None unless the capture has
several. Times are Unix seconds. A `message_id` is the `id` of one of `Result.messages`; a `ue` is a UE's address.
Fields are only ever added, each with a default, so that a stored result opens in a later release.
"""

from collections.abc import Iterable
from dataclasses import field
from typing import Literal, Protocol

from analyzer.common.classes import dataclass
from analyzer.common.health import Severity, Side

Overall = Literal["PASS", "FAIL", "INCONCLUSIVE"]
Verdict = Literal["PASS", "FAIL", "INCONCLUSIVE", "note", "not checked", "not observable", "not applicable"]
Table = Literal["messages", "steps", "findings", "timings", "calls", "ues"]
FailOn = Literal["error", "warning"]
EXIT_STATUS: dict[Overall, int] = {"PASS": 0, "FAIL": 1, "INCONCLUSIVE": 3}


@dataclass(kw_only=True)
class Place:
    frame: int
    file: str | None = None


@dataclass(kw_only=True)
class Rules:
    """The rules that judged: their digest, and the ids that `--rules` added or overrode."""

    digest: str = ""
    added: list[str] = field(default_factory=list)
    overridden: list[str] = field(default_factory=list)
    release: int | None = None  # what `--release` gave


@dataclass(kw_only=True)
class CaptureFile:
    name: str
    sha256: str = ""
    size: int = 0
    frames: int = 0


@dataclass(kw_only=True)
class Ue:
    address: str
    addresses: list[str] = field(default_factory=list)  # all that it used
    identities: list[str] = field(default_factory=list)  # MC service IDs first
    services: list[str] = field(default_factory=list)  # empty if it is no MC client


@dataclass(kw_only=True)
class AbridgedUe(Ue):
    """Its messages and passed steps were not built, but for those that its problems cite. Never in JSON."""

    messages: int


@dataclass(kw_only=True)
class Check:
    """One row of a message's table, or with an empty `field` a fact about the step as a whole."""

    verdict: Verdict
    field: str = ""
    expected: str = ""
    observed: str = ""
    clause: str = ""
    remedy: str = ""
    side: Side | None = None  # whose fault
    consequent: bool = False  # undecided only because an earlier step is
    frame: int | None = None  # None for a missing message
    file: str | None = None
    message_id: int | None = None
    origin: str = ""  # the message field or PIXIT name from which the expected value comes
    cause: str = ""  # what left it undecided: no key, wrong key, unsupported, bytes missing or over a limit
    problem: int | None = None  # of a failed or undecided check; the same in every case that sees the same fault
    blocked_by: str = ""  # the code of the finding that kept the step from happening
    blocked_at: Place | None = None  # and that finding's frame
    name: str = ""  # `field` in plain words, for people
    origin_name: str = ""  # and `origin`
    why: str = ""  # the reason for the row, if it was not met
    reason: str = ""  # what `cause` stands for here
    missing: str = ""  # the message that was not seen
    due_after: int | None = None  # the id of the message after which it was due
    excused_by: int | None = None  # the id of the message with which the other side deviated first

    def describe(self) -> str:
        name = self.name or self.field
        return f"{name + ': ' if name else ''}expected {self.expected}; observed {self.observed}"


@dataclass(kw_only=True)
class Step:
    label: str
    text: str = ""
    direction: str = "-"  # "-->" from the UE, "<--" to it
    message: str = ""  # as the table names it
    purposes: list[str] = field(default_factory=list)
    verdict: Verdict
    waived: bool = False
    waiver: str | None = None  # the reason
    frame: int | None = None
    file: str | None = None
    message_id: int | None = None
    explanation: list[str] = field(default_factory=list)  # why this message was taken for the step, or why none was
    checks: list[Check] = field(default_factory=list)


@dataclass(kw_only=True)
class Purpose:
    label: str
    text: str = ""
    verdict: Verdict


@dataclass(kw_only=True)
class Problem:
    """The first failed step in table order, else the first undecided one."""

    step: str
    frame: int | None = None
    file: str | None = None
    text: str = ""  # starts with the field as rules name it, on which programs may rely
    message_id: int | None = None
    plain: str = ""  # the same for people


@dataclass(kw_only=True)
class Case:
    """One attempt of one UE at a test case or procedure."""

    id: str
    title: str = ""
    kind: str = "test"  # or "procedure" or "requirement"
    source: str = ""
    judged: Literal["ue", "server"] = "ue"  # whose verdict it is; the server is judged in what it sends to `ue`
    ue: str | None = None
    attempt: int = 1
    verdict: Verdict
    waived: bool = False  # it fails only in waived steps; or it fails in none, and only waived ones are undecided
    first_problem: Problem | None = None
    purposes: list[Purpose] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)

    @property
    def counts_as(self) -> Verdict:
        """The verdict without the waived steps."""
        if not self.waived:
            return self.verdict
        undecided = any(step.verdict == "INCONCLUSIVE" and not step.waived for step in self.steps)
        return "INCONCLUSIVE" if undecided else "PASS"


@dataclass(kw_only=True)
class Departure:
    """The UE began a test case and left its script in a way that the standard allows, so the case is not listed."""

    case: str
    ue: str | None = None
    at: Problem


@dataclass(kw_only=True)
class NotJudged:
    """The MC messages of one name that a UE sent and that no case took."""

    name: str
    ue: str
    count: int = 1
    frame: int  # of the first
    file: str | None = None


@dataclass(kw_only=True)
class View:
    """A body or payload, decoded and decrypted."""

    title: str
    text: str


@dataclass(kw_only=True)
class Message:
    """A SIP, HTTP or control message, a TLS handshake or alert, or a run of RTP packets. Copies are folded."""

    id: int  # rises in capture order
    frame: int
    file: str | None = None
    time: float
    ue: str | None = None  # None if it is on no UE's timeline, as a hop inside the core is
    sender: str = "network"  # or "ue"
    protocol: str  # http, sip, msrp, control, media or tls
    name: str
    from_header: bool = False  # a control message that stayed closed, named by the subtype in its header
    summary: str = ""  # a few words to follow the name on a ladder
    peer_role: str = ""  # IdM server, KMS, CMS, GMS, HTTP proxy, HTTP server, SIP core or media server
    src: str = ""  # address:port, an IPv6 address in brackets
    dst: str = ""
    dialog: str | None = None  # the Call-ID, also for the control and media of a call
    call: int | None = None  # the number of its call, from 1
    answers: int | None = None  # the id of the message that it answers
    repeats: list[Place] = field(default_factory=list)  # retransmissions
    until: Place | None = None  # the last packet of a run
    end_time: float | None = None
    filter: str = ""  # a Wireshark display filter
    raw: str = ""  # start line, headers and body as sent; a hex dump for a control message
    views: list[View] = field(default_factory=list)
    fields: dict[str, list[str]] = field(default_factory=dict)  # by the names that rules use
    unreadable: dict[str, str] = field(default_factory=dict)  # fields that could not be read, with the reason


@dataclass(kw_only=True)
class Opened:
    what: str
    frame: int
    file: str | None = None


@dataclass(kw_only=True)
class Key:
    """A key, supplied or learnt. The key-log lines of one TLS connection are one entry, as are all unused ones."""

    index: int = 0  # its place in `Result.keys`
    type: str
    id: str = ""
    origin: str = ""
    supplied: bool = True
    frame: int | None = None  # where it was learnt
    file: str | None = None
    parent: int | None = None  # the index of the key that opened it
    opened: list[Opened] = field(default_factory=list)
    refused: str = ""  # it was the key named, and did not fit
    unused: bool = False  # it opened nothing
    count: int = 1  # of the key-log lines that the entry stands for
    key: str | None = None  # lower-case hex, only when secrets are shown; otherwise left out of the JSON

    @property
    def source(self) -> str:
        """The origin without its line number."""
        name, colon, line = self.origin.rpartition(":")
        return name if colon and line.isdigit() else self.origin


@dataclass(kw_only=True)
class Closed:
    """Something protected that stayed closed. The remedy names the smallest key that would open it."""

    what: str
    frame: int
    file: str | None = None
    cause: str = ""  # no key, wrong key, unsupported, bytes missing or over a limit
    reason: str = ""
    remedy: str = ""
    addresses: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Variant:
    """A sender reads TS 33.180 otherwise than most, as a tag or a signature proved."""

    point: str
    sender: str = ""
    text: str = ""
    frame: int
    file: str | None = None


@dataclass(kw_only=True)
class Finding:
    """What triage found. Those whose side is `capture` make up the capture's health."""

    id: int = 0
    code: str
    severity: Severity
    side: Side
    frame: int | None = None  # the one to look at
    file: str | None = None
    time: float | None = None
    text: str = ""
    remedy: str = ""
    frames: list[Place] = field(default_factory=list)  # the first few
    count: int = 1
    ue: str | None = None
    message_id: int | None = None
    field: str = ""  # the offending field of that message
    cause: int | None = None  # the id of the finding of which this is a consequence
    waived: bool = False
    waiver: str | None = None  # the reason

    def reaches(self, level: FailOn | None) -> bool:
        """Whether `--fail-on` with this level fails the run for it."""
        grave = level is not None and self.severity in ("error", level)
        return grave and self.side != "capture" and not self.waived

    role: str = ""  # of a server that is not reached
    recovered: bool = False  # that server was reached later


@dataclass(kw_only=True)
class Evidence:
    """A failed or undecided step of an incident, by its indexes in `Result.cases`."""

    case: int
    step: int
    check: int


@dataclass(kw_only=True)
class Incident:
    """One cause. Each warning, error, failed step and undecided step belongs to exactly one."""

    title: str  # one plain sentence, fit for a ticket
    severity: Severity
    side: Literal["ue", "network", "capture", "unknown"]
    frame: int | None = None
    file: str | None = None
    ue: str | None = None  # the one of which the title tells
    ues: list[str] = field(default_factory=list)  # all that met this cause
    message_id: int | None = None
    kind: str = ""  # names the cause alike in any capture, without frames or addresses
    remedy: str = ""
    clauses: list[str] = field(default_factory=list)
    findings: list[int] = field(default_factory=list)  # their ids, the cause first
    cases: list[int] = field(default_factory=list)  # their indexes
    steps: list[Evidence] = field(default_factory=list)
    count: int = 1  # how often it happened
    recovered: bool = False  # each time, a later try succeeded
    waived: bool = False


@dataclass(kw_only=True)
class Reception:
    """What another UE got of a talk burst: yes, no (only where the capture proves it), not known or not due."""

    ue: str
    told: str = "not known"
    got_media: str = "not known"
    delay_ms: float | None = None  # from the talker's first packet to its own first, both at the capture point


@dataclass(kw_only=True)
class Burst:
    """A time for which one user held the floor or transmitted, once for the whole call."""

    talker: str
    ue: str | None = None  # None if the talker's UE is not in the result
    start: float
    end: float
    frame: int  # of the grant, or else the first announcement
    file: str | None = None
    message_id: int | None = None
    receptions: list[Reception] = field(default_factory=list)


@dataclass(kw_only=True)
class Call:
    """A call with all its UEs. Calls are numbered from 1, in this order."""

    service: str = ""
    kind: str = ""
    urgency: str = ""  # emergency or imminent peril, if it was one at any time
    target: str = ""  # the group or the user; "not readable" if closed
    caller: str = ""
    ues: list[str] = field(default_factory=list)
    dialogs: list[str] = field(default_factory=list)  # the Call-IDs, as in `Message.dialog`
    outcome: str = ""  # completed, ongoing, rejected, cancelled or unanswered
    status: int | None = None  # of the response that rejected it
    frame: int
    file: str | None = None
    message_id: int | None = None
    start: float
    seconds: float = 0.0
    talk_bursts: int = 0
    bursts: list[Burst] = field(default_factory=list)
    worst_access_ms: float | None = None
    incidents: list[int] = field(default_factory=list)  # their indexes


@dataclass(kw_only=True)
class KeyNeeded:
    """One of the smallest set of further keys that would open what stayed closed."""

    type: str
    id: str = ""
    opens: str = ""
    holder: str = ""  # who has it
    entry: str = ""  # its line for a key file, with the secret left to fill in; empty for a key log and for ESP keys
    note: str = ""  # what would do in its place, or what is wrong with the one supplied


@dataclass(kw_only=True)
class Measure:
    """One timing. `milliseconds` is None where the capture cannot measure it, and `note` says why."""

    name: str  # sign-in, call-setup, access-time, grant-to-media...
    ue: str | None = None
    dialog: str | None = None
    milliseconds: float | None = None
    note: str = ""
    time: float
    frame: int
    file: str | None = None
    message_id: int | None = None
    end: Place | None = None
    end_message_id: int | None = None


@dataclass(kw_only=True)
class Percentiles:
    """The measures of one name in milliseconds, by nearest rank."""

    name: str
    count: int
    min: float
    p50: float
    p95: float
    p99: float
    max: float


@dataclass(kw_only=True)
class Loss:
    """Packets that are missing between two that were captured."""

    packets: int
    start: float  # the time of the packet before
    end: float  # and of the packet after
    frame: int  # the packet after
    file: str | None = None


@dataclass(kw_only=True)
class Stream:
    """The RTP packets of one SSRC in one direction."""

    ue: str | None = None
    dialog: str | None = None
    sender: str = "network"
    media: str = ""  # audio, video, or empty if no SDP announced it
    src: str = ""
    dst: str = ""
    ssrc: int
    frame: int
    file: str | None = None
    start: float
    end: float
    packets: int = 0
    expected: int = 0
    lost: int = 0
    loss_percent: float = 0.0
    losses: list[Loss] = field(default_factory=list)  # the first 100
    jitter_ms: float | None = None
    authenticated: int = 0
    failed: int = 0
    clear: int = 0
    closed: str | None = None  # why it could not be opened
    key_id: str | None = None
    filter: str = ""


@dataclass(kw_only=True)
class Timings:
    access_times_ms: list[float] = field(default_factory=list)  # request to grant, in capture order
    measures: list[Measure] = field(default_factory=list)
    percentiles: list[Percentiles] = field(default_factory=list)
    streams: list[Stream] = field(default_factory=list)


@dataclass(kw_only=True)
class Talk:
    """A time for which one party held the floor or transmitted, as one UE saw it."""

    ue: str
    dialog: str | None = None
    talker: str = ""
    own: bool = False  # the UE itself
    start: float
    end: float
    permitted: bool = True
    frame: int
    file: str | None = None
    message_id: int | None = None


@dataclass(kw_only=True)
class SipAttempt:
    """A registration or call in a capture without an MC client. Tries after a challenge are part of it."""

    ue: str | None = None
    user: str = ""  # From
    target: str = ""  # To
    outcome: str = ""  # registered, deregistered, answered, challenged, refused, busy, cancelled...
    status: int | None = None  # of the final response
    frame: int
    file: str | None = None
    time: float
    message_id: int | None = None


@dataclass(kw_only=True)
class Difference:
    """A frame in which we and Wireshark list different messages. An empty side lists none."""

    frame: int
    file: str | None = None
    ours: str = ""
    wireshark: str = ""


@dataclass(kw_only=True)
class CrossCheck:
    """Wireshark's second opinion on the SIP and HTTP messages."""

    agreed: int = 0
    differences: list[Difference] = field(default_factory=list)


@dataclass(kw_only=True)
class Traffic:
    """The frames of one kind. Each frame of the capture is in exactly one row."""

    what: str
    frames: int
    read: bool


class Tabled(Protocol):
    """What the tables read of a `Result`."""

    ues: list[Ue]
    incidents: list[Incident]
    calls: list[Call]
    cases: list[Case]
    findings: list[Finding]
    timings: Timings
    messages: list[Message]


def overall(verdicts: Iterable[Verdict]) -> Overall:
    found = set(verdicts)
    if "FAIL" in found:
        return "FAIL"
    return "PASS" if "PASS" in found and "INCONCLUSIVE" not in found else "INCONCLUSIVE"


def cite(frame: int | None, file: str | None) -> str:
    """A frame in words."""
    if frame is None:
        return "no frame"
    return f"frame {frame} of {file}" if file else f"frame {frame}"
