"""An entry that is listed in place of verdicts which could not be reached, so that the run cannot pass without them."""

from analyzer.conformance.judge.outcome import CaseOutcome, CheckOutcome, StepOutcome
from analyzer.flows.model import Timeline


def stand_in(case_id: str, title: str, timeline: Timeline | None, check: CheckOutcome) -> CaseOutcome:
    step = StepOutcome(label="-", text=f"{title}.", direction="-", message="", verdict=check.verdict, checks=[check])
    return CaseOutcome(
        id=case_id,
        title=title,
        kind="requirement",
        source="",
        timeline=timeline,
        attempt=1,
        verdict=check.verdict,
        purposes=[],
        steps=[step],
        first_problem=(step, check),
    )
