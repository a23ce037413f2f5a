"""Cuts a timeline into the attempts of a state table."""

from collections.abc import Iterator

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Pool
from analyzer.conformance.language.model import Case, Machine, Test
from analyzer.flows.floor.participant import LATE
from analyzer.flows.model import Event

_FROM_THE_START = LATE.remedy
_MIXED = Unreadable(Cause.BYTES_MISSING, "calls whose SDP was not seen cannot be told apart", _FROM_THE_START)
_UNPLACED = Unreadable(Cause.BYTES_MISSING, "the UE sends RTP that no readable SDP announces", _FROM_THE_START)


@dataclass(frozen=True)
class StateAttempt:
    evaluator: Evaluator
    machine: Machine
    late: Unreadable | None = None  # why it may begin in any state
    mixed: Unreadable | None = None  # why it may be in any state at every message
    unplaced: Unreadable | None = None  # why media of the UE may belong to it unseen

    def holds(self, test: Test | None) -> bool:
        return test is None or self.evaluator.test(test, next(iter(self.evaluator.pool.sure), None), None) is True


def state_attempts(case: Case, machine: Machine, history: History) -> Iterator[StateAttempt]:
    guests: dict[str, list[Event]] | None = None
    for dialog, pool in history.dialogs.items():
        late = LATE if dialog in history.headless else None
        attempt = StateAttempt(Evaluator(case, history, pool), machine, late)
        if attempt.holds(case.applies):
            guests = _guests(machine, history) if guests is None else guests
            if dialog in guests:
                joined = Pool.of(sorted([*pool.sure, *guests[dialog]], key=lambda event: event.index))
                attempt = StateAttempt(Evaluator(case, history, joined), machine, late)
            yield attempt
    if loose := history.loose:
        conversations = {frozenset((e.src, e.dst)) for e in loose if e.protocol == "control"}
        sent = {s.dst for s in history.timeline.streams if s.dialog is None and s.sender == "ue"}
        unseen = sent - {event.dst for event in loose}
        hosts = {end.address for ends in conversations for end in ends}
        unplaced = _UNPLACED if any(end.address in hosts for end in unseen) else None
        mixed = _MIXED if len(conversations) > 1 else None
        attempt = StateAttempt(Evaluator(case, history, Pool.of(loose)), machine, LATE, mixed, unplaced)
        if attempt.holds(case.applies):
            yield attempt


def _guests(machine: Machine, history: History) -> dict[str, list[Event]]:
    """The messages of other dialogs, by the Call-ID that their first request names."""
    guests: dict[str, list[Event]] = {}
    for dialog, pool in history.dialogs.items():
        host = machine.joined_by and next(iter(pool.sure)).fields.first(machine.joined_by.field)
        if host and host != dialog:
            guests.setdefault(host, []).extend(pool.sure)
    return guests
