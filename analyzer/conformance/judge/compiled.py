"""The tests of a rulebook as functions. Each is made when it is first used, and then serves every capture.

They are kept apart from the rules, which stay plain data that can be sent to another process.
"""

from functools import partial
from weakref import WeakKeyDictionary

from analyzer.common.classes import dataclass
from analyzer.conformance.judge.predicates import Predicate, Predicates, is_local
from analyzer.conformance.judge.rows import CompiledRow
from analyzer.conformance.judge.shapes import ByShape, Shape
from analyzer.conformance.judge.truth import Truth, Values
from analyzer.conformance.language.model import Check, Message
from analyzer.conformance.language.rulebook import Rulebook


@dataclass(slots=True, eq=False)
class CompiledCheck:
    check: Check
    condition: Predicate | None
    row: CompiledRow
    local: bool  # it gives the same for a message in every attempt


@dataclass(slots=True, eq=False)
class Group:
    """Checks that one message states under one condition, as far as they may fail in messages of one shape."""

    condition: Predicate | None
    local: bool
    test_only: bool
    present: list[tuple[str, CompiledCheck]]
    by_value: list[tuple[str, dict[Values, Truth], CompiledCheck]]
    twins: list[tuple[str, str, CompiledCheck]]
    others: list[tuple[Predicate, CompiledCheck]]


class CompiledRules:
    def __init__(self) -> None:
        self.predicates = Predicates()
        self._checks: dict[Check, CompiledCheck] = {}
        self._tables: dict[Message, list[CompiledCheck]] = {}
        self._decisive: dict[Message, list[CompiledCheck]] = {}
        self._of_messages: dict[Message, ByShape[frozenset[Group]]] = {}
        self._of_owners: dict[tuple[CompiledCheck, ...], ByShape[list[Group]]] = {}

    def table(self, message: Message) -> list[CompiledCheck]:
        if message not in self._tables:
            self._tables[message] = [self._checks.get(check) or self._check(check) for check in message.checks]
        return self._tables[message]

    def decisive(self, message: Message) -> list[CompiledCheck]:
        """The table without its notes, which alter no verdict."""
        if message not in self._decisive:
            checks = [check for check in message.checks if not check.note]
            self._decisive[message] = [self._checks.get(check) or self._check(check) for check in checks]
        return self._decisive[message]

    def groups(self, message: Message, shape: Shape) -> frozenset[Group]:
        """Of the decisive checks. Messages that inherit the same checks share their groups."""
        try:
            return self._of_messages[message][shape]
        except KeyError:
            return self._of_messages.setdefault(message, self._inherited(message))[shape]

    def _inherited(self, message: Message) -> ByShape[frozenset[Group]]:
        owners: dict[str, list[CompiledCheck]] = {}
        for compiled in self.decisive(message):
            owners.setdefault(compiled.check.owner, []).append(compiled)
        parts = [
            self._of_owners.setdefault(checks, ByShape(partial(self._group, checks)))
            for checks in map(tuple, owners.values())
        ]
        return ByShape(lambda shape: frozenset([group for part in parts for group in part[shape]]))

    def _check(self, check: Check) -> CompiledCheck:
        condition = None if check.condition is None else self.predicates.of(check.condition)
        local = is_local(check.row) and (check.condition is None or is_local(check.condition))
        return self._checks.setdefault(check, CompiledCheck(check, condition, self.predicates.row(check.row), local))

    def _group(self, checks: tuple[CompiledCheck, ...], shape: Shape) -> list[Group]:
        groups: dict[tuple[Predicate | None, bool, bool], Group] = {}
        for compiled in checks:
            test, row = compiled.check.condition, compiled.row
            if row.field and (values := shape.values(row.field)) is not None and row.decide(values) is True:
                continue
            applies = test is None or self.predicates.for_shape(test, shape)
            if applies is False:
                continue
            key = applies if callable(applies) else None, compiled.local, compiled.check.test_only
            group = groups.get(key) or groups.setdefault(key, Group(*key, [], [], [], []))
            if row.field and row.only_presence:
                group.present.append((row.field, compiled))
            elif row.field:
                group.by_value.append((row.field, row.truths, compiled))
            elif row.twin:
                group.twins.append((row.row.ref.field, row.twin, compiled))
            else:
                group.others.append((row.holds, compiled))
        return list(groups.values())


_BY_RULEBOOK: WeakKeyDictionary[Rulebook, CompiledRules] = WeakKeyDictionary()


def compiled_rules(rulebook: Rulebook) -> CompiledRules:
    """They last as long as the rulebook does."""
    return _BY_RULEBOOK.get(rulebook) or _BY_RULEBOOK.setdefault(rulebook, CompiledRules())
