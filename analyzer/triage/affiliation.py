"""Calls to a group that the UE is not affiliated to (TS 24.379 9.2, 10.1.1.3.1.1)."""

from analyzer.flows.model import Event
from analyzer.flows.signalling.dialogs import status_of
from analyzer.triage import codes
from analyzer.triage.scope import Scope, final, method
from analyzer.triage.warning_codes import mc_warnings

_NOT_AFFILIATED = 120
NOTIFY_SECONDS = 5.0


def check_affiliation(scope: Scope) -> None:
    """A call that succeeds is left alone: the server may affiliate the user implicitly."""
    notify: Event | None = None  # the latest that gives the affiliations
    awaited: dict[str, Event] = {}  # by group: the accepted PUBLISH whose outcome no NOTIFY has given yet
    if not any(map(_is_refused_call, scope.requests)):
        return
    notified = {group: event for event in scope.requests if _is_status(event) for group in _with(event, "affiliated")}
    for event in scope.requests:
        fields = event.fields
        if _is_status(event):
            notify, pending = event, _with(event, "affiliating")
            awaited = {group: publish for group, publish in awaited.items() if group in pending}
        elif method(event) == "PUBLISH" and fields.first("value.event") == "presence":
            answer = final(event)
            if answer and status_of(answer) < 300 and not fields.get("pidf.functionalAlias"):
                groups = () if fields.first("header.expires") == "0" else fields.texts("pidf.affiliation/@group")
                awaited = {group: awaited.get(group, event) for group in map(str.lower, groups)}
        elif _is_refused_call(event):
            group = (fields.first("info.*-request-uri") or "").lower()
            publish, later = awaited.get(group), notified.get(group)
            # A UE has only hurried if the NOTIFY comes in good time, or it has just been told "affiliating".
            told = later if later and later.at > event.at else None
            told = told or (event if notify and group in _with(notify, "affiliating") else None)
            hurried = publish and told and told.at.time - publish.at.time <= NOTIFY_SECONDS
            _check_call(scope, event, notify, None if hurried else publish)


def _is_refused_call(request: Event) -> bool:
    if request.sender != "ue" or method(request) != "INVITE" or request.fields.first("initial") != "true":
        return False
    answer = final(request)
    return bool(answer and status_of(answer) >= 400)


def _is_status(event: Event) -> bool:
    fields = event.fields
    is_notify = method(event) == "NOTIFY" and fields.first("value.event") == "presence"
    return is_notify and bool(fields.texts("pidf.presence")) and not fields.get("pidf.functionalAlias")


def _with(notify: Event, state: str) -> set[str]:
    groups, states = (notify.fields.texts(f"pidf.affiliation/@{name}") for name in ("group", "status"))
    return {group.lower() for group, its in zip(groups, states, strict=False) if its == state}


def _check_call(scope: Scope, invite: Event, notify: Event | None, publish: Event | None) -> None:
    fields, answer = invite.fields, final(invite)
    assert answer
    group = fields.first("info.*-request-uri")
    affiliated = _is_affiliated(notify, group) if notify and group else None
    if notify and scope.hidden("network", "sip", notify.at.time, invite.at.time):
        affiliated = None
    refused = _NOT_AFFILIATED in mc_warnings(answer)
    unexplained = (
        status_of(answer) == 403 and not mc_warnings(answer) and fields.first("info.session-type") == "prearranged"
    )
    frames = [invite.at.frame, *([notify.at.frame] if notify else [])]
    text = f"The UE called {group or 'a group'}"
    if refused and affiliated:
        text += ". The server takes it to be not affiliated, though its last NOTIFY said that it is."
        remedy = "Read the server's log: it lost or ended the affiliation without telling the client."
        scope.report(codes.NOT_AFFILIATED, invite, text, frames=frames, side="network", remedy=remedy)
    elif publish and (refused or (unexplained and affiliated is False)):
        text += ". The server accepted its request to affiliate, but no NOTIFY confirmed it, and it refused the call."
        remedy = "Read the log of the server that owns the group: the affiliation was accepted and not completed."
        frames.insert(1, publish.at.frame)
        scope.report(codes.NOT_AFFILIATED, invite, text, frames=frames, side="network", remedy=remedy)
    elif refused or (unexplained and affiliated is False):
        text += " without being affiliated to it."
        scope.report(codes.NOT_AFFILIATED, invite, text, frames=frames, field="info.*-request-uri")


def _is_affiliated(notify: Event, group: str) -> bool | None:
    groups, states = (notify.fields.get(f"pidf.affiliation/@{name}") for name in ("group", "status"))
    if not (isinstance(groups, tuple) and isinstance(states, tuple) and len(groups) == len(states)):
        return None
    return (group.lower(), "affiliated") in zip(map(str.lower, groups), states, strict=True)
