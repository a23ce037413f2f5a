"""The gaps that a UE's messages themselves show. UDP has no numbering that would."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import replace

from analyzer.common.health import ANY_PROTOCOL, Code, Gap, Health, Protocol
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.identifiers import SipEvent, SipIds
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS
from analyzer.flows.timelines.codes import HTTP_ABSENT, MESSAGE_MISSING, ONE_DIRECTION, SIP_ABSENT, STARTED_LATE
from analyzer.flows.timelines.peers import HTTP_SERVER, SIP_CORE
from analyzer.protocols.message import Message
from analyzer.transport.stream import Connection

TRANSACTION_SECONDS = 32.0  # 64 T1, RFC 3261 17.1.2.2
RINGING_SECONDS = 180.0  # timer C, RFC 3261 16.6
RETRANSMISSION_SECONDS = 4.0  # twice the largest T1 (TS 24.229 7.7)
CSEQ_STEP = 8  # a longer step is a sender's way of counting, not loss
_CALL_METHODS = ("INVITE", "ACK", "BYE", "UPDATE", "INFO", "PRACK", "REFER")
_NOT_MC_PACKAGES = ("reg", "message-summary", "dialog")

OTHER: dict[Sender, Sender] = {"ue": "network", "network": "ue"}
_PASSED_BY = replace(MESSAGE_MISSING, remedy="Capture at the UE, or let the proxy add Record-Route.")
_CONTACT_ADDRESS = rare_pattern(r"sips?:(?:[^@>]{0,200}@)?(?:\[([0-9a-f:]+)\]|(\d+\.\d+\.\d+\.\d+)(?![\w.-]))", re.I)
_NAMES: dict[Sender, str] = {"ue": "the UE", "network": "the network"}


def find_losses(timeline: Timeline, capture_end: float, health: Health) -> None:
    _Losses(timeline, capture_end, health).find()


class _Losses:
    def __init__(self, timeline: Timeline, capture_end: float, health: Health) -> None:
        self._timeline, self._capture_end, self._health = timeline, capture_end, health
        self._events = timeline.events
        self._times = [event.at.time for event in self._events]
        self._sip = [(e, e.message, e.ids) for e in self._events if isinstance(e, SipEvent) and e.message]
        self._over_udp = any(event.connection is None for event, _, _ in self._sip)
        self._said_http_absent = False

    def find(self) -> None:
        if self._one_direction():
            return
        self._http_requests()
        self._sip_numbering()
        self._dialog_starts()
        self._vanished_connections()
        self._unrepeated()
        self._sign_in()
        self._filtered()

    def _gap(
        self, sender: Sender, start: Stamp, end: Stamp, hides: frozenset[Protocol], reason: str, code: Code
    ) -> None:
        ue = Endpoint(self._timeline.address, 0)
        src, dst = (ue, None) if sender == "ue" else (None, ue)
        why = Unreadable(Cause.BYTES_MISSING, reason, code.remedy)
        self._timeline.gaps[sender].append(Gap(start, end, src, dst, hides, why))

    def _notice(self, code: Code, frame: int, reason: str) -> None:
        self._health.notice(code, frame, f"{reason[0].upper()}{reason[1:]}.", (self._timeline.address,))

    def _missing(self, sender: Sender, start: Stamp, witness: Event, reason: str, code: Code = MESSAGE_MISSING) -> None:
        self._gap(sender, start, witness.at, frozenset({witness.protocol}), reason, code)
        self._notice(code, witness.at.frame, reason)

    def _before(self, event: Event, seconds: float) -> Stamp:
        """The last event that is at least this much earlier; frame 0 is before the capture."""
        time = event.at.time - seconds
        position = bisect_right(self._times, time, hi=event.index)
        return self._events[position - 1].at if position else Stamp(0, time)

    def _one_direction(self) -> bool:
        seen = {event.sender for event in self._events if event.protocol != "tls"}
        if len(seen) != 1:
            return False
        connections = [event.connection for event in self._events if event.connection]
        # Requests alone may just be unanswered, and TCP shows for itself whether a direction is missing.
        answers = [e for e in self._events if e.message and (e.message.status or e.message.method == "ACK")]
        if (connections and not answers) or any(map(_is_locked, connections)):
            return False
        absent = OTHER[seen.pop()]
        first, last = self._events[0], self._events[-1]
        reason = f"the capture holds nothing that {_NAMES[absent]} sent"
        # A sender that repeats its last message got no answer to it, seen or unseen.
        end = last.at if last.repeats else Stamp(last.at.frame, max(self._capture_end, last.at.time))
        self._gap(absent, self._before(first, TRANSACTION_SECONDS), end, ANY_PROTOCOL, reason, ONE_DIRECTION)
        if answers:
            self._notice(ONE_DIRECTION, answers[0].at.frame, reason)
        return True

    def _http_requests(self) -> None:
        last_request: dict[object, Event] = {}
        for event in self._events:
            if event.protocol != "http" or event.connection is None:
                continue
            if event.sender == "ue":
                last_request[event.connection] = event
            elif event.answers is None and event.peer_role != HTTP_SERVER:
                earlier = last_request.get(event.connection)
                opened = event.connection.start if event.connection.from_start else None
                start = (earlier.at if earlier else opened) or self._before(event, TRANSACTION_SECONDS)
                self._missing("ue", start, event, "an HTTP response answers a request that is not in the capture")

    def _sip_numbering(self) -> None:
        """Responses and ACKs that answer nothing, and steps in CSeq (RFC 3261 12.2.1.1)."""
        latest: dict[tuple[str, Sender, str], tuple[int, Stamp]] = {}
        invites: dict[tuple[str, int | None], Stamp] = {}
        for event, message, ids in self._sip:
            client = event.sender if message.method else OTHER[event.sender]
            sequence = (ids.call_id, client, ids.from_tag)
            number, since = latest.get(sequence, (None, None))
            follows = number is not None and ids.cseq is not None and ids.cseq > number
            if message.method == "ACK":
                if event.answers is None:
                    start = invites.get((ids.call_id, ids.cseq)) or self._before(event, TRANSACTION_SECONDS)
                    reason = "an ACK answers a final response that is not in the capture"
                    self._missing(OTHER[client], start, event, reason)
                continue
            if message.status and event.answers:
                continue
            sent = event.at
            if message.status:
                wait = RINGING_SECONDS if ids.method == "INVITE" else TRANSACTION_SECONDS
                sent = max(self._before(event, wait), since if since and follows else Stamp(0, -1e18))
                if number is None or number != ids.cseq:
                    what = "a SIP response answers a request that is not in the capture"
                    self._missing(client, sent, event, what)
                    if ids.method == "SUBSCRIBE":  # without it, its NOTIFYs are as good as hidden
                        self._gap(event.sender, event.at, event.at, frozenset({"sip"}), what, MESSAGE_MISSING)
            if ids.method == "INVITE":
                invites.setdefault((ids.call_id, ids.cseq), sent)
            if ids.cseq is None or (number is not None and not follows):
                continue
            if since and number is not None and 1 < ids.cseq - number <= CSEQ_STEP and self._over_udp:
                reason = f"the CSeq of {_NAMES[client]} skips a number within a dialog"
                self._missing(client, since, event, reason)
                self._gap(OTHER[client], since, event.at, frozenset({"sip"}), reason, MESSAGE_MISSING)
            latest[sequence] = (ids.cseq, sent)

    def _dialog_starts(self) -> None:
        known: set[object] = set()
        start = self._before(self._events[0], TRANSACTION_SECONDS)
        for event, message, ids in self._sip:
            # By its tags, a request with a wrong Call-ID is a fault in a known dialog.
            names = (ids.call_id, frozenset((ids.from_tag, ids.to_tag)))
            is_first = known.isdisjoint(names)
            known.update(names)
            if not is_first or not ids.to_tag or ids.method == "REGISTER" or event.answers:
                continue
            reason = "a message belongs to a dialog whose start is not in the capture"
            if ids.method in _CALL_METHODS:
                for sender in OTHER:
                    self._gap(sender, start, event.at, frozenset({"control", "media"}), reason, STARTED_LATE)
            if message.method and _package(message) not in _NOT_MC_PACKAGES:
                # TCP would show a loss, so there the dialog began before the connection was in sight.
                unseen_until = event.connection.start if event.connection and not self._over_udp else event.at
                for sender in OTHER:
                    self._gap(sender, start, unseen_until, frozenset({"sip"}), reason, STARTED_LATE)
                self._notice(STARTED_LATE, event.at.frame, reason)

    def _vanished_connections(self) -> None:
        """A TLS handshake that the capture loses sight of may have ended well, and have carried anything."""
        cut = {(gap.dst, gap.src): gap for gap in self._timeline.gaps["network"]}
        for event in self._events if cut else ():
            tls = event.connection.tls if event.protocol == "tls" and event.connection else None
            if (
                tls
                and tls.suite
                and not (tls.established or tls.alerts)
                and (gap := cut.pop((event.src, event.dst), None))
            ):
                end = max(gap.end, self._events[-1].at)
                self._timeline.gaps["ue"].append(replace(gap, src=event.src, dst=event.dst, end=end))

    def _unrepeated(self) -> None:
        """Over UDP, what is not answered is sent again (RFC 3261 17, 13.3.1.4). Until it is, the answer may have
        reached its receiver and not the capture, so its absence proves nothing."""
        waiting = [sip for sip in self._sip if not sip[0].repeats and _awaits_answer(*sip)]
        if not waiting:
            return
        last_in_esp = {
            e.sender: e.index for e, _, _ in self._sip if not e.connection and e.fields.first("esp") == "true"
        }
        for event, message, ids in waiting:
            silent = OTHER[event.sender]
            if _ack_goes_direct(event, message, ids):
                end = Stamp(self._events[-1].at.frame, max(self._capture_end, event.at.time + TRANSACTION_SECONDS))
                reason = "the proxy does not record its route, so the ACK and the rest of the call pass it by"
                self._gap(silent, event.at, end, frozenset({"sip"}), reason, _PASSED_BY)
                continue
            if event.connection:
                continue
            if event.fields.first("esp") == "true" and last_in_esp.get(silent, -1) > event.index:
                continue  # the ESP sequence numbers show whether anything is lost
            runs = self._health.unbroken.get((event.dst.address, event.src.address), ())
            if any(first < event.at.frame < last for first, last in runs):
                continue  # so do the IPv4 identifications
            due = event.at.time + RETRANSMISSION_SECONDS
            position = bisect_left(self._times, due, lo=event.index)
            end = self._events[position].at if position < len(self._events) else Stamp(self._events[-1].at.frame, due)
            reason = f"a SIP message of {_NAMES[event.sender]} over UDP is neither answered nor sent again"
            self._gap(silent, event.at, end, frozenset({"sip"}), reason, MESSAGE_MISSING)
            if self._capture_end > due:
                self._notice(MESSAGE_MISSING, event.at.frame, f"{reason}, so its answer was probably not captured")

    def _sign_in(self) -> None:
        for event in self._events:
            if event.peer_role == IDMS:
                return
            token = event.fields.get("token") if event.sender == "ue" and event.message else ()
            if token.exists if isinstance(token, Unreadable) else token:
                break
        else:
            return
        explained = any(gap.start <= event.at and "http" in gap.hides for gap in self._timeline.gaps["ue"])
        first = self._events[0]
        registers = bool(self._sip) and self._sip[0][2].method == "REGISTER" and self._sip[0][0].index < event.index
        hides = ANY_PROTOCOL - {"sip"} if registers else ANY_PROTOCOL
        reason = "the UE presents an access token from a sign-in that is not in the capture"
        for sender in OTHER:
            if not (explained and registers):
                self._gap(sender, self._before(first, TRANSACTION_SECONDS), first.at, hides, reason, STARTED_LATE)
        if explained or not self._timeline.services:
            return
        if any(event.protocol in ("http", "tls") and event.peer_role != SIP_CORE for event in self._events):
            self._notice(STARTED_LATE, event.at.frame, reason)
        else:
            self._health.notice(HTTP_ABSENT, event.at.frame, addresses=(self._timeline.address,))
            self._said_http_absent = True

    def _filtered(self) -> None:
        """A filter by port or protocol removes a whole kind of traffic, and leaves no other trace."""
        timeline, last = self._timeline, self._events[-1]
        web = [e for e in self._events if e.protocol in ("http", "tls") and e.peer_role != SIP_CORE]
        hidden = {protocol for gap in timeline.gaps["ue"] for protocol in gap.hides}
        fetch = next((event for event in web if event.peer_role in (CMS, GMS)), None)
        if fetch and not self._sip and "sip" not in hidden:
            self._health.notice(SIP_ABSENT, fetch.at.frame, addresses=(timeline.address,))
        # One document left unfetched is the UE's omission. No keys and no documents at all is a proxy's port.
        told = [e for e, message, _ in self._sip if message.method == "NOTIFY" and _package(message) == "xcap-diff"]
        if len(told) > 1 and timeline.services and not timeline.proxy and all(event.peer_role == IDMS for event in web):
            reason = "the UE is told of its documents, but the capture holds no HTTP with a KMS, CMS or GMS"
            start = web[-1].at if web else self._events[0].at
            end = Stamp(last.at.frame, max(self._capture_end, last.at.time))
            self._gap("ue", start, end, frozenset({"http", "tls"}), reason, HTTP_ABSENT)
            if not self._said_http_absent:
                self._notice(HTTP_ABSENT, told[0].at.frame, reason)


def _package(message: Message) -> str:
    return (message.headers.first("event") or "").partition(";")[0].strip().lower()


def _is_locked(connection: Connection) -> bool:
    """Both directions were captured, and it is for want of a key that some of it is unread."""
    tls = connection.tls
    return bool(tls and tls.established and tls.closed and tls.closed.cause is not Cause.BYTES_MISSING)


def _ack_goes_direct(event: Event, message: Message, ids: SipIds) -> bool:
    """Without Record-Route, the ACK of a 2xx goes from the caller straight to the Contact (RFC 3261 12.1.2)."""
    headers = message.headers
    if ids.method != "INVITE" or not 200 <= message.status < 300 or headers.all("record-route"):
        return False
    invite = event.answers.message if event.answers else None
    if invite and (invite.headers.all("record-route") or (invite.headers.all("route") and _is_reinvite(event))):
        return False
    if event.sender == "ue":
        return sum(via.upper().count("SIP/2.0") for via in headers.all("via")) > 1
    contact = _CONTACT_ADDRESS.search(headers.first("contact") or "")
    return bool(contact and (contact[1] or contact[2]).lower() != event.src.address)


def _is_reinvite(response: Event) -> bool:
    return isinstance(response.answers, SipEvent) and bool(response.answers.ids.to_tag)


def _awaits_answer(event: Event, message: Message, ids: SipIds) -> bool:
    if ids.method == "INVITE":
        return not event.replies and not 0 < message.status < 200
    if message.method in ("", "ACK", "OPTIONS"):
        return False
    return not any(reply.message and reply.message.status >= 200 for reply in event.replies)
