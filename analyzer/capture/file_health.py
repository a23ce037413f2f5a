"""The notices and gaps that come from the files themselves, and not from their frames."""

from analyzer.capture import codes, filters
from analyzer.capture.clocks import STEP_FORWARD_S
from analyzer.capture.indexing import IndexedFile
from analyzer.capture.model import TextLog
from analyzer.common.health import ANY_PROTOCOL, Code, Gap, Health
from analyzer.common.values import Cause, Stamp, Unreadable


def report_files(states: list[IndexedFile], health: Health) -> None:
    """Their clocks count frames through all files."""
    for state in states:
        for number, seconds in state.clock.steps:
            text = f"The clock of {state.file.name} jumps {'forward by more than a day' if seconds > 0 else 'back'}."
            health.notice(codes.CLOCK_STEP, number, f"{text} Times measured across the jump are wrong.")
        _report_file(state, states, health)


def report_offset(state: IndexedFile, offset: float, health: Health) -> None:
    text = f"The clock of {state.file.name} is {abs(offset):.1f} s {'ahead' if offset > 0 else 'behind'}"
    frame = state.clock.first.frame if state.clock.first else None
    health.notice(codes.CLOCK_OFFSET, frame, f"{text}, by the packets that it shares. Its times were corrected.")


def hide_all_but_sip(frames: int, end: float, health: Health) -> None:
    why = Unreadable(Cause.BYTES_MISSING, "a text log shows only SIP", codes.TEXT_LOG.remedy)
    whole = Stamp(0, 0.0), Stamp(frames + 1, end + STEP_FORWARD_S)
    health.gaps.append(Gap(*whole, None, None, ANY_PROTOCOL - {"sip"}, why))


def _report_log(name: str, log: TextLog, alone: bool, health: Health) -> None:
    text = (
        f"The file {name} is a text log, whose messages are numbered as frames. It cannot show HTTP, media, floor "
        "control, TLS, IPsec, or what never reached the logger. Line ends and Content-Length are not judged."
    )
    if not log.timed:
        text += " It lacks exact times, so nothing is measured."
    if not log.dated:
        text += " It names no year, so the date shown is made up."
    if log.made_up_addresses:
        text += " Addresses such as 0.0.0.1 stand for hosts whose address it does not give."
    health.notice(codes.TEXT_LOG, None, text)
    for number in log.incomplete:
        health.notice(codes.LOG_INCOMPLETE, number if alone else None)


def _report_file(state: IndexedFile, states: list[IndexedFile], health: Health) -> None:
    name = state.file.name
    for expression in state.remarks.filters:
        if not filters.is_harmless(expression):
            text = f"The file {name} was captured with the filter '{expression[:200]}'."
            remedy = (
                "" if filters.limits_ports(expression) else "None is needed, unless the filter leaves out MC traffic."
            )
            health.notice(codes.CAPTURE_FILTER, None, text, remedy=remedy)
    state.file.all_ports = bool(state.remarks.filters) and not any(map(filters.limits_ports, state.remarks.filters))
    if state.file.log:
        _report_log(name, state.file.log, len(states) == 1, health)
    if state.remarks.dropped:
        text = f"the capture tool dropped {state.remarks.dropped} packets while it wrote {name}"
        health.notice(codes.DROPPED, None, f"T{text[1:]}.")
        if state.clock.first and state.clock.last:
            end = Stamp(state.clock.last.frame, max(state.clock.latest, state.remarks.end or 0))
            _hide(health, state.clock.first, end, text, codes.DROPPED)
    if state.broken:
        code, text = state.broken
        health.notice(code, state.clock.last.frame if state.clock.last else None, text)
        _hide_unread_rest(state, states, code, health)


def _hide_unread_rest(state: IndexedFile, states: list[IndexedFile], code: Code, health: Health) -> None:
    """Where other files go on, the lost end of this one reaches to the next of a ring buffer, or else to the end."""
    start = state.clock.last or min((other.clock.first for other in states if other.clock.first), default=None)
    if start is None:
        return
    later = [
        other.clock.first for other in states if state.clock.last and other.clock.first and other.clock.first > start
    ]
    end = min(later) if later else max(other.clock.last for other in states if other.clock.last)
    if end > start:
        _hide(health, start, end, f"the rest of {state.file.name} cannot be read", code)


def _hide(health: Health, start: Stamp, end: Stamp, reason: str, code: Code) -> None:
    health.gaps.append(Gap(start, end, None, None, ANY_PROTOCOL, Unreadable(Cause.BYTES_MISSING, reason, code.remedy)))
