"""SIP requests that are refused or never answered, and calls that fail or drop."""

from analyzer.common.health import Severity
from analyzer.flows.floor.messages import TRIES, last_time
from analyzer.flows.model import Call, Event, Sender
from analyzer.flows.signalling.challenges import is_challenge
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.retries import CHALLENGES
from analyzer.flows.timelines.losses import OTHER, RINGING_SECONDS, TRANSACTION_SECONDS
from analyzer.triage import codes
from analyzer.triage.arbitration import report_unanswered
from analyzer.triage.scope import PARTY, Scope, final, method
from analyzer.triage.warning_codes import explain_warnings, mc_warnings, warning_remedy

_NOT_TAKEN = {
    480: "the callee is out of reach or did not answer",
    486: "the callee is busy",
    487: "the caller gave up",
    600: "the callee is busy",
    603: "the callee declined",
}
_DIALOG_GONE = (408, 481)  # RFC 3261 12.2.1.2
_TRY_AGAIN = (412, 491)  # a stale entity tag (RFC 3903 6), or glare (RFC 3261 14.1)
_MEDIA_REFUSED = (488, 606)
_AMENDED = (422, 423)  # they name the interval to ask for
_NOT_MC_PACKAGES = ("message-summary", "dialog")


def check_requests(scope: Scope) -> None:
    acknowledged = {(e.dialog, e.sender, e.fields.first("cseq")) for e in scope.sip if method(e) == "ACK"}
    for event in scope.sip:
        status = status_of(event)
        if (0 < status < 300 or _is_beside_mc(event.answers or event)) and not mc_warnings(event):
            continue
        if status:
            _check_response(scope, event)
        elif method(event) != "ACK":
            if (event.dialog, event.sender, event.fields.first("cseq")) not in acknowledged:
                _check_answered(scope, event)
            if "undelivered" in event.fields.texts("mcdata.disposition"):
                text = f"{PARTY[event.sender]} reports that a short data message was not delivered."
                scope.report(codes.DATA_UNDELIVERED, event, text, field="mcdata.disposition", side=event.sender)
    for call in scope.calls:
        _check_session_timer(scope, call)


def _is_beside_mc(request: Event) -> bool:
    """Keep-alives, voice mail and SMS of the same device."""
    if request.fields.texts("service"):
        return False
    return method(request) in ("OPTIONS", "MESSAGE") or request.fields.first("value.event") in _NOT_MC_PACKAGES


def _check_response(scope: Scope, event: Event) -> None:
    code, request, warnings = status_of(event), event.answers, mc_warnings(event)
    what = f"the {method(event) or 'request'}"
    if request and (target := request.fields.first("info.*-request-uri")) and method(event) != "PUBLISH":
        what += f" for {target}"
    text = f"{PARTY[event.sender]} answered {what} with {event.name.removeprefix('SIP ')}"
    why = f": {explain_warnings(event)}." if warnings else "."
    field, side = "warning" if warnings else "status", event.sender
    remedy = warning_remedy(event)
    call = scope.by_dialog.get(event.dialog or "") if event.fields.first("initial") == "false" else None
    if code == 403 and warnings:
        scope.report(codes.REQUEST_REJECTED, event, text + why, field=field, side=side, remedy=remedy)
    elif code < 400:
        if warnings:
            scope.report(codes.SERVER_WARNING, event, text + why, field=field, side=side, remedy=remedy)
    elif code in _AMENDED or is_challenge(event) or (code in CHALLENGES and request and request.retry):
        return
    elif code in _NOT_TAKEN and method(event) == "INVITE" and set(warnings) <= {110}:
        scope.report(codes.CALL_NOT_TAKEN, event, f"{text}: {_NOT_TAKEN[code]}.", field=field, side=side)
    elif code in _DIALOG_GONE and call and not _crosses_bye(scope, call, event):
        text += ": the call no longer exists there, and no BYE ended it."
        scope.report(codes.CALL_DROPPED, event, text, field=field, side=side)
    else:
        harmless = code in _TRY_AGAIN or (code == 481 and (call or method(event) in ("CANCEL", "NOTIFY")))
        severity: Severity | None = "info" if harmless else None
        remedy = remedy or _refusal_remedy(event)
        scope.report(codes.REQUEST_FAILED, event, text + why, field=field, side=side, remedy=remedy, severity=severity)


def _refusal_remedy(response: Event) -> str:
    log = f"the {'client' if response.sender == 'ue' else 'server'}'s log at this time"
    if status_of(response) in _MEDIA_REFUSED:
        return (
            f"Compare the SDP offer with the codecs, media and keys that the answering side supports, and read {log}."
        )
    return f"Read {log}, to learn why it refused."


def _crosses_bye(scope: Scope, call: Call, response: Event) -> bool:
    """Whether the call may have been released in order before this response."""
    start, end = call.events[0].at.time, response.at.time
    released = call.bye and call.bye is not response.answers and call.bye.at <= response.at
    retransmitted = method(response) == "BYE" and response.answers and response.answers.repeats
    return bool(released or retransmitted) or any(scope.hidden(sender, "sip", start, end) for sender in OTHER)


def _check_answered(scope: Scope, request: Event) -> None:
    if final(request):
        return
    inviting = method(request) == "INVITE"
    if inviting and request.repeats and not request.replies:
        report_unanswered(scope, request, [request.at, *request.repeats])
        return
    start, other = last_time(request), OTHER[request.sender]
    due = request.at.time + (RINGING_SECONDS if inviting and request.replies else TRANSACTION_SECONDS)
    insists = len(request.repeats) >= TRIES and not inviting
    if (insists or scope.capture_end > due) and not scope.hidden(other, "sip", start, max(due, start + 1)):
        sent = f", sent {len(request.repeats) + 1} times" if request.repeats else ""
        text = f"{PARTY[other]} gave no final response to the {request.name}{sent}."
        scope.report(codes.REQUEST_TIMED_OUT, request, text, side=other)


def _check_session_timer(scope: Scope, call: Call) -> None:
    """A session that nobody refreshes or releases within its interval is dead (RFC 4028 10)."""
    if call.bye:
        return
    refreshes = [e for e in call.events if 200 <= status_of(e) < 300 and method(e) in ("INVITE", "UPDATE")]
    if not refreshes or any(status_of(event) in _DIALOG_GONE for event in call.events):
        return
    interval = refreshes[-1].fields.first("value.session-expires") or ""
    if not (interval.isascii() and interval.isdecimal() and len(interval) < 10):
        return
    last = max(call.events, key=last_time)
    expiry = refreshes[-1].at.time + int(interval)
    if last_time(last) > expiry or scope.capture_end < expiry + TRANSACTION_SECONDS:
        return
    if not any(scope.hidden(sender, "sip", refreshes[-1].at.time, expiry + TRANSACTION_SECONDS) for sender in OTHER):
        text = f"The call falls silent here, and its session timer of {interval} s runs out with no refresh and no BYE."
        scope.report(codes.CALL_DROPPED, last, text, side=_refresher(refreshes[-1]))


def _refresher(response: Event) -> Sender:
    """RFC 4028 7.2: the 2xx names who is to refresh, as client or server of that transaction."""
    named = (response.fields.first("param.session-expires.refresher") or "").lower()
    return {"uas": response.sender, "uac": OTHER[response.sender]}.get(named, "network")
