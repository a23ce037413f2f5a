"""Follows the offers and answers of each call of one UE, and states the session on each of its events.

RFC 6337 2.2 lists the messages that pair up: INVITE and its 2xx or reliable 1xx; after an INVITE without an offer, the
2xx and its ACK, or the reliable 1xx and its PRACK; PRACK or UPDATE and its 2xx.
"""

from collections import deque
from dataclasses import field, replace
from functools import partial
from itertools import chain

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable, Value
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.session import comparison
from analyzer.flows.session.called_group import follow_called_groups
from analyzer.flows.session.model import Session
from analyzer.flows.session.multiplexing import follow_control_ssrcs
from analyzer.flows.session.referral import follow_referrals
from analyzer.flows.session.refusal import ground
from analyzer.flows.session.timers import follow_timers
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.protocols.message import Sdp
from analyzer.protocols.sdp import encodings, is_control

DESCRIPTIONS_KEPT = 8
FACTS_KEPT = 32  # of one comparison
_METHODS = ("INVITE", "ACK", "PRACK", "UPDATE")
_SIDES: tuple[Sender, Sender] = ("ue", "network")
_OTHER: dict[Sender, Sender] = {"ue": "network", "network": "ue"}
_NOT_CAPTURED = Unreadable(
    Cause.BYTES_MISSING,
    "the offer or the answer that set up the media is not in the capture",
    "Capture both directions without loss, from before the call begins.",
)


def follow_sessions(timeline: Timeline) -> None:
    """Runs once the timeline has its gaps."""
    gaps = GapIndex(timeline)
    calls: dict[str, _Call] = {}
    for event in timeline.events:
        if event.dialog is None:
            continue
        call = calls.get(event.dialog)
        if call is None or (event.message and _begins_call(event)):
            if isinstance(event, SipEvent) and event.ids.method not in _METHODS:
                continue
            call = calls[event.dialog] = _Call(event, gaps)
        call.take(event)
    follow_timers(
        timeline.events, lambda first, last: not gaps.empty and any(_hidden(gaps, side, first, last) for side in _SIDES)
    )
    follow_referrals(timeline.events)
    follow_called_groups(timeline.events)
    follow_control_ssrcs(timeline.events)


def _begins_call(event: Event) -> bool:
    """An INVITE that is tried again keeps its Call-ID, and nothing of an early session."""
    return bool(event.message and event.message.method == "INVITE") and event.fields.first("initial") == "true"


def _hidden(gaps: GapIndex, sender: Sender, after: int, before: int) -> Unreadable | None:
    return gaps.between(sender, "sip", after, before - 1)


@dataclass(slots=True, eq=False)
class _Dialog:
    """The negotiation with one peer. A forked INVITE has several."""

    session: Session | Unreadable | None = None
    since: int = 0  # the frame that settled it
    early: Session | None = None  # by an answer in an unreliable 1xx, which counts until the final response
    waiting: Event | None = None  # the latest offer that has neither an answer nor a refusal
    settled: set[Event] = field(default_factory=set)  # requests whose responses can bring no further offer or answer
    sent: dict[Sender, deque[Sdp]] = field(default_factory=dict)  # since the session was settled
    payload_types: dict[Sender, dict[int, dict[str, str]]] = field(default_factory=dict)


