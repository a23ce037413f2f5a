"""Feature tags in Contact and Accept-Contact (RFC 3840 9, RFC 3841 9)."""

from functools import lru_cache
from urllib.parse import unquote

Parameters = list[tuple[str, str]]

FEATURE_HEADERS = frozenset({"contact", "accept-contact", "reject-contact", "feature-caps"})
REQUIRED = frozenset({"require", "explicit"})
ICSI_TAG = "+g.3gpp.icsi-ref"
_DENIALS = ("false", "!true")
_unescaped = lru_cache(64)(unquote)


def affirmed(parameters: Parameters) -> Parameters:
    """A tag with the value FALSE says that the feature is not there."""
    return [(name, text) for name, text in parameters if text.strip().lower() not in _DENIALS]


def tag_values(parameters: Parameters, wanted: str) -> list[str]:
    return [value for name, text in parameters if name == wanted for value in listed_in(text)]


def listed_in(text: str) -> list[str]:
    if "%" in text:
        text = _unescaped(text)
    return list(map(str.strip, text.split(","))) if "," in text else [text.strip()]
