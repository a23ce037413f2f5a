"""Decides one row: a field, and what is demanded of it."""

from collections.abc import Callable
from functools import partial
from typing import cast

from analyzer.common.values import Unreadable
from analyzer.conformance.judge.references import Reader, Surroundings, operand_reader, reader, value_of
from analyzer.conformance.judge.truth import Resolved, Truth, Unknown, Unset, Values
from analyzer.conformance.language.model import Demand, Ref, Row, Step
from analyzer.flows.model import Event

VALUES_KEPT = 64  # for each row
LONGEST_KEPT = 200  # characters: longer values seldom recur

_BLANK = Unset("what it is compared with is blank")

RowTest = Callable[[Surroundings, Event | None, Step | None], Truth]


class CompiledRow:
    __slots__ = ("_operands", "_tells_empty", "field", "holds", "only_presence", "read", "row", "truths", "twin")

    def __init__(self, row: Row) -> None:
        self.row = row
        self.read = reader(row.ref)
        self.truths: dict[Values, Truth] = {}  # what `decide` gave for values that may recur, in any capture
        matchers = [demand.matcher.name for demand in row.demands]
        # `present` tells an empty value from a flag, and as keys the two are equal.
        self._tells_empty = "present" in matchers
        # The values of such a row are mostly tags and IDs, which never recur.
        self.only_presence = matchers == ["present"] and not row.comparison.split
        # Set if one look at the message itself, and one into `truths`, decide the row.
        self.field = row.ref.field if row.no_operands and row.ref.source == "this" else ""
        self.twin = _twin(row)
        self._operands = [
            [operand_reader(operand) for operand in demand.operands] if demand.literals is None else []
            for demand in row.demands
        ]
        self.holds = self._by_field() if self.field else self._by_value() if row.no_operands else self._by_comparison()

    def decide(self, values: Values) -> Truth:
        """Of a row that demands literals alone."""
        if not isinstance(values, tuple):
            return _truth_of_unknown(self.row, values)
        if self.only_presence and values and "" not in values:
            return True
        truth = self.truths.get(values)
        if truth is None:
            truth = _meets_literals(self.row, values)
            if len(" ".join(values)) <= LONGEST_KEPT and not (self._tells_empty and "" in values):
                if len(self.truths) >= VALUES_KEPT:
                    self.truths.clear()
                self.truths[values] = truth
        return truth

    def wanted(self, around: Surroundings, event: Event | None, step: Step | None) -> Resolved:
        return tuple([tuple([read(around, event, step) for read in readers]) for readers in self._operands])

    def _by_field(self) -> RowTest:
        field, truths, decide = self.field, self.truths, self.decide

        def holds(around: Surroundings, event: Event | None, _: Step | None) -> Truth:
            known = around.facts[event]
            values = known[field] if field in known else value_of(known, event, field)
            truth = truths.get(values)
            return decide(values) if truth is None else truth

        def is_present(around: Surroundings, event: Event | None, _: Step | None) -> Truth:
            known = around.facts[event]
            values = known[field] if field in known else value_of(known, event, field)
            return True if values and type(values) is tuple and "" not in values else decide(values)

        return is_present if self.only_presence else holds

    def _by_value(self) -> RowTest:
        row, read, decide, by_step = self.row, self.read, self.decide, self.row.ref.source == "step"

        def holds(around: Surroundings, event: Event | None, step: Step | None) -> Truth:
            values = read(around, event, step)
            if isinstance(values, tuple):
                return decide(values)
            return _truth_of_unknown(row, values) if by_step or isinstance(values, Unreadable) else values

        return holds

    def _by_comparison(self) -> RowTest:
        """Nearly all such rows make one demand, which is met or has nothing to compare with."""
        row, read, in_full, demand = self.row, self.read, self._in_full, self.row.demands[0]
        if len(row.demands) > 1 or row.comparison.split:
            return in_full
        operands = self._operands[0]
        operand: Reader = operands[0] if len(operands) == 1 else partial(_readable, operands)
        matches, equal, optional = demand.matcher.holds, row.comparison.equal, row.optional
        field = row.ref.field if row.ref.source == "this" else ""

        def holds(around: Surroundings, event: Event | None, step: Step | None) -> Truth:
            values = (field and around.facts[event].get(field)) or read(around, event, step)
            if values and type(values) is tuple:
                wanted = operand(around, event, step)
                if type(wanted) is not tuple:
                    return cast(Unknown, wanted)
                if wanted and matches(values, wanted, equal):
                    return True
            elif optional and not values:
                return True
            return in_full(around, event, step)

        return holds

    def _in_full(self, around: Surroundings, event: Event | None, step: Step | None) -> Truth:
        row, values = self.row, self.read(around, event, step)
        if not isinstance(values, tuple):
            return _truth_of_unknown(row, values)
        if not values and row.optional:
            return True
        if row.comparison.split:
            values = _words(values)
        result: Truth = True
        for demand, operands in zip(row.demands, self._operands, strict=True):
            if not values and not demand.matcher.allows_absent:
                return False
            if demand.literals is None:
                resolved = [operand(around, event, step) for operand in operands]
                truth = _compare(row, demand, values, resolved) or _hidden(around, demand, event) or False
            else:
                truth = demand.matcher.holds(values, demand.literals, row.comparison.equal)
            if truth is False:
                return False
            if truth is not True and not isinstance(result, Unreadable):
                result = truth
        return result


