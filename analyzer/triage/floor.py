"""Follows the UE's permission to send through one call (TS 24.380 6.2.4, TS 24.581 6.2.4). Facts only."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from analyzer.common.values import Stamp
from analyzer.flows.media.calls import GRACE
from analyzer.flows.model import Event
from analyzer.triage.scope import Call, Scope, is_closed, last_time, method, status

REQUESTS = ("Floor Request", "Transmission Request")
GRANTS = ("Floor Granted", "Transmission Granted")
DENIALS = ("Floor Deny", "Transmission Rejected")
QUEUEINGS = ("Floor Queue Position Info", "Queue Position Info")
REVOKES = ("Floor Revoke", "Transmission Revoked", "Transmission End Request")
RELEASES = ("Floor Release", "Transmission Release", "Transmission End Request", "Transmission Cancel Request")
IDLES = ("Floor Idle", "Transmission Idle")
CANCELS = ("Transmission Cancel Request Notify", "Queued Floor Requests")

TRIES = 3  # the default of counters C100 and C101
RETRY_SECONDS = 3.0  # all tries together take less than 6 s (clause 11), so a later copy is a new press of the key
SILENCE = 1.0  # seconds that end a burst


@dataclass(slots=True, eq=False)
class Request:
    """One press of the key. An implicit request is an INVITE."""

    event: Event
    copies: list[Stamp]
    implicit: bool = False
    answer: Event | None = None  # the first
    grant: Event | None = None
    queued: bool = False
    withdrawn: bool = False
    obscured: bool = False  # an unreadable message may be its answer

    def is_repeated_by(self, copy: Stamp) -> bool:
        """The timer is constant, so a copy that breaks the rhythm comes after the client gave up."""
        pause = copy.time - self.copies[-1].time
        rhythm = max((b.time - a.time for a, b in pairwise(self.copies[-TRIES:])), default=math.inf)
        return pause <= min(RETRY_SECONDS, max(rhythm, 0.2) * (1.5 if len(self.copies) >= TRIES else 2.5))


@dataclass(slots=True, eq=False)
class Hold:
    """From a grant to the message that ends it."""

    grant: Event
    end: Event | None = None
    first_media: Event | None = None
    obscured: bool = False  # an unreadable message may have ended it


@dataclass(slots=True, eq=False)
class Intrusion:
    """The runs that the UE sends without permission, up to its next grant."""

    runs: list[Event]
    after: Event | None  # what ended its permission or refused it; None if nothing did


@dataclass(slots=True, eq=False)
class Floor:
    call: Call
    requests: list[Request] = field(default_factory=list)
    holds: list[Hold] = field(default_factory=list)
    intrusions: list[Intrusion] = field(default_factory=list)


def follow_floor(scope: Scope, call: Call) -> Floor:
    follower = _Follower(scope, call)
    for event in call.events:
        follower.take(event)
    return follower.floor


def shares_floor(event: Event) -> bool:
    return not {"dual-floor", "multi-talker"}.isdisjoint(event.fields.texts("indicator"))


def refuses_reception(response: Event) -> bool:
    """Some servers leave the Result out of a Receive Media Response, and refuse by giving a cause."""
    result = response.fields.first("field.result")
    return result == "rejected" or (result is None and bool(response.fields.texts("field.reject_cause")))


def _asks_implicitly(invite: Event) -> bool:
    return invite.sender == "ue" and bool(invite.fields.texts("sdp.fmtp.mc_implicit_request"))


def _offers_control(event: Event) -> bool:
    formats = {name.lower() for name in event.fields.texts("sdp.application.format")}
    wanted = "application" in event.fields.texts("sdp.media") and not event.fields.get("sdp.fmtp.mc_no_floor_ctrl")
    return wanted and bool(formats & {"mcptt", "mcvideo"})


def _may_lift_control(event: Event) -> bool:
    """A session description without floor control, or an answer that is unreadable and may hold a grant."""
    if is_closed(event, "sdp.media"):
        return event.sender == "network" and method(event) == "INVITE"
    return bool(event.fields.texts("sdp.media")) and not _offers_control(event)


class _Follower:
    def __init__(self, scope: Scope, call: Call) -> None:
        self.floor = Floor(call)
        self._scope = scope
        self._hold: Hold | None = None
        self._request: Request | None = None
        self._intrusion: Intrusion | None = None
        self._barred: Event | None = None  # since when the UE is known to have no permission; None if it may have
        self._grace_until = -math.inf
        self._may_finish = False  # nothing told the UE to stop, so a burst under way is no fault
        self._sent_until = -math.inf
        self._from_server = [e for e in reversed(call.events) if e.protocol == "control" and e.sender == "network"]
        described = [e for e in call.events if e.protocol == "sip" and e.fields.texts("sdp.media")]
        if call.invite and len(described) > 1 and all(map(_offers_control, described[:2])):
            self._barred = call.invite

    def take(self, event: Event) -> None:
        if event.protocol == "sip":
            self._signal(event)
        elif event.protocol == "media":
            if event.sender == "ue":
                self._send(event)
        elif event.sender == "ue":
            self._from_ue(event)
        else:
            self._from_server.pop()
            self._from_network(event)

    def _signal(self, event: Event) -> None:
        code = status(event)
        if method(event) == "BYE" and self._hold:
            self._end(event)
        elif method(event) == "INVITE" and not code and _asks_implicitly(event):
            self._ask(Request(event, [event.at], implicit=True))
        elif code >= 300 and self._request and self._request.event is event.answers:
            self._settle(event)
        elif 0 < code < 300 and event.sender == "network" and event.fields.texts("sdp.fmtp.mc_granted"):
            if self._request and self._request.event is event.answers:
                self._grant(event)
            else:  # nothing asked for it, but the UE may believe it
                self._barred = None
        elif code < 300 and _may_lift_control(event):
            self._barred = None

    def _from_ue(self, event: Event) -> None:
        if event.name in REQUESTS:
            for copy in (event.at, *event.repeats):
                self._copy(event, copy)
        elif event.name in RELEASES:
            asked = self._request
            if asked:
                asked.withdrawn = True
            if self._hold or not self._barred or asked or self._may_finish:
                self._end(event)
        elif is_closed(event, "message"):
            self._obscure()

    def _copy(self, event: Event, copy: Stamp) -> None:
        asked = self._request
        if asked and not asked.withdrawn and not asked.implicit:
            if asked.queued:
                return
            if not asked.answer and asked.is_repeated_by(copy):
                asked.copies.append(copy)
                return
        if self._hold and not asked and self.floor.requests:  # a copy that crossed its grant
            granted = self.floor.requests[-1]
            if granted.event.payload == event.payload and granted.is_repeated_by(copy):
                return
        self._ask(Request(event, [copy], queued=bool(asked and asked.queued and not asked.withdrawn)))

    def _ask(self, request: Request) -> None:
        self._request = request
        self.floor.requests.append(request)

    def _from_network(self, event: Event) -> None:
        asked = self._request
        if event.name in GRANTS:
            self._grant(event)
        elif event.name in DENIALS:
            self._settle(event)
            if asked or not self._hold:  # a holder that has not asked discards it as stale
                self._end(event)
        elif event.name in QUEUEINGS and asked:
            asked.answer, asked.queued = asked.answer or event, True
        elif event.name in REVOKES:
            if self._hold or not self._barred or self._may_finish:
                self._end(event)
        elif event.name in CANCELS and asked and asked.queued:
            self._settle(event)
        elif event.name in (*IDLES, "Floor Taken", "Transmission End Response"):
            self._announce(event)
        elif event.name == "Connect":  # a new call in a pre-established session, perhaps without floor control
            self._barred = self._request = self._intrusion = None
        elif event.name == "Disconnect" and self._hold:
            self._end(event)
        elif is_closed(event, "message"):
            self._obscure()
            self._barred = None

    def _announce(self, event: Event) -> None:
        """The server says that the floor is free, or another's."""
        if shares_floor(event) or event.fields.first("field.granted_party") in self._own_names(event):
            return
        asked = self._request
        if asked and asked.withdrawn:
            self._request = None
        elif asked and event.name == "Floor Taken" and len(asked.copies) < TRIES and asked.is_repeated_by(event.at):
            asked.answer = asked.answer or event  # it stops the repeats; a grant or a place in the queue may follow
        if self._hold or not self._barred:
            self._end(event)
            self._may_finish = True

    def _own_names(self, event: Event) -> list[str]:
        return self._scope.timeline.identities if event.name == "Floor Taken" else []

    def _obscure(self) -> None:
        if self._request:
            self._request.obscured, self._request = True, None
        if self._hold:
            self._hold.obscured = True

    def _settle(self, answer: Event) -> None:
        if self._request:
            self._request.answer, self._request = self._request.answer or answer, None

    def _grant(self, event: Event) -> None:
        if self._request:
            self._request.grant = event
        self._settle(event)
        self._barred = self._intrusion = None
        if not self._hold:
            self._hold = Hold(event)
            self.floor.holds.append(self._hold)

    def _end(self, event: Event) -> None:
        if self._hold:
            self._hold.end, self._hold = event, None
        self._barred, self._grace_until, self._may_finish = event, event.at.time + GRACE, False

    def _send(self, run: Event) -> None:
        continues = run.at.time - self._sent_until <= SILENCE
        self._sent_until = max(self._sent_until, last_time(run))
        if self._hold:
            self._hold.first_media = self._hold.first_media or run
        if not self._barred or run.at.time <= self._grace_until or (self._may_finish and continues):
            return
        if self._intrusion:
            self._intrusion.runs.append(run)
        elif self._grant_may_be_lost(self._barred.at.time, run.at.time):
            self._barred = None
        else:
            self._intrusion = Intrusion([run], None if self._barred is self.floor.call.invite else self._barred)
            self.floor.intrusions.append(self._intrusion)

    def _grant_may_be_lost(self, start: float, end: float) -> bool:
        hidden = self._scope.hidden
        if hidden("network", "control", start, end) or hidden("network", "sip", start, end):
            return True
        asked = self._request
        if not asked or asked.withdrawn or len(asked.copies) >= TRIES:
            return False
        # The UE asked and has stopped asking. Only the server's next message can show that it had sent no grant:
        # by its SRTCP index, or by what it says.
        following = self._from_server[-1] if self._from_server else None
        numbered = following and following.fields.first("protected") == "true"
        return not (numbered or (following and following.name in (*GRANTS, *DENIALS, *QUEUEINGS, *REVOKES)))
