"""Verdicts that cannot stand, whichever way the run went."""

from analyzer.capture.codes import FRAME_DAMAGED
from analyzer.common.values import Cause, Unreadable
from analyzer.conformance.judge.outcome import CaseOutcome, StepOutcome, Verdict, undecided, worst
from analyzer.conformance.language.model import Case
from analyzer.conformance.language.wording import step_clause
from analyzer.flows.reading_model import Reading

# From here on many frames are changed twice, and two changes can cancel in a 16-bit checksum.
DAMAGED_SHARE, DAMAGED_FRAMES = 0.05, 8

_DRAFT_REMEDY = "Settle the `todo` marks in the rule file."
_DAMAGE = Unreadable(
    Cause.BYTES_MISSING, "so many frames are damaged that a right checksum proves too little", FRAME_DAMAGED.remedy
)


def hold_back_drafts(case: Case, rows: list[StepOutcome]) -> None:
    """A rule with a `todo` mark left anywhere cannot pass."""
    for step in case.steps if case.is_draft else ():
        if not (step.todo or (step.message and step.message.todo)):
            continue
        marks = [*filter(None, [step.todo]), *(step.message.todo if step.message else ())]
        for row in rows:
            if row.label == step.label:
                row.checks[:0] = [
                    undecided(step_clause(case, step), "a finished rule", f"the rule is a draft: {mark}", _DRAFT_REMEDY)
                    for mark in marks
                ]
                row.verdict = worst((row.verdict, Verdict.INCONCLUSIVE), Verdict.INCONCLUSIVE)


def is_heavily_damaged(reading: Reading) -> bool:
    damaged = sum(notice.count for notice in reading.notices if notice.code == FRAME_DAMAGED)
    return damaged >= max(DAMAGED_FRAMES, DAMAGED_SHARE * reading.ledger.counts.frames)


def hold_back_failures(outcome: CaseOutcome) -> None:
    """A heavily damaged capture proves nothing against anyone."""
    if outcome.verdict is not Verdict.FAIL:
        return
    outcome.verdict = Verdict.INCONCLUSIVE
    for purpose in (purpose for purpose in outcome.purposes if purpose.verdict is Verdict.FAIL):
        purpose.verdict = Verdict.INCONCLUSIVE
    for row in (row for row in outcome.steps if row.verdict is Verdict.FAIL):
        row.verdict = Verdict.INCONCLUSIVE
        for check in (check for check in row.checks if check.verdict is Verdict.FAIL):
            check.verdict, check.side, check.cause, check.remedy = row.verdict, "capture", _DAMAGE, _DAMAGE.remedy
