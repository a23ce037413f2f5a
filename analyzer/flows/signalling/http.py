"""The fields of an HTTP message: its URL, parameters, redirect, login form and JSON body."""

import re
from collections.abc import Mapping
from functools import lru_cache, partial
from urllib.parse import quote, unquote

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.model import FORM, Event, View
from analyzer.flows.signalling import urls
from analyzer.flows.signalling.jsontext import Members, member, parse_object, pretty
from analyzer.flows.signalling.login_form import has_form, read_page
from analyzer.flows.signalling.secrets import Secrets
from analyzer.protocols.headers import decode_text
from analyzer.protocols.message import Message

FORM_TYPE = "application/x-www-form-urlencoded"
BODY_FAMILIES = ("form", "params", "json", "login_form", "access_token", "id_token")
FROM_REQUEST = ("method", "url", "host", "path", "proxied", "kms.request")
XCAP_FIELDS = tuple(f"xcap.{name}" for name in ("root", "selector", "auid", "tree", "xui", "document"))

_WITH_HOST = ("url", "host", "kms.url", "xcap.root")
_FORM_START = re.compile(rb"[\w.%+\[\]~*-]++=")
_JSON_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*+\{")
_BEARER = re.compile(r"bearer\s++(?=.)", re.I | re.S)


def describe_target(event: Event, message: Message, tunnelled: bool, secrets: Secrets) -> urls.Pairs | None:
    """Returns the parameters of the query; None if the target is no URL."""
    fields, headers = event.fields, message.headers
    if message.method == "CONNECT" and "/" not in message.target:
        fields.set("url", message.target)
        fields.set("host", urls.host_of(message.target))
        fields.set("proxied", True)
        return None
    resource, _, encoded = message.target.partition("#")[0].partition("?")
    scheme, authority = "https" if fields.get("tls") else "http", headers.first("host")
    describe = _recurring_resource if len(resource) < urls.RECURRING_LENGTH else _resource
    fields.update(
        describe(resource, scheme, authority or str(event.dst), None if authority else headers.lost, tunnelled)
    )
    secrets.in_url(message.target)
    query = urls.decoded(urls.raw_pairs(encoded)) if encoded else []
    if query:
        _resolve(fields, query, "query", "params")
        event.views.append(View("Query", _listed(query)))
    if credentials := headers.named.get("authorization"):
        fields.set("auth_scheme", [word for line in credentials for word in line.split(None, 1)[:1]] or None)
    if headers.lost:
        fields.close(headers.lost, "auth_scheme")
    return query


def _resource(
    target: str, scheme: str, authority: str, lost: Unreadable | None, tunnelled: bool
) -> Mapping[str, Value]:
    """The fields of a target without its query. `lost` says why the Host header is not known."""
    url = urls.split_url(target)
    proxied, unknown_host = tunnelled or bool(url.scheme), None if url.scheme else lost
    if url.scheme:
        scheme, authority, path = url.scheme, url.authority, url.path
    else:
        path = f"//{url.authority}{url.path}" if target.startswith("//") else url.path
    url = urls.Url(scheme, authority, urls.without_needless_escapes(path), "", "")
    origin, path, operation = url.origin, unquote(url.path), urls.kms_operation_path(url.path)
    facts = {
        "proxied": "true" if proxied else "false",
        "url": origin + path,
        "host": url.host,
        "path": path or "/",
        "kms.request": urls.kms_request(url.path),
        "kms.url": origin + unquote(operation) if operation else None,
        **urls.xcap_fields(url),
    }
    found: dict[str, Value] = {name: (text,) for name, text in facts.items() if text is not None}
    return found | dict.fromkeys(found.keys() & _WITH_HOST, unknown_host) if unknown_host else found


_recurring_resource = lru_cache(256)(_resource)


def bearer_tokens(message: Message) -> Value:
    lines = message.headers.named.get("authorization")
    if not lines:
        return message.headers.lost or ()
    return tuple([line[match.end() :] for line in lines if (match := _BEARER.match(line))])


def describe_redirect(fields: Fields, message: Message) -> None:
    location = message.headers.first("location")
    if location is not None:
        uri, _, query = location.partition("#")[0].partition("?")
        fields.set("redirect.uri", uri)
        pairs = [(f"query.{name}", value) for name, value in urls.decoded(urls.raw_pairs(query))]
        _resolve(fields, pairs, "redirect")
    elif message.headers.lost:
        fields.close(message.headers.lost, "redirect")


def describe_content(
    event: Event, message: Message, query: urls.Pairs | None, secrets: Secrets
) -> Members | Unreadable | None:
    """Content is told by its bytes, so that a wrong Content-Type is one fault and not many. Returns a JSON body."""
    fields, data, lost = event.fields, message.body, message.body_lost
    if lost:
        fields.close(lost, *(BODY_FAMILIES[:3] if message.method else BODY_FAMILIES[2:]))
    if not data:
        return None
    content_type = fields.first("content_type") or ""
    if _JSON_START.match(data):
        members = parse_object(data)
        if isinstance(members, dict):
            fields.resolve("json", partial(member, members))
            secrets.in_json(members)
            event.views.append(View("JSON", pretty(members)))
            return members
        secrets.in_broken_json(decode_text(data))
        if members:
            fields.close(members, *BODY_FAMILIES[2:])
            return members
        if not lost and "json" in content_type:
            fields.add("defect", "the body is not valid JSON")
    elif _FORM_START.match(data) and (message.method or content_type == FORM_TYPE):
        pairs = urls.raw_pairs(decode_text(data).rstrip("\r\n"))
        secrets.in_pairs(pairs)
        form = urls.decoded(pairs[:-1] if lost else pairs)
        _resolve(fields, form, "form")
        if query is not None:
            _resolve(fields, query + form, "params")
        event.views.append(View(FORM, _listed(form)))
    elif message.status:
        _describe_login_form(fields, message, secrets)
    return None


def _describe_login_form(fields: Fields, message: Message, secrets: Secrets) -> None:
    page = read_page(message.body) if has_form(message.body) else None
    if page is None or (login := page.login_form) is None:
        return
    for form in page.forms:
        secrets.password_inputs.update(form.passwords)
        for name, value in form.inputs:
            secrets.named(name, value)
        for action in form.actions:
            secrets.in_url(action)
    fields.set("login_form.input", message.body_lost or [name for name, _ in login.inputs])
    action, own = login.actions[0], fields.get("path")
    if isinstance(own, Unreadable) and not urls.split_url(action).path.startswith("/"):
        fields.set("login_form.action", own)
    else:
        here = "//host" + quote(fields.first("path") or "/")
        target = urls.resolve(urls.resolve(here, page.base), action) if action else here
        fields.set("login_form.action", unquote(urls.split_url(target).path) or "/")


def _resolve(fields: Fields, pairs: urls.Pairs, *families: str) -> None:
    by_name: dict[str, list[str]] = {}
    for name, value in pairs:
        by_name.setdefault(name, []).append(value)
    for family in families:
        fields.resolve(family, partial(_parameter, by_name))


def _parameter(by_name: dict[str, list[str]], name: str) -> Value:
    return tuple(by_name.get(name, ()))


def _listed(pairs: urls.Pairs) -> str:
    return "\n".join(map(" = ".join, pairs))
