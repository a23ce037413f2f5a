"""Holds one message against the rows of its table."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from analyzer.common.values import Unreadable
from analyzer.conformance.judge.compiled import CompiledCheck
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.outcome import CheckOutcome, Verdict
from analyzer.conformance.judge.references import value_of
from analyzer.conformance.judge.shapes import shape_of
from analyzer.conformance.judge.sides import EXCUSED, VENDOR
from analyzer.conformance.judge.truth import Truth, Unknown, Unset, Values
from analyzer.conformance.language.model import Check, Message, Step
from analyzer.flows.model import Event, Sender

TEST_ONLY = "Only the test table demands this, so it fails only under --case."
EXAMPLES_KEPT = 2  # of each outcome of each check: a long call has thousands of runs
FAILURES_KEPT = 20
_PASS = Verdict.PASS
_BY_A_PROXY = Unset("a proxy between the UE and the capture point may set this", "Capture on the UE's side of it.")


def examples(outcomes: Iterable[CheckOutcome]) -> list[CheckOutcome]:
    """The first outcomes of each check, where one step stands for any number of messages."""
    kept = []
    counts: dict[tuple[Check | None, Verdict], int] = {}
    for outcome in outcomes:
        key = outcome.check, outcome.verdict
        count = counts[key] = counts.get(key, 0) + 1
        if count <= EXAMPLES_KEPT or (count <= FAILURES_KEPT and outcome.verdict is Verdict.FAIL):
            kept.append(outcome)
    return kept


def check_message(
    evaluator: Evaluator, message: Message, event: Event, step: Step | None, show_pass: bool = False
) -> list[CheckOutcome]:
    """A brief run leaves out notes and rows that pass. With `show_pass` it keeps one that passes.

    The step's verdict may rest on that one.
    """
    setting = evaluator.history.setting
    if not setting.brief:
        return _outcomes(evaluator, setting.rules.table(message), event, step)
    outcomes = []
    if suspects := _suspects(evaluator, message, event, step):
        outcomes = _outcomes(evaluator, filter(suspects.__contains__, setting.rules.decisive(message)), event, step)
    if not show_pass:
        return outcomes
    for compiled in setting.rules.table(message):
        for outcome in _outcomes(evaluator, [compiled], event, step):
            if outcome.verdict is _PASS:
                return [*outcomes, outcome]
    return outcomes


def _suspects(evaluator: Evaluator, message: Message, event: Event, step: Step | None) -> list[CompiledCheck]:
    """The checks that are broken or unreadable, in no order. Many cases hold a message to the same groups."""
    history, known = evaluator.history, evaluator.facts[event]
    passed = history.passed[event]
    # Elsewhere, what only a test table demands is a mere note.
    scripted = evaluator.case.kind == "test" or history.setting.named
    suspects = []
    for group in history.setting.rules.groups(message, history.shape.get(event) or shape_of(event.fields)):
        if group in passed or (group.test_only and not scripted):
            continue
        condition = group.condition
        if condition is None or condition(evaluator, event, step) is not False:
            for field, compiled in group.present:
                values = known[field] if field in known else value_of(known, event, field)
                filled = values and type(values) is tuple and "" not in values
                if not filled and compiled.row.decide(values) is not True:
                    suspects.append(compiled)
            for field, truths, compiled in group.by_value:
                values = known[field] if field in known else value_of(known, event, field)
                if truths.get(values) is not True and compiled.row.decide(values) is not True:
                    suspects.append(compiled)
            for field, twin, compiled in group.twins:
                values = known[field] if field in known else value_of(known, event, field)
                if values and type(values) is tuple and values == value_of(known, event, twin):
                    continue
                truth = compiled.row.holds(evaluator, event, step)
                if truth is not True and type(truth) is not Unset:
                    suspects.append(compiled)
            for holds, compiled in group.others:
                truth = holds(evaluator, event, step)
                if truth is not True and type(truth) is not Unset:
                    suspects.append(compiled)
        if group.local and not suspects:
            passed.add(group)
    return suspects


def _outcomes(
    evaluator: Evaluator, checks: Iterable[CompiledCheck], event: Event, step: Step | None
) -> list[CheckOutcome]:
    outcomes = []
    absent: set[str] = set()  # a field that is missing is reported once
    frame = event.at.frame
    for compiled in checks:
        check, row, ref = compiled.check, compiled.row, compiled.check.row.ref
        if absent and ref.text in absent:
            continue
        applies = compiled.condition is None or compiled.condition(evaluator, event, step)
        if applies is False:
            continue
        values = row.read(evaluator, event, step)
        if not check.row.no_operands:
            truth, wanted = row.holds(evaluator, event, step), row.wanted(evaluator, event, step)
        else:
            truth, wanted = row.decide(values), check.row.no_operands
        outcome = CheckOutcome(_PASS, check.clause, ref.text, check, event, frame, values, wanted)
        outcomes.append(outcome)
        if event.altered and ref.source == "this" and ref.field.startswith(event.altered):
            _leave_open(outcome, _BY_A_PROXY, note=False)
        elif truth is not True or (check.needs and values == ()):
            _settle(evaluator, outcome, check, values, truth, applies, event)
            if values == () and outcome.side in ("ue", "network") and outcome.verdict is not Verdict.NOTE:
                absent.add(ref.text)
    return outcomes


def check_candidates(
    evaluator: Evaluator, message: Message, events: dict[Event, bool], step: Step, show_pass: bool
) -> Iterator[CheckOutcome]:
    """Of messages that are of the step's kind (True), or that may be (False)."""
    for event, sure in events.items():
        found = check_message(evaluator, message, event, step, show_pass)
        if not found:
            continue
        if not sure:
            doubt_breaches(evaluator, found, event, partial(_is_surely, evaluator, message, event, step))
        show_pass = show_pass and not any(outcome.verdict is _PASS for outcome in found)
        yield from found


