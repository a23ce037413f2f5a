"""The body of a message as it arrives: bounded, ended at its first hole, and freed of its codings."""

import zlib

from analyzer.common import limits
from analyzer.common.values import Cause, Unreadable
from analyzer.protocols.headers import split_items
from analyzer.protocols.message import Message

TOO_LARGE = limits.over_limit(f"a body of more than {limits.BODY_BYTES // limits.MIB} MiB")
BOMB = limits.over_limit("a compressed body that inflates beyond the limit")
UNKNOWN_CODING = Unreadable(
    Cause.UNSUPPORTED,
    "the body has a coding other than gzip or deflate, or is only a range of a compressed one",
    "Turn compression off at the server, or limit it to gzip.",
)
_ALWAYS_INFLATED = 64 * limits.KIB
_GZIP_OR_ZLIB, _RAW = zlib.MAX_WBITS | 32, -zlib.MAX_WBITS
_INFLATABLE = frozenset({"gzip", "x-gzip", "deflate"})
_MAX_CODINGS = 4
_DIGITS = 20


def inflation_limit(size: int) -> int:
    return min(limits.BODY_BYTES, max(_ALWAYS_INFLATED, size * limits.INFLATION))


def listed(message: Message, name: str) -> list[str]:
    """The items of a header that lists case-insensitive tokens."""
    values = message.headers.named.get(name)
    return [item.lower() for value in values for item in split_items(value)] if values else []


def content_length(message: Message) -> int | None:
    """None if there is no usable one; an unusable one is marked as a defect."""
    values = message.headers.named.get("content-length")
    if not values:
        return None
    first = values[0]
    if len(values) == 1 and len(first) < _DIGITS and first.isascii() and first.isdigit():
        return int(first)
    numbers = {piece.strip().lstrip("0") or piece.strip()[:1] for value in values for piece in value.split(",")}
    number = numbers.pop()
    if numbers or not (number.isascii() and number.isdigit() and len(number) < _DIGITS):
        message.defects.append("Content-Length is not one decimal number")
        return None
    return int(number)


def is_plain(message: Message, length: int) -> bool:
    """Whether a whole body of this length, under a whole header, can be taken as it is."""
    named = message.headers.named
    return length <= limits.BODY_BYTES and "content-encoding" not in named and "transfer-encoding" not in named


class Content:
    """Collects the body of one message."""

    __slots__ = ("_data", "message")

    def __init__(self, message: Message) -> None:
        self.message = message
        self._data = bytearray()

    def add(self, data: bytes | bytearray) -> None:
        if self.message.body_lost is None:
            self._data += data
            if len(self._data) > limits.BODY_BYTES:
                self._data = bytearray()
                self.lose(TOO_LARGE)

    def lose(self, why: Unreadable) -> None:
        """What has been added stays; nothing after a hole does."""
        self.message.body_lost = self.message.body_lost or why

    def octets(self) -> bytes:
        return bytes(self._data)

    def finish(self) -> None:
        message = self.message
        message.body = self.octets()
        if not message.body:
            return
        if message.headers.lost and message.body.startswith(b"\x1f\x8b"):  # its Content-Encoding may be lost
            self._drop(message.headers.lost)
            return
        if "content-encoding" in message.headers.named or "transfer-encoding" in message.headers.named:
            self._decode()

    def _decode(self) -> None:
        message = self.message
        codings = listed(message, "content-encoding") + listed(message, "transfer-encoding")
        codings = [coding for coding in codings if coding not in ("identity", "chunked", "binary", "utf-8")]
        if not _INFLATABLE.issuperset(codings) or len(codings) > _MAX_CODINGS or (codings and message.status == 206):
            self._drop(UNKNOWN_CODING)
            return
        limit = inflation_limit(len(message.body))
        for _ in codings:
            self._inflate(limit)

    def _drop(self, why: Unreadable) -> None:
        self.message.body = b""
        self.lose(why)

    def _inflate(self, limit: int) -> None:
        message = self.message
        # Some senders leave the zlib wrapper off "deflate" (RFC 9110 8.4.1.2).
        for wrapper in (_GZIP_OR_ZLIB, _RAW):
            try:
                plain, whole = _inflate_members(message.body, wrapper, limit)
            except zlib.error:
                continue
            if len(plain) > limit:
                self._drop(BOMB)
                return
            if whole or message.body_lost:
                message.body = plain
                return
        if message.body_lost:
            message.body = b""
        else:
            message.defects.append("the body is not compressed as its header says")


def _inflate_members(data: bytes, wrapper: int, limit: int) -> tuple[bytes, bool]:
    """Up to one octet more than `limit`, and whether the end was reached. A gzip file may have several members."""
    plain = bytearray()
    for _ in range(limits.MIME_PARTS):
        inflater = zlib.decompressobj(wrapper)
        plain += inflater.decompress(data, limit + 1 - len(plain))
        data = inflater.unused_data
        if len(plain) > limit or not data.startswith(b"\x1f\x8b"):
            break
    return bytes(plain), inflater.eof
