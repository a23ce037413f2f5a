"""The tests of a rulebook as functions. Each is made when it is first used, and then serves every capture.

They are kept apart from the rules, which stay plain data that can be sent to another process.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import NamedTuple, Protocol
from weakref import WeakKeyDictionary

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable
from analyzer.conformance.judge.references import Surroundings
from analyzer.conformance.judge.rows import CompiledRow, Truths
from analyzer.conformance.judge.truth import MAYBE, Truth, Unknown
from analyzer.conformance.language.loader import Rulebook
from analyzer.conformance.language.model import AllOf, AnyOf, Check, Message, Not, Row, Seen, Step, Test, refs_of
from analyzer.flows.model import Event


class Scope(Surroundings, Protocol):
    """What a test is decided in: one attempt."""

    def passing(self, kind: "Kind", step: Step | None) -> dict[Event, bool]: ...


Predicate = Callable[[Scope, Event | None, Step | None], Truth]


class Kind:
    """The messages that pass a run of tests. Messages share their parents' tests, so the kinds form a tree."""

    def __init__(self, rules: "CompiledRules", parent: "Kind | None" = None, test: Test | None = None) -> None:
        self._rules = rules
        self._children: dict[int, Kind] = {}
        self.parent = parent
        self.test = AllOf(()) if test is None else test  # the last of the run
        self.local: bool = parent is None or (parent.local and is_local(self.test))

    def narrowed(self, test: Test) -> "Kind":
        return self._children.get(id(test)) or self._children.setdefault(id(test), Kind(self._rules, self, test))

    @cached_property
    def holds(self) -> Predicate:
        return self._rules.predicate(self.test)

    @cached_property
    def by_value(self) -> tuple[str, Truths] | None:
        """The field, if its values alone decide the last test."""
        row = self._rules.row(self.test) if isinstance(self.test, Row) else None
        return (row.field, row.truths) if row and row.field and row.truths is not None else None


@dataclass(slots=True, eq=False)
class CompiledCheck:
    check: Check
    condition: Predicate | None
    row: CompiledRow


class Group(NamedTuple):
    """The checks that have one condition."""

    condition: Predicate | None
    by_value: list[tuple[str, Truths, CompiledCheck]]
    others: list[tuple[Predicate, CompiledCheck]]


@dataclass(slots=True, eq=False)
class Section:
    """Checks that are tried together."""

    groups: list[Group]
    local: bool  # they give the same for a message in every attempt


class CompiledRules:
    """Tests compare by content, which is slow. So they are found by identity, and kept so that it stays theirs."""

    def __init__(self) -> None:
        self._any = Kind(self)
        self._rows: dict[int, CompiledRow] = {}
        self._predicates: dict[int, tuple[Predicate, Test]] = {}
        self._kinds: dict[int, tuple[Kind, tuple[Test, ...]]] = {}
        self._checks: dict[Check, CompiledCheck] = {}
        self._tables: dict[Message, list[CompiledCheck]] = {}
        self._sections: dict[Message, list[Section]] = {}
        self._owned: dict[tuple[CompiledCheck, ...], list[Section]] = {}

    def row(self, row: Row) -> CompiledRow:
        return self._rows.get(id(row)) or self._rows.setdefault(id(row), CompiledRow(row))

    def predicate(self, test: Test) -> Predicate:
        return (self._predicates.get(id(test)) or self._predicates.setdefault(id(test), (self._compile(test), test)))[0]

    def kind(self, tests: tuple[Test, ...]) -> Kind:
        known = self._kinds.get(id(tests))
        if known is None:
            known = self._kinds[id(tests)] = self._descend(tests), tests
        return known[0]

    def table(self, message: Message) -> list[CompiledCheck]:
        if message not in self._tables:
            self._tables[message] = [self._checks.get(check) or self._check(check) for check in message.checks]
        return self._tables[message]

    def sections(self, message: Message) -> list[Section]:
        """Messages that inherit the same checks share their sections."""
        if message not in self._sections:
            owners: dict[str, list[CompiledCheck]] = {}
            for compiled in self.table(message):
                owners.setdefault(compiled.check.owner, []).append(compiled)
            runs = [tuple(checks) for checks in owners.values()]
            self._owned.update({checks: _sections(checks) for checks in runs if checks not in self._owned})
            self._sections[message] = [section for checks in runs for section in self._owned[checks]]
        return self._sections[message]

    def _descend(self, tests: tuple[Test, ...]) -> Kind:
        kind = self._any
        for test in tests:
            kind = kind.narrowed(test)
        return kind

    def _check(self, check: Check) -> CompiledCheck:
        condition = None if check.condition is None else self.predicate(check.condition)
        return self._checks.setdefault(check, CompiledCheck(check, condition, self.row(check.row)))

    def _compile(self, test: Test) -> Predicate:
        if isinstance(test, Row):
            return self.row(test).holds
        if isinstance(test, Not):
            return _negation(self.predicate(test.test))
        if isinstance(test, Seen):
            return _seen(self._descend(test.test.tests if isinstance(test.test, AllOf) else (test.test,)))
        return junction([self.predicate(inner) for inner in test.tests], decisive=isinstance(test, AnyOf))


_BY_RULEBOOK: WeakKeyDictionary[Rulebook, CompiledRules] = WeakKeyDictionary()


def compiled_rules(rulebook: Rulebook) -> CompiledRules:
    """They last as long as the rulebook does."""
    return _BY_RULEBOOK.setdefault(rulebook, CompiledRules())


def junction(parts: list[Predicate], decisive: bool) -> Predicate:
    """`any` if one true part is decisive, `all` if one false part is."""

    def holds(scope: Scope, event: Event | None, step: Step | None) -> Truth:
        unknown: Unknown | None = None
        for part in parts:
            truth = part(scope, event, step)
            if truth is decisive:
                return decisive
            if truth is not True and truth is not False and not isinstance(unknown, Unreadable):
                unknown = truth
        return unknown or not decisive

    return holds


def _negation(inner: Predicate) -> Predicate:
    def holds(scope: Scope, event: Event | None, step: Step | None) -> Truth:
        truth = inner(scope, event, step)
        return truth is not True and (truth or True)

    return holds


def _seen(kind: Kind) -> Predicate:
    def holds(scope: Scope, _: Event | None, step: Step | None) -> Truth:
        found = scope.passing(kind, step)
        return (True in found.values() or MAYBE) if found else False

    return holds


def _sections(checks: Iterable[CompiledCheck]) -> list[Section]:
    groups: dict[bool, dict[Test | None, Group]] = {True: {}, False: {}}
    for compiled in checks:
        condition, row = compiled.check.condition, compiled.row
        local = is_local(row.row) and (condition is None or is_local(condition))
        group = groups[local].setdefault(condition, Group(compiled.condition, [], []))
        if row.field and row.truths is not None:
            group.by_value.append((row.field, row.truths, compiled))
        else:
            group.others.append((row.holds, compiled))
    return [Section(list(found.values()), local) for local, found in groups.items() if found]


def is_local(test: Test) -> bool:
    """It looks at no step, and at no other message of the attempt."""
    if isinstance(test, Row):
        return test.ref.source != "step" if test.no_operands else all(ref.source != "step" for ref in refs_of(test))
    if isinstance(test, AllOf | AnyOf):
        return all(map(is_local, test.tests))
    return isinstance(test, Not) and is_local(test.test)
