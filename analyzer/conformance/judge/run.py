"""Timelines and a rulebook in, one outcome for each case, UE and attempt out."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from operator import attrgetter

from analyzer.common import limits
from analyzer.common.health import Notice
from analyzer.common.memory import CHECK, STEP, MemoryBudget
from analyzer.conformance.judge.attempts import Attempt, find_attempts
from analyzer.conformance.judge.compiled import compiled_rules
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Pool, Setting
from analyzer.conformance.judge.outcome import (
    CaseOutcome,
    CheckOutcome,
    HarmfulBreach,
    Judgement,
    PurposeOutcome,
    StepOutcome,
    Verdict,
    undecided,
    worst,
)
from analyzer.conformance.judge.requirements import Breaches, judge_requirement
from analyzer.conformance.judge.script import departure
from analyzer.conformance.judge.sides import listed_sides
from analyzer.conformance.judge.stand_in import undecided_step
from analyzer.conformance.judge.state_attempts import StateAttempt, state_attempts
from analyzer.conformance.judge.states import StateJudge
from analyzer.conformance.judge.table import TableJudge
from analyzer.conformance.judge.withheld import hold_back_drafts, hold_back_failures, is_heavily_damaged
from analyzer.conformance.language.model import Case
from analyzer.conformance.language.rulebook import Rulebook
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.reading_model import Reading

_CHECKS, _VERDICT = attrgetter("checks"), attrgetter("verdict")


def judge(
    reading: Reading,
    rulebook: Rulebook,
    case_ids: Sequence[str],
    pixit: Mapping[str, str],
    timelines: Sequence[Timeline],
    whom: str = "ue",
    *,
    brief: bool = False,
    harms: bool = True,
) -> Judgement:
    """`whom` is what `--judge` says. With `brief`, a check that passes or is only a note may leave no outcome, and
    a case that passes may have no steps and purposes. `harms` says whether to fill in `Judgement.harmful`.
    """
    services = {service for timeline in timelines for service in timeline.services}
    rules, judgement = compiled_rules(rulebook), Judgement()

    @cache
    def prepared(named: bool) -> tuple[Setting, list[History]]:
        setting = Setting(pixit, rulebook.pixit, reading.end or 0.0, reading.cite, named, brief=brief, rules=rules)
        return setting, [History(timeline, setting) for timeline in timelines]

    for side, named in listed_sides(rulebook, whom, case_ids).items():
        _judge_side(_Run(reading, *prepared(bool(named))), rulebook, named, services, side, judgement)
    if is_heavily_damaged(reading):
        for outcome in judgement.cases:
            hold_back_failures(outcome)
    elif harms:
        run = _Run(reading, *prepared(False))
        judgement.harmful = [breach for case in rulebook.raising_findings(services) for breach in run.harmful(case)]
    return judgement


def _judge_side(
    run: "_Run", rulebook: Rulebook, case_ids: Sequence[str], services: set[str], side: Sender, judgement: Judgement
) -> None:
    # Requirements come first, since their FAILs show in the attempts too.
    required = {case.id: list(run.requirement(case)) for case in rulebook.requirements(services, side)}
    for case in rulebook.select(case_ids, services, side):
        if case.kind != "requirement":
            for outcome in run.case(case):
                (judgement.departures if outcome.left_at else judgement.cases).append(outcome)
        elif outcomes := required.get(case.id):
            judgement.cases += outcomes
        elif case_ids:
            judgement.cases.append(_nothing_seen(case))
            judgement.stand_ins.add(case.id)
    judgement.stand_ins |= run.stand_ins
    judgement.not_judged += [] if case_ids or side != "ue" else run.not_judged()


class _Run:
    def __init__(self, reading: Reading, setting: Setting, histories: list[History]) -> None:
        self._reading, self._histories = reading, histories
        self.stand_ins: set[str] = set()
        unknown = Timeline(address="", gaps={"ue": reading.gaps, "network": reading.gaps})
        self._nobody = History(unknown, setting) if setting.named else None
        self._budget = MemoryBudget(max(reading.ledger.budget.left, 0) + limits.VERDICT_BYTES)
        self._breaches: dict[History, Breaches] = defaultdict(dict)
        self._taken: set[Event] = set()
        self._predicates = setting.rules.predicates
        self._shapes = frozenset().union(*[history.shapes for history in histories])

    def requirement(self, case: Case) -> Iterator[CaseOutcome]:
        for history in _clients(case, self._histories):
            rows = judge_requirement(case, history, self._breaches[history])
            if rows is None or any(row.verdict is not Verdict.NOT_APPLICABLE for row in rows):
                yield _outcome(case, history.timeline, 1, rows, earliest=True)

    def case(self, case: Case) -> Iterator[CaseOutcome]:
        numbers: dict[History, int] = defaultdict(int)
        attempts = _attempts(case, self._histories, named=bool(self._nobody)) if self._may_begin(case) else []
        if self._nobody and not attempts:
            attempts = _stand_ins(case, self._histories, self._nobody)
            self.stand_ins.add(case.id)
        for attempt in attempts:
            if self._budget.left <= 0:
                yield _over_limit(case, self._reading)
                return
            history = attempt.evaluator.history
            timeline = None if history is self._nobody else history.timeline
            if isinstance(attempt, StateAttempt):
                outcome = self._state_table(attempt, timeline, numbers[history] + 1)
            else:
                outcome = self._step_table(attempt, timeline, numbers[history] + 1)
            numbers[history] += not outcome.left_at
            steps = outcome.steps
            self._budget.take(STEP * len(steps) + CHECK * sum(map(len, map(_CHECKS, steps))) if steps else STEP)
            yield outcome

    def _may_begin(self, case: Case) -> bool:
        """Most cases open with a message of a shape that no UE has."""
        if case.machine or case.applies is not None:
            return True
        kinds = [self._predicates.kind(step.message.identify) for step in case.openers if step.message]
        return not all(self._shapes.isdisjoint(kind.learn(self._shapes)[1]) for kind in kinds)

    def harmful(self, case: Case) -> Iterator[HarmfulBreach]:
        """The FAILs of a server rule that are findings. Of a requirement, only the rows that name one are tried."""
        harms = {step.label: step.harm for step in case.steps if step.harm}
        if case.kind == "requirement":
            outcomes = self.requirement(replace(case, steps=tuple(step for step in case.steps if step.harm)))
        else:
            outcomes = self.case(case)
        for outcome in outcomes:
            self._breaches.clear()  # or a later rule would show them again
            for step in outcome.steps if outcome.verdict is Verdict.FAIL else ():
                for check in (check for check in step.checks if check.verdict is Verdict.FAIL):
                    harm, event = check.harm or harms.get(step.label), check.event or check.due_after
                    if harm and event and outcome.timeline:
                        yield HarmfulBreach(harm, outcome.timeline, event, check)

    def _step_table(self, attempt: Attempt, timeline: Timeline | None, number: int) -> CaseOutcome:
        binding, case = attempt.bind(), attempt.evaluator.case
        steps = TableJudge(binding, self._breaches[attempt.evaluator.history]).judge()
        outcome = _outcome(case, timeline, number, steps)
        outcome.left_at = departure(steps) if steps and case.kind == "test" else None
        if not outcome.left_at:
            self._taken |= binding.claimed
        return outcome

    def _state_table(self, attempt: StateAttempt, timeline: Timeline | None, number: int) -> CaseOutcome:
        evaluator = attempt.evaluator
        judged = StateJudge(attempt, self._breaches[evaluator.history])
        steps = judged.judge()
        self._taken.update(*judged.taken.values())
        outcome = _outcome(evaluator.case, timeline, number, steps)
        if steps:
            outcome.first_problem = judged.first_problem(outcome.verdict) or outcome.first_problem
        return outcome

    def not_judged(self) -> list[tuple[Timeline, Event]]:
        """The MC requests and control messages of the UEs that no step or state table took."""
        return [
            (history.timeline, event)
            for history in self._histories
            for event in history.timeline.events
            if event.sender == "ue" and event not in self._taken and _is_mc_request(event)
        ]


def _is_mc_request(event: Event) -> bool:
    if event.protocol == "control":
        return True
    if event.protocol == "msrp":  # a session may have any number, so requirements judge them
        return False
    fields = event.fields
    return fields.first("kind") == "request" and fields.first("method") != "ACK" and bool(fields.texts("service"))


def _attempts(case: Case, histories: list[History], named: bool) -> Sequence[Attempt | StateAttempt]:
    """A case that the user has named need not be recognised."""
    clients = [history for history in histories if history.timeline.services]
    found: list[Attempt] | list[StateAttempt]
    if case.machine:
        found = [attempt for history in clients for attempt in state_attempts(case, case.machine, history)]
    else:
        begun = (a for history in (clients if named else _clients(case, clients)) for a in find_attempts(case, history))
        found = [attempt for attempt in begun if attempt.holds(case.applies)]
    return found if named else [attempt for attempt in found if attempt.holds(case.recognise)]


def _stand_ins(case: Case, histories: list[History], nobody: History) -> Sequence[Attempt | StateAttempt]:
    """The user says that the capture is a run of this case, so something is always listed: the best there is."""
    clients = [history for history in histories if history.timeline.services]
    if case.machine:
        return [StateAttempt(Evaluator(case, history, Pool({})), case.machine) for history in clients or [nobody]]
    return [attempt for history in clients for attempt in find_attempts(case, history) if attempt.opener] or [
        Attempt(case, history, history.everything if case.scope == "sequence" else Pool({}), None)
        for history in clients or [nobody]
    ]


def _over_limit(case: Case, reading: Reading) -> CaseOutcome:
    """Stands for all further attempts of the case, so that the run cannot pass without them."""
    code, text = limits.LIMIT_EXCEEDED, "more attempts than are kept"
    reading.notices.append(
        Notice(code, f"The capture has {text}; some of {case.id} were not judged.", (), code.remedy, count=1)
    )
    return _open(case, "Further attempts", undecided("", "every attempt judged", text, code.remedy))


def _nothing_seen(case: Case) -> CaseOutcome:
    remedy = "Capture the UE while it sends such messages, and supply the keys that open them."
    return _open(case, case.title, undecided(case.source, "messages of these kinds", "none was seen", remedy))


def _open(case: Case, text: str, check: CheckOutcome) -> CaseOutcome:
    return _outcome(case, None, 1, [undecided_step("-", text, check)])


def _clients(case: Case, histories: list[History]) -> list[History]:
    if case.service:
        return [history for history in histories if case.service in history.timeline.services]
    return [history for history in histories if history.timeline.services]


def _outcome(
    case: Case, timeline: Timeline | None, attempt: int, steps: list[StepOutcome] | None, earliest: bool = False
) -> CaseOutcome:
    """The first problem is that in table order, or with `earliest` that in capture order. Steps of None are a PASS."""
    outcome = CaseOutcome(
        id=case.id,
        title=case.title,
        kind=case.kind,
        source=case.source,
        judged=case.judged,
        timeline=timeline,
        attempt=attempt,
        verdict=Verdict.PASS,
        purposes=[],
        steps=steps or [],
        first_problem=None,
    )
    if steps is None:
        return outcome
    hold_back_drafts(case, steps)
    verdict = outcome.verdict = worst(map(_VERDICT, steps), Verdict.INCONCLUSIVE)
    faulty = [] if verdict is Verdict.PASS else [step for step in steps if step.verdict is verdict]
    problems = [(step, check) for step in faulty for check in step.checks if check.verdict is verdict]
    if earliest:
        problems.sort(key=lambda problem: problem[1].frame or 0)
    outcome.first_problem = next(iter(problems), None)
    by_purpose: dict[str, list[Verdict]] = {purpose.label: [] for purpose in case.purposes}
    for step in steps if by_purpose else ():
        for label in step.purposes:
            by_purpose.setdefault(label, []).append(step.verdict)
    outcome.purposes = [
        PurposeOutcome(
            label=purpose.label, text=purpose.text, verdict=worst(by_purpose[purpose.label], Verdict.NOT_APPLICABLE)
        )
        for purpose in case.purposes
    ]
    return outcome
