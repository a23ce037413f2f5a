"""A capture without an MC client: its registrations and calls, and those that fail."""

from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.flows.signalling.retries import CHALLENGES
from analyzer.triage import codes
from analyzer.triage.challenges import check_challenges
from analyzer.triage.model import Finding
from analyzer.triage.requests import check_requests
from analyzer.triage.scope import Scope, final, method

_NOT_TAKEN = (480, 486, 487, 600, 603)  # the callee's or the caller's choice
_TRIED_AGAIN = (*CHALLENGES, 422, 423, 494)


def has_mc_client(reading: Reading) -> bool:
    return any(timeline.services for timeline in reading.timelines)


def attempts(reading: Reading, wanted: str) -> list[tuple[Timeline | None, list[Event]]]:
    """Each REGISTER or initial INVITE with its further tries. Of a request's hops, the first that touches a UE."""
    placed: list[tuple[Timeline | None, Event]] = [(t, event) for t in reading.timelines for event in t.events]
    placed.sort(key=lambda pair: pair[1].at.frame)
    found: list[tuple[Timeline | None, list[Event]]] = []
    latest: dict[str, list[Event]] = {}
    for timeline, event in [*placed, *((None, event) for event in reading.strays)]:
        if not (isinstance(event, SipEvent) and event.message and event.message.method == wanted):
            continue
        tries = latest.get(event.ids.call_id)
        if wanted == "INVITE" and event.ids.to_tag:
            continue
        if tries and (event.src.address, event.dst.address) != (tries[0].src.address, tries[0].dst.address):
            continue
        answer = final(tries[-1]) if tries else None
        if tries and (wanted == "INVITE" or answer is None or status_of(answer) in _TRIED_AGAIN):
            tries.append(event)
        else:
            latest[event.ids.call_id] = [event]
            found.append((timeline, latest[event.ids.call_id]))
    return sorted(found, key=lambda attempt: attempt[1][0].at.frame)


def last_answer(tries: list[Event]) -> Event | None:
    """A success on any branch; else the answer to the last try."""
    answers = [final(request) for request in tries]
    return next((answer for answer in answers if answer and status_of(answer) < 300), answers[-1])


def check_ordinary(reading: Reading, unreachable: dict[Timeline | None, list[Finding]]) -> list[Finding]:
    found = []
    for timeline in reading.timelines:
        events = [event for event in timeline.events if method(event) in ("REGISTER", "INVITE", "ACK")]
        scope = Scope(timeline, reading.end or 0.0, events=events)
        check_requests(scope)
        check_challenges(scope, unreachable.get(timeline, []))
        found += scope.findings
    for wanted in ("REGISTER", "INVITE"):
        for owner, tries in attempts(reading, wanted):
            answer = last_answer(tries)
            if (
                owner is None
                and answer
                and status_of(answer) >= 400
                and status_of(answer) not in _TRIED_AGAIN + _NOT_TAKEN
            ):
                name = answer.name.removeprefix("SIP ")
                text = f"{answer.src.address} answered the {wanted} of {answer.dst.address} with {name}."
                finding = Finding.of(codes.REQUEST_FAILED, text, [answer.at.frame])
                finding.event, finding.field, finding.side = answer, "status", "network"
                finding.addresses = answer.src.address, answer.dst.address
                found.append(finding)
    return found
