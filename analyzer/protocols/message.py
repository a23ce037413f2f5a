"""SIP, HTTP and MSRP messages and their bodies, as the parsers hand them on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable


class Headers:
    """Header fields in order. Look-up is by the lower-case long name; folded lines are already joined."""

    __slots__ = ("lines", "lost", "named")

    def __init__(self) -> None:
        self.lines: list[tuple[str, str]] = []  # names as sent
        self.named: dict[str, tuple[str, ...]] = {}  # the values of each field that is there
        self.lost: Unreadable | None = None  # some fields could not be read, so one that is not here may exist

    @classmethod
    def of(cls, lines: Sequence[tuple[str, str]], names: Iterable[str]) -> "Headers":
        """`names` has the name by which each line is looked up."""
        grouped: dict[str, list[str]] = {}
        for name, (_, value) in zip(names, lines, strict=True):
            grouped.setdefault(name, []).append(value)
        headers = cls()
        headers.lines, headers.named = list(lines), {name: tuple(values) for name, values in grouped.items()}
        return headers

    def all(self, name: str) -> list[str]:
        return list(self.named.get(name, ()))

    def first(self, name: str) -> str | None:
        values = self.named.get(name)
        return values[0] if values else None


@dataclass(slots=True, kw_only=True, eq=False)
class Message:
    """A request has a method and a target, a response a status and a reason."""

    method: str = ""
    target: str = ""
    status: int = 0
    reason: str = ""
    version: str  # SIP/2.0, HTTP/1.1, HTTP/2...
    headers: Headers
    body: bytes = b""  # without transfer and content codings
    body_lost: Unreadable | None = None  # the body is incomplete or undecodable through no fault of its sender
    defects: list[str] = field(default_factory=list)  # the sender's own breaches of the grammar


@dataclass(slots=True, kw_only=True, eq=False)
class SipMessage(Message):
    pass


@dataclass(slots=True, kw_only=True, eq=False)
class HttpMessage(Message):
    request: "HttpMessage | None" = None  # what a response answers; None if that is lost or uncertain


@dataclass(slots=True, kw_only=True, eq=False)
class MsrpMessage(Message):
    """A request or a response. A SEND is one chunk of its message."""

    transaction: str
    flag: str = ""  # of the end-line: $, + or #; empty if that was not captured
    size: int = 0  # of the body as sent, which `body` may not hold


AnyMessage = SipMessage | HttpMessage | MsrpMessage


@dataclass(slots=True)
class Part:
    """A leaf of a MIME body. A lone body is one part."""

    content_type: str  # lower case, without parameters
    headers: Headers
    body: bytes  # as sent, until `decode_parts` undoes a transfer encoding
    content_id: str | None = None  # without the angle brackets


@dataclass(slots=True)
class Body:
    parts: list[Part] = field(default_factory=list)
    defects: list[str] = field(default_factory=list)
    lost: Unreadable | None = None  # further parts may exist


@dataclass(slots=True)
class SdpMedia:
    type: str
    port: int
    proto: str
    formats: list[str]
    address: str | None = None  # its own c= line's, else the session's; in canonical form
    title: str | None = None
    attributes: list[tuple[str, str]] = field(default_factory=list)  # a flag has the value ""
    # Kept by the functions of sdp.py that work them out, since offer and answer are compared many times.
    known_encodings: Mapping[str, str | None] | None = field(default=None, compare=False, repr=False)
    known_control_parameters: Mapping[str, str] | None = field(default=None, compare=False, repr=False)


@dataclass(slots=True)
class Sdp:
    origin: list[str] = field(default_factory=list)  # the words of the o= line
    times: list[str] = field(default_factory=list)  # each t= line
    attributes: list[tuple[str, str]] = field(default_factory=list)
    media: list[SdpMedia] = field(default_factory=list)
    defects: list[str] = field(default_factory=list)
