"""The UE's permission to send through one call (TS 24.380 6.2.4, TS 24.581 6.2.4). Rules and triage both ask this.

Beside the likeliest state there may be a doubt: why the capture cannot show whether the UE has permission.
A message that leaves every state with permission, or every state without, ends the doubt.
"""

import math
from dataclasses import replace
from enum import StrEnum

from analyzer.common.health import Protocol
from analyzer.common.values import Cause, Unreadable
from analyzer.flows.floor import messages
from analyzer.flows.floor.calls import begins_call, ends_call
from analyzer.flows.floor.messages import last_time
from analyzer.flows.floor.requests import Requests
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.media.calls import GRACE
from analyzer.flows.media.codes import CONTROL_LOST
from analyzer.flows.media.conversation import REPEATS_WITHIN
from analyzer.flows.media.stream import SILENCE
from analyzer.flows.model import Call, Event, Floor, Hold, Intrusion, Request

LATE = Unreadable(
    Cause.BYTES_MISSING,
    "the start of the call was not seen",
    "Start the capture before the call, and supply the keys of the signalling.",
)
_GRANT_UNSEEN = Unreadable(
    Cause.BYTES_MISSING, "the UE stops asking and sends, so its grant may not have been captured", CONTROL_LOST.remedy
)
_BYE_UNANSWERED = Unreadable(
    Cause.BYTES_MISSING,
    "the server's BYE is never answered, so it may not have reached the UE",
    "Check the path to the UE for loss, and run again, or capture at the UE.",
)
# SRTCP leaves the subtype readable. A closed message can begin or end permission only if it has one of these.
_MAY_BEGIN = {"network": ("0", "1"), "ue": ()}
_MAY_END = {"network": ("0", "1", "3", "4", "6"), "ue": ("0", "2", "4")}
_REQUEST_CARRIERS: tuple[Protocol, ...] = ("control", "sip")
TAIL_PAUSE = 0.5  # seconds; media that resumes after a longer pause is a new burst
_DECISIONS = (*messages.GRANTS, *messages.DENIALS, *messages.QUEUEINGS, *messages.REVOKES)


class State(StrEnum):
    NO_PERMISSION = "no permission"
    PENDING_REQUEST = "pending request"
    QUEUED = "queued"
    HAS_PERMISSION = "has permission"
    PENDING_RELEASE = "pending release"
    RELEASING = "releasing"
    NOT_CONTROLLED = "not controlled"


def follow_floor(call: Call, gaps: GapIndex, identities: list[str]) -> Floor:
    """Also states the `permitted` and `permission` fields of the call's control messages and media."""
    participant = _Participant(call, gaps, identities)
    for event in call.with_refers:
        participant.take(event)
    return participant.floor


def _state_after_revoke(event: Event) -> State:
    if event.name == "Transmission Revoked" and event.fields.first("field.reject_cause") == "7":
        return State.QUEUED  # TS 24.581 6.2.4.5.5 step 4b
    return State.NO_PERMISSION if event.name == "Transmission End Request" else State.PENDING_RELEASE