def _twin(row: Row) -> str:
    """Another field of the same message: if the two are there and equal, the row holds."""
    demand = row.demands[0]
    if row.no_operands or row.ref.source != "this" or row.comparison.split or len(row.demands) > 1:
        return ""
    first = demand.operands[0] if len(demand.operands) == 1 and demand.matcher.is_met_by_equals else ()
    return first[0].field if len(first) == 1 and isinstance(first[0], Ref) and first[0].source == "this" else ""


def _readable(operands: list[Reader], around: Surroundings, event: Event | None, step: Step | None) -> Values:
    wanted: tuple[str, ...] = ()
    for operand in operands:
        found = operand(around, event, step)
        if isinstance(found, tuple):
            wanted += found
    return wanted


def _words(values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(values).split())


def _meets_literals(row: Row, values: tuple[str, ...]) -> bool:
    if not values and row.optional:
        return True
    if row.comparison.split:
        values = _words(values)
    for demand in row.demands:
        matcher = demand.matcher
        if not (
            (values or matcher.allows_absent) and matcher.holds(values, demand.literals or (), row.comparison.equal)
        ):
            return False
    return True


def _truth_of_unknown(row: Row, values: Unknown) -> Truth:
    if isinstance(values, Unreadable):
        return (values.exists and all(demand.matcher.name == "present" for demand in row.demands)) or values
    if row.ref.source == "step" and not row.optional:
        # A message that was left out has no field.
        return not any(demand.matcher.name == "present" for demand in row.demands) and values
    return values


def _compare(row: Row, demand: Demand, values: tuple[str, ...], resolved: list[Values]) -> Truth:
    wanted = tuple([text for each in resolved if isinstance(each, tuple) for text in each])
    if row.comparison.split:
        wanted = _words(wanted)
    if wanted and demand.matcher.holds(values, wanted, row.comparison.equal):
        return True
    for each in resolved:
        if isinstance(each, Unreadable):
            return each
    return not wanted and next((each for each in resolved if isinstance(each, Unset)), _BLANK)


def _hidden(around: Surroundings, demand: Demand, event: Event | None) -> Unreadable | None:
    """The right value may be in a message that we could not read."""
    refs = (piece for operand in demand.operands for piece in operand if isinstance(piece, Ref))
    return next(filter(None, (around.hidden(ref, event) for ref in refs)), None)
