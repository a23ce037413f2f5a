"""Judges one attempt against its state table.

A gap, an unreadable message or a late start leaves a set of possible states. A message fails only if it is wrong
in all of them, passes only if it is right in all, and is otherwise undecided.
"""

import math
from dataclasses import field, replace
from functools import cached_property

from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp, Unreadable
from analyzer.conformance.judge.absence import CAPTURE_LONGER, OVERTAKING_S
from analyzer.conformance.judge.checks import EXAMPLES_KEPT, check_message
from analyzer.conformance.judge.outcome import (
    ARROWS,
    OPEN,
    CheckOutcome,
    StepOutcome,
    Verdict,
    are_harmless,
    undecided,
    worst,
)
from analyzer.conformance.judge.replies import DueReply, ReplyJudge
from analyzer.conformance.judge.requirements import Breaches, new_breaches
from analyzer.conformance.judge.sides import EXCUSED, OTHER, VENDOR
from analyzer.conformance.judge.state_attempts import StateAttempt
from analyzer.conformance.language.model import Transition
from analyzer.flows.model import Event, Sender

MACHINES = 64  # for the values of `per`; the one that was idle longest makes room

Problem = tuple[StepOutcome, CheckOutcome]
Fits = dict[Transition, object]  # the rows that a message fits in some state: True, or the reason why only perhaps


@dataclass(slots=True)
class _Knowledge:
    """What the capture shows of one machine."""

    states: frozenset[str]
    frame: int  # of its latest message
    doubt: Unreadable | None = None  # the latest cause of uncertainty
    fired: dict[str, float] = field(default_factory=dict)  # by a row's label: when it last surely fired
    perhaps: dict[str, float] = field(default_factory=dict)  # the latest at which it may have


