"""SIP challenges that the UE does not answer, and answers that the network does not accept."""

from analyzer.flows.model import Event
from analyzer.flows.signalling.challenges import earlier_challenges, is_challenge, meets, refuses_credentials
from analyzer.flows.timelines.losses import TRANSACTION_SECONDS
from analyzer.flows.timelines.undelivered import is_ignored
from analyzer.triage import codes
from analyzer.triage.model import Finding
from analyzer.triage.scope import Scope, method

_IN_A_ROW = 3
_CHECK_CREDENTIALS = "Check the subscriber's credentials in the UE and in the HSS."


def check_challenges(scope: Scope, unreachable: list[Finding]) -> None:
    """`unreachable` are this UE's findings about servers: its answer may have had no way to go."""
    earlier = earlier_challenges(scope.sip)
    refusals: dict[Event, int] = {}  # for a challenge: how many answered ones in a row end with it
    bare: dict[Event, int] = {}  # and how many that were not answered
    seen: set[Event] = set()
    failed = {address: f.last for f in sorted(unreachable, key=lambda f: f.last) for address in f.addresses}
    for event in scope.sip:
        request = event.answers
        if not (request and event.sender == "network" and is_challenge(event)):
            continue
        if request in seen:  # a stateless server challenges each copy anew
            continue
        seen.add(request)
        before = earlier.get(request)
        answered = before is not None and meets(request, before)
        refusals[event] = 1 + (refusals.get(before, 1) if before and answered else 0)
        cut_off = failed.get(event.src.address, 0) >= (before or event).at.time
        bare[event] = 1
        if before and not (answered or cut_off or scope.hidden("ue", "sip", before.at.time, request.at.time)):
            bare[event] += bare.get(before, 1)
        challenge = f"the {event.name.removeprefix('SIP ')} to its {method(event)}"
        over = request.retry is None and _stays_silent(scope, event)
        if refusals[event] == _IN_A_ROW or (over and refuses_credentials(event, before)):
            if refusals[event] <= _IN_A_ROW:
                text = f"The network answered the {method(event)} with {event.name.removeprefix('SIP ')} "
                text += f"{refusals[event]} times in a row: it does not accept the answers to its challenge."
                scope.report(codes.REQUEST_FAILED, event, text, field="status", remedy=_CHECK_CREDENTIALS)
        elif bare[event] == _IN_A_ROW:
            text = f"The UE does not answer {challenge}: it asks {_IN_A_ROW} times in a row without credentials."
            scope.report(codes.CHALLENGE_UNANSWERED, event, text)
        elif request.retry is None and is_ignored(event):
            text = f"The UE ignores {challenge}: it only retransmits that, {len(request.repeats)} times."
            scope.report(codes.CHALLENGE_UNANSWERED, event, text)
        elif over and bare[event] < _IN_A_ROW and not cut_off:
            text = f"The UE does not react to {challenge} within {TRANSACTION_SECONDS:g} s."
            scope.report(codes.CHALLENGE_UNANSWERED, event, text)


def _stays_silent(scope: Scope, challenge: Event) -> bool:
    start, due = challenge.at.time, challenge.at.time + TRANSACTION_SECONDS
    return scope.capture_end > due and not scope.hidden("ue", "sip", start, due)
