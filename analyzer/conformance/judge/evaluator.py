"""Evaluates references and tests within one attempt."""

from bisect import bisect_left
from collections.abc import Sequence
from operator import attrgetter

from analyzer.common.values import Cause, Unreadable
from analyzer.conformance.judge.history import History, Pool
from analyzer.conformance.judge.predicates import Kind, Predicate, junction
from analyzer.conformance.judge.references import Facts
from analyzer.conformance.judge.truth import MAYBE, Truth
from analyzer.conformance.language.model import Case, Ref, Step, Test
from analyzer.conformance.language.wording import settle_first
from analyzer.flows.model import Event

EARLIER_MESSAGES = 64  # how far back `all:` looks
PLACE = attrgetter("index")


def final_reply(event: Event) -> Event | None:
    """The answer that ends an exchange, past provisional responses and challenges that were met."""
    for reply in event.tries()[-1].replies:
        if not (reply.fields.first("status") or "").startswith("1"):
            return reply
    return None


class Evaluator:
    __slots__ = ("_predicates", "bound", "case", "facts", "history", "passed_over", "pixit", "pool")

    def __init__(self, case: Case, history: History, pool: Pool) -> None:
        self.case = case
        self.history = history
        self.pool = pool
        self.facts: Facts = history.facts
        self.pixit = history.setting.pixit
        self._predicates = history.setting.rules.predicates
        self.bound: dict[Step, Event] = {}
        self.passed_over: set[Step] = set()  # in a branch that was not taken

    def may_omit(self, step: Step) -> bool:
        """In a test case a step that only the table demands stays due, to show where the UE left the script."""
        return step.optional or (step.test_only and self.case.kind != "test" and not self.history.setting.named)

    def test(self, test: Test, event: Event | None, step: Step | None) -> Truth:
        return self._predicates.of(test)(self, event, step)

    def test_all(self, tests: tuple[Test, ...], event: Event, step: Step | None) -> Truth:
        return junction([self._predicates.of(test) for test in tests], decisive=False)(self, event, step)

    def select(
        self, tests: tuple[Test, ...], step: Step | None, pool: Pool | None = None, also: Test | None = None
    ) -> dict[Event, bool]:
        """The events that pass the tests (True) or that may (False), in order. The caller must not change them."""
        kind = self._predicates.kind(tests)
        if also is not None:
            kind = kind.narrowed(also)
        return self.passing(kind, step, pool)

    def passing(self, kind: Kind, step: Step | None, pool: Pool | None = None) -> dict[Event, bool]:
        pool = pool or self.pool
        found = pool.kinds.get(kind)
        if found is not None:
            return found
        if not kind.local and kind.parent:
            return self._filter(self.passing(kind.parent, step, pool), [self._predicates.of(kind.test)], step)
        everything = self.history.everything
        found = None if pool is everything else everything.kinds.get(kind)
        if found is None:
            found = everything.kinds[kind] = self._in_timeline(kind, step)
        if found and pool is not everything:
            found = pool.kinds[kind] = pool.among(found)
        return found

    def _in_timeline(self, kind: Kind, step: Step | None) -> dict[Event, bool]:
        history = self.history
        met, fitting = kind.learnt
        if met is not history.shapes_met:
            history.shapes_met, fitting = kind.learn(history.shapes)
        if not fitting:
            return {}
        for holds in kind.settings:
            if holds(self, None, step) is not True:
                return {}
        by_shape = history.by_shape
        found: dict[Event, bool] = {}
        sources = 0
        for shape in fitting if len(fitting) < len(by_shape) else by_shape:
            if shape in by_shape and shape in fitting:
                tests = fitting[shape]
                if passing := self._filter(by_shape[shape], tests, step) if tests else by_shape[shape]:
                    found |= passing
                    sources += 1
        return found if sources < 2 else dict.fromkeys(sorted(found, key=PLACE), True) | found

    def _filter(self, events: dict[Event, bool], tests: Sequence[Predicate], step: Step | None) -> dict[Event, bool]:
        passing = {}
        for event, sure in events.items():
            for holds in tests:
                truth = holds(self, event, step)
                if truth is not True:
                    if type(truth) is not Unreadable:
                        break
                    sure = False
            else:
                passing[event] = sure
        return passing

    def time_of(self, event: Event | None) -> float:
        return (event.until or event.at).time if event else self.history.setting.end

    def events(self, ref: Ref, event: Event | None, step: Step | None) -> list[Event] | Unreadable:
        """The messages that a reference names."""
        if ref.source == "step":
            return self._step_event(ref, event, step)
        if event is None:
            return []
        if ref.message:
            earlier, unsure = self._earlier(ref, event)
            return ([other for other in earlier if other not in unsure] or MAYBE) if unsure and earlier else earlier
        other = event if ref.source == "this" else event.answers if ref.source == "request" else final_reply(event)
        return [other] if other else []

    def _earlier(self, ref: Ref, event: Event) -> tuple[list[Event], set[Event]]:
        """The latest messages before the event that may be of the kind, and a set of those that are not surely so."""
        history, message = self.history, self.case.messages[ref.message]
        pool = history.dialogs.get(event.dialog or "") if ref.source == "dialog" else history.everything
        if pool is None:
            return [], set()
        listed = pool.lists.get(message)
        if listed is None:
            found = self.select(message.identify, None, pool)
            unsure = {other for other, sure in found.items() if not sure}
            listed = pool.lists[message] = [other.index for other in found], list(found), unsure
        places, events, unsure = listed
        if not events:
            return events, unsure
        end, reach = bisect_left(places, event.index), EARLIER_MESSAGES if ref.source == "all" else 1
        return events[end - reach if end > reach else 0 : end], unsure

    def _step_event(self, ref: Ref, event: Event | None, step: Step | None) -> list[Event] | Unreadable:
        for other in self.case.nearest(step, ref.message):
            if other in self.bound:
                return [self.bound[other]]
            if other in self.passed_over:
                continue
            if not ref.field or self.may_omit(other) or other.required_if or other.only_if:
                return self._lost(other, event) or []
            reason = f"it depends on the message of step {other.label}, which was not seen"
            return Unreadable(Cause.BYTES_MISSING, reason, settle_first(other), consequent=True)
        return []

    def _lost(self, step: Step, event: Event | None) -> Unreadable | None:
        """Why the message of a step that has none could have escaped us before this one."""
        if step.message is None or event is None or not self.history.has_gaps:
            return None
        start = max((self.bound[s] for s in step.earlier if s in self.bound), key=lambda e: e.index, default=None)
        if start is None or event.index <= start.index:
            return None
        gap = self.history.gap(step.sender, step.message.protocols, start, event)
        return gap.why if gap else None

    def hidden(self, ref: Ref, event: Event | None) -> Unreadable | None:
        """Why a later message of the kind that the reference names could have escaped us."""
        if event is None or ref.source not in ("last", "all", "dialog"):
            return None
        message, (earlier, unsure) = self.case.messages[ref.message], self._earlier(ref, event)
        if not unsure.isdisjoint(earlier):
            return MAYBE
        if not self.history.has_gaps:
            return None
        start = earlier[0].at if earlier else None
        if start is None and ref.source == "dialog" and event.dialog:
            start = next(iter(self.history.dialogs[event.dialog].sure)).at
        gap = self.history.gap(message.sender, message.protocols, start, event.at)
        return gap.why if gap else None
