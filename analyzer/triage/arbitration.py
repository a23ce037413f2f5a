"""Findings of floor and transmission control."""

from analyzer.common.health import Severity
from analyzer.common.values import Stamp
from analyzer.flows.floor.messages import DENIALS, RETRY_SECONDS, REVOKES, TRIES, last_time, refuses_reception
from analyzer.flows.media.calls import GRACE
from analyzer.flows.model import Event, Floor, Intrusion, Sender
from analyzer.triage import codes
from analyzer.triage.scope import ACCESS_TIME_MS, PARTY, Scope, is_closed
from analyzer.triage.timings import access_time

_SERVER_TROUBLE = {"denied": ("2", "6"), "revoked": ("6",)}  # a fault; no resources


def check_arbitration(scope: Scope, floor: Floor) -> None:
    limit = scope.access_time_limit
    for request in floor.requests:
        taken = access_time(scope, request)
        if request.grant and taken is not None and taken > limit:
            tries = f" It was sent {len(request.copies)} times." if len(request.copies) > 1 else ""
            text = f"The {request.event.name} was granted after {taken:.0f} ms; the limit is {limit:g} ms.{tries}"
            scope.report(
                codes.SLOW_GRANT, request.grant, text, frames=[request.grant.at.frame, request.copies[0].frame]
            )
        elif len(request.copies) > 1 and not request.answer:
            report_unanswered(scope, request.event, request.copies, doubtful=request.obscured)
    for intrusion in floor.intrusions:
        _report_intrusion(scope, intrusion)
    for event in floor.call.events:
        if event.protocol == "control" and event.sender == "network":
            _check_refusal(scope, event)


def report_unanswered(scope: Scope, request: Event, copies: list[Stamp], *, doubtful: bool = False) -> None:
    """The repeats prove that no answer arrived before the last of them. Only its answer can have been missed."""
    last = copies[-1].time
    if len(copies) < TRIES and scope.capture_end - last < ACCESS_TIME_MS / 1000:
        return
    other: Sender = "network" if request.sender == "ue" else "ue"
    text = f"{PARTY[request.sender]} sent its {request.name} {len(copies)} times in {last - copies[0].time:.1f} s"
    frames = [copy.frame for copy in copies]
    if doubtful or scope.hidden(other, request.protocol, last, last + RETRY_SECONDS):
        text += ". No answer is seen, but the capture could have missed one or cannot read it."
        scope.report(codes.ANSWER_NOT_CAPTURED, request, text, frames=frames)
    else:
        text += f", and {PARTY[other]} never answered."
        scope.report(codes.REQUEST_UNANSWERED, request, text, frames=frames, side=other)


def _report_intrusion(scope: Scope, intrusion: Intrusion) -> None:
    first, after = intrusion.runs[0], intrusion.after
    media = " and ".join(dict.fromkeys(run.fields.first("media") or "media" for run in intrusion.runs))
    packets = sum(int(run.fields.first("packets") or 0) for run in intrusion.runs)
    when = "with no grant"
    if after:
        whose = "its own" if after.sender == "ue" else "the"
        when = f"{first.at.time - after.at.time:.1f} s after {whose} {after.name}, with no new grant"
        if after.header_name and first.at.time - after.at.time < GRACE:  # no run ends with the grace
            when = f"until {last_time(intrusion.runs[-1]) - after.at.time:.1f} s after {whose} {after.name}"
    frames = [first.at.frame, *([after.at.frame] if after else [])]
    text = f"The UE sent {media} {when} ({packets} packet{'s' * (packets != 1)})."
    scope.report(codes.MEDIA_WITHOUT_PERMISSION, first, text, frames=frames)


def _check_refusal(scope: Scope, event: Event) -> None:
    fields = event.fields
    cause = fields.first("field.reject_cause")
    reception = event.name == "Receive Media Response" and refuses_reception(event)
    if event.name in DENIALS or reception:
        code, verb, what = (
            codes.FLOOR_DENIED,
            "denied",
            "the request to receive" if reception else "the request to send",
        )
    elif event.name in REVOKES:
        code, verb, what = codes.FLOOR_REVOKED, "revoked", "the permission to send"
    else:
        return
    meaning = fields.first("field.reject_meaning") or "a cause that the standard does not list"
    phrase = fields.first("field.reject_phrase")
    why = f": {meaning} (cause {cause})" if cause else ", giving no cause"
    if is_closed(event, "field.reject_cause"):
        why = "; the cause cannot be read"
    text = f"The server {verb} {what}{why}." + (f' It adds: "{phrase}".' if phrase else "")
    severity: Severity | None = "warning" if cause in _SERVER_TROUBLE[verb] else None
    scope.report(code, event, text, field="field.reject_cause" if cause else "", severity=severity)
