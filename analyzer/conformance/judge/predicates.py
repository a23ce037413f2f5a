"""Turns tests into functions, and runs of tests into kinds of messages."""

from collections.abc import Callable
from typing import Protocol

from analyzer.common.values import Unreadable
from analyzer.conformance.judge.references import Surroundings
from analyzer.conformance.judge.rows import CompiledRow
from analyzer.conformance.judge.shapes import SHAPES_KEPT, Shape
from analyzer.conformance.judge.truth import MAYBE, Truth
from analyzer.conformance.language.model import AllOf, AnyOf, Not, Row, Seen, Step, Test, refs_of
from analyzer.flows.model import Event


class Scope(Surroundings, Protocol):
    """What a test is decided in: one attempt."""

    def passing(self, kind: "Kind", step: Step | None) -> dict[Event, bool]: ...


Predicate = Callable[[Scope, Event | None, Step | None], Truth]
Fitting = dict[Shape, tuple[Predicate, ...]]  # the shapes that may pass some tests, each with what it leaves open


class Kind:
    """The messages that pass a run of tests. Messages share their parents' tests, so the kinds form a tree."""

    __slots__ = ("_children", "_predicates", "learnt", "local", "parent", "settings", "test")

    def __init__(self, predicates: "Predicates", parent: "Kind | None" = None, test: Test | None = None) -> None:
        self._predicates = predicates
        self._children: dict[int, Kind] = {}
        self.parent = parent
        self.test = AllOf(()) if test is None else test  # the last of the run
        self.local: bool = parent is None or (parent.local and is_local(self.test))
        self.learnt: tuple[frozenset[Shape], Fitting] = frozenset(), {}  # the shapes met so far, and those that fit
        # The tests of the run that look at a PIXIT value alone, and so at no message.
        self.settings: tuple[Predicate, ...] = parent.settings if parent else ()
        if test and _is_setting(test):
            self.settings += (predicates.of(test),)

    def narrowed(self, test: Test) -> "Kind":
        children = self._children
        return children.get(id(test)) or children.setdefault(id(test), Kind(self._predicates, self, test))

    def learn(self, shapes: frozenset[Shape]) -> tuple[frozenset[Shape], Fitting]:
        """Of these shapes and of the others met so far. Kinds that are up to date share one set of those."""
        known, fitting = learnt = self.learnt
        if self.parent is None:
            if not shapes <= known:
                known = shapes | known if len(known) < SHAPES_KEPT else shapes
                learnt = self.learnt = known, dict.fromkeys(known, ())
            return learnt
        met, inherited = self.parent.learn(shapes)
        if met is known:
            return learnt
        if _is_setting(self.test):
            fitting = inherited
        else:
            fitting = {shape: tests for shape, tests in fitting.items() if shape in met}
            for shape in inherited.keys() - known:
                if own := self._predicates.for_shape(self.test, shape):
                    fitting[shape] = (*inherited[shape], own) if callable(own) else inherited[shape]
        learnt = self.learnt = met, fitting
        return learnt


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
            values = shape.values(row.field) if row.field else None
            return row.holds if values is None else row.decide(values) is True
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

    neutral = not decisive

    def holds(scope: Scope, event: Event | None, step: Step | None) -> Truth:
        result: Truth = neutral
        for part in parts:
            truth = part(scope, event, step)
            if truth is not neutral:
                if truth is decisive:
                    return decisive
                if not isinstance(result, Unreadable):
                    result = truth
        return result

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


def _is_setting(test: Test) -> bool:
    return isinstance(test, Row) and test.ref.source == "pixit" and bool(test.no_operands)


def is_local(test: Test) -> bool:
    """It looks at no step, and at no other message of the attempt."""
    if isinstance(test, Row):
        return test.ref.source != "step" if test.no_operands else all(ref.source != "step" for ref in refs_of(test))
    if isinstance(test, AllOf | AnyOf):
        return all(map(is_local, test.tests))
    return isinstance(test, Not) and is_local(test.test)
