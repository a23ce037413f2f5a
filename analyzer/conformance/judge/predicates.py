"""Turns tests into functions, and runs of tests into kinds of messages."""

from collections.abc import Callable
from typing import Protocol

from analyzer.common.values import Unreadable
from analyzer.conformance.judge.references import Surroundings
from analyzer.conformance.judge.rows import CompiledRow
from analyzer.conformance.judge.shapes import ByShape, Shape
from analyzer.conformance.judge.truth import MAYBE, Truth, Unknown
from analyzer.conformance.language.model import AllOf, AnyOf, Not, Row, Seen, Step, Test, refs_of
from analyzer.flows.model import Event


class Scope(Surroundings, Protocol):
    """What a test is decided in: one attempt."""

    def passing(self, kind: "Kind", step: Step | None) -> dict[Event, bool]: ...


Predicate = Callable[[Scope, Event | None, Step | None], Truth]


class Kind:
    """The messages that pass a run of tests. Messages share their parents' tests, so the kinds form a tree."""

    __slots__ = ("_children", "_predicates", "local", "open", "parent", "test")

    def __init__(self, predicates: "Predicates", parent: "Kind | None" = None, test: Test | None = None) -> None:
        self._predicates = predicates
        self._children: dict[int, Kind] = {}
        self.parent = parent
        self.test = AllOf(()) if test is None else test  # the last of the run
        self.local: bool = parent is None or (parent.local and is_local(self.test))
        # True or False if the shape decides the whole run, else what is left to be tested.
        self.open: ByShape[bool | tuple[Predicate, ...]] = ByShape(self._left_open)

    def narrowed(self, test: Test) -> "Kind":
        children = self._children
        return children.get(id(test)) or children.setdefault(id(test), Kind(self._predicates, self, test))

    def _left_open(self, shape: Shape) -> bool | tuple[Predicate, ...]:
        earlier = self.parent is None or self.parent.open[shape]
        own = earlier and self._predicates.for_shape(self.test, shape)
        if not callable(own):
            return bool(own) and earlier
        return (*earlier, own) if isinstance(earlier, tuple) else (own,)


class Predicates:
    """Tests compare by content, which is slow. So they are found by identity, and kept so that it stays theirs."""

    def __init__(self) -> None:
        self._any = Kind(self)
        self._rows: dict[int, CompiledRow] = {}
        self._predicates: dict[int, tuple[Predicate, Test]] = {}
        self._kinds: dict[int, tuple[Kind, tuple[Test, ...]]] = {}

    def row(self, row: Row) -> CompiledRow:
        return self._rows.get(id(row)) or self._rows.setdefault(id(row), CompiledRow(row))

    def of(self, test: Test) -> Predicate:
        return (self._predicates.get(id(test)) or self._predicates.setdefault(id(test), (self._compile(test), test)))[0]

    def kind(self, tests: tuple[Test, ...]) -> Kind:
        return (self._kinds.get(id(tests)) or self._kinds.setdefault(id(tests), (self._descend(tests), tests)))[0]

    def for_shape(self, test: Test, shape: Shape) -> bool | Predicate:
        """The truth of a test in messages of this shape, or else what is left of it."""
        if isinstance(test, Row):
            row = self.row(test)
            if row.field in shape.values and row.truths is not None:
                return row.truths[shape.values[row.field]] is True
            return row.holds
        if isinstance(test, Seen):
            return self.of(test)
        if isinstance(test, Not):
            inner = self.for_shape(test.test, shape)
            return _negation(inner) if callable(inner) else not inner
        decisive, parts = isinstance(test, AnyOf), []
        for each in test.tests:
            part = self.for_shape(each, shape)
            if part is decisive:
                return decisive
            if callable(part):
                parts.append(part)
        return junction(parts, decisive) if parts else not decisive

    def _descend(self, tests: tuple[Test, ...]) -> Kind:
        kind = self._any
        for test in tests:
            kind = kind.narrowed(test)
        return kind

    def _compile(self, test: Test) -> Predicate:
        if isinstance(test, Row):
            return self.row(test).holds
        if isinstance(test, Not):
            return _negation(self.of(test.test))
        if isinstance(test, Seen):
            return _seen(self._descend(test.test.tests if isinstance(test.test, AllOf) else (test.test,)))
        return junction([self.of(inner) for inner in test.tests], decisive=isinstance(test, AnyOf))


def junction(parts: list[Predicate], decisive: bool) -> Predicate:
    """`any` if one true part is decisive, `all` if one false part is."""
    if len(parts) == 1:
        return parts[0]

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


def is_local(test: Test) -> bool:
    """It looks at no step, and at no other message of the attempt."""
    if isinstance(test, Row):
        return test.ref.source != "step" if test.no_operands else all(ref.source != "step" for ref in refs_of(test))
    if isinstance(test, AllOf | AnyOf):
        return all(map(is_local, test.tests))
    return isinstance(test, Not) and is_local(test.test)