def _is_surely(evaluator: Evaluator, message: Message, event: Event, step: Step, owner: Message) -> Truth:
    return evaluator.test_all((*(owner.identify or message.identify), *filter(None, [step.only_if])), event, step)


def doubt_breaches(
    evaluator: Evaluator, outcomes: list[CheckOutcome], event: Event, is_surely: Callable[[Message], Truth]
) -> None:
    """Of a message that may be of another kind, only breaches of what it surely is can stand."""
    for outcome in outcomes:
        if outcome.check and outcome.side == event.sender and outcome.verdict is not Verdict.NOTE:
            truth = is_surely(evaluator.case.messages[outcome.check.owner])
            if truth is not True:
                outcome.verdict, outcome.side = Verdict.INCONCLUSIVE, "capture"
                outcome.remedy = truth.remedy if truth else outcome.remedy


def breaches(evaluator: Evaluator, message: Message, event: Event, step: Step) -> int:
    outcomes = check_message(evaluator, message, event, step)
    return sum(o.side in ("ue", "network") and o.verdict is not Verdict.NOTE for o in outcomes)


def _settle(
    evaluator: Evaluator,
    outcome: CheckOutcome,
    check: Check,
    values: Values,
    truth: Truth,
    applies: Truth,
    event: Event,
) -> None:
    """The outcome of a check that did not simply pass."""
    if check.needs and values == ():
        truth = Unset(f"it needs {check.needs}", f"Supply {check.needs} with --keys.")
    if truth is False:
        truth = (applies is not True and applies) or evaluator.hidden(check.row.ref, event) or False
    note = check.note or (check.test_only and not evaluator.history.setting.named)
    if truth is False:
        _blame(outcome, check, event, note, evaluator.case.judged)
    elif truth is not True:
        _leave_open(outcome, truth, note)


def _blame(outcome: CheckOutcome, check: Check, event: Event, note: bool, judged: Sender) -> None:
    outcome.side = event.sender
    if note:
        outcome.verdict, outcome.remedy = Verdict.NOTE, check.why
        if not check.note:
            outcome.remedy = f"{check.why} {TEST_ONLY}".strip()
            outcome.off_script = event.sender == judged
    elif check.undecided:
        outcome.verdict, outcome.remedy = Verdict.INCONCLUSIVE, check.why
    elif event.sender == judged:
        outcome.verdict = Verdict.FAIL
        outcome.remedy = f"{check.why} Have {VENDOR[judged]} correct this message against the clause.".strip()
    else:
        outcome.verdict, outcome.remedy = Verdict.INCONCLUSIVE, f"{check.why} {EXCUSED[event.sender]}".strip()


def _leave_open(outcome: CheckOutcome, unknown: Unknown, note: bool) -> None:
    undecided = isinstance(unknown, Unreadable) and not note
    outcome.verdict = Verdict.INCONCLUSIVE if undecided else Verdict.NOT_CHECKED
    outcome.side = "capture" if undecided else None
    outcome.cause, outcome.remedy = unknown, unknown.remedy
