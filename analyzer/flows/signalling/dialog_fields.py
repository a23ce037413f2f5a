"""The `dialog.` and `transaction.` fields: what each SIP message of a UE must hold, by all that went before it.

A value that the message does not fit is unreadable if a message that would explain it may be lost.
"""

from collections.abc import Callable
from functools import partial

from analyzer.common.values import Cause, Stamp, Unreadable, Value
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.challenges import is_challenge, meets
from analyzer.flows.signalling.dialogs import (
    KEPT,
    ONLY_IN_A_DIALOG,
    TRANSACTION_SECONDS,
    Dialog,
    Dialogs,
    contacts,
    status_of,
)
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.protocols.uris import as_request_uri, is_loose_router, same_route, same_uri

Facts = dict[str, Value]

_SIP = frozenset({"sip"})
_STATE = ("call_id", "local_tag", "remote_tag", "remote_target", "request_uri", "route")
_NOT_CREATED = Unreadable(
    Cause.BYTES_MISSING,
    "the response that created the dialog is not in the capture",
    "Capture both directions without loss, from before the call.",
)
# What a CANCEL, or the ACK of a refusal, takes from its INVITE (RFC 3261 9.1 and 17.1.1.3).
_FROM_INVITE = {
    "request_uri": "request_uri",
    "call_id": "header.call-id",
    "cseq": "cseq",
    "branch": "param.via.branch",
    "via": "via.hop",
    "from_uri": "value.from",
    "from_tag": "param.from.tag",
    "to_uri": "value.to",
    "to_tag": "param.to.tag",
    "route": "route",
}


def describe_dialogs(timeline: Timeline) -> None:
    """The timeline's gaps must be complete."""
    events = [event for event in timeline.events if isinstance(event, SipEvent)]
    mc: set[str | None] = set()
    for event in events if timeline.services else ():
        if event.dialog not in mc and _is_mc(event):
            mc.add(event.dialog)
    describer = _Describer(timeline)
    for event in events:
        if event.sender == "ue":
            event.fields.set("mc_traffic", event.dialog in mc or bool(event.answers and event.answers.dialog in mc))
            describer.describe(event)
        elif not event.replies and event.dialog in mc:
            event.fields.set("mc_traffic", True)
        describer.dialogs.take(event)


def _is_mc(event: Event) -> bool:
    return bool(event.fields.texts("service")) or (event.fields.first("value.event") or "").lower() == "xcap-diff"


class _Describer:
    def __init__(self, timeline: Timeline) -> None:
        self.dialogs = Dialogs()
        self._gaps = GapIndex(timeline)
        self._branches: dict[str, SipEvent] = {}
        self._invites: dict[object, SipEvent] = {}
        self._refused: dict[Event, SipEvent] = {}  # by its retry
        self._answer_tags: dict[Event, str] = {}

    def _hidden(self, sender: Sender, start: Stamp, end: Stamp) -> Unreadable | None:
        gap = None if self._gaps.empty else self._gaps.earliest(sender, _SIP, start.frame, end.frame)
        return gap.why if gap else None

    def describe(self, event: SipEvent) -> None:
        ids, dialog = event.ids, {}
        if status_of(event):
            transaction = self._response(event)
        elif ids.method == "CANCEL" or (ids.method == "ACK" and self._acknowledges_refusal(event)):
            transaction = self._of_invite(event)
        else:
            transaction = {} if ids.method == "ACK" else self._new_transaction(event)
            dialog = self._in_dialog(event)
        if dialog:
            event.fields.resolve("dialog", partial(_fact, dialog))
        if transaction:
            event.fields.resolve("transaction", partial(_fact, transaction))

    def _response(self, event: SipEvent) -> Facts:
        request = event.answers
        if not isinstance(request, SipEvent):
            return {}
        tag = request.ids.to_tag or self._answer_tags.get(request, "")
        if event.ids.to_tag and not tag and status_of(event) > 100:
            self._answer_tags[request] = event.ids.to_tag
        return {"to_tag": _value(tag)}

    def _new_transaction(self, event: SipEvent) -> Facts:
        ids = event.ids
        first = self._branches.setdefault(ids.branch, event).ids
        reused = ids.branch and (first.call_id, first.cseq, first.method) != (ids.call_id, ids.cseq, ids.method)
        facts: Facts = {"branch_reused": ("true" if reused else "false",)}
        if ids.method == "INVITE":
            self._invites.update(dict.fromkeys((ids.branch, (ids.call_id, ids.cseq), (event.dialog,)), event))
        if event.retry:
            self._refused[event.retry] = event
        refused = self._refused.pop(event, None)
        # After a 503 the same request may go to another server (RFC 3263 4.3).
        if refused and _sequence(refused) == _sequence(event) and _was_taken(refused):
            facts["refused_cseq"] = refused.fields.get("cseq")
        if refused and (challenge := next(filter(is_challenge, refused.replies[-KEPT:]), None)):
            facts["meets_challenge"] = ("true" if meets(event, challenge) else "false",)
        return facts

    def _acknowledges_refusal(self, ack: SipEvent) -> bool:
        return status_of(ack.answers) >= 300 if ack.answers else ack.ids.branch in self._invites

    def _of_invite(self, event: SipEvent) -> Facts:
        ids, final = event.ids, event.answers
        keys = (ids.branch, (ids.call_id, ids.cseq), (event.dialog,))
        invite = final.answers if final else next(filter(None, map(self._invites.get, keys)), None)
        if not isinstance(invite, SipEvent):
            return {}
        facts = {name: invite.fields.get(field) for name, field in _FROM_INVITE.items()}
        if ids.method == "ACK":
            facts["to_tag"] = final.fields.get("param.to.tag") if final else ()
        if ids.branch != invite.ids.branch and (lost := self._hidden("ue", invite.at, event.at)):
            facts = dict.fromkeys(facts, lost)  # it may belong to a later INVITE
        return facts | {"invite": ("present",)}

    def _in_dialog(self, event: SipEvent) -> Facts:
        ids, final = event.ids, event.answers
        if ids.method == "ACK":
            self.dialogs.acknowledge(event)
        dialog = self.dialogs.find(event)
        if dialog is None:
            initial = self.dialogs.initial_request(event) if ids.to_tag or ids.method in ONLY_IN_A_DIALOG else None
            lost = initial and self._lost(initial.at, event)
            return dict.fromkeys(_STATE, _NOT_CREATED) if lost else {}

        # A lost message may have created another fork, or confirmed this one with another route set.
        began = dialog.request.at
        forked = dialog.unread or (
            self._lost(began, event) if ids.to_tag.lower() != dialog.remote_tag.lower() else None
        )
        if not dialog.confirmed and dialog.request.sender == "network":
            forked = forked or self._lost(began, event)
        settled = dialog.confirmed and (dialog.notified or dialog.request.ids.method == "INVITE")
        rerouted = forked or (None if settled else self._hidden("network", began, event.at))
        moved = rerouted or self._hidden("network", dialog.refreshed, event.at)

        targets = dialog.targets(event.at.time)
        if final and final.sender == "network":  # an ACK that is sent again is the same ACK
            targets = tuple(dict.fromkeys((*contacts(final), *targets)))
        facts = _routing(event, dialog, targets, moved, rerouted)
        facts["state"] = ("confirmed" if dialog.confirmed else "early",)
        facts["call_id"] = _value(dialog.request.ids.call_id)
        facts["local_tag"] = _unless(_value(dialog.local_tag), ids.from_tag, _same_token, forked)
        facts["remote_tag"] = _unless(_value(dialog.remote_tag), ids.to_tag, _same_token, forked)
        if not dialog.renamed:
            facts["local_uri"], facts["remote_uri"] = _value(dialog.local_uri), _value(dialog.remote_uri)
        if ids.method != "ACK":
            facts["local_cseq"] = _local_cseq(event, dialog, self._hidden("ue", began, event.at))
        elif final and isinstance(invite := final.answers, SipEvent):
            later = self._lost(final.at, event) if ids.cseq != invite.ids.cseq else None
            facts["invite_cseq"] = later or invite.fields.get("cseq")
        return facts

    def _lost(self, since: Stamp, event: Event) -> Unreadable | None:
        return self._hidden("network", since, event.at) or self._hidden("ue", since, event.at)


