"""Whether a request can be judged in full with the keys at hand."""

from collections.abc import Iterable
from dataclasses import replace

from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event

# The fields that need a key, or a sign-in that could be read, and those that tell of a body cut short.
_DEPENDENT = (
    "part",
    "xml",
    "token",
    "token.issued",
    "sign_in.user",
    "decryption",
    "signature",
    "signature.verified_by",
    "mikey.initiator",
    "mikey.signature",
    "mikey.key",
    "aka",
)


def state_readability(events: Iterable[Event]) -> None:
    """The field is worked out on demand, since it has signatures verified."""
    for event in events:
        if event.message and event.message.method:
            event.fields.derive(_FAMILIES)


def _in_full(fields: Fields, name: str) -> Value:
    for why in filter(None, map(fields.get, _DEPENDENT)):
        if isinstance(why, Unreadable):
            return replace(why, exists=False) if name == "for_sure" else ("false",)
    return ("true",)


_FAMILIES = {"readable": _in_full}
