"""The registrations and calls of a capture that has no MC client."""

from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.flows.signalling.retries import CHALLENGES
from analyzer.result.model import SipAttempt
from analyzer.triage.ordinary import attempts, has_mc_client, last_answer

_SUCCESS = {"REGISTER": "registered", "INVITE": "answered"}
_NOT_TAKEN = {480: "not taken", 486: "busy", 487: "cancelled", 600: "busy", 603: "declined"}


def sip_attempts(
    reading: Reading, method: str, kept: dict[Timeline, None] | None, ids: dict[Event | None, int]
) -> list[SipAttempt]:
    """`kept` are the only timelines to be listed."""
    listed = []
    for timeline, tries in () if has_mc_client(reading) else attempts(reading, method):
        if kept is not None and timeline not in kept:
            continue
        first, answer = tries[0], last_answer(tries)
        assert isinstance(first, SipEvent)
        file, frame = reading.locate(first.at.frame)
        listed.append(
            SipAttempt(
                ue=timeline.address if timeline else None,
                user=first.ids.from_uri,
                target=first.ids.to_uri,
                outcome=_outcome(method, answer),
                status=status_of(answer) if answer else None,
                frame=frame,
                file=file,
                time=round(first.at.time, 6),
                message_id=ids.get(first),
            )
        )
    return listed


def _outcome(method: str, answer: Event | None) -> str:
    if answer is None:
        return "no final response seen"
    code = status_of(answer)
    if code < 300:
        return "deregistered" if method == "REGISTER" and _ends(answer.answers) else _SUCCESS[method]
    if code < 400:
        return "redirected"
    if code in CHALLENGES:
        return "challenged"
    return _NOT_TAKEN.get(code, "refused") if method == "INVITE" else "refused"


def _ends(register: Event | None) -> bool:
    """A Contact's own lifetime governs over Expires (RFC 3261 10.2.1.1)."""
    if register is None or register.message is None:
        return False
    headers = register.message.headers
    _, stated, rest = (headers.first("contact") or "").lower().replace(" ", "").rpartition(";expires=")
    return (rest.partition(";")[0] if stated else (headers.first("expires") or "").strip()) == "0"
