"""The SIP messages that a UE left without their ACK, PRACK or response, where the capture would have shown one."""

from collections.abc import Iterator

from analyzer.flows.gap_index import END_OF_CAPTURE, GapIndex
from analyzer.flows.model import Event, Timeline
from analyzer.flows.signalling.dialogs import TRANSACTION_SECONDS, status_of
from analyzer.flows.signalling.identifiers import SipEvent

OVERTAKING_SECONDS = 0.5  # T1 of RFC 3261
RELIABLE_KEPT = 16
_SIP = frozenset({"sip"})


def describe_acknowledgements(timeline: Timeline, capture_end: float) -> None:
    """The timeline's gaps must be complete."""
    _Acknowledgements(timeline, capture_end).describe()


class _Acknowledgements:
    def __init__(self, timeline: Timeline, capture_end: float) -> None:
        self._capture_end = capture_end
        self._gaps = GapIndex(timeline)
        self._sip = [event for event in timeline.events if isinstance(event, SipEvent)]
        self._last_of_ue = next((e.at.time for e in reversed(timeline.events) if e.sender == "ue"), 0.0)
        self._last_prack = {e.ids.call_id: e.index for e in self._sip if e.sender == "ue" and e.ids.method == "PRACK"}

    def describe(self) -> None:
        invites: dict[str, SipEvent] = {}
        reliable: dict[str, list[str]] = {}
        notified: set[str | None] = set()
        for event in self._sip:
            ids = event.ids
            if status := status_of(event):
                if status < 200 and event.sender == "network" and (number := _rseq(event)):
                    reliable.setdefault(ids.call_id, []).append(f"{number} {ids.cseq} {ids.method}")
            elif event.sender == "network":
                # The tables have a step for the answer to the first NOTIFY of a subscription.
                later = ids.method != "NOTIFY" or event.dialog in notified
                if ids.method == "NOTIFY":
                    notified.add(event.dialog)
                if later and ids.to_tag and ids.method != "ACK" and not event.replies and self._is_overdue(event):
                    event.fields.set("left_unanswered", True)
            elif ids.method == "INVITE":
                invites.setdefault(ids.call_id, event)
                event.fields.set("unacknowledged", list(dict.fromkeys(self._unacknowledged(event))) or None)
            elif ids.method == "PRACK" and ids.call_id in invites:
                self._prack(event, invites[ids.call_id], reliable.get(ids.call_id, [])[-RELIABLE_KEPT:])

    def _prack(self, prack: Event, invite: Event, right: list[str]) -> None:
        sent = " ".join(word.lstrip("0") or "0" for word in (prack.fields.first("header.rack") or "").split())
        gap = self._gaps.earliest("network", _SIP, invite.at.frame, prack.at.frame)
        # A server that finds no such response says 481 (RFC 3262 3), so an accepted PRACK may be for a lost one.
        accepted = any(200 <= status_of(reply) < 300 for reply in prack.replies)
        numbers = {each.split()[0] for each in right}
        follows_lost = accepted and not prack.connection and sent.partition(" ")[0] not in numbers
        in_sequence = not numbers or any(sent.startswith(f"{int(n) + step} ") for n in numbers for step in (-1, 1))
        if sent in right or not (gap or (follows_lost and in_sequence)):
            prack.fields.set("rack_fits", sent in right)

    def _unacknowledged(self, invite: Event) -> Iterator[str]:
        finals = [reply for reply in invite.replies if status_of(reply) >= 200]
        accepted = [final for final in finals if status_of(final) < 300]
        # A response that is worded anew is no copy, and one ACK does for both.
        waiting = [final for final in finals if not final.replies]
        acknowledged = {final.fields.first("param.to.tag") for final in finals if waiting and final.replies}
        for final in waiting:
            if final.fields.first("param.to.tag") in acknowledged or not self._is_overdue(final):
                continue
            if status_of(final) < 300:
                yield "acceptance" if final is accepted[0] else "further acceptance"
            elif final is finals[0]:
                yield "refusal"
        first = next(filter(_rseq, invite.replies), None)
        if not isinstance(first, SipEvent):
            return
        offered = "100rel" in (*invite.fields.texts("value.supported"), *invite.fields.texts("value.require"))
        if offered and self._last_prack.get(first.ids.call_id, -1) < first.index:
            # A final response may overtake the PRACK, and ends the need for it.
            waited = not finals or finals[0].at.time - first.at.time >= TRANSACTION_SECONDS - OVERTAKING_SECONDS
            if waited and self._is_overdue(first):
                yield "reliable provisional response"

    def _is_overdue(self, event: Event) -> bool:
        """The wait is over, the UE was there, and no loss could hide its reply."""
        request = event.answers
        # A new try shows that the UE has finished with a refusal.
        if not (request and request.retry) and self._capture_end < event.at.time + TRANSACTION_SECONDS:
            return False
        if self._last_of_ue <= event.at.time + OVERTAKING_SECONDS:
            return False
        if request and any(copy > event.at for copy in request.repeats):  # it did not arrive
            return False
        gap = self._gaps.earliest("ue", _SIP, event.at.frame, END_OF_CAPTURE)
        return gap is None or gap.start.time > event.at.time + TRANSACTION_SECONDS


def _rseq(response: Event) -> str | None:
    """Of a reliable provisional response (RFC 3262 4)."""
    if not 100 < status_of(response) < 200 or "100rel" not in response.fields.texts("value.require"):
        return None
    number = (response.fields.first("header.rseq") or "").strip()
    return str(int(number)) if number.isascii() and number.isdigit() and len(number) <= 10 else None
