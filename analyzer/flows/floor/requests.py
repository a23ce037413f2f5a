"""The UE's requests to send, with their repeats and answers."""

import math
from itertools import pairwise

from analyzer.common.values import Stamp, Unreadable
from analyzer.flows.floor import messages
from analyzer.flows.floor.messages import RETRY_SECONDS, TRIES
from analyzer.flows.model import Event, Request


def is_repeated_by(request: Request, copy: Stamp) -> bool:
    """The timer is constant, so a copy that breaks the rhythm comes after the client gave up."""
    pause = copy.time - request.copies[-1].time
    rhythm = max((b.time - a.time for a, b in pairwise(request.copies[-TRIES:])), default=math.inf)
    return pause <= min(RETRY_SECONDS, max(rhythm, 0.2) * (1.5 if len(request.copies) >= TRIES else 2.5))


class Requests:
    def __init__(self) -> None:
        self.all: list[Request] = []
        self.open: Request | None = None  # it still awaits the server's decision

    def take(self, event: Event, *, holding: bool) -> None:
        if event.protocol == "sip":
            self._signal(event)
        elif isinstance(event.fields.get("message"), Unreadable):
            if self.open:
                self.open.obscured, self.open = True, None
        elif event.sender == "network":
            self._from_network(event)
        elif event.name in messages.REQUESTS:
            for copy in (event.at, *event.repeats):
                self._copy(event, copy, holding)
        elif event.name in messages.RELEASES and self.open:
            self.open.withdrawn = True

    def announce(self, event: Event) -> None:
        """The server says that the floor is free, or another's."""
        asked = self.open
        if asked and asked.withdrawn:
            self.open = None
        elif asked and event.name == "Floor Taken" and len(asked.copies) < TRIES and is_repeated_by(asked, event.at):
            asked.answer = asked.answer or event  # it stops the repeats; a grant or a place in the queue may follow

    def _signal(self, event: Event) -> None:
        if messages.asks_implicitly(event):
            self._ask(Request(event, [event.at], implicit=True))
        elif self.open and self.open.event is event.answers and event.message:
            if messages.grants_in_sdp(event):
                self._settle(event, granted=True)
            elif event.message.status >= 300:
                self._settle(event)

    def _copy(self, event: Event, copy: Stamp, holding: bool) -> None:
        asked = self.open
        if asked and not asked.withdrawn and not asked.implicit:
            if asked.queued:
                return
            if not asked.answer and is_repeated_by(asked, copy):
                asked.copies.append(copy)
                return
        if holding and not asked and self.all:  # a copy that crossed its grant
            granted = self.all[-1]
            if granted.event.payload == event.payload and is_repeated_by(granted, copy):
                return
        self._ask(Request(event, [copy], queued=bool(asked and asked.queued and not asked.withdrawn)))

    def _ask(self, request: Request) -> None:
        self.open = request
        self.all.append(request)

    def _from_network(self, event: Event) -> None:
        asked = self.open
        if event.name in (*messages.GRANTS, *messages.DENIALS):
            self._settle(event, granted=event.name in messages.GRANTS)
        elif event.name in messages.QUEUEINGS and asked:
            asked.answer, asked.queued = asked.answer or event, True
        elif messages.cancels_request(event) and asked and asked.queued:
            self._settle(event)
        elif event.name == "Connect":
            self.open = None

    def _settle(self, answer: Event, *, granted: bool = False) -> None:
        if self.open:
            self.open.grant = answer if granted else None
            self.open.answer, self.open = self.open.answer or answer, None
