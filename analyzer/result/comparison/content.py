"""The content of a message as named values: its header fields, the leaves of its bodies, and the rules' fields."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from lxml import etree

from analyzer.flows.model import FORM
from analyzer.protocols.sip import COMPACT_NAMES
from analyzer.result.model import Message, View

Content = dict[str, list[str]]
Items = Iterator[tuple[str, str]]

_LISTS = ("Accept", "Allow", "Allow-Events", "Supported", "Require", "Proxy-Require", "Resource-Priority")
# How a message is framed, and where the UE stands.
_FRAMING = ("Content-Length", "Transfer-Encoding", "Date")
# Told by the header fields and bodies as sent, or about other messages than this one.
_REPEATED = re.compile(
    r"(sdp|listed|xcap|redirect|login_form|document|priority)\..*|url|host|route(_set)?|reason|content_type"
)
_CONTEXT = re.compile(
    r"(permission|rights|sign_in|call|peer|timer|mismatch)\..*|user|mc_traffic|mc_server|retried|body|cseq|packets|duration"
    r"|token\.(held|expires_in)|protocol|sender|kind|message|subtype|field\.indicator|overdue|ssrc\.due"
)
_PROTECTION = ("Signature", "EncryptedData", "EncryptedKey")  # the fields say whether it holds
_PARSER = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)


def content(message: Message) -> Content:
    found: Content = {}
    for name, value in (*_headers(message), *(item for view in message.views for item in _body(view))):
        found.setdefault(name, []).append(value)
    as_sent = bool(found)
    first = {name: message.fields[name] for name in ("status", "tls") if name in message.fields}
    stated = {
        name: values
        for name, values in message.fields.items()
        if not _CONTEXT.fullmatch(name) and not (as_sent and _REPEATED.fullmatch(name))
    }
    return first | found | stated


def _headers(message: Message) -> Items:
    if message.protocol not in ("sip", "http", "msrp"):
        return
    for line in message.raw.partition("\n\n")[0].split("\n")[1:]:
        name, colon, value = line.partition(": ")
        name = COMPACT_NAMES.get(name.lower(), name).title()
        if colon and name not in _FRAMING:
            yield from ((name, part.strip()) for part in (value.split(",") if name in _LISTS else [value]))


def _body(view: View) -> Items:
    title, text = view.title.partition(",")[0], view.text
    if title == "SDP":
        yield from _sdp(text)
    elif title in (FORM, "Query"):
        pairs = (line.partition(" = ") for line in text.splitlines())
        yield from ((f"{title.lower()} {name}", value) for name, _, value in pairs)
    elif title.endswith("xml"):
        with suppress(etree.XMLSyntaxError, ValueError):
            yield from _xml(etree.fromstring(text.encode(), _PARSER), "")
    elif title == "JSON" or title.endswith("claims"):
        with suppress(ValueError, RecursionError):
            for document in re.split(r"(?<=\n\})\n(?=\{)", text):
                yield from _json(json.loads(document), title.partition(":")[0] + " ")


def _sdp(text: str) -> Items:
    section = "SDP"
    for line in text.splitlines():
        kind, _, value = line.partition("=")
        if kind == "m":
            media, port, rest = (*value.split(" ", 2), "", "")[:3]
            section = f"SDP {media}"
            yield f"{section} m=", f"{'0' if port == '0' else '<port>'} {rest}"
        elif kind in ("a", "b"):
            name, _, value = value.partition(":")
            yield f"{section} {kind}={name}", value
        elif kind not in ("o", "t", ""):
            yield f"{section} {kind}=", value


def _xml(element: etree._Element, parent: str) -> Items:
    name = str(element.tag).rpartition("}")[2]
    if name in _PROTECTION:
        return
    path = f"{parent}/{name}" if parent else name
    for attribute, value in element.attrib.items():
        yield f"{path}/@{str(attribute).rpartition('}')[2]}", str(value)
    if not len(element):
        yield path, (element.text or "").strip()
    for child in element:
        yield from _xml(child, path)


def _json(value: object, path: str) -> Items:
    if isinstance(value, dict):
        for name, member in value.items():
            yield from _json(member, f"{path}{name}" if path.endswith(" ") else f"{path}.{name}")
    elif isinstance(value, list):
        for member in value:
            yield from _json(member, path)
    else:
        yield path.strip(), value if isinstance(value, str) else json.dumps(value)
