"""What names a SIP message's transaction and dialog (RFC 3261 12, 17.1.3), read leniently."""

import re
from functools import lru_cache
from typing import NamedTuple

from analyzer.common.classes import dataclass
from analyzer.flows.model import Event
from analyzer.flows.signalling.envelope import parse_lines
from analyzer.protocols.message import Message

_CSEQ = re.compile(r"0*([0-9]{1,20})\s*(\S*)")
_NONE = ("",)


class SipIds(NamedTuple):
    """Empty text stands for what the message lacks."""

    call_id: str
    cseq: int | None
    method: str  # of a response, from its CSeq
    branch: str
    from_uri: str
    from_tag: str
    to_uri: str
    to_tag: str


@dataclass(slots=True, eq=False, kw_only=True)
class SipEvent(Event):
    """Keeps its identifiers, which every later step asks for."""

    ids: SipIds


def sip_ids(message: Message) -> SipIds:
    named = message.headers.named
    number, method = _sequence(named.get("cseq", _NONE)[0])
    _, branch = _first(named.get("via", _NONE)[0], "branch")
    from_uri, from_tag = _first(named.get("from", _NONE)[0], "tag")
    to_uri, to_tag = _first(named.get("to", _NONE)[0], "tag")
    call_id = named.get("call-id", _NONE)[0]
    return SipIds(call_id, number, message.method or method, branch, from_uri, from_tag, to_uri, to_tag)


@lru_cache(256)
def _sequence(line: str) -> tuple[int | None, str]:
    cseq = _CSEQ.match(line)
    return (int(cseq[1]), cseq[2]) if cseq else (None, "")


@lru_cache(512)
def _first(line: str, parameter: str) -> tuple[str, str]:
    """Cached since the messages of a dialog repeat these lines."""
    for value, parameters in parse_lines((line,), False):
        return value, dict(parameters).get(parameter, "")
    return "", ""
