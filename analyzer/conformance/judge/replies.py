"""The replies that a state table makes due. A missing one fails only if the capture would have shown it."""

from bisect import bisect_right
from dataclasses import replace
from functools import cached_property

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable
from analyzer.conformance.judge.absence import AT_SERVER, CAPTURE_LONGER, OVERTAKING_S
from analyzer.conformance.judge.outcome import CheckOutcome, Verdict
from analyzer.conformance.judge.sides import EXCUSED, PARTY
from analyzer.conformance.judge.state_attempts import StateAttempt
from analyzer.conformance.language.model import Message, Reply, Transition
from analyzer.flows.floor.messages import TRIES
from analyzer.flows.gap_index import END_OF_CAPTURE
from analyzer.flows.model import Event, Sender

PATIENCE_S = 6.0  # all tries of a control message together (TS 24.380 and TS 24.581 clause 11)
_ON_DEVICE = "Capture on the device, to see what reaches it."
NEIGHBOURS = 32  # how many later messages are searched for an answer that nothing links


@dataclass(slots=True)
class DueReply:
    row: Transition
    reply: Reply
    event: Event
    stage: int  # rises whenever the exchange moves on: a copy within one stage is a retransmission
    doubt: Unreadable | None  # why it may not be due
    crossed: Event | None = None  # a message after which it would not have been due


def _index(event: Event) -> int:
    return event.index


