"""Whose documents an xcap-diff subscription lists (TS 24.484 6.3.13.2.2, RFC 5875 4.4)."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from urllib.parse import unquote

from analyzer.common.values import Unreadable
from analyzer.flows.model import Event
from analyzer.flows.signalling.urls import split_url, xcap_fields

# The end of an application usage, and the field that names the users whose documents of that usage are listed.
_OWNERS = {".user-profile": "listed.profile_xui", ".ue-config": "listed.ue_config_xui"}


def state_subscriptions(events: Iterable[Event]) -> None:
    """Runs at the end of the pass, since an encrypted list may open only then."""
    for event in events:
        if event.protocol != "sip" or event.message is None or event.message.method != "SUBSCRIBE":
            continue
        entries = event.fields.get("resource-lists.entry/@uri")
        if isinstance(entries, Unreadable):
            event.fields.close(entries, "listed")
            continue
        documents = list(map(_document, entries))
        for usage, name in _OWNERS.items():
            owners = (
                each["xcap.xui"] for each in documents if "xcap.xui" in each and each["xcap.auid"].endswith(usage)
            )
            event.fields.set(name, tuple(dict.fromkeys(owners)) or None)


@lru_cache(256)
def _document(uri: str) -> Mapping[str, str]:
    return xcap_fields(split_url(unquote(uri)))