class _Call:
    def __init__(self, first: Event, gaps: GapIndex) -> None:
        self._gaps = gaps
        from_start = first.fields.first("initial") == "true"
        self._current = _Dialog(None if from_start else _NOT_CAPTURED, first.at.frame)
        self._forks: dict[str, _Dialog] = {}  # by the To tag of the answers to the UE's INVITE
        self._confirmed: list[_Dialog] = []
        self._given_up = False
        self._invite: Event | None = None  # the latest
        self._reliable: set[tuple[Sender, str]] = set()  # the sender and RSeq of each reliable 1xx

    def take(self, event: Event) -> None:
        dialog = self._current
        if isinstance(event, SipEvent) and event.message:
            dialog = self._dialog_of(event, event.message.status)
            if event.ids.method in _METHODS:
                self._negotiate(dialog, event, event.message.status)
            elif event.message.method in ("CANCEL", "BYE"):
                self._given_up = True
                if event.message.method == "BYE" and dialog in self._confirmed[:1] and len(self._confirmed) > 1:
                    self._current = self._confirmed[1]  # the UE keeps the second peer that answered
        session = self._session(dialog, event)
        if isinstance(session, Session):
            event.fields.resolve("session", session.field)
        elif session:
            event.fields.resolve("session", partial(_unreadable, session))

    def _dialog_of(self, event: SipEvent, status: int) -> _Dialog:
        ids, request = event.ids, event.answers
        tag = ids.to_tag if (event.sender == "ue") != bool(status) else ids.from_tag
        begins = request and request.sender == "ue" and request.fields.first("initial") == "true"
        if not (request and begins and ids.method == "INVITE" and 100 < status < 300):
            return self._forks.get(tag, self._current)
        if tag not in self._forks:
            self._forks[tag] = _Dialog(since=event.at.frame, waiting=request if request.sdp else None)
        dialog = self._forks[tag]
        if not self._confirmed and (event.sdp or status >= 200 or not (self._current.session or self._current.early)):
            self._current = dialog
        if status >= 200 and len(self._confirmed) < 2 and dialog not in self._confirmed:
            self._confirmed.append(dialog)
        return dialog

    def _session(self, dialog: _Dialog, event: Event) -> Session | Unreadable | None:
        """A gap matters if it could hide a whole exchange, or the answer to an offer that was seen."""
        if dialog.since == event.at.frame and dialog.session:
            return dialog.session
        if self._gaps.empty:
            return dialog.early or dialog.session
        hidden = [_hidden(self._gaps, side, dialog.since, event.at.frame) for side in _SIDES]
        if all(hidden):
            return hidden[0]
        offer = dialog.waiting
        if offer and (why := _hidden(self._gaps, _OTHER[offer.sender], offer.at.frame, event.at.frame)):
            return why
        return dialog.early or dialog.session

    def _negotiate(self, dialog: _Dialog, event: SipEvent, status: int) -> None:
        method = event.ids.method
        if method == "INVITE" and not status:
            self._invite = event
        for number in event.message.headers.named.get("rseq", ()) if event.message else ():
            self._reliable.add((event.sender, number))
        if event.sdp:
            lines = event.sdp.media
            event.fields.set(
                "sdp.control_proto", [each.proto for each in lines if each.port and is_control(each)] or None
            )
            unnamed = [each.type for each in lines if each.port and not any(encodings(each).values())]
            event.fields.set("sdp.no_codec", unnamed or None)
        if status >= 300:
            self._refusal(dialog, event, status)
        elif status > 100:
            self._response(dialog, event, status)
        elif status:
            return
        elif method in ("ACK", "PRACK") and (offer := self._offer_in_response(dialog, event)):
            self._answer(dialog, event, offer, reliable=True, due=True)
        elif method == "ACK":
            if event.sdp and event.answers is None:
                self._lose(dialog, event, _NOT_CAPTURED)
        elif method == "PRACK" and self._follows_unseen(dialog, event):
            dialog.settled.update(filter(None, [self._invite]))
            self._lose(dialog, event, _NOT_CAPTURED)
        elif why := _closed(event):
            _leave_open(event, why)
        elif event.sdp:
            self._offer(dialog, event, event.sdp)

    def _follows_unseen(self, dialog: _Dialog, prack: Event) -> bool:
        """Whether the PRACK is for a 1xx that the capture lacks, which may have had the offer or the answer."""
        acknowledged = _acknowledged(prack)
        seen = acknowledged is None or (_OTHER[prack.sender], acknowledged) in self._reliable
        return not seen and self._invite not in dialog.settled

    def _offer_in_response(self, dialog: _Dialog, event: SipEvent) -> Event | None:
        offer = dialog.waiting
        if offer is None or offer.message is None or offer.sender == event.sender:
            return None
        if event.ids.method == "ACK":
            return offer if event.answers is offer else None
        is_provisional = 100 < offer.message.status < 200
        return offer if is_provisional and _acknowledged(event) == offer.fields.first("header.rseq") else None

    def _refusal(self, dialog: _Dialog, event: SipEvent, status: int) -> None:
        """The session stays as it was (RFC 3261 14.1). An SDP in a refusal only lists capabilities."""
        if event.ids.method == "INVITE":
            dialog.early = None
            why = ground(status, event.fields.texts("warning"), self._given_up)
            event.fields.set("refusal", why)
        if dialog.waiting and event.answers in (dialog.waiting, dialog.waiting.answers):
            dialog.waiting = None

    def _response(self, dialog: _Dialog, event: SipEvent, status: int) -> None:
        request, final = event.answers, status >= 200
        reliable = final or bool(event.fields.texts("header.rseq"))
        if request is None or _closed(request):
            if event.sdp or _closed(event):
                self._lose(dialog, event, (request and _closed(request)) or _NOT_CAPTURED)
        elif request in dialog.settled:
            # A later response may repeat the description, and the receiver ignores it (RFC 3261 13.2.1).
            if event.sdp:
                self._remember(dialog, event.sender, event.sdp)
        elif request.fields.first("sdp.role") == "offer":
            self._answer(dialog, event, request, reliable, due=final)
            if reliable and event.sdp:
                dialog.settled.add(request)
        elif event.ids.method == "INVITE" and reliable:
            if event.sdp:
                dialog.settled.add(request)
                self._offer(dialog, event, event.sdp)
            elif why := _closed(event):
                self._lose(dialog, event, why)
            elif final:
                self._lacks(event, request, "no offer, though the INVITE had none")

    def _offer(self, dialog: _Dialog, event: Event, sdp: Sdp) -> None:
        event.fields.set("sdp.role", "offer")
        session = self._session(dialog, event)
        if isinstance(session, Unreadable):
            event.fields.set("sdp.change", session)
        if isinstance(known := dialog.session, Session):
            facts = chain(
                comparison.offer_against_session(sdp, known),
                self._against_own(dialog, event, sdp, known, is_offer=True),
                comparison.changes(sdp, event.sender, known),
            )
            _state(event, facts, self._doubt(dialog, event))
        self._remember(dialog, event.sender, sdp)
        dialog.waiting = event

    def _answer(self, dialog: _Dialog, event: Event, offer: Event, reliable: bool, due: bool) -> None:
        if event.sdp is None or offer.sdp is None:
            if why := _closed(event):
                self._lose(dialog, event, why)
            elif due:
                why = self._lacks(event, offer, "no answer to the offer")
                dialog.session, dialog.early, dialog.waiting = dialog.early or why or dialog.session, None, None
            return
        session = Session(offer.sdp, event.sdp, offer.sender)
        event.fields.set("sdp.role", "answer")
        event.fields.set("sdp.declined", comparison.declined(session) or None)
        _state(event, comparison.answer_against_offer(session), None)
        if not isinstance(dialog.session, Unreadable):
            own = dialog.session.description(event.sender) if dialog.session else None
            _state(event, comparison.control_against_offer(session, own), None)
        if isinstance(dialog.session, Session):
            facts = self._against_own(dialog, event, event.sdp, dialog.session, is_offer=False)
            _state(event, facts, self._doubt(dialog, event))
        if reliable:
            self._settle(dialog, event, session)
        else:
            dialog.early = session
            self._remember(dialog, event.sender, event.sdp)

    def _against_own(
        self, dialog: _Dialog, event: Event, sdp: Sdp, session: Session, is_offer: bool
    ) -> comparison.Facts:
        earlier = [session.description(event.sender), *dialog.sent.get(event.sender, ())]
        yield from comparison.against_earlier(sdp, earlier, is_offer)
        known = dialog.payload_types.get(event.sender, {})
        yield from comparison.remapped(sdp, _continued(known, session, sdp))

    def _settle(self, dialog: _Dialog, event: Event, session: Session) -> None:
        before = dialog.session if isinstance(dialog.session, Session) and not self._doubt(dialog, event) else None
        for side in _SIDES:
            own = session.description(side)
            known = _continued(dialog.payload_types.get(side, {}), before, own) if before else {}
            dialog.payload_types[side] = {
                position: known.get(position, {}) | comparison.dynamic_types(own.media[position])
                for position in session.streams
            }
        dialog.session, dialog.since, dialog.early, dialog.waiting = session, event.at.frame, None, None
        dialog.sent.clear()

    def _remember(self, dialog: _Dialog, sender: Sender, sdp: Sdp) -> None:
        dialog.sent.setdefault(sender, deque(maxlen=DESCRIPTIONS_KEPT)).append(sdp)

    def _doubt(self, dialog: _Dialog, event: Event) -> Unreadable | None:
        """Why a description that came after the session's could have escaped us."""
        if self._gaps.empty:
            return None
        return next(filter(None, (_hidden(self._gaps, side, dialog.since, event.at.frame) for side in _SIDES)), None)

    def _lacks(self, event: Event, since: Event, text: str) -> Unreadable | None:
        """A 2xx need not have the description if a reliable 1xx had it, and a gap may hide that."""
        in_response = bool(event.message and event.message.status) and event.fields.first("method") == "INVITE"
        why = _hidden(self._gaps, event.sender, since.at.frame, event.at.frame) if in_response else None
        event.fields.set("mismatch.missing", why or text)
        return why

    def _lose(self, dialog: _Dialog, event: Event, why: Unreadable) -> None:
        if event.sdp or _closed(event):
            _leave_open(event, why)
        dialog.session, dialog.since, dialog.early, dialog.waiting = why, event.at.frame, None, None