class ReplyJudge:
    def __init__(self, attempt: StateAttempt, due_replies: list[DueReply], ended: Event | None) -> None:
        self._attempt, self._evaluator, self._due_replies, self._ended = attempt, attempt.evaluator, due_replies, ended
        self._setting = attempt.evaluator.history.setting
        self._judged: Sender = attempt.evaluator.case.judged
        self._found: dict[Message, tuple[dict[Event, bool], list[Event]]] = {}

    @cached_property
    def _own(self) -> list[Event]:
        return [event for event in self._evaluator.pool.sure if event.sender == self._judged]

    def judge(self, position: int) -> CheckOutcome:
        wanted, cite = self._due_replies[position], self._setting.cite
        reply, event = wanted.reply, wanted.event
        sender = PARTY[reply.sender]
        outcome = CheckOutcome(
            verdict=Verdict.PASS,
            expected=f"{reply.message.title} from the {sender}, for the {event.name} in {cite(event.at.frame)}",
            observed="",
            clause=reply.clause or wanted.row.clause,
            harm=reply.harm,
        )
        if answer := self._answer(wanted) or next(filter(None, map(self._answer, self._copies(position))), None):
            outcome.event, outcome.frame, outcome.observed = answer, answer.at.frame, answer.name
            if not self._candidates(reply.message)[0][answer]:
                outcome.verdict, outcome.observed = Verdict.NOT_CHECKED, "a message that may be it"
            return outcome
        outcome.due_after, outcome.missing = event, reply.message.title
        outcome.verdict, outcome.observed, outcome.remedy = self._missing(position)
        if outcome.verdict is Verdict.FAIL:
            outcome.verdict, outcome.side = Verdict.NOTE if reply.note else Verdict.FAIL, reply.sender
        elif outcome.verdict is Verdict.INCONCLUSIVE:
            outcome.verdict, outcome.side = (Verdict.NOT_CHECKED, None) if reply.note else (outcome.verdict, "capture")
        return outcome

    def _copies(self, position: int) -> list[DueReply]:
        """A reply that is due, and its retransmissions that crossed another message. One reply does for all."""
        wanted = self._due_replies[position]
        return [wanted] + [
            other
            for other in self._due_replies[max(0, position - NEIGHBOURS) : position + NEIGHBOURS]
            if (other.reply, other.stage, other.event.payload) == (wanted.reply, wanted.stage, wanted.event.payload)
            and wanted.event.payload
            and abs(other.event.at.time - wanted.event.at.time) <= PATIENCE_S
        ]

    def _candidates(self, message: Message) -> tuple[dict[Event, bool], list[Event]]:
        if message not in self._found:
            found = self._evaluator.select(message.identify, None)
            self._found[message] = found, [event for event in found if event.answers is None]
        return self._found[message]

    def _answer(self, wanted: DueReply) -> Event | None:
        found, unlinked = self._candidates(wanted.reply.message)
        event = wanted.event
        if linked := next((reply for reply in event.replies if reply in found), None):
            return linked
        start = bisect_right(unlinked, event.index, key=_index)
        deadline = [event.at, *event.repeats][-1].time + max(PATIENCE_S, wanted.reply.within)
        for other in unlinked[start : start + NEIGHBOURS]:
            if other.at.time <= deadline and other.sender == wanted.reply.sender and self._same_machine(event, other):
                return other
        return None

    def _same_machine(self, *events: Event) -> bool:
        per = self._attempt.machine.per
        return per is None or len({event.fields.first(per.field) for event in events} - {None}) < 2

    def _missing(self, position: int) -> tuple[Verdict, str, str]:
        wanted = self._due_replies[position]
        reply, event, setting = wanted.reply, wanted.event, self._setting
        if event.fields.first("undelivered") == "true" and not event.repeats:
            return Verdict.NOT_CHECKED, f"not seen, but the {event.name} seems not to have reached the UE", _ON_DEVICE
        due = event.at.time + reply.within
        ended = self._ended if self._ended and self._ended is not event and self._ended.at.time <= due else None
        if crossed := wanted.crossed or ended:
            observed = f"not seen, but the {event.name} may have crossed the {crossed.name}"
            if crossed is self._ended and crossed.sender == reply.sender == "ue":  # as likely, it left without replying
                return Verdict.INCONCLUSIVE, observed, "Run it again, and pause before ending the procedure."
            return Verdict.NOT_CHECKED, observed, ""
        later = bisect_right(self._own, event.index, key=_index)
        following = self._own[later : later + NEIGHBOURS]
        proof = following[0] if following and reply.sender == self._judged else None
        settled = max(due, proof.at.time + OVERTAKING_S) if proof else max(due, event.at.time + PATIENCE_S)
        if reply.sender == "network":  # the server's next message may be far off, and the UE has given up by then
            settled = min(settled, max(due, event.at.time + PATIENCE_S))
        bound = next((other for other in following if other.at.time > settled), None)
        up_to = bound.at.frame if bound else END_OF_CAPTURE
        if gap := self._evaluator.history.gaps.latest(reply.sender, reply.message.protocols, event.at.frame, up_to):
            observed = f"not seen, and may be hidden near {setting.cite(gap.end.frame)} ({gap.why})"
            return Verdict.INCONCLUSIVE, observed, gap.why.remedy
        if setting.end < settled:
            return Verdict.NOT_CHECKED, "not seen, but the capture ends before it is overdue", CAPTURE_LONGER
        if wanted.doubt:
            return Verdict.INCONCLUSIVE, f"not seen, and may not have been due ({wanted.doubt})", wanted.doubt.remedy
        if reply.sender != self._judged:
            return Verdict.FAIL, "not sent", EXCUSED[reply.sender]
        if reply.sender == "network":
            return self._server_silence(position, following)
        if proof is None:
            observed = "not seen, nor is anything else from the UE; the message may not have reached it"
            return Verdict.INCONCLUSIVE, observed, _ON_DEVICE
        observed = f"not sent; the UE went on with {proof.name} in {setting.cite(proof.at.frame)}"
        return Verdict.FAIL, observed, "Have the UE's vendor add this reply."

    def _server_silence(self, position: int, following: list[Event]) -> tuple[Verdict, str, str]:
        """The request may be lost beyond the capture point, and the reply before it. Both must be ruled out."""
        wanted, cite = self._due_replies[position], self._setting.cite
        event = wanted.event
        if not following:
            return (
                Verdict.INCONCLUSIVE,
                "not seen, nor is anything else from the server; the path may be down",
                AT_SERVER,
            )
        remedy = "Have the server's vendor add this reply."
        went_on = f"the server went on with {following[0].name} in {cite(following[0].at.frame)}"
        copies = sum(1 + len(copy.repeats) for copy in {other.event for other in self._copies(position)})
        if copies >= TRIES:
            return Verdict.FAIL, f"not sent for any of {copies} copies; {went_on}", remedy
        siblings = (replace(wanted, reply=reply) for reply in wanted.row.owes if reply.sender == "network")
        if event.protocol != "media" and event.connection is None and not any(map(self._answer, siblings)):
            return Verdict.INCONCLUSIVE, f"not seen, but the {event.name} may not have reached the server", AT_SERVER
        # Only the SRTCP index of a later message would show a loss.
        settled = event.at.time + wanted.reply.within
        if any(
            e.at.time > settled and e.protocol == "control" and e.fields.first("protected") == "true" for e in following
        ):
            return Verdict.FAIL, f"not sent; {went_on}", remedy
        return Verdict.INCONCLUSIVE, "not seen, but nothing shows whether it was lost on its way", AT_SERVER