def _routing(
    event: SipEvent, dialog: Dialog, targets: tuple[str, ...], moved: Unreadable | None, rerouted: Unreadable | None
) -> Facts:
    """Request-URI and Route (RFC 3261 12.2.1.1), by the route set and the target that the request fits best."""
    uri, sent = event.fields.first("request_uri") or "", event.fields.texts("route")
    readings: list[Facts] = []
    for route_set in dialog.route_sets:
        facts: Facts = {"route_set": route_set, "remote_target": targets}
        if not route_set or is_loose_router(route_set[0]):
            fits = _same_routes(sent, route_set)
            facts["request_uri"] = _unless(targets, uri, same_uri, moved)
            facts["route"] = route_set if fits else rerouted or route_set
        else:
            # A strict router is named in the Request-URI, and the target is the last route.
            last = sent[-1:] if sent and (not targets or any(same_uri(sent[-1], t) for t in targets)) else targets[:1]
            route = (*route_set[1:], *last)
            fits = _same_routes(sent, route)
            facts["request_uri"] = _unless((as_request_uri(route_set[0]),), uri, same_uri, rerouted)
            facts["route"] = route if fits else moved or route
        if fits:
            return facts
        readings.append(facts)
    return readings[0]


def _local_cseq(event: SipEvent, dialog: Dialog, lost: Unreadable | None) -> Value:
    number = event.ids.cseq
    earlier = {e.ids.cseq: e for e in dialog.sent if e.ids.cseq is not None and not _resends(event, e)}
    if not earlier:
        return ()
    highest = max(earlier)
    # Over UDP the first copy of a request may be lost, so that it is seen after the next one.
    overtaken = number is not None and number not in earlier and min(earlier) < number < highest
    if lost and overtaken and not event.connection and event.at.time - earlier[highest].at.time < TRANSACTION_SECONDS:
        return lost
    return (str(highest),)


def _resends(event: SipEvent, earlier: SipEvent) -> bool:
    """The same request again, or its second go over another transport or to another server (RFC 3263 4.3)."""
    if (earlier.ids.cseq, earlier.ids.method) != (event.ids.cseq, event.ids.method):
        return False
    return earlier.ids.branch == event.ids.branch or not _was_taken(earlier)


def _sequence(request: SipEvent) -> tuple[str, str]:
    return request.ids.call_id, request.ids.from_tag


def _was_taken(request: Event) -> bool:
    return any(status_of(reply) >= 200 and status_of(reply) != 503 for reply in request.replies[-KEPT:])


def _unless(right: tuple[str, ...], sent: str, equal: Callable[[str, str], bool], doubt: Unreadable | None) -> Value:
    return doubt if doubt and not any(equal(sent, each) for each in right) else right


def _same_routes(sent: tuple[str, ...], right: tuple[str, ...]) -> bool:
    return len(sent) == len(right) and all(map(same_route, sent, right))


def _same_token(a: str, b: str) -> bool:
    return a.lower() == b.lower()


def _value(text: str) -> tuple[str, ...]:
    return (text,) if text else ()


def _fact(facts: Facts, name: str) -> Value:
    return facts.get(name, ())
