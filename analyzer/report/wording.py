"""Phrases that the terminal and the exports share."""

from collections.abc import Sequence

from analyzer.result.model import Case, Check, Result, Step, cite

FAULT = {"ue": "fault of the UE", "network": "fault of the network", "capture": "limit of the capture or keys"}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(items: Sequence[str], most: int) -> str:
    if len(items) <= most + 1:
        return ", ".join(items)
    return f"{', '.join(items[:most])} and {len(items) - most:,} more"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def subject(case: Case) -> str:
    """Whose attempt it is."""
    return (case.ue or "unknown UE") + (f", attempt {case.attempt}" if case.attempt > 1 else "")


def problems(case: Case) -> list[tuple[Step, Check]]:
    """Failed checks, then undecided ones, each in table order."""
    return [
        (step, check)
        for verdict in ("FAIL", "INCONCLUSIVE")
        for step in case.steps
        if step.verdict in ("FAIL", "INCONCLUSIVE")
        for check in step.checks
        if check.verdict == verdict
    ]


def likeness(step: Step, check: Check) -> tuple[str | None, ...]:
    """What problems must share to be told as one."""
    if check.verdict == "FAIL":
        bare = check.expected.rpartition(" (from ")[2]  # what stands before that differs from UE to UE
        return ("FAIL", check.field or step.label, check.clause, check.remedy, bare)
    if check.consequent:
        return ("consequent",)
    if check.side != "capture" and check.field:  # one wrong answer breaks many rows of its table
        return (check.side, step.label)
    return (check.side, check.remedy or check.observed)


def offender(result: Result, step: Step, check: Check) -> str:
    """The name of the message that a check judged, if that is not the step's own: a run of RTP, or a SIP ACK."""
    return "" if check.message_id in (None, step.message_id) else result.messages[check.message_id or 0].name


def whereabouts(check: Check) -> str:
    """The frame and the side at fault."""
    frame = "not seen" if check.frame is None else cite(check.frame, check.file)
    return ", ".join(filter(None, (frame, FAULT.get(check.side or ""))))


def details(step: Step, check: Check) -> list[tuple[str, str]]:
    rows = {"field": check.field, "expected": check.expected, "observed": check.observed, "clause": check.clause}
    rows |= {"remedy": check.remedy, "waived": step.waiver or ""}
    return [(label, text) for label, text in rows.items() if text]
