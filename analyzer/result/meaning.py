"""What a message means, in a few words to follow its name on a ladder."""

from urllib.parse import urlsplit

from analyzer.flows.calls.legs import GROUP_KINDS
from analyzer.flows.calls.urgency import URGENCIES, flag, urgency
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
from analyzer.protocols.message import HttpMessage, MsrpMessage

_MARKED = ("emergency", "imminent-peril", "broadcast")  # bits of the Floor or Transmission Indicator


def meaning(event: Event) -> str:
    """Never cut short here: a cut could leave half of a secret that masking would then not know."""
    fields, sent = event.fields, event.message
    first = fields.first
    if event.protocol == "media":
        return f"{first('packets') or '?'} packets"
    if event.protocol == "tls":
        return " ".join(filter(None, (first("tls.alert") or first("tls"), first("tls.server_name"))))
    if sent is None:
        return _control(fields)
    if sent.status:
        warning = first("warning")
        return _listed(first("method") if event.protocol == "sip" else None, warning and f"warning {warning}")
    if isinstance(sent, HttpMessage):
        return _path(sent.target)
    if isinstance(sent, MsrpMessage):
        content = _listed(*fields.texts("mcdata.message")) or first("msrp.report")
        span = sent.headers.first("byte-range")
        return content or (" ".join(filter(None, (first("content_type"), span))) if sent.size else "empty")
    if package := sent.headers.first("event"):
        return _subscription(package.partition(";")[0].strip(), fields)
    if sent.method == "INVITE" and first("initial") == "false":
        return _listed(*_changes(fields, "upgrade"), "re-INVITE")
    if sent.method == "INVITE":
        return _invitation(event, "info") or sent.target
    if sent.method == "REFER":
        leaves = any("bye" in uri.lower().partition("method")[2] for uri in fields.texts("header.refer-to"))
        return "leaves the call" if leaves else _invitation(event, "referred.info")
    return _listed(*fields.texts("mcdata.message")) or _notice(fields)


def _listed(*words: str | None) -> str:
    return ", ".join(filter(None, words))


def _control(fields: Fields) -> str:
    first = fields.first
    if cause := first("field.reject_cause"):
        return first("field.reject_meaning") or f"cause {cause}"
    marks = (mark.replace("-", " ") for mark in fields.texts("indicator") if mark in _MARKED)
    return _listed(*marks, first("field.group_id"), first("field.granted_party") or first("field.user_id"))


def _invitation(event: Event, info: str) -> str:
    fields = event.fields
    kind = fields.first(f"{info}.session-type") or fields.first(f"{info}.request-type")
    if not kind:
        return ""
    if event.sender == "network":
        group, caller = fields.first("info.*-calling-group-id"), fields.first("info.*-calling-user-id")
        parties = [group and f"to {group}", caller and f"from {caller}"]
    else:
        named = "info.*-request-uri" if kind in GROUP_KINDS else "resource-lists.entry/@uri"
        called = fields.first(named if info == "info" else "referred.uri")
        parties = [called and f"to {called}"]
    broadcast = "broadcast" if flag(fields, f"{info}.broadcast-ind") else None
    call = " ".join(filter(None, (urgency(event), broadcast, kind, "call", *parties)))
    return _listed(call, "emergency alert" if flag(fields, f"{info}.alert-ind") else None)


def _changes(fields: Fields, begun: str) -> list[str]:
    flags = {name: flag(fields, f"info.{element}") for element, name in URGENCIES.items()}
    words = [f"{name} {begun}" for name, value in flags.items() if value]
    # An upgrade may carry the other indications as false, and then cancels nothing.
    upgrade, alert = bool(words), flag(fields, "info.alert-ind")
    if alert:
        words.insert(len(words) if begun == "upgrade" else 0, "emergency alert")
    elif not upgrade:
        words += [f"{name} cancelled" for name, value in flags.items() if value is False]
        words += ["emergency alert cancelled"] if alert is False else []
    return words


def _notice(fields: Fields) -> str:
    if not fields.texts("info"):
        return "location" if "location-info" in fields.texts("document.root") else ""
    words = _changes(fields, "state") or [fields.first("info.request-type") or fields.first("info.response-type") or ""]
    if flag(fields, "info.alert-ind-rcvd"):
        words = [f"receipt of {words[0] or 'emergency alert'}"]
    party = fields.first("info.*-calling-group-id") or fields.first("info.*-request-uri")
    return _listed(*words, party) if words[0] else ""


def _subscription(package: str, fields: Fields) -> str:
    groups = fields.texts("pidf.affiliation/@group") if package == "presence" else ()
    return _listed(package, f"affiliation to {', '.join(dict.fromkeys(groups))}" if groups else None)


def _path(target: str) -> str:
    try:
        return urlsplit(target).path if "://" in target.partition("?")[0] else target.partition("?")[0]
    except ValueError:
        return ""
