"""A deviation of the side that is not judged excuses only what follows from it."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp
from analyzer.conformance.judge.binding import Binding, Fit
from analyzer.conformance.judge.outcome import CheckOutcome, Verdict
from analyzer.conformance.judge.sides import EXCUSED, OTHER
from analyzer.conformance.language.model import Check, Step, refs_of
from analyzer.flows.model import Event, Sender

Checks = dict[Step, list[CheckOutcome]]


@dataclass(slots=True)
class _Deviation:
    event: Event
    fields: set[str] = field(default_factory=set)  # those that are wrong; none if it is `interrupted_by`


def pass_blame(checks: Checks, judged: Sender) -> None:
    """The other side does right to refuse a faulty request."""
    for step, outcomes in checks.items():
        failed = [s for s in step.answers if any(outcome.verdict is Verdict.FAIL for outcome in checks[s])]
        for outcome in outcomes if failed else ():
            if outcome.side == OTHER[judged] and outcome.verdict is Verdict.INCONCLUSIVE:
                outcome.side = judged
                outcome.remedy = f"This answers the faulty message of step {failed[0].label}; settle that first."


def excuse(binding: Binding, checks: Checks, proved_at: dict[Step, Stamp]) -> None:
    """`proved_at` tells, for each missing message, when its absence became a fact."""
    evaluator, other = binding.evaluator, OTHER[binding.evaluator.case.judged]
    deviations = _deviations(binding, checks, other)
    for step, outcomes in checks.items() if deviations else ():
        for outcome in outcomes:
            at = _failed_at(outcome, proved_at.get(step))
            unseen = at is None and outcome.verdict is Verdict.INCONCLUSIVE and outcome.frame is None
            for deviation in deviations if (at or unseen) and not outcome.required else ():
                event = deviation.event
                first = (
                    (at.time >= event.at.time and at.frame > event.at.frame) if at else _open_at(binding, step, event)
                )
                if first and _follows(binding, step, outcome, deviation):
                    outcome.verdict, outcome.side, outcome.remedy = Verdict.INCONCLUSIVE, other, EXCUSED[other]
                    outcome.consequent = unseen and event in evaluator.bound.values()
                    outcome.excused_by = event
                    break


def _deviations(binding: Binding, checks: Checks, other: Sender) -> list[_Deviation]:
    evaluator, found = binding.evaluator, dict[Event, _Deviation]()
    for outcome in (outcome for outcomes in checks.values() for outcome in outcomes):
        if outcome.event and outcome.side == other and outcome.verdict is Verdict.INCONCLUSIVE:
            found.setdefault(outcome.event, _Deviation(outcome.event)).fields.add(outcome.field)
    for message in evaluator.case.interrupted_by:
        for event, sure in evaluator.select(message.identify, None).items():
            if sure and event.sender == other:
                found[event] = _Deviation(event)
    return sorted(found.values(), key=lambda deviation: deviation.event.index)


def _failed_at(outcome: CheckOutcome, proved_absent: Stamp | None) -> Stamp | None:
    if outcome.verdict is not Verdict.FAIL:
        return None
    if outcome.event and outcome.frame is not None:
        return Stamp(outcome.frame, (outcome.event.until or [outcome.event.at, *outcome.event.repeats][-1]).time)
    return proved_absent


def _open_at(binding: Binding, step: Step, event: Event) -> bool:
    """Nothing shows that the step's time had passed when the event came."""
    bound = binding.evaluator.bound
    return not any(s in bound and bound[s].index <= event.index for s in step.later)


def _follows(binding: Binding, step: Step, outcome: CheckOutcome, deviation: _Deviation) -> bool:
    if step.answers and binding.anchor(step) is deviation.event:
        return True
    if outcome.check is None or outcome.event is None:
        # A UE may change course, but it still owes the answer to a message that was right.
        return not (step.answers and deviation.fields and outcome.verdict is Verdict.FAIL)
    return (
        outcome.check.test_only
        or _is_stand_in(binding, step)
        or _rests_on(binding, step, outcome.check, outcome.event, deviation)
    )


def _is_stand_in(binding: Binding, step: Step) -> bool:
    """The message was taken for want of a better one, as is a second try at a request that was refused."""
    evaluator, prefer = binding.evaluator, step.message.prefer if step.message else None
    if binding.fits.get(step, Fit.SURE) is not Fit.SURE:
        return True
    return (
        step in evaluator.bound and prefer is not None and evaluator.test(prefer, evaluator.bound[step], step) is False
    )


def _rests_on(binding: Binding, step: Step, check: Check, event: Event, deviation: _Deviation) -> bool:
    """The check compares with what the other side got wrong, or with a refusal."""
    refs = (ref for test in (check.row, check.condition) if test for ref in refs_of(test) if ref.source != "pixit")
    for ref in refs:
        if not deviation.fields or not deviation.fields.isdisjoint((ref.field, "status")):
            others = binding.evaluator.events(ref, event, step)
            if isinstance(others, list) and deviation.event in others:
                return True
    return False
