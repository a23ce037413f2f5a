"""`--frame`: the messages of one frame, decoded and decrypted."""

from analyzer.common.errors import InputError
from analyzer.report import wording
from analyzer.report.terminal.page import Page, dim, marked
from analyzer.report.terminal.span import Span
from analyzer.result.model import Message, Result, cite


def frame(page: Page, result: Result, number: int, span: Span) -> None:
    """With several files, that frame of each."""
    most = max((capture.frames for capture in result.captures), default=0)
    if number > most:
        raise InputError(f"--frame {number}: the capture has {wording.counted(most, 'frame')}")
    found = [m for m in result.messages if number in (m.frame, *(p.frame for p in (*m.repeats, m.until) if p))]
    for message in found:
        _message(page, result, message, span)
    if not found:
        _nothing(page, result, number)


def _nothing(page: Page, result: Result, number: int) -> None:
    page.line(f"Frame {number} completes no message that could be read.")
    for item in result.closed:
        if item.frame == number:
            page.line("  ", f"{item.what} stayed closed ({item.cause}): {item.reason}. {item.remedy}")
    runs = [m for m in result.messages if m.until and m.frame < number < m.until.frame]
    before = [m for m in result.messages if m.frame < number and m not in runs][-1:]
    after = [m for m in result.messages if m.frame > number][:1]
    for word, messages in (("during", runs[:4]), ("after", before), ("before", after)):
        for message in messages:
            page.line("  ", f"It comes {word} {message.name}, {cite(message.frame, message.file)}.")


def _message(page: Page, result: Result, message: Message, span: Span) -> None:
    page.heading(f"{message.name}, {cite(message.frame, message.file)}")
    ends = ("UE", message.peer_role or "network")
    way = f" ({' to '.join(ends if message.sender == 'ue' else reversed(ends))})" if message.ue else ""
    rows = {
        "time": f"{message.time - (result.start or 0):.6f} s, {span.clock(message.time, '%Y-%m-%d %H:%M:%S.%f')}",
        "path": f"{message.src} -> {message.dst}{way}",
        "call": message.dialog or "",
        "repeated": wording.listed([cite(place.frame, place.file) for place in message.repeats], 10),
        "filter": message.filter,
    }
    for label, text in rows.items():
        if text:
            page.line(dim(f"  {label:<10}"), text)
    _judgements(page, result, message)
    for title, text in (("As sent", message.raw), *((view.title, view.text) for view in message.views)):
        if text:
            page.heading(title)
            page.block(text.rstrip("\n"), 2)
    fields = {name: ", ".join(values) for name, values in message.fields.items()}
    fields |= {name: f"unreadable, {why}" for name, why in message.unreadable.items()}
    if fields:
        page.heading("Fields")
        width = min(32, max(map(len, fields)))
        for name, text in fields.items():
            page.line(dim(f"  {name:<{width}}  "), text)


def _judgements(page: Page, result: Result, message: Message) -> None:
    for case in result.cases:
        for step in case.steps:
            if step.message_id == message.id:
                page.line(dim(f"  {'step':<10}"), marked(step.verdict), " ", f"{step.label} of {case.id}")
            for check in step.checks:
                if check.message_id == message.id and check.verdict in ("FAIL", "INCONCLUSIVE", "note"):
                    page.line(" " * 12, marked(check.verdict), " ", check.describe())
    for finding in result.findings:
        if finding.message_id == message.id:
            page.line(dim(f"  {'finding':<10}"), marked(finding.severity), " ", f"{finding.code}: {finding.text}")
