"""What names a SIP message's transaction and dialog (RFC 3261 12, 17.1.3), read leniently."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from analyzer.flows.model import Event
from analyzer.protocols.headers import parse_item, split_items
from analyzer.protocols.message import Message

_CSEQ = re.compile(r"0*([0-9]{1,20})\s*(\S*)")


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
    headers = message.headers
    cseq = _CSEQ.match(headers.first("cseq") or "")
    return SipIds(
        headers.first("call-id") or "",
        int(cseq[1]) if cseq else None,
        message.method or (cseq[2] if cseq else ""),
        _first(headers.first("via"), "branch")[1],
        *_first(headers.first("from"), "tag"),
        *_first(headers.first("to"), "tag"),
    )


@lru_cache(512)
def _first(line: str | None, parameter: str) -> tuple[str, str]:
    """Cached since the messages of a dialog repeat these lines."""
    for item in split_items(line or ""):
        value, parameters = parse_item(item)
        return value, dict(parameters).get(parameter, "")
    return "", ""
