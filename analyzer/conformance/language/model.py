"""Rule files, compiled for one service: placeholders filled, derivations resolved, names checked."""

from collections.abc import Iterator
from dataclasses import field
from functools import cached_property
from typing import Literal

from analyzer.common.classes import dataclass
from analyzer.common.health import Code
from analyzer.conformance.language.compare import Comparison
from analyzer.conformance.language.matchers import Matcher
from analyzer.flows.model import Sender

Source = Literal["this", "request", "reply", "step", "last", "all", "dialog", "pixit"]
AGE = "age"
FIELD_IN_TEXT = r"\{([^{}]+)\}"


@dataclass(frozen=True, slots=True)
class Ref:
    """A field of this message or of another, or a PIXIT value. With no field, the other message itself."""

    text: str
    source: Source
    field: str
    message: str = ""


Operand = tuple[str | Ref, ...]  # pieces to be joined


@dataclass(frozen=True, slots=True)
class Demand:
    matcher: Matcher
    operands: tuple[Operand, ...]
    literals: tuple[str, ...] | None  # the operands, if none refers to anything


@dataclass(frozen=True, slots=True)
class Row:
    """One field, and what is demanded of it."""

    ref: Ref
    demands: tuple[Demand, ...]
    comparison: Comparison
    optional: bool
    steady: bool  # it demands literals or PIXIT values, so in one run its truth depends on the field's values alone
    no_operands: tuple[tuple[()], ...] = ()  # if it demands literals alone, an empty entry for each demand


@dataclass(frozen=True, slots=True)
class AllOf:
    tests: "tuple[Test, ...]"


@dataclass(frozen=True, slots=True)
class AnyOf:
    tests: "tuple[Test, ...]"


@dataclass(frozen=True, slots=True)
class Not:
    test: "Test"


@dataclass(frozen=True, slots=True)
class Seen:
    """Some message of the attempt passes the test."""

    test: "Test"


Test = Row | AllOf | AnyOf | Not | Seen


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Check:
    row: Row
    condition: Test | None
    note: bool  # a breach is only remarked on
    test_only: bool  # a test table demands it, and no standard
    needs: str  # what to supply if the field is absent only for want of a key; the check is then not made
    clause: str
    why: str
    means: str  # shown as what is expected, in place of the matchers
    owner: str  # the message that states it; those that derive from it inherit it
    place: str
    release: str = ""  # the first that demands it, if that is later than its feature
    undecided: bool = False  # a breach is likely a fault, and not proved


@dataclass(kw_only=True, eq=False)
class Message:
    name: str
    title: str
    source: str
    lineage: tuple[str, ...]  # its own name and those that it derives from
    identify: tuple[Test, ...]
    else_identify: tuple[Test, ...] | None  # a looser match, for when nothing passes `identify`
    prefer: Test | None
    checks: tuple[Check, ...]
    unchecked: tuple[tuple[str, str], ...]  # rows of the table that are no check, each with the reason
    todo: tuple[str, ...]
    place: str

    def literal(self, name: str) -> frozenset[str] | None:
        """The values to which `identify` holds a field; None for any."""
        for test in self.identify:
            if isinstance(test, Row) and test.ref.text == name and test.demands[0].matcher.name in ("is", "one_of"):
                return frozenset(test.demands[0].literals or ())
        return None

    @cached_property
    def protocols(self) -> frozenset[str] | None:
        return self.literal("protocol")

    @cached_property
    def sender(self) -> Sender | None:
        senders = sorted(self.literal("sender") or ())
        return "ue" if senders == ["ue"] else "network" if senders == ["network"] else None


@dataclass(frozen=True, slots=True, eq=False)
class Block:
    """Lanes of steps: `either` takes one of them, `any_order` takes all, interleaved at will."""

    kind: Literal["either", "any_order"]
    left_after: float | None = None  # seconds of silence after which a lane that was begun and left is given up
    omitted_after: float | None = None  # the same for one that never began


@dataclass(frozen=True, slots=True)
class Harm:
    """The finding that a FAIL of a server raises."""

    code: Code
    text: str  # with a {field} wherever its value is to stand


