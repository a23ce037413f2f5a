"""How long each stage, call set-up and floor request took, by the capture's timestamps."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from analyzer.flows.model import Event, Floor, Request
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.purpose import CMS, GMS, IDMS, KMS
from analyzer.triage.model import Timing
from analyzer.triage.scope import GapTimes, Scope, final, is_closed, method, milliseconds

STAGE_PAUSE = 10.0  # seconds without a request of a stage, after which a further one is a later update
_PARTLY_CLOSED = "Some of its messages may be among those that cannot be read."
_HTTP_STAGES = {IDMS: "authentication", KMS: "key-provision", CMS: "configuration", GMS: "groups"}


def access_time(scope: Scope, request: Request) -> float | None:
    """Of an explicit request that was granted without queueing."""
    if request.implicit or request.queued or not request.grant:
        return None
    start, end = request.copies[-1].time, request.grant.at.time
    # A grant that asks for an Ack is sent again after a second: the one captured may not be the first.
    if end - start >= 1 and scope.hidden("network", "control", start, end):
        return None
    taken = milliseconds(request.copies[0].time, end)
    return taken if taken >= 0 else None


def call_timings(scope: Scope, floor: Floor) -> Iterator[Timing]:
    call = floor.call

    def timing(name: str, start: Event, end: Event | None, note: str = "") -> Timing:
        return _timing(scope, name, start, end, note, call.dialog)

    if call.invite:
        first = next(event for event in call.events if method(event) == "INVITE" and not status_of(event))
        rang = any(status_of(reply) == 180 for reply in call.invite.replies)
        note = "It includes the time for which the call rang." if rang else ""
        if call.invite.sender == "network":
            note = f"An incoming call: only the UE's share of the set-up is seen. {note}".rstrip()
        yield timing("call-setup", first, call.answer, note if call.answer else "The call was not set up.")
    elif call.dialog:
        yield timing("call-setup", call.events[0], None, "The start of the call is not in the capture.")
    for request in floor.requests:
        if request.grant and (request.implicit or request.queued):
            yield timing("queue-time" if request.queued else "implicit-access-time", request.event, request.grant)
        elif not request.implicit:
            measured = timing("access-time", request.event, request.grant)
            measured.milliseconds = access_time(scope, request)
            measured.note = "" if measured.milliseconds is not None else _why_unmeasured(request)
            yield measured
    closed = next((e for e in call.events if e.protocol == "control" and is_closed(e, "message")), None)
    if closed and not any(not request.implicit for request in floor.requests):
        yield timing("access-time", closed, None, "The control messages of this call cannot be read.")
    for hold in floor.holds:
        note = "" if hold.first_media else "The capture shows no media after this grant."
        yield timing("grant-to-media", hold.grant, hold.first_media, note)


def _why_unmeasured(request: Request) -> str:
    if request.grant:
        return "The capture may lack the first grant, or its clock steps back."
    if request.obscured:
        return "The answer may be a control message that cannot be read."
    return "The request was not granted." if request.answer else "The capture shows no answer to the request."


def _timing(scope: Scope, name: str, start: Event, end: Event | None, note: str, dialog: str | None = None) -> Timing:
    taken = milliseconds(start.at.time, end.at.time) if end else None
    if taken is not None and taken < 0:
        taken, note = None, "The capture's clock steps back."
    return Timing(
        name=name, timeline=scope.timeline, dialog=dialog, start=start, end=end, milliseconds=taken, note=note
    )


class _ClosedRequests:
    """When the UE may have sent a request of a stage that a further key would show, and so change its timing."""

    def __init__(self, scope: Scope) -> None:
        gaps = [gap for gap in scope.timeline.gaps["ue"] if gap.why.lack]
        self._http, self._sip = (GapTimes(gap for gap in gaps if name in gap.hides) for name in ("http", "sip"))
        self._subscriptions = sorted(
            event.at.time
            for event in scope.requests
            if _subscribes_to_documents(event) and is_closed(event, "resource-lists.entry/@uri")
        )

    def may_join(self, stage: str, requests: list[Event]) -> bool:
        start, end = requests[0].at.time - STAGE_PAUSE, requests[-1].at.time + STAGE_PAUSE
        if stage == "service-authorization":
            return self._sip.overlap(start, requests[0].at.time)
        if stage in ("authentication", "key-provision"):  # these take HTTP alone, and what follows them is no part
            return self._http.overlap(start, requests[-1].at.time)
        subscribes = bisect_left(self._subscriptions, start) < bisect_right(self._subscriptions, end)
        return subscribes or self._http.overlap(start, end) or self._sip.overlap(start, end)


def _subscribes_to_documents(event: Event) -> bool:
    return event.sender == "ue" and method(event) == "SUBSCRIBE" and _package(event) == "xcap-diff"


def _package(event: Event) -> str:
    return (event.fields.first("value.event") or "").lower()


def sign_in_timings(scope: Scope) -> Iterator[Timing]:
    """A new authentication request after a token was issued begins a new sign-in."""
    stages: dict[str, list[Event]] = {}
    closed = _ClosedRequests(scope)
    signed_in = False
    for event in scope.events:
        if not signed_in and event.protocol == "http" and "authentication" in stages:
            signed_in = bool(event.fields.texts("json.access_token"))
        stage = _stage(event) if event.sender == "ue" and event.message and not event.message.status else ""
        if not stage:
            continue
        if signed_in and event.protocol == "http" and event.fields.texts("params.response_type"):
            yield from _sign_in(scope, stages, closed)
            stages, signed_in = {}, False
        requests = stages.setdefault(stage, [])
        if not requests or stage == "authentication" or event.at.time - requests[-1].at.time <= STAGE_PAUSE:
            requests.append(event)
    yield from _sign_in(scope, stages, closed)


def _stage(event: Event) -> str:
    """Of a request of the UE."""
    fields = event.fields
    if event.protocol == "http":
        refreshes = fields.resolves("form") and fields.first("form.grant_type") == "refresh_token"
        return "" if refreshes else _HTTP_STAGES.get(event.peer_role, "")
    if _subscribes_to_documents(event):
        documents = " ".join(fields.texts("resource-lists.entry/@uri")).lower()
        return "configuration" if "-config" in documents or "-profile" in documents else "groups" if documents else ""
    name = method(event)
    authorizes = name == "REGISTER" or (name == "PUBLISH" and _package(event) == "poc-settings")
    return "service-authorization" if authorizes and fields.get("token") else ""


def _completion(stage: str, requests: list[Event]) -> Event | None:
    """The response that ends the stage well: for a stage of several fetches, the last."""
    answers = [answer for request in requests if (answer := final(request)) and status_of(answer) < 400]
    if stage == "authentication":
        return next((answer for answer in answers if answer.fields.texts("json.access_token")), None)
    if stage == "service-authorization":
        return answers[0] if answers else None
    return max(answers, key=lambda answer: answer.at, default=None)


def _sign_in(scope: Scope, stages: dict[str, list[Event]], closed: _ClosedRequests) -> Iterator[Timing]:
    ends = {stage: _completion(stage, requests) for stage, requests in stages.items()}
    if not stages:
        return
    partial = {stage for stage, requests in stages.items() if closed.may_join(stage, requests)}
    first = min((requests[0] for requests in stages.values()), key=lambda event: event.at)
    if "authentication" not in stages:
        yield _timing(scope, "sign-in", first, None, "The authentication is not in the capture, or cannot be read.")
    elif ends["authentication"] and ends.get("service-authorization"):
        last = max(filter(None, ends.values()), key=lambda event: event.at)
        if partial or closed.may_join("sign-in", [first, last]):
            yield _timing(scope, "sign-in", first, None, _PARTLY_CLOSED)
        else:
            yield _timing(scope, "sign-in", stages["authentication"][0], last, "")
    else:
        yield _timing(scope, "sign-in", first, None, "The capture shows no successful service authorisation after it.")
    for stage, requests in stages.items():
        note = "It includes the time that the user takes to log in." if stage == "authentication" else ""
        if stage in partial:
            yield _timing(scope, stage, requests[0], None, _PARTLY_CLOSED)
        else:
            yield _timing(scope, stage, requests[0], ends[stage], note if ends[stage] else "It does not end well.")
