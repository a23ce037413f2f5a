"""The call that a REFER asks for over a pre-established session (TS 24.379 10.1.2.2.2.1, 11.1.1.2.2.1).

The header fields and the body of that call are escaped into each URI that is referred to (RFC 3261 19.1.1).
"""

from functools import cached_property
from urllib.parse import unquote, unquote_to_bytes

from analyzer.common.values import Cause, Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
from analyzer.flows.signalling.envelope import describe_envelope
from analyzer.flows.signalling.sip import SDP_TYPE, describe_sdp
from analyzer.protocols import xml, xml_vocabularies
from analyzer.protocols.headers import parse_fields
from analyzer.protocols.message import Body, Part, SipMessage
from analyzer.protocols.mime import parse_body
from analyzer.protocols.xml_paths import PathIndex

TARGETS_READ = 64
_LIST_TYPE = "application/resource-lists+xml"
_COMPACT = {"a": "accept-contact", "c": "content-type"}
_ENCRYPTED = Unreadable(
    Cause.UNSUPPORTED,
    "the element is encrypted inside the URI that a REFER names, where it is not opened",
    "Repeat the call with confidentiality protection turned off.",
    True,
)


def follow_referrals(events: list[Event]) -> None:
    contacts: dict[str, dict[str, None]] = {}  # of the network, in each session that the UE began
    for event in events:
        message = event.message
        if event.protocol != "sip" or message is None or event.dialog is None:
            continue
        if message.method == "REFER":
            event.fields.resolve("referred", _Referral(event).field)
            named = contacts.get(event.fields.first("value.target-dialog") or "", ())
            event.fields.set("target_dialog.contact", tuple(named) or None)
        elif (
            event.sender == "network" and message.status < 300 and event.fields.first("method") in ("INVITE", "UPDATE")
        ):
            if message.status >= 200 and event.fields.first("initial") == "true":
                contacts.setdefault(event.dialog, {})
            if (known := contacts.get(event.dialog)) is not None and len(known) < TARGETS_READ:
                known.update(dict.fromkeys(event.fields.texts("value.contact")))


class _Referral:
    def __init__(self, event: Event) -> None:
        self._event = event

    def field(self, name: str) -> Value:
        """`name` is what follows `referred.`."""
        if name == "list":
            return self._list()
        targets = self._targets
        if isinstance(targets, Unreadable):
            return targets
        found: list[str] = []
        for target in targets:
            value = target.get(name)
            if isinstance(value, Unreadable):
                return value
            found += value
        return tuple(found)

    def _content_id(self) -> str | None:
        scheme, _, rest = (self._event.fields.first("value.refer-to") or "").partition(":")
        return unquote(rest) if scheme.lower() == "cid" else None

    def _list(self) -> Value:
        message, wanted = self._event.message, self._content_id()
        if message is None or wanted is None:
            return ()
        body = parse_body(message.headers, message.body, message.body_lost)
        if any(part.content_type == _LIST_TYPE and _is_named(part, wanted) for part in body.parts):
            return ("found",)
        return body.lost or message.headers.lost or ("missing",)

    @cached_property
    def _targets(self) -> list[Fields] | Unreadable:
        uris = self._event.fields.get("resource-lists.entry/@uri" if self._content_id() else "value.refer-to")
        return uris if isinstance(uris, Unreadable) else [target_fields(uri) for uri in uris[:TARGETS_READ]]


def _is_named(part: Part, content_id: str) -> bool:
    """RFC 2392 takes the scheme off, and the clauses set Content-ID to the URL. Both are taken."""
    given = part.content_id or ""
    return content_id == given or (given[:4].lower() == "cid:" and content_id == unquote(given[4:]))


def target_fields(uri: str) -> Fields:
    address, _, escaped = uri.partition("?")
    lines, content = [], b""
    for name, _, value in (piece.partition("=") for piece in escaped.split("&") if piece):
        if unquote(name).lower() == "body":
            content = unquote_to_bytes(value)
        else:
            lines.append(f"{unquote(name)}: {unquote(value)}")
    headers = parse_fields(lines, [], _COMPACT)
    body = parse_body(headers, content) if headers.first("content-type") else _untyped(content)
    fields = Fields()
    describe_envelope(fields, SipMessage(version="SIP/2.0", headers=headers, body=content), body)
    describe_sdp(fields, body)
    fields.set("uri", address)
    index = PathIndex()
    for part in body.parts:
        _index_info(fields, index, part)
    fields.resolve("info", index.find)
    return fields


def _untyped(content: bytes) -> Body:
    """The clauses do not ask for a Content-Type in the URI, so the body has to say what it is."""
    start = content.lstrip()
    if start.startswith(b"--"):
        boundary = start[2:].splitlines()[0].strip().decode(errors="replace") if start[2:] else ""
        declared = f'multipart/mixed;boundary="{boundary}"'
    else:
        declared = SDP_TYPE if start.startswith(b"v=") else "application/xml"
    return parse_body(parse_fields([f"Content-Type: {declared}"], []), start)


def _index_info(fields: Fields, index: PathIndex, part: Part) -> None:
    if not xml.looks_like_xml(part.body):
        return
    root = xml.parse(part.body.lstrip())
    if isinstance(root, Unreadable):
        fields.close(root, "info")
    if not isinstance(root, xml.Element):
        return
    name = xml.local(root.tag)
    if name == "EncryptedData":
        fields.close(_ENCRYPTED, "info")
    for vocabulary in xml_vocabularies.BY_MEDIA_TYPE.values():
        if vocabulary.family == "info" and name in vocabulary.roots:
            holders = (data.getparent() for data in root.iter("{*}EncryptedData"))
            sealed: xml.Sealed = {(holder, ""): _ENCRYPTED for holder in holders if holder is not None}
            fields.add("info", name)
            index.add(root, sealed, vocabulary)
