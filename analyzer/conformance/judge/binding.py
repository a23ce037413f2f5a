"""Identify, then judge: takes a message for each step loosely, before anything is said of its content."""

import math
from bisect import bisect_right
from enum import IntEnum

from analyzer.common.classes import dataclass
from analyzer.conformance.judge.checks import breaches
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import Pool
from analyzer.conformance.language.model import Block, Step
from analyzer.flows.model import Event


class Fit(IntEnum):
    """How well a message fits a step, best first."""

    SURE = 0
    MAYBE = 1  # what would tell is unreadable
    LOOSE = 2  # by `else_identify`
    EARLY = 3  # it came before a step that the table puts first


@dataclass(slots=True, eq=False)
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
            if step.lanes:
                self._choose_branches(step)
            if step not in evaluator.passed_over and (candidate := self._search(step)):
                self._take(step, candidate)

    def anchor(self, step: Step) -> Event | None:
        """The latest message that this step's must follow."""
        bound = self.evaluator.bound
        for target in step.answers:
            if target in bound:
                return bound[target]
        latest = None
        for leader in () if step.answers else self.evaluator.case.leaders[step]:
            if (event := bound.get(leader)) and (latest is None or event.index > latest.index):
                latest = event
        return latest

    def limit(self, step: Step) -> Event | None:
        """The message at which this step's period ends."""
        if step.before is None:
            return None
        ends = (step.before, *(later for later in step.before.later if later.initiates))
        return next((self.evaluator.bound[s] for s in ends if s in self.evaluator.bound), None)

    def awaits(self, step: Step) -> Step | None:
        """The step without whose message this one has no cause to come, if that was not seen."""
        bound, passed_over = self.evaluator.bound, self.evaluator.passed_over
        awaited = None
        for cause in (*step.answers, step.dialog, step.about):
            if cause and cause not in passed_over:
                if cause in bound:
                    return None
                awaited = awaited or cause
        for cause in reversed(step.earlier) if awaited is None and step.sender == "network" else ():
            if cause not in passed_over and cause.initiates:
                if cause in bound:
                    return None
                if not (cause.optional or cause.required_if or cause.only_if):
                    return cause
        return awaited

    def in_period(self, step: Step) -> dict[Event, bool]:
        """The unclaimed messages of the step's kind between its anchor and its limit."""
        return self._between(step, self.anchor(step))

    def _between(self, step: Step, anchor: Event | None) -> dict[Event, bool]:
        found = self._unclaimed(step)
        if not found:
            return found
        limit = self.limit(step) if step.before else None
        after, before = anchor.index if anchor else -1, limit.index if limit else math.inf
        return {event: sure for event, sure in found.items() if after < event.index < before}

    def _unclaimed(self, step: Step, loosely: bool = False, answering: Event | None = None) -> dict[Event, bool]:
        evaluator, unclaimed = self.evaluator, {}
        tests = step.message and (step.message.else_identify if loosely else step.message.identify)
        dialog = evaluator.bound[step.dialog].dialog if step.dialog and step.dialog in evaluator.bound else None
        found = evaluator.select(tests, step, self._surroundings(step) if step.outside else None) if tests else {}
        for event, sure in found.items():
            if event in self.claimed or (answering and event.answers is not answering):
                continue
            if event.sender == step.sender and (dialog is None or dialog == event.dialog):
                unclaimed[event] = sure
        return unclaimed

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
        self.claimed.update(candidate.event.tries() if candidate.event.retry else (candidate.event,))

    def _choose_branches(self, step: Step) -> None:
        for block, _ in step.lanes:
            if block.kind != "either" or block in self._decided or step in self.evaluator.passed_over:
                continue
            self._decided.add(block)
            lanes = self.evaluator.case.branches[block]
            found = []
            for lane, members in lanes.items():
                first = next((s for s in members if s.single), None)
                if first and (candidate := self._search(first)):
                    found.append((candidate.fit, candidate.event.index, lane))
            if found:
                taken = min(found)[2]
                self.evaluator.passed_over.update(*[members for lane, members in lanes.items() if lane != taken])

    def _search(self, step: Step) -> Candidate | None:
        if step in self.evaluator.case.openers:
            if self.opener is not None:
                return Candidate(Fit.SURE, self.opener) if self.opener in self._unclaimed(step) else None
            if step.sender == "network":
                return None
        if self.awaits(step):
            return None
        anchor = self.anchor(step)
        if step.only_if is not None and self.evaluator.test(step.only_if, anchor, step) is False:
            return None
        if step.answers and anchor is not None:
            return self._reply(step, anchor)
        candidates = self._between(step, anchor)
        if self.evaluator.history.has_gaps:
            candidates = {e: sure for e, sure in candidates.items() if not self._belongs_later(step, anchor, e)}
        return self._best(step, candidates) or (self._second_best(step, anchor) if anchor else None)

    def _best(self, step: Step, candidates: dict[Event, bool]) -> Candidate | None:
        prefer = step.message.prefer if step.message else None
        first = None
        for event, sure in candidates.items():
            if sure:
                if prefer is None or self.evaluator.test(prefer, event, step) is not False:
                    return Candidate(Fit.SURE, event)
                first = first or event
        if first is None:
            return Candidate(Fit.MAYBE, next(iter(candidates))) if candidates else None
        return Candidate(Fit.MAYBE if self._stands_in_for_lost(step, first) else Fit.SURE, first)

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
        linked = self._unclaimed(step, answering=request.tries()[-1] if request.retry else request)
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
