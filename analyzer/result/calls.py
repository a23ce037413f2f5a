"""The calls of a result, numbered from 1, and which of them `--call` means."""

from analyzer.common.errors import InputError
from analyzer.result.model import Message, Result, cite

_LISTED = 10


def calls(result: Result) -> list[Message]:
    """The first message of each dialog that has an INVITE, control or media."""
    firsts: dict[str | None, Message] = {}
    called = set()
    for message in result.messages:
        firsts.setdefault(message.dialog, message)
        if message.protocol != "sip" or "INVITE" in message.fields.get("method", ()):
            called.add(message.dialog)
    return [message for dialog, message in firsts.items() if dialog and dialog in called]


def select_call(result: Result, call: str) -> Message:
    """A message of the dialog with this Call-ID, or else of the call with this number."""
    listed = calls(result)
    found = next((message for message in result.messages if message.dialog == call), None)
    found = found or {str(number): message for number, message in enumerate(listed, 1)}.get(call)
    if found:
        return found
    names = [f"{n} ({m.dialog}, {cite(m.frame, m.file)})" for n, m in enumerate(listed[:_LISTED], 1)]
    if len(listed) > _LISTED:
        names.append(f"and {len(listed) - _LISTED} more, which --flow lists")
    whose = "the capture" if result.only_ue is None else "this UE"
    raise InputError(f"--call {call}: no such call; {whose} has {', '.join(names) or 'none'}".replace("\n", " "))