class StateJudge:
    def __init__(self, attempt: StateAttempt, breaches: Breaches | None = None) -> None:
        self._breaches = breaches or {}
        self._attempt, self._evaluator, self._machine = attempt, attempt.evaluator, attempt.machine
        self._judged = attempt.evaluator.case.judged
        self._labelled: dict[str, StepOutcome] = {}
        self._outcomes: list[tuple[Transition, CheckOutcome, int]] = []  # those that are kept, each with its frame
        self._kept: dict[object, int] = {}
        self._problems: list[tuple[int, Problem]] = []  # each with its frame
        self._due_replies: list[DueReply] = []
        self._fresh: list[tuple[DueReply, frozenset[str], Fits]] = []  # since the judged last spoke, each as it arose
        self._stage = 0
        self._ended: Event | None = None
        self._machines: dict[str | None, _Knowledge] = {}  # by the value of `per`; the latest last
        self.taken: dict[Transition, list[Event]] = {row: [] for row in self._machine.rows}

    def judge(self) -> list[StepOutcome] | None:
        """A brief run may give None for an attempt that passes."""
        fits = self._fits()
        for event in self._evaluator.pool.sure:
            if event in fits:
                self._take(event, fits[event])
        if fits:
            self._unseen()
        else:
            first = self._machine.rows[0]
            outcome = undecided(first.clause, "messages of this procedure", "none was seen", CAPTURE_LONGER)
            self._keep(first, "nothing", outcome, 0)
        replies = ReplyJudge(self._attempt, self._due_replies, self._ended)
        for position, wanted in enumerate(self._due_replies):
            self._keep(wanted.row, wanted.reply, replies.judge(position), wanted.event.at.frame)
        return None if self._evaluator.history.setting.brief and self._passes() else self._rows()

    def _passes(self) -> bool:
        if self._breaches or self._evaluator.case.is_draft or not any(self.taken.values()):
            return False
        return are_harmless([outcome for _, outcome, _ in self._outcomes])

    def _rows(self) -> list[StepOutcome]:
        self._labelled = {row.step.label: _blank(row) for row in self._machine.rows if not row.part}
        for row, outcome, frame in self._outcomes:
            step = self._labelled[row.step.label]
            step.checks.append(outcome)
            if outcome.verdict in OPEN:
                self._problems.append((frame, (step, outcome)))
                step.event = step.event or outcome.event
        for row, events in self.taken.items():
            step = self._labelled[row.step.label]
            if events:
                step.event, step.verdict = step.event or events[0], Verdict.PASS
            if step.checks:
                step.verdict = worst([check.verdict for check in step.checks], step.verdict)
            if not self._evaluator.history.setting.brief:
                states = ", ".join(state for state in self._machine.states if state in row.states)
                step.explanation.append(f"It took {len(events) or 'no'} {row.message.name} in the states: {states}.")
        if self._breaches:
            self._show_breaches()
        return list(self._labelled.values())

    def _show_breaches(self) -> None:
        """Those that requirements found in control messages and media. SIP is the business of step tables."""
        takers = {event: row.step for row, events in self.taken.items() for event in events}
        shown = (step.checks for step in self._labelled.values())
        for step, breach in new_breaches(self._evaluator, self._breaches, shown, _is_media_plane):
            row = self._labelled[(takers.get(breach.event, step) if breach.event else step).label]
            row.checks.append(breach)
            row.verdict = Verdict.FAIL

    def first_problem(self, verdict: Verdict) -> Problem | None:
        """The earliest in the capture, since the order of the rows says nothing of time."""
        problems = (entry for entry in self._problems if entry[1][1].verdict is verdict)
        return min(problems, key=lambda entry: entry[0], default=(0, None))[1]

    def _fits(self) -> dict[Event, Fits]:
        evaluator = self._evaluator
        fits: dict[Event, Fits] = {}
        for row in self._machine.rows:
            for event, sure in evaluator.select(row.message.identify, row.step, also=row.condition).items():
                if event.sender == row.sender:
                    fits.setdefault(event, {})[row] = sure or evaluator.test_all(
                        (*row.message.identify, *filter(None, [row.condition])), event, row.step
                    )
        return fits

    def _machine_of(self, event: Event) -> _Knowledge:
        machine, machines = self._machine, self._machines
        if not machines:
            start = next(iter(self._evaluator.pool.sure)).at
            machines[None] = _Knowledge(frozenset(machine.states[:1]), start.frame)
            if self._attempt.late:
                self._forget(machines[None], self._attempt.late, start)
        key = event.fields.first(machine.per.field) if machine.per else None
        if key is None:
            return machines[next(reversed(machines))]
        common = machines[None]
        if key in machines:
            machines[key] = machines.pop(key)
        else:
            machines[key] = replace(common, fired={**common.fired}, perhaps={**common.perhaps})
        if len(machines) > MACHINES:
            common.states |= machines.pop(next(other for other in machines if other is not None)).states
        return machines[key]

    def _forget(self, known: _Knowledge, why: Unreadable, at: Stamp) -> None:
        known.states |= frozenset(self._machine.states) - self._machine.final
        known.doubt = why
        known.perhaps = {row.step.label: at.time for row in self._machine.rows}

    @cached_property
    def _assumable(self) -> list[Transition]:
        """The rows that a hidden message could fire. That the attempt has ended is never assumed."""
        rows = (row for row in self._machine.rows if row.to not in self._machine.final)
        return [
            row for row in rows if not row.condition or self._evaluator.test(row.condition, None, row.step) is not False
        ]

    def _widen(self, known: _Knowledge, event: Event) -> None:
        """Add the states that hidden messages could have led to."""
        if self._attempt.mixed:
            self._forget(known, self._attempt.mixed, event.at)
        latest, frames = self._evaluator.history.gaps.latest, (known.frame, event.at.frame)
        hidden = [(row, gap) for row in self._assumable if (gap := latest(row.sender, row.message.protocols, *frames))]
        before = None
        while before != known.states:
            before = known.states
            for row, gap in hidden:
                if row.states & known.states:
                    known.states |= row.next_states - self._machine.final
                    known.perhaps[row.step.label] = min(gap.end.time, event.at.time)
                    known.doubt = gap.why
        known.frame = event.at.frame

    def _take(self, event: Event, fits: Fits) -> None:
        if self._fresh and event.sender == self._judged:
            self._cross(event, fits)
        known = self._machine_of(event)
        if self._evaluator.history.has_gaps or self._attempt.mixed:
            self._widen(known, event)
        takers: list[Transition | None] = []
        reached: set[str] = set()
        for state in known.states:
            for taker in _takers(state, fits):
                takers.append(taker)
                reached.add(taker.to if taker and taker.to else state)
        rows = [*filter(takers.__contains__, fits)]
        if not rows:
            return
        certain = takers.count(rows[0]) == len(takers)
        unsure, forbidden, owing = None, False, False
        for row in rows:
            if unsure is None and isinstance(truth := fits[row], Unreadable):
                unsure = truth
            forbidden, owing = forbidden or bool(row.forbidden), owing or bool(row.owes)
            reached |= row.or_to
        known.doubt = unsure or known.doubt
        deviates = self._contents(event, rows, unsure)
        if forbidden:
            self._permission(event, known, rows, ignored=None in takers)
        for row in rows:
            self.taken[row].append(event)
            (known.fired if certain else known.perhaps)[row.step.label] = event.at.time
            if certain and row.repeats is not None:
                self._keep(row, "repeats", self._repeats(row, event, row.repeats), event.at.frame)
        if owing and not deviates:
            self._owe(event, known, fits, takers)
        states = frozenset(reached)
        if len(known.states) == 1 and certain and not unsure and rows[0].or_to:
            known.doubt = None  # what is open from here on is not for want of capture
        self._stage += event.protocol == "sip" or (event.sender == "ue" and states != known.states)
        known.states = states | known.states if deviates else states
        if states <= self._machine.final and self._ended is None:
            self._ended = event
            for other in self._machines.values():
                other.states = states

    def _contents(self, event: Event, rows: list[Transition], unsure: Unreadable | None) -> bool:
        """Check the message against its table. Returns whether it is a faulty one of the side not judged."""
        evaluator, row, deviates = self._evaluator, rows[0], False
        if unsure and not (row.forbidden and event.protocol == "media"):  # `_permission` tells of that
            outcome = undecided(
                row.clause, "a message that can be read", f"{event.name} ({unsure})", unsure.remedy, event
            )
            self._keep(row, "unreadable", outcome, event.at.frame)
        for outcome in check_message(evaluator, row.message, event, row.step):
            # Of a message that may be another, only the rows of what it surely is can stand.
            owner = evaluator.case.messages[outcome.check.owner] if outcome.check else row.message
            if not unsure or evaluator.test_all(owner.identify, event, row.step) is True:
                self._keep(row, outcome.check, outcome, event.at.frame)
                deviates |= outcome.side == OTHER[self._judged] and outcome.verdict is Verdict.INCONCLUSIVE
        return deviates

    def _permission(self, event: Event, known: _Knowledge, rows: list[Transition], ignored: bool) -> None:
        breaches = {row: at for row in rows if row.forbidden and (at := _breach(row, event, known.fired))}
        if not breaches:
            return
        row = next((row for row in breaches if not row.note), next(iter(breaches)))
        at = breaches[row]
        surely = not ignored and all(
            _breach(other, event, known.fired) and _breach(other, event, known.perhaps) and other.note <= row.note
            for other in rows
        )
        states = " or ".join(f"'{state}'" for state in self._machine.states if state in known.states & row.states)
        asks = event.protocol == "media" and row.condition is not None  # the row asks flows for the permission
        if asks and (state := event.fields.first("permission.state")):
            states = f"'{state}'"
        outcome = undecided(row.clause, f"no {row.message.title}", f"{event.name} in the state {states}", "", event)
        outcome.frame = at.frame
        if asks and (ago := event.fields.first("permission.ended_ago")):
            outcome.observed += f", {float(ago):.1f} s after the {event.fields.first('permission.ended_by')}"
        if row.since and (start := _latest(row, known.fired)) > -math.inf:
            outcome.observed += f", {at.time - start:.1f} s after its grace of {row.grace:g} s began"
        if surely:
            _blame(outcome, row, row.forbidden, self._judged)
        elif row.note:
            return
        else:
            outcome.observed = f"{event.name}, perhaps " + ("without permission" if asks else f"in the state {states}")
            outcome.observed += f" ({known.doubt})" if known.doubt else ""
            outcome.remedy = known.doubt.remedy if known.doubt else EXCUSED[OTHER[self._judged]]
        self._keep(row, "forbidden", outcome, at.frame)

    def _repeats(self, row: Transition, event: Event, allowed: int) -> CheckOutcome:
        outcome = undecided(row.clause, f"at most {allowed} retransmissions", str(len(event.repeats)), "", event)
        if len(event.repeats) > allowed:
            outcome.frame = event.repeats[allowed].frame
            _blame(outcome, row, "The sender gives up when its counter reaches the limit.", self._judged)
        else:
            outcome.verdict, outcome.side = Verdict.PASS, None
        return outcome

    def _owe(self, event: Event, known: _Knowledge, fits: Fits, takers: list[Transition | None]) -> None:
        owing = {reply: row for row in reversed(fits) if row in takers for reply in row.owes}
        for reply, row in owing.items():
            due = reply.condition is None or self._evaluator.test(reply.condition, event, row.step)
            if due is True or isinstance(due, Unreadable):
                always = all(taker and reply in taker.owes for taker in takers)
                doubt = due if isinstance(due, Unreadable) else None if always else known.doubt
                if always or doubt:
                    self._due_replies.append(DueReply(row, reply, event, self._stage, doubt))
                    self._fresh.append((self._due_replies[-1], known.states, fits))

    def _cross(self, event: Event, fits: Fits) -> None:
        """A side's next message may have left before a request reached it, and so have made the reply not due."""
        for wanted, states, its_fits in self._fresh:
            if wanted.reply.sender == self._judged and event.at.time <= wanted.event.at.time + OVERTAKING_S:
                moves = (row for state in states for row in _takers(state, fits) if row and not row.forbidden)
                takers = (taker for row in moves for to in row.next_states for taker in _takers(to, its_fits))
                if any(taker is None or wanted.reply not in taker.owes for taker in takers):
                    wanted.crossed = event
        self._fresh.clear()

    def _unseen(self) -> None:
        """A forbidden run of media leaves no other trace, so nothing passes while one could be hidden."""
        if not (self._evaluator.history.has_gaps or self._attempt.unplaced):
            return
        events = list(self._evaluator.pool.sure)
        for row in self._machine.rows:
            if (
                row.forbidden
                and not row.note
                and row.sender == self._judged
                and "media" in (row.message.protocols or ())
            ):
                frames = events[0].at.frame, events[-1].at.frame
                gap = self._evaluator.history.gaps.latest(row.sender, row.message.protocols, *frames)
                if why := gap.why if gap else self._attempt.unplaced:
                    outcome = undecided(row.clause, f"no {row.message.title}", f"it may be hidden ({why})", why.remedy)
                    self._keep(row, "hidden", outcome, events[-1].at.frame)
                    return

    def _keep(self, row: Transition, kind: object, outcome: CheckOutcome, frame: int) -> None:
        key = row, kind, outcome.verdict
        count = self._kept[key] = self._kept.get(key, 0) + 1
        if count <= EXAMPLES_KEPT:
            self._outcomes.append((row, outcome, frame))


