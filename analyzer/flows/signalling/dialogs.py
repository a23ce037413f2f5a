"""The state of a SIP dialog as the UE must hold it (RFC 3261 12).

Where messages may have crossed, or the RFCs allow two readings, the state has several acceptable values.
"""

from dataclasses import field
from math import inf

from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp, Unreadable
from analyzer.flows.model import Event
from analyzer.flows.signalling.envelope import values
from analyzer.flows.signalling.identifiers import SipEvent, SipIds
from analyzer.protocols.uris import as_request_uri

CREATE_A_DIALOG = ("INVITE", "SUBSCRIBE", "REFER")
REFRESH_THE_TARGET = ("INVITE", "UPDATE", "SUBSCRIBE", "NOTIFY", "REFER")  # RFC 3311 5.1, RFC 6665 3.1 and 3.2
ONLY_IN_A_DIALOG = ("ACK", "BYE", "INFO", "PRACK", "UPDATE")
T1 = 0.5
TRANSACTION_SECONDS = 64 * T1
KEPT = 16  # dialogs of one Call-ID, and targets and requests of one dialog


@dataclass(slots=True)
class _Target:
    announced: int  # place in the timeline; -1 for a provisional response, which any refresh overrides
    until: float = inf


@dataclass(slots=True, eq=False, kw_only=True)
class Dialog:
    request: SipEvent  # that created it
    local_tag: str
    remote_tag: str
    local_uri: str
    remote_uri: str
    route_sets: list[tuple[str, ...]]  # the first is the usual reading
    confirmed: Stamp | None = None
    ended: bool = False
    notified: bool = False
    renamed: bool = False  # the peer takes changes of From and To, RFC 4916
    unread: Unreadable | None = None  # why a message that shaped it was not read whole
    refreshed: Stamp  # when the remote target was last known for sure
    sent: list[SipEvent] = field(default_factory=list)  # the UE's latest requests, but for ACK and CANCEL
    _targets: dict[str, _Target] = field(default_factory=dict)

    def targets(self, time: float) -> tuple[str, ...]:
        """Each remote target that the UE may hold at this time, the latest first."""
        return tuple([uri for uri, target in reversed(self._targets.items()) if target.until > time])

    def offer_target(self, message: Event, provisional: bool = False) -> None:
        self.unread = self.unread or (message.message.headers.lost if message.message else None)
        for uri in contacts(message):
            if not (provisional and uri in self.targets(message.at.time)):
                self._targets.pop(uri, None)
                self._targets[uri] = _Target(-1 if provisional else message.index)
        while len(self._targets) > KEPT:
            del self._targets[next(iter(self._targets))]

    def replace_targets(self, request: SipEvent, message: Event, time: float) -> None:
        """From `time` on, the Contact of `message` replaces those from before `request`; a later one crossed it."""
        # Whether the requests of a subscription move the target of a call is disputed (RFC 3261 12.2, RFC 5057 5.4).
        if self.request.ids.method == "INVITE" and request.ids.method not in ("INVITE", "UPDATE"):
            return
        if contacts(message):
            self.refreshed = max(self.refreshed, request.at)
            for target in self._targets.values():
                if target.announced < request.index:
                    target.until = min(target.until, time)


def contacts(message: Event) -> tuple[str, ...]:
    uris = values(message.message.headers, "contact") if message.message else ()
    return tuple(map(as_request_uri, uris[:KEPT])) if isinstance(uris, tuple) else ()


def method_of(event: Event) -> str:
    """That of a response is its request's, or else the one in its CSeq."""
    return (event.message.method or event.fields.first("method") or "") if event.message else ""


def status_of(event: Event) -> int:
    return event.message.status if event.message else 0


