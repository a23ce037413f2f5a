"""The terms in which stream layers speak. They nest: TCP feeds TLS, which feeds HTTP, which may feed TLS again."""

from collections.abc import Callable
from dataclasses import field
from typing import Protocol

from analyzer.common.classes import dataclass
from analyzer.common.traffic import OTHER_TCP, Content
from analyzer.common.values import Endpoint, Stamp, Unreadable


@dataclass(slots=True)
class TlsAlert:
    at: Stamp
    from_client: bool
    fatal: bool
    description: str  # the RFC's name, such as unknown_ca


@dataclass(slots=True)
class TlsSession:
    """What is known of one TLS connection; filled in as its records arrive."""

    start: Stamp
    version: str = ""  # such as "TLS 1.2"
    suite: str = ""  # the IANA name
    server_name: str | None = None
    alpn: str | None = None
    resumed: bool = False
    established: Stamp | None = None
    alerts: list[TlsAlert] = field(default_factory=list)
    closed: Unreadable | None = None  # why application data, or some of it, could not be read
    plaintext_bytes: int = 0
    not_tls: tuple[Stamp, str] | None = None  # where the server answered the ClientHello with something else, and what


@dataclass(slots=True, eq=False)
class Connection:
    client: Endpoint
    server: Endpoint
    start: Stamp
    from_start: bool  # the handshake was seen, so the first byte is the first and the roles are certain
    esp: bool = False
    tls: TlsSession | None = None  # the innermost
    outer: "Connection | None" = None  # the connection that carries this one
    inner: "Connection | None" = None  # the latest that this one carries
    carries: str = ""  # the protocol that is read in it, if any

    @property
    def content(self) -> Content:
        """What its frames count as, by the innermost protocol that was reached."""
        innermost, carries = self, self.carries
        while innermost.inner:
            innermost = innermost.inner
            carries = innermost.carries or carries
        tls = innermost.tls
        if tls is None:
            return Content(f"{carries} over TCP", read=True) if carries else OTHER_TCP
        if tls.closed:
            return Content(f"TLS that stayed closed{' in part' if tls.plaintext_bytes else ''}", read=False)
        if not tls.plaintext_bytes:
            return Content("TLS without application data", read=True)
        return Content(f"{innermost.carries or 'Other content'} over TLS", read=bool(innermost.carries))


class StreamHandler(Protocol):
    """Takes both directions of one connection, each in order."""

    def data(self, from_client: bool, data: bytes, at: Stamp) -> None:
        """`at` is the frame that made these bytes available."""

    def gap(self, from_client: bool, length: int | None, why: Unreadable, since: Stamp, at: Stamp) -> None:
        """Bytes that were sent between `since` and `at` cannot be read. `length` is None if it is unknown."""

    def close(self, from_client: bool, at: Stamp, clean: bool) -> None:
        """This direction ends: `clean` if the sender ended it, not if the capture merely stops."""


Accept = Callable[[Connection], StreamHandler]
