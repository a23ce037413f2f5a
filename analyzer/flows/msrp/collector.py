"""Turns each MSRP message into an event. The chunk that completes a message has the fields of all its content."""

from collections.abc import Hashable
from functools import partial

from analyzer.common import limits
from analyzer.common.health import Gap, Health
from analyzer.common.memory import MemoryBudget, body_cost, head_cost, shown_cost
from analyzer.common.values import Unreadable
from analyzer.flows.model import Event, Sighting, View
from analyzer.flows.msrp.chunks import CHUNK_MISSING, Chunks, Whole
from analyzer.flows.msrp.paths import Paths
from analyzer.flows.security.protection import Protection
from analyzer.flows.security.short_data import CONTENT_TYPES
from analyzer.flows.signalling.carriage import describe_carriage
from analyzer.flows.signalling.envelope import describe_envelope
from analyzer.flows.signalling.transactions import REQUEST_LOST, link
from analyzer.protocols import msrp
from analyzer.protocols.headers import decode_text, media_type
from analyzer.protocols.message import Body, Headers, MsrpMessage
from analyzer.protocols.mime import decode_parts, parse_body

CHUNKS_LISTED = 8  # of one message. Further ones are listed only if they end it or something sets them apart
_FLAGS = {"$": "end", "+": "more", "#": "abort"}
_READ_TYPES = (*CONTENT_TYPES, "multipart/", "text/plain")  # any other content is a file, and only counted
_ALIKE = ("to-path", "from-path", "content-type")
_NO_ROOM = limits.over_limit("there are more MSRP messages than are kept")


class Msrp:
    def __init__(self, health: Health, budget: MemoryBudget, protection: Protection) -> None:
        self._health, self._budget, self._protection = health, budget, protection
        self.paths = Paths()
        self._chunks = Chunks()
        self._events: dict[Event, int] = {}  # with the memory that each takes
        self._requests: dict[Hashable, Event] = {}  # that await a response
        self._sends: dict[Hashable, Event] = {}  # the latest listed chunk of each message
        self._unlisted: dict[Event, Event] = {}  # chunks that a plain 200 takes off the list, and their like before
        self._overflow: Gap | None = None

    def take(self, sighting: Sighting, message: MsrpMessage) -> None:
        name = f"MSRP {message.method or message.status}" + (f" ({message.reason})" if message.reason else "")
        event = Event(protocol="msrp", name=name, at=sighting.at, src=sighting.src, dst=sighting.dst)
        event.message, event.connection = message, sighting.connection
        cost = head_cost("", message.headers.lines)
        if not (self._budget.has_room(len(self._events)) and self._budget.take(cost)):
            self._refuse(event)
            return
        self._events[event] = cost
        body = self._send(event, message) if message.method == "SEND" else Body()
        describe_carriage(event.fields, sighting.connection, sighting.esp)
        describe_envelope(event.fields, message, body)
        _describe(event, message)
        if message.method:
            self._request(event, message)
        else:
            self._response(event, message)
        if body.parts or body.lost:
            self._open(event, body)

    def finish(self) -> list[Event]:
        return list(self._events)

    def _refuse(self, event: Event) -> None:
        self._note_refusal(event, _NO_ROOM)
        if self._overflow is None:
            self._overflow = Gap(event.at, event.at, None, None, frozenset({"msrp"}), _NO_ROOM)
            self._health.gaps.append(self._overflow)
        self._overflow.end = event.at

    def _note_refusal(self, event: Event, why: Unreadable) -> None:
        self._health.notice(limits.LIMIT_EXCEEDED, event.at.frame, f"Not read: {why.reason}.")

    def _send(self, event: Event, message: MsrpMessage) -> Body:
        headers = message.headers
        key = event.src, event.dst, headers.first("message-id")
        keep = _is_read(headers)
        if keep and not self._budget.take(body_cost(message.body)):
            self._note_refusal(event, _NO_ROOM)
            message.body, message.body_lost = b"", _NO_ROOM
        whole = self._chunks.add(key, message, keep, partial(self._note_refusal, event))
        if not keep:
            message.body = b""
        before = self._sends.get(key)
        if whole.chunks > CHUNKS_LISTED and message.flag == "+" and before and _are_alike(before, event):
            self._unlisted[event] = before
        else:
            self._sends[key] = event
        event.fields.set("msrp.chunk", whole.chunks)
        complete = whole.size is not None and whole.received >= whole.size
        if not (complete or message.flag in ("$", "")):
            return Body()
        lost = whole.lost or (None if complete else CHUNK_MISSING)
        event.fields.set("msrp.size", lost if whole.size is None else whole.size)
        event.fields.set("content_type", media_type(whole.headers.first("content-type")) or None)
        return _content(whole, lost)

    def _open(self, event: Event, body: Body) -> None:
        for part in body.parts:
            if part.content_type == "text/plain":
                event.views.append(View("Text", decode_text(part.body)))
        self._protection.open_msrp(
            event, Body([part for part in body.parts if part.content_type in CONTENT_TYPES], lost=body.lost)
        )
        self._budget.take(shown_cost(view.size for view in event.views))

    def _request(self, event: Event, message: MsrpMessage) -> None:
        headers = message.headers
        event.dialog = self.paths.dialog(event, headers)
        if message.method == "REPORT":
            if send := self._sends.get((event.dst, event.src, headers.first("message-id"))):
                link(event, send)
                event.dialog = send.dialog
        elif event in self._unlisted and (headers.first("failure-report") or "").lower() in ("no", "partial"):
            del self._unlisted[event]
            self._drop(event)
        else:
            self._requests[event.src, event.dst, message.transaction] = event

    def _response(self, event: Event, message: MsrpMessage) -> None:
        request = self._requests.pop((event.dst, event.src, message.transaction), None)
        if request is None:
            event.fields.set("method", REQUEST_LOST)
            event.dialog = self.paths.dialog(event, message.headers)
            return
        link(event, request)
        event.dialog = request.dialog
        event.fields.set("method", request.fields.get("method"))
        before = self._unlisted.pop(request, None)
        if before and message.status == 200 and before.replies and _are_alike(before.replies[0], event):
            self._drop(request)
            self._drop(event)

    def _drop(self, event: Event) -> None:
        self._budget.left += self._events.pop(event)


def _is_read(headers: Headers) -> bool:
    return media_type(headers.first("content-type")).startswith(_READ_TYPES)


def _content(whole: Whole, lost: Unreadable | None) -> Body:
    if not _is_read(whole.headers):
        return Body(lost=whole.headers.lost)
    content = lost or whole.content()
    if isinstance(content, Unreadable):
        return Body(lost=content)
    return decode_parts(parse_body(whole.headers, content))


def _are_alike(one: Event, other: Event) -> bool:
    first, second = one.message, other.message
    assert first and second
    sound = not (second.defects or second.body_lost)
    return sound and all(first.headers.first(name) == second.headers.first(name) for name in _ALIKE)


def _describe(event: Event, message: MsrpMessage) -> None:
    fields, headers = event.fields, message.headers
    fields.set("body", message.size or None)
    fields.set("msrp.transaction", message.transaction)
    fields.set("msrp.continuation", _FLAGS.get(message.flag) or message.body_lost)
    fields.set("msrp.message_id", headers.first("message-id"))
    fields.set("msrp.report", msrp.report_status(headers))
    for name in ("to", "from"):
        fields.set(f"msrp.{name}_path", [uri.text for uri in msrp.path(headers.first(f"{name}-path"))] or None)
    if headers.lost:
        fields.close(headers.lost, "msrp", "body")
