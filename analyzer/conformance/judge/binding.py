"""Identify, then judge: takes a message for each step loosely, before anything is said of its content."""

from bisect import bisect_right
from enum import IntEnum
from itertools import groupby
from operator import attrgetter

from analyzer.common.classes import dataclass
from analyzer.conformance.judge.checks import breaches
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import Pool
from analyzer.conformance.language.model import Block, Step
from analyzer.flows.model import Event

_PLACE = attrgetter("index")


class Fit(IntEnum):
    """How well a message fits a step, best first."""

    SURE = 0
    MAYBE = 1  # what would tell is unreadable
    LOOSE = 2  # by `else_identify`
    EARLY = 3  # it came before a step that the table puts first


@dataclass(frozen=True, slots=True)
class Candidate:
    fit: Fit
    event: Event


class Binding:
    def __init__(self, evaluator: Evaluator, opener: Event | None) -> None:
        self.evaluator = evaluator
        self.opener = opener
        self.fits: dict[Step, Fit] = {}
        self.claimed: set[Event] = set()
        self._decided: set[Block] = set()
        for step in evaluator.case.binding_order:
            self._choose_branches(step)
            if step not in evaluator.passed_over and (candidate := self._search(step)):
                self._take(step, candidate)

    def anchor(self, step: Step) -> Event | None:
        """The latest message that this step's must follow."""
        bound = self.evaluator.bound
        if step.answers:
            return next((bound[target] for target in step.answers if target in bound), None)
        return max(filter(None, map(bound.get, self.evaluator.case.leaders[step])), key=_PLACE, default=None)

    def limit(self, step: Step) -> Event | None:
        """The message at which this step's period ends."""
        if step.before is None:
            return None
        ends = (step.before, *(later for later in step.before.later if later.initiates))
        return next((self.evaluator.bound[s] for s in ends if s in self.evaluator.bound), None)

    def awaits(self, step: Step) -> Step | None:
        """The step without whose message this one has no cause to come, if that was not seen."""
        evaluator = self.evaluator
        causes = [s for s in (*step.answers, step.dialog, step.about) if s and s not in evaluator.passed_over]
        if not causes and step.sender == "network":
            due = (s for s in reversed(step.earlier) if s.initiates and s not in evaluator.passed_over)
            causes = [s for s in due if s in evaluator.bound or not (s.optional or s.required_if or s.only_if)][:1]
        return causes[0] if causes and not any(cause in evaluator.bound for cause in causes) else None

    def in_period(self, step: Step) -> dict[Event, bool]:
        """The unclaimed messages of the step's kind between its anchor and its limit."""
        anchor, limit = self.anchor(step), self.limit(step)
        return {
            event: sure
            for event, sure in self._unclaimed(step).items()
            if (anchor is None or event.index > anchor.index) and (limit is None or event.index < limit.index)
        }

    def _unclaimed(self, step: Step, loosely: bool = False) -> dict[Event, bool]:
        evaluator = self.evaluator
        tests = step.message and (step.message.else_identify if loosely else step.message.identify)
        dialog = evaluator.bound[step.dialog].dialog if step.dialog in evaluator.bound and step.dialog else None
        pool = self._surroundings(step) if step.outside else evaluator.pool
        return {
            event: sure
            for event, sure in (evaluator.select(tests, step, pool) if tests else {}).items()
            if event.sender == step.sender and event not in self.claimed and dialog in (None, event.dialog)
        }

    def _surroundings(self, step: Step) -> Pool:
        """A time limit ends the search, or every attempt would go through the whole timeline."""
        history, anchor = self.evaluator.history, self.anchor(step)
        if step.within is None or step.answers or anchor is None:
            return history.everything
        events = history.timeline.events
        end = bisect_right(events, anchor.at.time + step.within, lo=anchor.index, key=lambda event: event.at.time)
        return Pool.of(events[anchor.index : end])

    def _take(self, step: Step, candidate: Candidate) -> None:
        self.evaluator.bound[step] = candidate.event
        self.fits[step] = candidate.fit
        self.claimed.update(candidate.event.tries())

    def _choose_branches(self, step: Step) -> None:
        for block, _ in step.lanes:
            if block.kind != "either" or block in self._decided or step in self.evaluator.passed_over:
                continue
            self._decided.add(block)
            inside = [(dict(s.lanes)[block], s) for s in self.evaluator.case.steps if block in dict(s.lanes)]
            found = []
            for lane, members in groupby(inside, key=lambda entry: entry[0]):
                first = next((s for _, s in members if s.single), None)
                if first and (candidate := self._search(first)):
                    found.append((candidate.fit, candidate.event.index, lane))
            if found:
                self.evaluator.passed_over.update(s for lane, s in inside if lane != min(found)[2])

    def _search(self, step: Step) -> Candidate | None:
        if step in self.evaluator.case.openers and self.opener is not None and self.opener in self._unclaimed(step):
            return Candidate(Fit.SURE, self.opener)
        if step in self.evaluator.case.openers and (self.opener is not None or step.sender == "network"):
            return None
        if self.awaits(step):
            return None
        anchor = self.anchor(step)
        if step.only_if is not None and self.evaluator.test(step.only_if, anchor, step) is False:
            return None
        if step.answers and anchor is not None:
            return self._reply(step, anchor)
        candidates = {e: sure for e, sure in self.in_period(step).items() if not self._belongs_later(step, anchor, e)}
        return self._best(step, candidates) or (self._second_best(step, anchor) if anchor else None)

    def _best(self, step: Step, candidates: dict[Event, bool]) -> Candidate | None:
        sure = [event for event, is_sure in candidates.items() if is_sure]
        if not sure:
            return Candidate(Fit.MAYBE, next(iter(candidates))) if candidates else None
        prefer = step.message.prefer if step.message else None
        preferred = (event for event in sure if prefer is None or self.evaluator.test(prefer, event, step) is not False)
        if first := next(preferred, None):
            return Candidate(Fit.SURE, first)
        return Candidate(Fit.MAYBE if self._stands_in_for_lost(step, sure[0]) else Fit.SURE, sure[0])

    def _stands_in_for_lost(self, step: Step, event: Event) -> bool:
        """A message that is not the preferred kind is not blamed if that kind may be lost before it."""
        evaluator, message, anchor = self.evaluator, step.message, self.anchor(step)
        if (
            message is None
            or anchor is None
            or not evaluator.history.gap(step.sender, message.protocols, anchor, event)
        ):
            return False
        return breaches(evaluator, message, event, step) > 0

    def _reply(self, step: Step, request: Event) -> Candidate | None:
        last = request.tries()[-1]
        found = self._unclaimed(step)
        linked = {event: sure for event, sure in found.items() if event.answers is last}
        if linked or request.protocol != "control":
            return self._best(step, linked)
        # Control messages have no transaction ID, so one that is unreadable, or names the wrong type, has no link.
        asked = (e for e in self.evaluator.pool.sure if e.index > request.index and e.sender == request.sender)
        end = next((e for e in asked if e.fields.first("ack_required") == "true"), None)
        for event, sure in self.in_period(step).items():
            if event.answers is None and (end is None or event.index < end.index):
                hidden = self.evaluator.history.gap(None, frozenset({"control"}), request.at, event.at)
                return Candidate(Fit.SURE if sure and not hidden else Fit.MAYBE, event)
        return None

    def _belongs_later(self, step: Step, anchor: Event | None, event: Event) -> bool:
        """If this step's message may be lost, one that fits a later step and not this one is the later step's."""
        evaluator, message = self.evaluator, step.message
        if message is None or not evaluator.history.gap(step.sender, message.protocols, anchor, event.at):
            return False
        rivals = (s for s in step.later if s.single and not s.answers and s.sender == step.sender)
        return (
            any(event in self._unclaimed(rival) for rival in rivals) and breaches(evaluator, message, event, step) > 0
        )

    def _second_best(self, step: Step, anchor: Event) -> Candidate | None:
        """A message that is wrong in its very kind or place counts only if the right one cannot be hidden."""
        history, message = self.evaluator.history, step.message
        if (
            message is None
            or self.evaluator.may_omit(step)
            or history.gap(step.sender, message.protocols, anchor.at, None)
        ):
            return None
        for event, sure in self._unclaimed(step, loosely=True).items():
            if sure and event.index > anchor.index:
                return Candidate(Fit.LOOSE, event)
        if step.initiates and not step.repeatable:
            for event, sure in self._unclaimed(step).items():
                if sure and event.index < anchor.index:
                    return Candidate(Fit.EARLY, event)
        return None
