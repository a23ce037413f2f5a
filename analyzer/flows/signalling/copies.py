"""Tells a new SIP message from a copy. HTTP needs none of this: TCP has already dropped its repeated segments."""

from collections.abc import Hashable

from analyzer.flows.model import Sighting
from analyzer.flows.signalling.identifiers import SipEvent, SipIds
from analyzer.protocols.message import Message

# Sooner than any retransmission timer fires (T1 is 500 ms, RFC 3261 17.1.1.1): one frame, captured twice.
SAME_FRAME_SECONDS = 0.08
# The longest pause between retransmissions: 32 T1, with the T1 of 2 s that TS 24.229 7.7 gives a UE.
LAST_COPY_SECONDS = 65.0
_REFRESHED = frozenset({"date", "timestamp", "p-access-network-info"})  # a sender may fill these in anew


class Copies:
    def __init__(self) -> None:
        self._by_branch: dict[Hashable, SipEvent] = {}  # the latest
        self._by_content: dict[Hashable, SipEvent] = {}  # filled only where a branch comes again, as it does in a copy

    def original(self, sighting: Sighting, ids: SipIds) -> SipEvent | None:
        """The event that this is a copy of. A retransmission is noted in its `repeats`."""
        message, branch = sighting.message, _branch(sighting, ids)
        latest = self._by_branch.get(branch)
        if latest is None or latest.message is None:
            return None
        self._by_content[_content(branch, latest.message)] = latest
        event = self._by_content.get(_content(branch, message))
        if event is None:
            if not (_starts(latest.message, message) or _starts(message, latest.message)):
                return None
            event = latest
        pause = abs(sighting.at.time - (event.repeats[-1] if event.repeats else event.at).time)
        if pause > LAST_COPY_SECONDS:
            return None
        if pause > SAME_FRAME_SECONDS:
            event.repeats.append(sighting.at)
        return event

    def remember(self, sighting: Sighting, ids: SipIds, event: SipEvent) -> None:
        self._by_branch[_branch(sighting, ids)] = event


def is_cut(message: Message) -> bool:
    return bool(message.headers.lost or message.body_lost)


def _branch(sighting: Sighting, ids: SipIds) -> Hashable:
    # A retransmission may leave from another port.
    message = sighting.message
    return sighting.src.address, sighting.dst, message.method, message.target, message.status, ids.branch


def _content(branch: Hashable, message: Message) -> Hashable:
    return branch, _fixed_lines(message), message.body


def _fixed_lines(message: Message) -> tuple[tuple[str, str], ...]:
    return tuple([line for line in message.headers.lines if line[0].lower() not in _REFRESHED])


def _starts(cut: Message, whole: Message) -> bool:
    """Whether `cut` is what a snap length or a lost fragment left of `whole`."""
    if not is_cut(cut):
        return False
    lines = _fixed_lines(cut)
    return _fixed_lines(whole)[: len(lines)] == lines and whole.body.startswith(cut.body)