class Dialogs:
    """The dialogs of one UE. It is given the UE's timeline in order."""

    def __init__(self) -> None:
        self._by_call: dict[str | None, list[Dialog]] = {}
        self._initial: dict[str | None, SipEvent] = {}  # the latest request that may create one
        self._of: dict[Event, Dialog] = {}  # by request within it, or by response that creates it
        self._turnaround = 0.0  # how long the UE last took to react, as the capture point sees it

    def initial_request(self, event: SipEvent) -> SipEvent | None:
        return self._initial.get(event.ids.call_id) or self._initial.get(event.dialog)

    def find(self, request: SipEvent) -> Dialog | None:
        """The dialog that a request is in. One of the UE's is placed even if it names that dialog wrongly."""
        ids = request.ids
        if ids.method == "ACK" and request.answers:
            return self._of.get(request.answers)
        known = self._by_call.get(ids.call_id) or self._by_call.get(request.dialog, [])
        if not known:
            return None
        local, remote = _tags(ids, request.sender == "ue")
        if request.sender != "ue":
            return _named(known, local, remote)
        confirmed = [dialog for dialog in known if dialog.confirmed]
        if not ids.to_tag and ids.method not in ONLY_IN_A_DIALOG:
            running = (d for d in confirmed if not d.ended and d.request.ids.method == ids.method == "INVITE")
            return next((dialog for dialog in running if dialog.local_tag.lower() == local), None)
        # An early dialog outlives another fork's 2xx only for the time of a transaction (13.2.2.4).
        first = confirmed[0].confirmed if confirmed else None
        if first and (ids.method == "INVITE" or request.at.time - first.time > TRANSACTION_SECONDS):
            known = confirmed
        return _named(known, local, remote) or max(
            reversed(known),
            key=lambda d: (d.remote_tag.lower() == remote, bool(d.confirmed), not d.ended),
            default=None,
        )

    def take(self, event: SipEvent) -> None:
        answered, status = event.answers, status_of(event)
        if event.sender == "ue" and answered and (event.ids.method != "INVITE" or status == 100):
            self._turnaround = event.at.time - answered.at.time
        if not status:
            self._request(event)
        elif status > 100 and isinstance(answered, SipEvent):
            self._response(event, answered, status)

    def _request(self, event: SipEvent) -> None:
        method, dialog = event.ids.method, self.find(event)
        if method == "NOTIFY" and event.sender == "network":
            dialog = self._notified(event, dialog)
        if dialog is None:
            if method in CREATE_A_DIALOG and not event.ids.to_tag:
                self._initial[event.ids.call_id] = event
        elif method != "CANCEL" and method != "ACK":
            self._of[event] = dialog
            dialog.ended |= method == "BYE"
            if event.sender == "ue":
                dialog.sent = [*dialog.sent[1 - KEPT :], event]
            elif method in REFRESH_THE_TARGET:
                # If the UE refuses it, RFC 3261 12.2.2 takes the new target and RFC 6141 4.6 keeps the old.
                dialog.offer_target(event)

    def acknowledge(self, ack: SipEvent) -> None:
        """An ACK proves that the UE has the 2xx, so it cannot have crossed it."""
        final = ack.answers
        if final and isinstance(final.answers, SipEvent) and (dialog := self._of.get(final)):
            dialog.replace_targets(final.answers, final, -inf)

    def _notified(self, notify: SipEvent, dialog: Dialog | None) -> Dialog | None:
        """The first NOTIFY creates the dialog under RFC 6665 4.4.1; under RFC 3265 the 2xx may."""
        recorded, request = notify.fields.texts("value.record-route"), self.initial_request(notify)
        if dialog is None:
            if not request or request.sender != "ue" or request.ids.method == "INVITE":
                return None
            dialog = self._create(request, notify.ids.from_tag, recorded)
            dialog.confirmed = notify.at
        elif not dialog.notified and dialog.request.ids.method != "INVITE":
            dialog.route_sets.append(recorded)
        dialog.notified = True
        return dialog

    def _response(self, event: SipEvent, request: SipEvent, status: int) -> None:
        dialog = self._of.get(request)
        if status >= 300 or request.ids.method not in REFRESH_THE_TARGET:
            return
        if status < 200 and any(status_of(r) >= 200 and r.index < event.index for r in request.replies[:KEPT]):
            return  # overtaken by the final response
        if dialog is None and (dialog := self._created_by(event, request)) is None:
            return
        if status >= 200:
            self._of[event] = dialog
        if event.sender == "network":
            dialog.offer_target(event, provisional=status < 200)
            if status >= 200:
                # A UE that sends its request again has not had the response.
                last = max(stamp.time for stamp in (event.at, *event.repeats[-1:], *request.repeats[-1:]))
                dialog.replace_targets(request, event, last + T1 + 2 * self._turnaround)
        elif status >= 200:
            dialog.replace_targets(request, request, -inf)

    def _created_by(self, response: SipEvent, request: SipEvent) -> Dialog | None:
        ids, tag, final = request.ids, response.ids.to_tag, status_of(response) >= 200
        if ids.to_tag or ids.method not in CREATE_A_DIALOG or not (final or (tag and ids.method == "INVITE")):
            return None
        calling = request.sender == "ue"
        route_set = response.fields.texts("route_set") if calling else request.fields.texts("value.record-route")
        known = [dialog for dialog in self._by_call.get(ids.call_id, ()) if dialog.request is request]
        dialog = _named(known, *_tags(ids._replace(to_tag=tag), calling))
        if dialog is None:
            dialog = self._create(request, tag, route_set)
        elif dialog.notified and len(dialog.route_sets) < KEPT:
            dialog.route_sets.append(route_set)
        elif final and not dialog.confirmed:
            dialog.route_sets = [route_set]  # 13.2.2.4
        dialog.confirmed = dialog.confirmed or (response.at if final else None)
        dialog.renamed |= "from-change" in (response if calling else request).fields.texts("value.supported")
        return dialog

    def _create(self, request: SipEvent, tag: str, route_set: tuple[str, ...]) -> Dialog:
        ids, calling = request.ids, request.sender == "ue"
        ends = [(ids.from_tag, ids.from_uri), (tag, ids.to_uri)]
        (local_tag, local_uri), (remote_tag, remote_uri) = ends if calling else ends[::-1]
        dialog = Dialog(
            request=request,
            local_tag=local_tag,
            remote_tag=remote_tag,
            local_uri=local_uri,
            remote_uri=remote_uri,
            route_sets=[route_set],
            refreshed=request.at,
            unread=request.message.headers.lost if request.message else None,
        )
        if calling:
            dialog.sent.append(request)
        else:
            dialog.offer_target(request)
        self._by_call[ids.call_id] = [*self._by_call.get(ids.call_id, [])[1 - KEPT :], dialog]
        return dialog


def _tags(ids: SipIds, from_ue: bool) -> tuple[str, str]:
    """Local and remote. Tags are tokens, so their case does not count (7.3.1)."""
    tags = ids.from_tag.lower(), ids.to_tag.lower()
    return tags if from_ue else (tags[1], tags[0])


def _named(dialogs: list[Dialog], local: str, remote: str) -> Dialog | None:
    for dialog in reversed(dialogs):
        if dialog.local_tag.lower() == local and dialog.remote_tag.lower() == remote:
            return dialog
    return None
