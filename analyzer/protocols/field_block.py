"""HTTP/2 field blocks (RFC 7541), also when the capture has lost part of the compression table.

New entries go to the front of the table, so after a loss an empty table gives the right answer for every entry added
since, and no answer for the older ones.
"""

import re
from contextlib import suppress

from hpack import Decoder, HPACKError, OversizedHeaderListError
from hpack.hpack import decode_integer
from hpack.table import HeaderTable

from analyzer.common import limits
from analyzer.common.values import Unreadable
from analyzer.protocols.framing import HEAD_TOO_LARGE
from analyzer.protocols.headers import decode_text
from analyzer.protocols.listener import NO_MESSAGE
from analyzer.protocols.message import Headers, HttpMessage

_STATUS = re.compile(r"[1-9][0-9][0-9]")
_UNKNOWN = (b"", b"")
_TABLE_BYTES = 64 * limits.KIB  # assumed after a loss; too large a table only keeps entries that nobody refers to


class _Table(HeaderTable):
    def get_by_index(self, index: int) -> tuple[bytes, bytes]:
        known = self.STATIC_TABLE_LENGTH + len(self.dynamic_entries)
        return super().get_by_index(index) if index <= known else _UNKNOWN


class FieldBlockDecoder:
    def __init__(self) -> None:
        self._decoder = Decoder(limits.HEADER_BYTES)
        self._decoder.max_allowed_table_size = 16 * limits.MIB  # the peer's SETTINGS may not have been captured
        self._decoder.header_table = _Table()
        self._table_lost = NO_MESSAGE  # why an entry is unknown

    def forget(self, why: Unreadable) -> None:
        self._decoder.header_table = _Table()
        self._decoder.header_table_size = _TABLE_BYTES
        self._table_lost = why

    def decode(self, block: bytes, cut: Unreadable | None = None) -> tuple[HttpMessage | None, Unreadable | None]:
        """The message that the block begins, if its method and path or its status can be read, and what was lost."""
        try:
            fields = self._decoder.decode(_whole_fields(block) if cut else block, raw=True)
        except (HPACKError, IndexError) as error:
            self.forget(cut or (HEAD_TOO_LARGE if isinstance(error, OversizedHeaderListError) else NO_MESSAGE))
            return None, self._table_lost
        lines, lost = [], cut
        pseudo: dict[str, str] = {}
        for raw_name, raw_value in fields:
            name, value = decode_text(raw_name), decode_text(raw_value)
            if not name:
                lost = lost or self._table_lost
            elif name == ":authority":
                pseudo[name] = value
                lines.append((name, value))
            elif name.startswith(":"):
                pseudo[name] = value
            elif name != "host" or value != pseudo.get(":authority"):
                lines.append((name, value))
        headers = Headers.of(lines, ["host" if name == ":authority" else name.lower() for name, _ in lines])
        headers.lost = lost
        return _message(pseudo, headers), headers.lost


def _message(pseudo: dict[str, str], headers: Headers) -> HttpMessage | None:
    method, status = pseudo.get(":method", ""), pseudo.get(":status", "")
    target = pseudo.get(":path") or (pseudo.get(":authority", "") if method == "CONNECT" else "")
    if method and (target or not headers.lost):
        defects = [] if target else ["the request has no :path"]
        return HttpMessage(method=method, target=target, version="HTTP/2", headers=headers, defects=defects)
    if _STATUS.fullmatch(status):
        return HttpMessage(status=int(status), version="HTTP/2", headers=headers)
    return None


def _whole_fields(block: bytes) -> bytes:
    """A block that is cut short, without the field in which it is cut (RFC 7541 6)."""
    view, whole = memoryview(block), 0
    with suppress(HPACKError, IndexError):
        while True:
            first = view[whole]
            prefix = 7 if first & 0x80 else 6 if first & 0x40 else 5 if first & 0x20 else 4
            index, size = decode_integer(view[whole:], prefix)
            end = whole + size
            for _ in range(0 if prefix in (7, 5) else 1 if index else 2):
                length, size = decode_integer(view[end:], 7)
                end += size + length
            if end > len(block):
                break
            whole = end
    return block[:whole]
