"""Holds every message of a kind to a requirement, wherever it stands."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from analyzer.conformance.judge.checks import check_candidates, examples
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History
from analyzer.conformance.judge.outcome import ARROWS, OPEN, CheckOutcome, StepOutcome, Verdict, are_harmless, worst
from analyzer.conformance.language.model import Case, Message, Step
from analyzer.flows.model import Event

# The FAILs that the requirements found in each message of one UE.
Breaches = dict[Event, list[CheckOutcome]]


def messages_for(evaluator: Evaluator, row: Step) -> dict[Event, bool]:
    """Those that are of the row's kind (True), or that may be (False)."""
    found = evaluator.select(row.message.identify if row.message else (), row, None, row.only_if)
    return found and {event: sure for event, sure in found.items() if event.sender == row.sender}


def judge_requirement(case: Case, history: History, breaches: Breaches) -> list[StepOutcome] | None:
    """Adds each FAIL to `breaches`, also those past the examples that a row keeps.

    It gives no rows if the UE has no message for any. A brief run may give None for a requirement that is met.
    """
    evaluator = Evaluator(case, history, history.everything)
    judged: dict[Step, tuple[dict[Event, bool], list[CheckOutcome]]] = {}
    applies, harmless = False, not case.is_draft
    for step in case.steps:
        if step.message and (events := messages_for(evaluator, step)):
            sure = True in events.values()
            checks = examples(_noting(breaches, check_candidates(evaluator, step.message, events, step, not sure)))
            judged[step] = events, checks
            applies, harmless = applies or sure, harmless and (not checks or are_harmless(checks))
    if not judged:
        return []
    brief = history.setting.brief
    if brief and applies and harmless:
        return None
    return [_row(step, step.message, *judged.get(step, ({}, [])), brief) for step in case.steps if step.message]


def _row(
    step: Step, message: Message, events: dict[Event, bool], checks: list[CheckOutcome], brief: bool
) -> StepOutcome:
    first = next(filter(events.get, events), None)
    row = StepOutcome(
        label=step.label,
        text=step.text,
        direction=ARROWS[step.sender],
        message=message.title,
        verdict=Verdict.PASS if first else Verdict.NOT_APPLICABLE,
        event=first,
        checks=checks,
    )
    if not brief:
        row.explanation.append(f"It took {len(events) or 'no'} {message.name}.")
    if row.checks:
        row.verdict = worst([outcome.verdict for outcome in row.checks], row.verdict)
        if row.verdict in OPEN:
            row.event = next(outcome.event for outcome in row.checks if outcome.verdict is row.verdict)
    return row


def _noting(breaches: Breaches, outcomes: Iterable[CheckOutcome]) -> Iterator[CheckOutcome]:
    for outcome in outcomes:
        if outcome.verdict is Verdict.FAIL and outcome.event:
            breaches.setdefault(outcome.event, []).append(outcome)
        yield outcome


def new_breaches(
    evaluator: Evaluator,
    breaches: Breaches,
    shown: Iterable[list[CheckOutcome]],
    concerns: Callable[[Event], bool] = bool,
) -> Iterator[tuple[Step, CheckOutcome]]:
    """The FAILs of requirements that an attempt does not show yet, each with the step at which it is reported."""
    if not breaches:
        return
    failed = {outcome.fault for outcomes in shown for outcome in outcomes if outcome.verdict is Verdict.FAIL}
    for event in filter(concerns, _faulty_within(evaluator, breaches)):
        step = _step_for(evaluator, event)
        for breach in breaches[event]:
            if step and breach.fault not in failed:
                failed.add(breach.fault)
                yield step, replace(breach, required=True)


def _faulty_within(evaluator: Evaluator, breaches: Breaches) -> list[Event]:
    pool = evaluator.pool.sure
    if len(pool) < len(breaches):
        events = list(dict.fromkeys(e for event in pool for e in (event, *event.replies) if e in breaches))
    else:
        events = [event for event in breaches if event in pool or event.answers in pool]
    return sorted(events, key=lambda event: event.index)


def _step_for(evaluator: Evaluator, event: Event) -> Step | None:
    """The step that took the message, or else the latest that took one of its kind."""
    case, bound = evaluator.case, evaluator.bound
    if taker := next((step for step, taken in bound.items() if event in taken.tries()), None):
        return taker
    # A step without rows only notes its message, as a state table does with a BYE.
    steps = [step for step in case.steps if step.message and step.message.checks and not step.about]
    alike = [step for step in steps if _is_of_kind(evaluator, step, event)]
    if not alike and evaluator.history.setting.named and case.scope != "sequence" and not case.machine:
        alike = [step for step in steps if step in bound and bound[step].protocol == event.protocol]
    starts = {step: bound.get(step.part_of or step) for step in alike}
    begun = [step for step, start in starts.items() if start and start.index <= event.index]
    return begun[-1] if begun else next(iter(alike), None)


def _is_of_kind(evaluator: Evaluator, step: Step, event: Event | None) -> bool:
    if event is None or step.message is None or event.sender != step.sender:
        return False
    if step.dialog and (step.dialog not in evaluator.bound or evaluator.bound[step.dialog].dialog != event.dialog):
        return False
    if step.answers and not any(_is_of_kind(evaluator, asked, event.answers) for asked in step.answers):
        return False
    return all(evaluator.test(test, event, step) is True for test in step.message.identify)