class _Participant:
    def __init__(self, call: Call, gaps: GapIndex, identities: list[str]) -> None:
        self._call, self._gaps, self._identities = call, gaps, identities
        self._requests = Requests()
        self.floor = Floor(call, self._requests.all)
        self._hold: Hold | None = None
        self._intrusion: Intrusion | None = None
        self._ended_by: Event | None = None
        self._grace_until = self._sent_until = self._taken_at = -math.inf
        self._releasing_until = -math.inf  # until when the UE awaits the answer to its own release
        self._last = call.events[0].at
        self._from_server = [e for e in reversed(call.events) if e.protocol == "control" and e.sender == "network"]
        self._by_ue = [e for e in reversed(call.events) if e.protocol == "control" and e.sender != "network"]
        self._quiet_since: Event | None = None  # the UE's Floor Release, if nothing has asked for the floor since
        self._referred = False  # the UE has asked for a call in its pre-established session
        described = [e for e in call.events if e.protocol == "sip" and e.sdp and e.fields.texts("sdp.media")]
        answers = [event for event in described if event.message and 100 < event.message.status < 300]
        self._controlled = any(e.protocol == "control" for e in call.events) or any(
            map(messages.offers_control, answers)
        )
        agreed = self._controlled and all(map(messages.offers_control, described[:1] + answers[:1]))
        self._state = State.NO_PERMISSION if agreed else State.NOT_CONTROLLED
        self._doubt: Unreadable | None = None
        if not call.invite or isinstance(call.invite.fields.get("part"), Unreadable):
            self._state, self._doubt = State.NO_PERMISSION, LATE

    @property
    def _may_send(self) -> bool:
        return self._state in (State.HAS_PERMISSION, State.NOT_CONTROLLED)

    def take(self, event: Event) -> None:
        if not self._gaps.empty:
            self._mind_gaps(event.at.frame)
        self._last = event.at
        if event.protocol == "media":
            self._state_fields(event, self._send(event) if event.sender == "ue" else None)
            return
        asked = self._requests.open
        self._requests.take(event, holding=self._hold is not None)
        if self._state is not State.RELEASING:
            if not self._call.on_demand:
                self._in_session(event)
            if event.protocol == "sip":
                self._signal(event)
            elif isinstance(closed := event.fields.get("message"), Unreadable):
                self._closed(event, closed)
            elif event.sender == "ue":
                self._from_ue(event)
            else:
                self._from_network(event, asked)
        if event.name in messages.REQUESTS or (event.protocol == "sip" and event.fields.first("method") == "INVITE"):
            self._quiet_since = None
        elif event.name == "Floor Release":
            self._quiet_since = event
        if event.protocol == "control":
            (self._from_server if event.sender == "network" else self._by_ue).pop()
            self._state_fields(event, self._doubt or self._may_send)

    def _state_fields(self, event: Event, permitted: bool | Unreadable | None) -> None:
        event.fields.set("permitted", permitted)
        event.fields.set("permission.state", self._doubt or self._state.value)
        if self._ended_by and not self._doubt:
            event.fields.set("permission.ended_by", self._ended_by.name)
            event.fields.set("permission.ended_ago", f"{event.at.time - self._ended_by.at.time:.3f}")

    def _mind_gaps(self, frame: int) -> None:
        after, between = self._last.frame, self._gaps.between
        if self._state is State.RELEASING or not self._controlled:
            return
        from_ue, hidden = between("ue", "control", after, frame), between("network", "control", after, frame)
        if from_ue or between("ue", "sip", after, frame):  # it may have asked again
            self._releasing_until = -math.inf
        if self._may_send:
            hidden = hidden or from_ue
        if not (self._may_send and self._call.on_demand):  # an answer may grant, and a REFER begin or end a call
            hidden = hidden or between("network", "sip", after, frame)
        self._be_in_doubt(hidden)

    def _be_in_doubt(self, why: Unreadable | None) -> None:
        if why:
            if self._may_send and not self._doubt:  # whatever is hidden came after the last event, and has its grace
                self._grace_until = self._last.time + GRACE
            self._doubt = replace(why, exists=False)

    def _closed(self, event: Event, why: Unreadable) -> None:
        subtype = event.fields.first("subtype")
        if subtype in (_MAY_END if self._may_send else _MAY_BEGIN)[event.sender]:
            self._be_in_doubt(why)
        if event.sender == "ue":
            self._releasing_until = -math.inf
        if self._hold:
            self._hold.obscured = True

    def _in_session(self, event: Event) -> None:
        """A call in a pre-established session may have no floor control, or its REFER may bring the grant."""
        if begins_call(event):
            if self._state is not State.HAS_PERMISSION and not self._is_called_with_control(event):
                self._permit(State.NOT_CONTROLLED)
        elif ends_call(event):
            self._referred = False
            self._stop(event, State.NO_PERMISSION)
        elif event.sender == "ue" and event.fields.first("method") == "REFER":
            self._referred = True

    def _is_called_with_control(self, connect: Event) -> bool:
        """The called UE starts without permission (TS 24.380 9.2.2.3.2 step 1c, 6.2.4.2.3)."""
        fields = connect.fields
        controlled = fields.first("field.control_line") not in (None, "0") and fields.first("session.control") == "true"
        invited = bool(fields.texts("field.inviting_user")) and "mcptt" in fields.texts("service")
        return controlled and invited and not self._referred and not self._doubt

    def _signal(self, event: Event) -> None:
        fields, status = event.fields, event.message.status if event.message else 0
        method, sdp = fields.first("method"), fields.get("sdp.media")
        if method == "BYE" and not status:
            self._end_hold(event)
            if self._controlled:
                self._stop(event, State.RELEASING)
                if event.sender == "network" and not (event.replies or event.connection):
                    self._doubt = _BYE_UNANSWERED
        elif messages.asks_implicitly(event) and not self._may_send:
            self._ask()
        elif messages.grants_in_sdp(event):
            requests = self._requests.all
            self._grant(event, hold=bool(requests) and requests[-1].grant is event)
        elif isinstance(sdp, Unreadable):
            if method == "INVITE" and not self._may_send and (status or event.sender == "network"):
                self._be_in_doubt(sdp)
        elif sdp and (100 < status < 300 or method == "ACK") and not messages.offers_control(event):
            self._permit(State.NOT_CONTROLLED)
        if event is self._call.answer and self._originates_video_broadcast():
            self._permit(State.HAS_PERMISSION)

    def _originates_video_broadcast(self) -> bool:
        """It needs no grant (TS 24.581 6.2.4.2.2 step 5). TS 24.380 has no such step."""
        invite = self._call.invite
        if not invite or invite.sender != "ue" or "mcvideo" not in invite.fields.texts("service"):
            return False
        return invite.fields.first("info.broadcast-ind") in ("true", "1")

    def _from_ue(self, event: Event) -> None:
        if event.name in messages.REQUESTS and self._state is not State.HAS_PERMISSION:
            self._ask()
        elif event.name in messages.RELEASES:
            idle = self._state is State.NO_PERMISSION and not self._doubt
            withdraws = self._state in (State.PENDING_REQUEST, State.QUEUED)
            self._stop(event, State.NO_PERMISSION if idle else State.PENDING_RELEASE, grace=withdraws)
            self._releasing_until = -math.inf if idle else last_time(event) + REPEATS_WITHIN

    def _ask(self) -> None:
        self._releasing_until = -math.inf
        if self._state is not State.QUEUED:
            self._state = State.PENDING_REQUEST

    def _from_network(self, event: Event, asked: Request | None) -> None:
        name, state = event.name, self._state
        if name in messages.GRANTS:
            # The UE stays in 'pending release' (TS 24.380 6.2.4.6.8; TS 24.581 6.2.4.6 has no procedure for it).
            crosses = state is State.PENDING_RELEASE and event.at.time <= self._releasing_until
            if not crosses and not self._is_unasked(event, asked):
                self._grant(event)
        elif name in messages.DENIALS:
            # A holder discards it (6.2.4.1), unless its asking again shows that it missed the grant.
            if asked or not (state is State.HAS_PERMISSION or (self._doubt and state is not State.PENDING_REQUEST)):
                self._stop(event, State.NO_PERMISSION, grace=True)
        elif name in messages.REVOKES:
            if self._may_send or self._doubt:
                self._stop(event, _state_after_revoke(event))
        elif name in messages.QUEUEINGS and not self._may_send and (asked or state is State.PENDING_REQUEST):
            self._state = State.PENDING_RELEASE if asked and asked.withdrawn else State.QUEUED
        elif messages.cancels_request(event) and state is State.QUEUED:
            self._state = State.NO_PERMISSION
        elif name == "Floor Release Multi Talker" and state is State.PENDING_RELEASE:
            if event.fields.first("field.user_id") in self._identities:  # 6.2.4.6.9
                self._state = State.NO_PERMISSION
        elif name in messages.ANNOUNCEMENTS and not self._names_the_ue(event):
            self._announce(event)

    def _is_unasked(self, grant: Event, asked: Request | None) -> bool:
        """A UE that asked for nothing discards a Floor Granted (TS 24.380 6.2.4.1 with 6.2.4.3). Such a grant also
        suggests a lost request, so the SRTCP index of the UE's next message must show that there was none."""
        quiet, invite = self._quiet_since, self._call.invite
        if grant.name != "Floor Granted" or asked or self._doubt or self._state is not State.NO_PERMISSION:
            return False
        if not (quiet and invite and self._call.on_demand and self._by_ue):
            return False
        if invite.fields.first("info.session-type") == "ambient-listening":  # the server opens the microphone
            return False
        following = self._by_ue[-1]
        hidden = (self._gaps.between("ue", kind, quiet.at.frame, following.at.frame) for kind in _REQUEST_CARRIERS)
        return following.fields.first("srtp") == "valid" and not any(hidden)

    def _names_the_ue(self, event: Event) -> bool:
        own = event.name == "Floor Taken" and event.fields.first("field.granted_party") in self._identities
        return own or messages.shares_floor(event)

    def _announce(self, event: Event) -> None:
        """No procedure takes a holder's permission for this (TS 24.380 6.2.4.5.7 and 6.2.4.5.8), and after it a
        pending request may still be granted."""
        self._requests.announce(event)
        if event.name == "Floor Taken":
            self._taken_at = event.at.time
        self._end_hold(event)
        talking = event.at.time - self._sent_until <= SILENCE
        if self._state is State.NOT_CONTROLLED:
            self._stop(event, State.NO_PERMISSION)
        elif self._state is State.PENDING_RELEASE or (self._state is State.QUEUED and event.name == "Floor Idle"):
            self._state = State.NO_PERMISSION
        if self._state is State.NO_PERMISSION and self._doubt and not talking:
            self._stop(event, State.NO_PERMISSION)

    def _permit(self, state: State) -> None:
        self._state, self._doubt = state, None
        self._ended_by = self._intrusion = None

    def _grant(self, event: Event, *, hold: bool = True) -> None:
        self._permit(State.HAS_PERMISSION)
        if hold and not self._hold:
            self._hold = Hold(event)
            self.floor.holds.append(self._hold)

    def _end_hold(self, event: Event) -> None:
        if self._hold:
            self._hold.end, self._hold = event, None

    def _stop(self, event: Event, state: State, *, grace: bool = False) -> None:
        """Media may go on for a while, if the UE may have been sending by right."""
        self._end_hold(event)
        if grace or self._may_send or self._doubt:
            heard = last_time(event) if event.fields.first("undelivered") == "true" else event.at.time
            self._ended_by, self._grace_until = event, heard + GRACE
        self._state, self._doubt = state, None

    def _send(self, run: Event) -> bool | Unreadable:
        if self._begins_anew(run):
            self._grace_until = -math.inf
        self._sent_until = max(self._sent_until, last_time(run))
        if self._hold:
            self._hold.first_media = self._hold.first_media or run
        if last_time(run) <= self._grace_until:
            return True
        if not (self._doubt or self._may_send or self._intrusion) and self._grant_may_be_lost():
            self._doubt = _GRANT_UNSEEN
        if self._doubt or self._may_send:
            return self._doubt or True
        if not self._intrusion:
            self._intrusion = Intrusion([], self._ended_by)
            self.floor.intrusions.append(self._intrusion)
        self._intrusion.runs.append(run)
        return False

    def _begins_anew(self, run: Event) -> bool:
        """The grace after the UE's release is for that burst. It does not cover one in the next request or turn."""
        ended = self._ended_by
        if not ended or ended.sender != "ue" or self._doubt:
            return False
        if self._state not in (State.PENDING_REQUEST, State.QUEUED) and self._taken_at < ended.at.time:
            return False
        return run.at.time - max(ended.at.time, self._sent_until) > TAIL_PAUSE

    def _grant_may_be_lost(self) -> bool:
        asked = self._requests.open
        if not asked or asked.withdrawn or len(asked.copies) >= messages.TRIES or self._state is State.RELEASING:
            return False
        # The UE asked and has stopped asking. Only the server's next message can show that it had sent no grant:
        # by its SRTCP index, or by what it says.
        if not self._from_server:
            return not asked.queued  # a queued UE stops asking without a grant
        following = self._from_server[-1]
        return not (following.fields.first("protected") == "true" or following.name in _DECISIONS)
