"""Cuts a timeline into the attempts of a case, and decides which of them are listed."""

from analyzer.conformance.judge.binding import Binding
from analyzer.conformance.judge.evaluator import PLACE, Evaluator
from analyzer.conformance.judge.history import History, Pool
from analyzer.conformance.language.model import Case, Test
from analyzer.flows.model import Event


class Attempt:
    """A period of one timeline; `opener` is None if the capture does not show how it began."""

    def __init__(self, case: Case, history: History, pool: Pool, opener: Event | None) -> None:
        self.evaluator = Evaluator(case, history, pool)
        self.opener = opener
        for step in case.openers if opener else ():
            if opener and step.message and opener in self.evaluator.select(step.message.identify, step):
                self.evaluator.bound[step] = opener
            else:
                self.evaluator.passed_over.add(step)

    def holds(self, test: Test | None) -> bool:
        """Only the first step is matched at this point, so a test finds the others with `seen`."""
        return test is None or self.evaluator.test(test, self.opener, None) is True

    def bind(self) -> Binding:
        return Binding(Evaluator(self.evaluator.case, self.evaluator.history, self.evaluator.pool), self.opener)


def find_attempts(case: Case, history: History) -> list[Attempt]:
    openers = _openers(case, history)
    if not openers and case.applies is None:
        return []
    if case.scope == "dialog":
        firsts: dict[str | None, Event] = {}
        for event in openers:
            firsts.setdefault(event.dialog, event)
        return [
            Attempt(case, history, pool, firsts.get(dialog))
            for dialog, pool in history.dialogs.items()
            if dialog in firsts or (case.applies is not None and dialog in history.headless)
        ]
    if case.scope == "transaction":
        return [Attempt(case, history, _transaction(opener, history), opener) for opener in openers]
    if not openers:
        return [Attempt(case, history, history.everything, None)]
    events = history.timeline.events
    ends = [event.index for event in openers[1:]] + [len(events)]
    return [
        Attempt(case, history, Pool.of(events[opener.index : end]), opener)
        for opener, end in zip(openers, ends, strict=True)
    ]


def _transaction(request: Event, history: History) -> Pool:
    events, waiting = set(), [request]
    while waiting:
        event = waiting.pop()
        if event not in events and event in history.everything.sure:
            events.add(event)
            waiting += [*event.replies, event.retry] if event.retry else event.replies
    return Pool.of(sorted(events, key=PLACE))


def _openers(case: Case, history: History) -> list[Event]:
    evaluator = Evaluator(case, history, history.everything)
    preferred: dict[Event, bool] = {}
    for step in case.openers:
        if message := step.message:
            for event, sure in evaluator.select(message.identify, step).items():
                if sure and event.sender == step.sender:
                    prefer = message.prefer
                    preferred[event] = prefer is None or evaluator.test(prefer, event, step) is not False
    if len(preferred) < 2:
        return list(preferred)
    retries = {event.retry for event in preferred}
    keep_all = case.scope != "sequence" or not any(preferred.values())
    return sorted([event for event in preferred if event not in retries and (keep_all or preferred[event])], key=PLACE)
