"""A rule with a `todo` mark left anywhere cannot pass, whichever way the run went."""

from analyzer.conformance.model import Case
from analyzer.conformance.outcome import CheckOutcome, StepOutcome, Verdict, worst


def hold_back_drafts(case: Case, rows: list[StepOutcome]) -> None:
    for step in case.steps:
        marks = [*filter(None, [step.todo]), *(step.message.todo if step.message else ())]
        for row in rows if marks else ():
            if row.label == step.label:
                row.checks[:0] = [
                    CheckOutcome(
                        verdict=Verdict.INCONCLUSIVE,
                        expected="a finished rule",
                        observed=f"the rule is a draft: {mark}",
                        clause=f"{case.source}, step {step.label}",
                        remedy="Settle the `todo` marks in the rule file.",
                        side="capture",
                    )
                    for mark in marks
                ]
                row.verdict = worst((row.verdict, Verdict.INCONCLUSIVE), Verdict.INCONCLUSIVE)
