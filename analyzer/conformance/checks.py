"""Holds one message against the rows of its table."""

from collections.abc import Iterator

from analyzer.common.values import Unreadable
from analyzer.conformance.history import Truth, Unknown, Unset, Values
from analyzer.conformance.model import Check, Message, Operand, Ref, Row, Step
from analyzer.conformance.outcome import CheckOutcome, Verdict
from analyzer.conformance.scene import Scene
from analyzer.conformance.wording import operand_text, row_text
from analyzer.flows.model import Event

UE_REMEDY = "Have the UE's vendor correct this message against the clause."
NETWORK_REMEDY = "This proves nothing against the UE. Find out why the network did so, put that right and run again."


def check_message(scene: Scene, message: Message, event: Event, step: Step | None) -> Iterator[CheckOutcome]:
    absent: set[str] = set()  # a field that is missing is reported once
    for check in message.checks:
        if check.row.ref.text not in absent and (outcome := _check(scene, check, event, step)):
            if outcome.observed == "absent" and outcome.side in ("ue", "network") and not check.note:
                absent.add(check.row.ref.text)
            yield outcome


def breaches(scene: Scene, message: Message, event: Event, step: Step) -> int:
    outcomes = check_message(scene, message, event, step)
    return sum(o.side in ("ue", "network") and o.verdict is not Verdict.NOTE for o in outcomes)


def _check(scene: Scene, check: Check, event: Event, step: Step | None) -> CheckOutcome | None:
    applies: Truth = True if check.condition is None else scene.test(check.condition, event, step)
    if applies is False:
        return None
    values = scene.values(check.row.ref, event, step)
    known = scene.history.setting.outcomes
    if same := known.get((id(check), values)):
        return same.of(event)
    truth = scene.row(check.row, values, event, step)
    outcome = _outcome(scene, check, values, truth, applies, event, step)
    # A breach also depends on the row's condition, and on what may be hidden.
    if check.row.steady and outcome.side is None and truth is not False:
        known[id(check), values] = outcome.of(event)
    return outcome


def _outcome(
    scene: Scene, check: Check, values: Values, truth: Truth, applies: Truth, event: Event, step: Step | None
) -> CheckOutcome:
    row = check.row
    if check.needs and values == ():
        truth = Unset(f"it needs {check.needs}", f"Supply {check.needs} with --keys.")
    if truth is False:
        truth = (applies is not True and applies) or scene.hidden(row.ref, event) or False
    outcome = CheckOutcome(
        verdict=Verdict.PASS,
        field=row.ref.text,
        expected=check.means or row_text(row, lambda operand: _shown(scene, row, operand, event, step)),
        observed=_observed(values),
        clause=check.clause,
        event=event,
        frame=event.at.frame,
        secret=any(_is_secret(scene, operand) for d in row.demands if d.literals is None for operand in d.operands),
        check=check,
    )
    if truth is False:
        _blame(outcome, check, event)
    elif truth is not True:
        _leave_open(outcome, check, truth, values)
    return outcome


def _blame(outcome: CheckOutcome, check: Check, event: Event) -> None:
    outcome.side = event.sender
    if check.note:
        outcome.verdict, outcome.remedy = Verdict.NOTE, check.why
    else:
        outcome.verdict = Verdict.FAIL if event.sender == "ue" else Verdict.INCONCLUSIVE
        outcome.remedy = f"{check.why} {UE_REMEDY if event.sender == 'ue' else NETWORK_REMEDY}".strip()


def _leave_open(outcome: CheckOutcome, check: Check, unknown: Unknown, values: Values) -> None:
    undecided = isinstance(unknown, Unreadable) and not check.note
    outcome.verdict = Verdict.INCONCLUSIVE if undecided else Verdict.NOT_CHECKED
    outcome.side = "capture" if undecided else None
    outcome.remedy = unknown.remedy
    if unknown is not values:
        outcome.observed += f" ({unknown.reason})"


def _observed(values: Values) -> str:
    if isinstance(values, tuple):
        return ", ".join(value or "present" for value in values) or "absent"
    return f"unreadable ({values})" if isinstance(values, Unreadable) else values.reason


def _is_secret(scene: Scene, operand: Operand) -> bool:
    declared = scene.history.setting.declared
    return any(isinstance(piece, Ref) and piece.source == "pixit" and declared[piece.field].secret for piece in operand)


def _shown(scene: Scene, row: Row, operand: Operand, event: Event, step: Step | None) -> str:
    """An operand's value with where it comes from, or the latter alone unless an alternative has a value."""
    if len(operand) == 1 and isinstance(operand[0], str):
        return operand[0]
    values = scene.operand(operand, event, step)
    if not isinstance(values, tuple):
        alternatives = next(demand.operands for demand in row.demands if operand in demand.operands)
        settled = (isinstance(scene.operand(o, event, step), tuple) for o in alternatives if o != operand)
        return "" if any(settled) else operand_text(operand)
    if _is_secret(scene, operand):
        return operand_text(operand)
    sources = dict.fromkeys(p.text if len(operand) == 1 else p.message or p.text for p in operand if isinstance(p, Ref))
    return f"{', '.join(values)} (from {', '.join(sources)})"
