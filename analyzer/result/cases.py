"""Case outcomes as the cases of a result."""

from collections.abc import Callable

from analyzer.conformance.outcome import CaseOutcome, CheckOutcome, StepOutcome, Verdict
from analyzer.flows.model import Event
from analyzer.result import model
from analyzer.result.masking import Masker
from analyzer.result.model import Case, Check, Problem, Purpose, Step
from analyzer.result.secret_places import kind_of_field

Where = Callable[[int | None], tuple[str | None, int | None]]

_NAMES: dict[Verdict, model.Verdict] = {verdict: verdict.value for verdict in Verdict}


class CaseBuilder:
    def __init__(self, where: Where, ids: dict[Event | None, int], masker: Masker | None) -> None:
        self._where, self._ids, self._masker = where, ids, masker

    def case(self, outcome: CaseOutcome) -> Case:
        steps = [self._step(step) for step in outcome.steps]
        failed = [step for step in steps if step.verdict == "FAIL"]
        return Case(
            id=outcome.id,
            title=outcome.title,
            kind=outcome.kind,
            source=outcome.source,
            ue=outcome.timeline.address if outcome.timeline else None,
            attempt=outcome.attempt,
            verdict=outcome.verdict.value,
            waived=bool(failed) and all(step.waived for step in failed),
            first_problem=self._problem(*outcome.first_problem) if outcome.first_problem else None,
            purposes=[Purpose(label=p.label, text=p.text, verdict=p.verdict.value) for p in outcome.purposes],
            steps=steps,
        )

    def _problem(self, step: StepOutcome, outcome: CheckOutcome) -> Problem:
        check = self._check(outcome)
        return Problem(
            step=step.label, frame=check.frame, file=check.file, text=check.describe(), message_id=check.message_id
        )

    def _step(self, step: StepOutcome) -> Step:
        file, frame = self._where(step.event.at.frame if step.event else None)
        return Step(
            label=step.label,
            text=step.text,
            direction=step.direction,
            message=step.message,
            purposes=list(step.purposes),
            verdict=_NAMES[step.verdict],
            waived=step.waiver is not None,
            waiver=step.waiver,
            frame=frame,
            file=file,
            message_id=self._ids.get(step.event),
            explanation=list(step.explanation),
            checks=[self._check(check) for check in step.checks],
        )

    def _check(self, check: CheckOutcome) -> Check:
        file, frame = self._where(check.frame)
        expected, observed, masker = check.expected, check.observed, self._masker
        if masker and (check.secret or kind_of_field(check.field)):
            values = check.event.fields.texts(check.field) if check.event else ()
            field = check.field if kind_of_field(check.field) else "password"
            observed = masker.quoting(observed, field, values)
            expected = masker.quoting(expected, field, values)
            if check.secret:
                expected = masker.expectation(expected)
        return Check(
            verdict=_NAMES[check.verdict],
            field=check.field,
            expected=expected,
            observed=observed,
            clause=check.clause,
            remedy=check.remedy,
            side=check.side,
            consequent=check.consequent,
            frame=frame,
            file=file,
            message_id=self._ids.get(check.event),
        )
