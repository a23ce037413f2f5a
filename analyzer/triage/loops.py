"""A party that sends the same request again and again."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator

from analyzer.common.health import FRAMES_KEPT
from analyzer.common.patterns import rare_pattern
from analyzer.flows.model import Event
from analyzer.flows.signalling.challenges import is_challenge
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.timelines.undelivered import is_ignored
from analyzer.triage import codes
from analyzer.triage.scope import PARTY, Scope, final, method
from analyzer.triage.sign_in import MC_SERVERS

TIMES = 10
SECONDS = 60.0
HURRIED_SECONDS = 2.0  # for what a user or a timer may rightly do every few seconds, as long as it succeeds
_LASTING = ("REGISTER", "PUBLISH", "SUBSCRIBE")  # one success holds for minutes at least
_NEVER = ("ACK", "PRACK", "OPTIONS", "INFO", "CANCEL", "BYE")  # they follow other requests, or repeat by design
_SERIAL = rare_pattern(rb"<(?:\w+:)?p-id(?:-fa)?>[^<]*|\no=[^\n]*")  # differs in each request that asks the same


def check_loops(scope: Scope) -> None:
    alike: dict[Hashable, list[Event]] = defaultdict(list)
    for event in _frequent(scope):
        alike[_sameness(event)].append(event)
    for requests in alike.values():
        first = requests[0]
        rightly = method(first) not in _LASTING and first.protocol == "sip" and not _refusal(first)
        for run in _runs(requests, HURRIED_SECONDS if rightly else SECONDS):
            _report(scope, run)
    _check_ignored(scope)


def _frequent(scope: Scope) -> list[Event]:
    """The requests whose method is sent often enough for a loop. Only these are worth comparing."""
    ours = [e for e in scope.requests if e.protocol == "sip" or (e.protocol == "http" and e.peer_role in MC_SERVERS)]
    methods = list(map(method, ours))
    counts = Counter(methods)
    return [event for event, name in zip(ours, methods, strict=True) if counts[name] >= TIMES and name not in _NEVER]


def _refusal(request: Event) -> int:
    answer = final(request)
    return status_of(answer) if answer and status_of(answer) >= 300 else 0


def _sameness(request: Event) -> Hashable:
    """Bodies that are encrypted anew differ each time, so a refusal is taken to show that it is the same request."""
    assert request.message
    fields, refusal = request.fields, _refusal(request)
    body = None if refusal >= 400 else hash(_SERIAL.sub(b"", request.message.body))
    names = ("method", "value.event", "header.expires", "header.range", "info.*-request-uri")
    dialog = request.dialog if fields.first("initial") == "false" else None
    return request.sender, request.message.target, dialog, refusal, body, *map(fields.texts, names)


def _runs(requests: list[Event], seconds: float) -> Iterator[list[Event]]:
    """The stretches in which each so many requests lie within so many seconds."""
    start = end = 0
    for last in range(TIMES - 1, len(requests)):
        first = last - TIMES + 1
        if requests[last].at.time - requests[first].at.time <= seconds:
            if first >= end:
                yield from filter(None, [requests[start:end]])
                start = first
            end = last + 1
    yield from filter(None, [requests[start:end]])


def _report(scope: Scope, run: list[Event]) -> None:
    first, answer = run[0], final(run[0])
    text = (
        f"{PARTY[first.sender]} sends the same {first.name} {len(run)} times in {run[-1].at.time - first.at.time:.1f} s"
    )
    text += f", though it is answered with {answer.name.partition(' ')[2]}." if answer else "."
    frames = [request.at.frame for request in run[1 : FRAMES_KEPT + 1]]
    scope.report(codes.REQUEST_LOOP, run[1], text, frames=frames, side=first.sender)


def _check_ignored(scope: Scope) -> None:
    """One finding for each party, since one that has stopped reading ignores every answer."""
    for sender in PARTY:
        answers = (final(e) for e in scope.sip if e.repeats and e.sender == sender)
        ignored = [a.answers for a in answers if a and a.answers and is_ignored(a) and not is_challenge(a)]
        if ignored:
            first, others = ignored[0], len(ignored) - 1
            text = f"{PARTY[sender]} sends its {first.name} {len(first.repeats) + 1} times, though it is answered"
            text += f", and does the same with {others} more." if others else "."
            remedy = (
                "Capture at the sender: if the answers arrive, it does not read them. If not, check NAT and firewalls."
            )
            scope.report(codes.REQUEST_LOOP, first, text, side=sender, remedy=remedy)
