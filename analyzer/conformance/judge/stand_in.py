"""An entry that is listed in place of verdicts which could not be reached, so that the run cannot pass without them."""

from analyzer.conformance.judge.outcome import CaseOutcome, CheckOutcome, StepOutcome
from analyzer.flows.model import Timeline


def undecided_step(label: str, text: str, check: CheckOutcome) -> StepOutcome:
    return StepOutcome(label=label, text=text, direction="-", message="", verdict=check.verdict, checks=[check])


def stand_in(case_id: str, title: str, timeline: Timeline | None, steps: list[StepOutcome]) -> CaseOutcome:
    return CaseOutcome(
        id=case_id,
        title=title,
        kind="requirement",
        source="",
        timeline=timeline,
        attempt=1,
        verdict=steps[0].verdict,
        purposes=[],
        steps=steps,
        first_problem=(steps[0], steps[0].checks[0]),
    )