def _continued(known: dict[int, dict[str, str]], session: Session, sdp: Sdp) -> dict[int, dict[str, str]]:
    """The payload types of the streams that go on. A line that is used anew starts afresh (RFC 3264 8.1)."""
    return {
        position: known[position]
        for position, stream in session.streams.items()
        if position in known and position < len(sdp.media) and sdp.media[position].type.lower() == stream.type
    }


def _state(event: Event, facts: comparison.Facts, doubt: Unreadable | None) -> None:
    for name, text in facts:
        if len(event.fields.texts(name)) < FACTS_KEPT:
            event.fields.add(name, replace(doubt, exists=False) if doubt else text)


def _leave_open(event: Event, why: Unreadable) -> None:
    """The message may have an offer or an answer, and it cannot be compared."""
    for name in ("sdp.role", "sdp.declined", "sdp.change"):
        event.fields.set(name, replace(why, exists=False))
    event.fields.close(why, "mismatch")


def _acknowledged(prack: Event) -> str | None:
    """The RSeq that its RAck names (RFC 3262 7.2)."""
    return next(iter((prack.fields.first("header.rack") or "").split()), None)


def _closed(event: Event) -> Unreadable | None:
    media = event.fields.get("sdp.media") if event.sdp is None else ()
    return media if isinstance(media, Unreadable) else None


def _unreadable(why: Unreadable, _: str) -> Value:
    return why
