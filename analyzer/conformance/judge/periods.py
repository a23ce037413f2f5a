"""Steps that stand for a period of time, not one message: `each` and `quiet`."""

from analyzer.common.values import Stamp
from analyzer.conformance.judge.absence import CAPTURE_LONGER
from analyzer.conformance.judge.binding import Binding
from analyzer.conformance.judge.checks import check_candidates, examples
from analyzer.conformance.judge.outcome import CheckOutcome, Verdict, undecided
from analyzer.conformance.judge.sides import EXCUSED, VENDOR
from analyzer.conformance.language.model import Message, Step
from analyzer.conformance.language.wording import step_clause


def judge_each(binding: Binding, step: Step, message: Message) -> list[CheckOutcome]:
    return examples(check_candidates(binding.evaluator, message, binding.in_period(step), step, show_pass=True))


def judge_quiet(binding: Binding, step: Step, message: Message, seconds: float) -> CheckOutcome:
    evaluator, history = binding.evaluator, binding.evaluator.history
    outcome = undecided(step_clause(evaluator.case, step), f"no {message.title} for {seconds:g} s", "", "")
    previous = step.after or next(
        (s for s in reversed(step.earlier) if s.single and s not in evaluator.passed_over), None
    )
    if previous is None or previous not in evaluator.bound:
        outcome.observed, outcome.remedy = "the step that starts the period was not seen", "Settle that step first."
        return outcome
    start = evaluator.bound[previous].at
    end = start.time + seconds
    for event, sure in evaluator.select(message.identify, step).items():
        stamps = (event.at, *event.repeats, event.until or event.at)
        inside = next((s for s in stamps if s.frame > start.frame and s.time <= end), None)
        if event.until and event.at.frame <= start.frame and event.until.time > end:
            inside = event.until
        if event.sender == step.sender and inside:
            outcome.event, outcome.frame = event, inside.frame
            outcome.observed = f"{event.name} after {inside.time - start.time:.3f} s"
            if not sure:
                outcome.remedy = "Supply the keys that would show what this message is."
            elif event.sender == evaluator.case.judged:
                outcome.verdict, outcome.side = Verdict.FAIL, event.sender
                outcome.remedy = f"Have {VENDOR[event.sender]} stop sending this once the procedure has ended."
                break
            else:
                outcome.side, outcome.remedy = event.sender, EXCUSED[event.sender]
    if outcome.event:
        return outcome
    gap = history.gap(step.sender, message.protocols, Stamp(start.frame + 1, start.time), None)
    if gap and gap.start.time <= end:
        outcome.observed, outcome.remedy = f"one may be hidden ({gap.why})", gap.why.remedy
    elif history.setting.end < end:
        outcome.observed = f"the capture covers only {max(0.0, history.setting.end - start.time):.1f} s of the period"
        outcome.remedy = CAPTURE_LONGER
    else:
        outcome.verdict, outcome.side, outcome.observed = Verdict.PASS, None, "none"
    return outcome
