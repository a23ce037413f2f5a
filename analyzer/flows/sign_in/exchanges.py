"""An HTTP request with its final response, read as a browser and an OAuth client read them."""

from collections.abc import Iterator
from functools import cached_property
from urllib.parse import unquote

from analyzer.common.values import Unreadable
from analyzer.flows.model import Event
from analyzer.flows.signalling import urls
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.jsontext import parse_object
from analyzer.protocols.headers import decode_text, parse_item
from analyzer.protocols.message import Message
from analyzer.protocols.mime import parse_body

REDIRECTS = (301, 302, 303, 307, 308)

Place = tuple[str, str]  # host and decoded path


def place_of(url: str) -> Place:
    parts = urls.split_url(url)
    return parts.host, unquote(parts.path) or "/"


class Exchange:
    def __init__(self, request: Event, message: Message) -> None:
        self.request, self.message, self.method = request, message, message.method
        finals = [reply for reply in request.replies if status_of(reply) >= 200]
        self.response: Event | None = finals[0] if finals else None
        self.status = status_of(finals[0]) if finals else 0
        self.host = request.fields.first("host") or ""
        self.place: Place = self.host, request.fields.first("path") or "/"

    @cached_property
    def url(self) -> str:
        """Absolute, as sent."""
        target = self.message.target
        if urls.split_url(target).scheme:
            return target
        return urls.split_url(self.request.fields.first("url") or "").origin + target

    @cached_property
    def location(self) -> str:
        """Where the response redirects to, with the fragment; empty if it does not."""
        message = self.response.message if self.response and self.status in REDIRECTS else None
        location = (message.headers.first("location") or "") if message else ""
        if not location or ":" in location.partition("/")[0].partition("?")[0]:
            return location
        reference, mark, fragment = location.partition("#")
        return urls.resolve(self.url, reference) + mark + fragment

    @cached_property
    def query(self) -> urls.Pairs:
        target = self.message.target
        return urls.decoded(urls.raw_pairs(urls.split_url(target).query)) if "?" in target else []

    @cached_property
    def posted(self) -> urls.Pairs:
        """The named values of a form, of multipart form data or of a JSON body."""
        message = self.message
        if not message.body:
            return []
        if message.body.lstrip().startswith(b"{"):
            return list(_strings(parse_object(message.body)))
        if self.request.fields.first("content_type") == "multipart/form-data":
            parts = parse_body(message.headers, message.body, message.body_lost).parts
            items = (dict(parse_item(part.headers.first("content-disposition") or "")[1]) for part in parts)
            return [(item.get("name", ""), decode_text(part.body)) for item, part in zip(items, parts, strict=True)]
        if message.body.lstrip().startswith(b"<"):
            return []
        pairs = urls.raw_pairs(decode_text(message.body).rstrip("\r\n"))
        return urls.decoded(pairs[:-1] if message.body_lost else pairs)

    @cached_property
    def values(self) -> dict[str, str]:
        """Query and body together, to recognise a request however it is built. Rules see them apart."""
        return dict(self.query + self.posted)

    @property
    def lost(self) -> Unreadable | None:
        return self.message.body_lost

    @property
    def issues_token(self) -> bool:
        return bool(self.response and self.response.fields.texts("json.access_token"))


def _strings(value: object, name: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for child_name, child in value.items():
            yield from _strings(child, child_name)
    elif isinstance(value, list):
        for child in value:
            yield from _strings(child, name)
    elif isinstance(value, str):
        yield name, value
