"""Judges one attempt against its step table."""

from collections import defaultdict
from itertools import chain

from analyzer.common.values import Unreadable
from analyzer.conformance.judge.absence import Absence
from analyzer.conformance.judge.binding import Binding, Fit
from analyzer.conformance.judge.checks import TEST_ONLY, check_message, doubt_breaches
from analyzer.conformance.judge.excuses import Checks, excuse, pass_blame
from analyzer.conformance.judge.explain import why_none, why_taken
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
from analyzer.conformance.judge.periods import judge_each, judge_quiet
from analyzer.conformance.judge.requirements import Breaches, new_breaches
from analyzer.conformance.judge.sides import EXCUSED
from analyzer.conformance.judge.truth import Truth, Unset
from analyzer.conformance.language.model import Message, Step
from analyzer.conformance.language.wording import maybe_hidden, settle_first, step_clause
from analyzer.flows.model import Event

_MAY_BE_LOST = Unset("another may have been lost", "Capture again without loss.")


class TableJudge:
    def __init__(self, binding: Binding, breaches: Breaches | None = None) -> None:
        self._breaches = breaches or {}
        self._binding = binding
        self._evaluator = binding.evaluator
        self._cite = binding.evaluator.history.setting.cite
        self._brief = binding.evaluator.history.setting.brief
        self._absence = Absence(binding)
        self._skipped: set[Step] = set(binding.evaluator.passed_over)
        self._explanations: dict[Step, list[str]] = defaultdict(list)  # by row

    def judge(self) -> list[StepOutcome] | None:
        """A brief run may give None for an attempt that passes."""
        evaluator = self._evaluator
        checks: dict[Step, list[CheckOutcome]] = {}
        for step in evaluator.case.steps:
            if step in evaluator.passed_over:
                self._explain(step, "The other branch was taken.")
                checks[step] = []
            else:
                checks[step] = self._message(step, step.message) if step.message else []
        if self._breaches:
            for step, breach in new_breaches(evaluator, self._breaches, checks.values()):
                checks[step].append(breach)
        if self._brief and self._passes(checks):
            return None
        rows = {step: self._row(step) for step in checks if step.part_of is None}
        for step, outcomes in checks.items():
            if outcomes:
                rows[step.part_of or step].checks += outcomes
        self._assign_blame(checks)
        for row in rows.values():
            if row.checks:
                row.verdict = worst([check.verdict for check in row.checks], row.verdict)
        return list(rows.values())

    def _passes(self, checks: Checks) -> bool:
        if self._evaluator.case.is_draft or not are_harmless(chain.from_iterable(checks.values())):
            return False
        return any(step.part_of is None for step in self._evaluator.bound)

    def _explain(self, step: Step, *sentences: str) -> None:
        self._explanations[step.part_of or step] += sentences

    def _assign_blame(self, checks: Checks) -> None:
        if not any(outcome.verdict in OPEN for outcomes in checks.values() for outcome in outcomes):
            return
        faulty = {step: [o for o in outcomes if o.verdict in OPEN] for step, outcomes in checks.items()}
        pass_blame(faulty, self._evaluator.case.judged)
        excuse(self._binding, faulty, self._absence.proved_at)
        if not self._evaluator.history.setting.named:
            _release_from_script(faulty)

    def _row(self, step: Step) -> StepOutcome:
        shown = step.message is not None and step.about is None and step.quiet is None
        event = self._evaluator.bound.get(step)
        return StepOutcome(
            label=step.label,
            text=step.text,
            direction=ARROWS[step.sender if shown else None],
            message=step.message.title if step.message and shown else "-",
            purposes=step.purposes,
            verdict=Verdict.PASS if event else Verdict.NOT_APPLICABLE if step.message else Verdict.NOT_OBSERVABLE,
            event=event,
            explanation=self._explanations[step],
        )

    def _message(self, step: Step, message: Message) -> list[CheckOutcome]:
        binding, evaluator = self._binding, self._evaluator
        if step in evaluator.bound:
            if not self._brief:
                self._explain(step, why_taken(binding, step, message))
            return self._taken(step, message, evaluator.bound[step])
        if cause := binding.awaits(step):
            if cause in self._skipped:
                self._skipped.add(step)
            if evaluator.may_omit(step) or step.part_of or step in self._skipped:
                return []
            if not step.about:
                observed = f"not reached: step {cause.label} was not seen"
                outcome = self._undecided(step, message.title, observed, settle_first(cause))
                outcome.consequent = True
                return [outcome]
        if step.only_if is not None and evaluator.test(step.only_if, binding.anchor(step), step) is False:
            self._skipped.add(step)
            self._explain(step, f"The condition for {message.name} does not hold.")
            return []
        if step.about and step.about in evaluator.bound:
            return check_message(evaluator, message, evaluator.bound[step.about], step, show_pass=True)
        if step.each:
            return judge_each(binding, step, message)
        if step.quiet is not None:
            return [judge_quiet(binding, step, message, step.quiet)]
        return self._missing(step, message)

    def _missing(self, step: Step, message: Message) -> list[CheckOutcome]:
        binding, evaluator = self._binding, self._evaluator
        anchor = binding.anchor(step)
        if evaluator.may_omit(step) or (
            step.required_if is not None and evaluator.test(step.required_if, anchor, step) is False
        ):
            # It matters whether an optional message came if an exchange hangs on it.
            answered = evaluator.history.has_gaps and any(step in later.answers for later in step.later)
            if answered and (gap := evaluator.history.gap(step.sender, message.protocols, anchor, binding.limit(step))):
                outcome = self._undecided(step, message.title, maybe_hidden(gap, self._cite), gap.why.remedy)
                outcome.hidden_by = gap.why
                return [outcome]
            self._skipped.add(step)
            self._explain(step, f"No {message.name} was seen, and none was required.")
            return []
        if step.about is None:
            if not self._brief:
                self._explain(step, *why_none(binding, step, message))
            return [self._absence.judge(step, message)]
        # It shares the fate of the step that it is about, but the blame stays there.
        outcome = Absence(binding).judge(step.about, step.about.message or message)
        outcome.expected = f"{message.title}, with the {outcome.expected} of step {step.about.label}"
        return [outcome] if outcome.verdict is Verdict.INCONCLUSIVE else []

    def _taken(self, step: Step, message: Message, event: Event) -> list[CheckOutcome]:
        evaluator, fit = self._evaluator, self._binding.fits[step]
        outcomes = check_message(evaluator, message, event, step, (step.part_of or step) not in evaluator.bound)
        for retry in event.tries()[1:] if event.retry else ():
            again = check_message(evaluator, message, retry, step)
            outcomes += [outcome for outcome in again if outcome.verdict not in (Verdict.PASS, Verdict.NOT_CHECKED)]
        if outcomes:
            self._absence.challenged(event, outcomes)
        if not fit:  # it is sure
            return outcomes
        if fit is Fit.MAYBE:
            self._doubt(step, message, event, outcomes)
        elif fit is Fit.EARLY:
            outcomes.insert(0, self._too_early(step, message, event))
        elif fit is Fit.LOOSE and not any(o.side == event.sender and o.verdict is not Verdict.NOTE for o in outcomes):
            remedy = "Run with --explain to see how the message was matched."
            outcomes.append(self._undecided(step, message.title, "a message that only resembles it", remedy, event))
        return outcomes

    def _doubt(self, step: Step, message: Message, event: Event, outcomes: list[CheckOutcome]) -> None:
        """The message may not be this step's."""
        evaluator = self._evaluator
        truth = evaluator.test_all(message.identify, event, step)
        why = truth if isinstance(truth, Unreadable) else None
        doubt = why or _MAY_BE_LOST
        # If the step's own message may be lost, this one may serve quite another purpose.
        alone = why is not None and not evaluator.history.gap(
            step.sender, message.protocols, self._binding.anchor(step), event
        )

        def is_surely(owner: Message) -> Truth:
            return (alone and evaluator.test_all(owner.identify, event, step) is True) or doubt

        doubt_breaches(evaluator, outcomes, event, is_surely)
        observed = f"a message that may be it ({why or doubt.reason})"
        outcomes.insert(0, self._undecided(step, message.title, observed, doubt.remedy, event))

    def _too_early(self, step: Step, message: Message, event: Event) -> CheckOutcome:
        bound = self._evaluator.bound
        first = next(s for s in step.earlier if bound.get(s) is self._binding.anchor(step))
        outcome = self._undecided(
            step,
            f"{message.title} after step {first.label}",
            f"sent before step {first.label}, which is in {self._cite(bound[first].at.frame)}",
            "Have the UE's vendor keep the order of the table.",
            event,
        )
        protocols = first.message.protocols if first.message else None
        if gap := self._evaluator.history.gap(first.sender, protocols, None, event.at):
            outcome.observed += f", but an earlier copy of that step may be hidden ({gap.why})"
            outcome.remedy = gap.why.remedy
        elif unsure := next((s for s in step.earlier if self._binding.fits.get(s) is Fit.MAYBE), None):
            outcome.observed += f", but the message of step {unsure.label} may be another"
            outcome.remedy = settle_first(unsure)
        elif self._evaluator.case.judged == "ue":
            outcome.verdict, outcome.side = Verdict.FAIL, "ue"
        else:
            outcome.side, outcome.remedy = "ue", EXCUSED["ue"]
        return outcome

    def _undecided(
        self, step: Step, expected: str, observed: str, remedy: str, event: Event | None = None
    ) -> CheckOutcome:
        return undecided(step_clause(self._evaluator.case, step), expected, observed, remedy, event)


def _release_from_script(checks: dict[Step, list[CheckOutcome]]) -> None:
    for step, outcomes in checks.items():
        for outcome in outcomes if step.test_only else ():
            if outcome.verdict is Verdict.FAIL and outcome.check is None:
                outcome.verdict, outcome.remedy, outcome.off_script = Verdict.NOTE, TEST_ONLY, True