@dataclass(kw_only=True, eq=False)
class Step:
    """A row of a step table, or a message that is judged with a row (`part_of`)."""

    label: str
    text: str
    place: str
    sender: Sender | None = None
    message: Message | None = None
    purposes: tuple[str, ...] = ()
    lanes: tuple[tuple[Block, int], ...] = ()  # outermost first
    part_of: "Step | None" = None
    answers: "tuple[Step, ...]" = ()
    about: "Step | None" = None  # judges that step's message again, for another purpose
    dialog: "Step | None" = None
    after: "Step | None" = None
    before: "Step | None" = None
    each: bool = False  # every such message in its period, and there may be none
    quiet: float | None = None  # seconds in which no such message may come
    within: float | None = None
    outside: bool = False
    optional: bool = False
    clause: str = ""
    test_only: bool = False
    repeatable: bool = False
    only_if: Test | None = None
    required_if: Test | None = None
    provable_if: Test | None = None
    harm: Harm | None = None
    todo: str = ""
    earlier: "list[Step]" = field(default_factory=list)  # the steps that the table puts before it
    later: "list[Step]" = field(default_factory=list)

    @property
    def single(self) -> bool:
        """It stands for one message of its own."""
        return self.message is not None and not (self.about or self.each or self.quiet is not None)

    @property
    def initiates(self) -> bool:
        return self.single and self.sender == "ue" and not self.answers


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Reply:
    """A message that a row of a state table makes due."""

    name: str
    sender: Sender
    message: Message
    condition: Test | None  # on the message that asks for it
    within: float
    note: bool
    clause: str
    harm: Harm | None = None


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Transition:
    """A row of a state table. `step` is its entry in `Case.steps`, and has its label, text and place."""

    step: Step
    sender: Sender
    message: Message
    states: frozenset[str]
    condition: Test | None
    to: str | None  # None leaves the state as it is
    or_to: frozenset[str]  # other states that may follow
    forbidden: str  # the demand that the message breaks; empty if it is allowed
    grace: float
    since: tuple[str, ...]  # the labels of the rows from which the grace runs
    owes: tuple[Reply, ...]
    repeats: int | None
    note: bool
    clause: str
    part: bool = False  # its label is that of another row, under which it is reported

    @property
    def next_states(self) -> frozenset[str]:
        """Those that the row names."""
        return self.or_to | {self.to} if self.to else self.or_to


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Machine:
    """A state table. In each state, the first row that fits a message takes it."""

    states: tuple[str, ...]  # the first is the start
    rows: tuple[Transition, ...]
    per: Ref | None
    joined_by: Ref | None
    final: frozenset[str]


@dataclass(frozen=True, slots=True)
class Purpose:
    label: str
    text: str


@dataclass(kw_only=True, eq=False)
class Case:
    id: str
    service: str = ""  # empty for any
    judged: Sender = "ue"
    title: str
    kind: str
    source: str
    place: str
    scope: str  # "sequence": up to the next first step; "dialog": one Call-ID; "transaction": one request; "ue": all
    applies: Test | None = None
    recognise: Test | None = None
    ends_with: tuple[Message, ...] = ()
    interrupted_by: tuple[Message, ...] = ()
    purposes: tuple[Purpose, ...] = ()
    readings: tuple[str, ...]
    unchecked: tuple[tuple[str, str], ...]
    steps: tuple[Step, ...]
    messages: dict[str, Message]  # all of its service, by name
    machine: Machine | None = None  # of a state table; `steps` then has one entry for each of its rows
    _nearest: dict[tuple[Step | None, str], list[Step]] = field(default_factory=dict)

    def nearest(self, step: Step | None, name: str) -> list[Step]:
        """The other steps that have this message: first those before `step`, backwards, then the rest."""
        if (step, name) not in self._nearest:
            order = dict.fromkeys([*reversed(step.earlier if step else []), *self.steps])
            self._nearest[step, name] = [
                s for s in order if s is not step and s.single and s.message and name in s.message.lineage
            ]
        return self._nearest[step, name]

    @cached_property
    def is_draft(self) -> bool:
        """A `todo` mark is left in it."""
        return any(step.todo or (step.message and step.message.todo) for step in self.steps)

    @cached_property
    def openers(self) -> tuple[Step, ...]:
        """The steps whose message begins an attempt."""
        return tuple(s for s in self.steps if s.single and not any(e.single for e in s.earlier))

    @cached_property
    def leaders(self) -> dict[Step, list[Step]]:
        """For each step, the earlier ones whose messages its own must follow."""
        return {
            step: [s for s in step.earlier if s.initiates or s is step.after or s in self.openers]
            for step in self.steps
        }

    @cached_property
    def branches(self) -> dict[Block, dict[int, list[Step]]]:
        """The steps of each lane of each `either`."""
        branches: dict[Block, dict[int, list[Step]]] = {}
        for step in self.steps:
            for block, lane in step.lanes:
                if block.kind == "either":
                    branches.setdefault(block, {}).setdefault(lane, []).append(step)
        return branches

    @cached_property
    def binding_order(self) -> list[Step]:
        """A step that ends at a later one waits for that one, and so does whatever answers it."""
        waiting: set[Step] = set()
        steps = [step for step in self.steps if step.single]
        for step in steps:
            if step.before or waiting.intersection(step.answers):
                waiting.add(step)
        return sorted(steps, key=lambda step: step in waiting)


@dataclass(frozen=True, slots=True)
class Pixit:
    text: str
    secret: bool


def refs_of(test: Test) -> Iterator[Ref]:
    if isinstance(test, Row):
        yield test.ref
        for demand in test.demands:
            if demand.literals is None:
                yield from (piece for operand in demand.operands for piece in operand if isinstance(piece, Ref))
    else:
        for inner in test.tests if isinstance(test, AllOf | AnyOf) else (test.test,):
            yield from refs_of(inner)


def listing_order(judged: Sender, kind: str, case_id: str) -> tuple[bool, int, str]:
    return judged != "ue", ("test", "procedure", "requirement").index(kind), case_id