def _is_media_plane(event: Event) -> bool:
    return event.protocol in ("control", "media")


def _blank(row: Transition) -> StepOutcome:
    return StepOutcome(
        label=row.step.label,
        text=row.step.text,
        direction=ARROWS[row.sender],
        message=row.message.title,
        purposes=row.step.purposes,
        verdict=Verdict.NOT_APPLICABLE,
    )


def _takers(state: str, fits: Fits) -> list[Transition | None]:
    """The rows that may take a message in a state; None if it may be ignored."""
    takers: list[Transition | None] = []
    for row, truth in fits.items():
        if state in row.states:
            takers.append(row)
            if truth is True:
                return takers
    return [*takers, None]


def _latest(row: Transition, times: dict[str, float]) -> float:
    return max((times.get(label, -math.inf) for label in row.since), default=-math.inf)


def _breach(row: Transition, event: Event, times: dict[str, float]) -> Stamp | None:
    """The first place known to lie outside the row's grace, if the row forbids the message."""
    stamps = (event.at, *event.repeats, event.until or event.at) if row.forbidden else ()
    return next((stamp for stamp in stamps if stamp.time > _latest(row, times) + row.grace), None)


def _blame(outcome: CheckOutcome, row: Transition, demand: str, judged: Sender) -> None:
    outcome.side, outcome.remedy = row.sender, demand
    if row.note:
        outcome.verdict = Verdict.NOTE
    elif row.sender == judged:
        outcome.verdict, outcome.remedy = Verdict.FAIL, f"{demand} Have {VENDOR[judged]} keep to the state machine."
    else:
        outcome.remedy = f"{demand} {EXCUSED[row.sender]}"
