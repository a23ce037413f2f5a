"""What a SIP or HTTP message says by itself. That needs no other message, so it is read for many in a row."""

from analyzer.common.memory import body_cost, head_cost
from analyzer.flows.fields import Fields
from analyzer.flows.model import Sighting, View
from analyzer.flows.signalling.carriage import describe_carriage
from analyzer.flows.signalling.envelope import describe_envelope
from analyzer.flows.signalling.identifiers import SipIds, sip_ids
from analyzer.flows.signalling.priority import describe_priority
from analyzer.flows.signalling.sip import SDP_TYPE, describe_sdp, describe_sip
from analyzer.protocols.headers import decode_text
from analyzer.protocols.message import Body, HttpMessage, Sdp
from analyzer.protocols.mime import decode_parts, parse_body

_PART_HEADERS = frozenset({"content-transfer-encoding", "content-disposition"})  # that few parts have
_TEXT_TITLES = {SDP_TYPE: "SDP", "text/html": "HTML", "text/plain": "Text", "message/sipfrag": "SIP fragment"}


class Arrival:
    """`body` and `ids` are there once it is described."""

    __slots__ = (
        "body",
        "body_cost",
        "fields",
        "has_part_headers",
        "head_cost",
        "ids",
        "is_described",
        "sdp",
        "sighting",
    )

    body: Body
    ids: SipIds

    def __init__(self, sighting: Sighting) -> None:
        message = sighting.message
        self.sighting, self.fields = sighting, Fields()
        describe_carriage(self.fields, sighting.connection, sighting.esp)  # as the connection stands now
        self.head_cost = head_cost(message.target, message.headers.lines)
        self.body_cost = body_cost(message.body) if message.body else 0
        self.is_described = self.has_part_headers = False
        self.sdp: Sdp | None = None

    def describe(self) -> None:
        message, fields = self.sighting.message, self.fields
        body = parse_body(message.headers, message.body, message.body_lost)
        for part in body.parts:
            if not _PART_HEADERS.isdisjoint(part.headers.named):
                body, self.has_part_headers = decode_parts(body), True
                break
        self.body, self.is_described = body, True
        describe_envelope(fields, message, body)
        if isinstance(message, HttpMessage):
            return
        self.ids = sip_ids(message)
        describe_sip(fields, message, self.ids)
        if "resource-priority" in message.headers.named or message.headers.lost:
            describe_priority(fields)
        if body.parts or body.lost:
            self.sdp = describe_sdp(fields, body)


def text_views(body: Body) -> list[View]:
    return [
        View(title, decode_text(part.body)) for part in body.parts if (title := _TEXT_TITLES.get(part.content_type))
    ]
