"""The tests of a rulebook as functions. Each is made when it is first used, and then serves every capture.

They are kept apart from the rules, which stay plain data that can be sent to another process.
"""

from functools import cached_property, partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from analyzer.common.classes import dataclass
from analyzer.conformance.judge.predicates import Predicate, Predicates, is_local
from analyzer.conformance.judge.rows import CompiledRow, Truths
from analyzer.conformance.judge.shapes import ByShape, Shape
from analyzer.conformance.language.loader import Rulebook
from analyzer.conformance.language.model import Check, Message


@dataclass(eq=False)
class CompiledCheck:
    check: Check
    condition: Predicate | None
    row: CompiledRow

    @cached_property
    def local(self) -> bool:
        """It gives the same for a message in every attempt."""
        return is_local(self.check.row) and (self.check.condition is None or is_local(self.check.condition))


class Group(NamedTuple):
    """The checks that have one condition."""

    condition: Predicate | None
    by_value: list[tuple[str, Truths, CompiledCheck]]
    others: list[tuple[Predicate, CompiledCheck]]


@dataclass(slots=True, eq=False)
class Section:
    """Those checks of one message's own that may fail in messages of one shape."""

    groups: list[Group]
    local: bool


class CompiledRules:
    def __init__(self) -> None:
        self.predicates = Predicates()
        self._checks: dict[Check, CompiledCheck] = {}
        self._tables: dict[Message, list[CompiledCheck]] = {}
        self._of_messages: dict[Message, ByShape[list[Section]]] = {}
        self._of_owners: dict[tuple[CompiledCheck, ...], ByShape[list[Section]]] = {}

    def table(self, message: Message) -> list[CompiledCheck]:
        if message not in self._tables:
            self._tables[message] = [self._checks.get(check) or self._check(check) for check in message.checks]
        return self._tables[message]

    def sections(self, message: Message) -> ByShape[list[Section]]:
        """Messages that inherit the same checks share their sections."""
        if message not in self._of_messages:
            owners: dict[str, list[CompiledCheck]] = {}
            for compiled in self.table(message):
                owners.setdefault(compiled.check.owner, []).append(compiled)
            parts = [
                self._of_owners.setdefault(checks, ByShape(partial(self._sections, checks)))
                for checks in map(tuple, owners.values())
            ]
            self._of_messages[message] = ByShape(lambda shape: [section for part in parts for section in part[shape]])
        return self._of_messages[message]

    def _check(self, check: Check) -> CompiledCheck:
        condition = None if check.condition is None else self.predicates.of(check.condition)
        return self._checks.setdefault(check, CompiledCheck(check, condition, self.predicates.row(check.row)))

    def _sections(self, checks: tuple[CompiledCheck, ...], shape: Shape) -> list[Section]:
        groups: dict[bool, dict[Predicate | None, Group]] = {True: {}, False: {}}
        for compiled in checks:
            test, row = compiled.check.condition, compiled.row
            applies = test is None or self.predicates.for_shape(test, shape)
            if applies is False or self.predicates.for_shape(row.row, shape) is True:
                continue
            condition, found = applies if callable(applies) else None, groups[compiled.local]
            group = found.get(condition) or found.setdefault(condition, Group(condition, [], []))
            if row.field and row.truths is not None:
                group.by_value.append((row.field, row.truths, compiled))
            else:
                group.others.append((row.holds, compiled))
        return [Section(list(found.values()), local) for local, found in groups.items() if found]


_BY_RULEBOOK: WeakKeyDictionary[Rulebook, CompiledRules] = WeakKeyDictionary()


def compiled_rules(rulebook: Rulebook) -> CompiledRules:
    """They last as long as the rulebook does."""
    return _BY_RULEBOOK.setdefault(rulebook, CompiledRules())
