"""Which request an HTTP/1 response answers. Only their order says so (RFC 9112 9.2), and a loss blurs the order.

After a loss a response is paired in two cases only: one request alone can be waiting, or the client has always
waited for the server before it asked again, so that its latest request is the one.
"""

from collections import deque

from analyzer.protocols.message import HttpMessage


class Pairing:
    def __init__(self, from_start: bool) -> None:
        # The requests that may be unanswered. None stands for any number that were not seen.
        self._waiting: deque[HttpMessage | None] = deque() if from_start else deque([None])
        self._exact = True  # the next response answers the first of them
        self._server_spoke = not from_start  # since the latest request
        self._unasked = False  # it did so with no request waiting: the loss of one may be reported yet
        self._overlap = False  # among those waiting, one did not wait for the server
        self._pipelines = False  # the client is known not to wait

    def request(self, message: HttpMessage) -> None:
        self._ask(message)
        self._unasked = self._unasked and message.headers.lost is not None

    def requests_lost(self, at_least_one: bool) -> None:
        if at_least_one or not self._waiting:
            self._ask(None)
        elif self._waiting[-1] is not None:
            self._waiting.append(None)
            self._server_spoke = False
        self._server_spoke = self._server_spoke or self._unasked

    def _ask(self, request: HttpMessage | None) -> None:
        self._overlap = bool(self._waiting) and (self._overlap or not self._server_spoke)
        self._waiting.append(request)
        self._server_spoke = False

    def response(self, final: bool) -> HttpMessage | None:
        waiting = self._waiting
        self._server_spoke = True
        if not waiting:
            self._exact, self._unasked = False, True
            return None
        if self._exact and waiting[0] is not None:
            self._pipelines = self._pipelines or (len(waiting) > 1 and waiting[1] is not None)
        else:
            while len(waiting) > 1 and not self._overlap and not self._pipelines:
                waiting.popleft()
            self._exact = len(waiting) == 1 and waiting[0] is not None
        oldest = waiting[0]
        if final and oldest is not None:
            waiting.popleft()  # answered by now, if not by this
        return oldest if self._exact else None

    def responses_lost(self, at_least_one: bool) -> None:
        oldest = self._waiting[0] if self._waiting else None
        self._unasked = self._unasked or (at_least_one and not self._waiting)
        if at_least_one and oldest and not oldest.headers.all("expect"):  # else it may be a mere 100 (Continue)
            self._waiting.popleft()
        self._exact, self._server_spoke = False, True
