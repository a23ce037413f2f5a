"""How a message was carried, and the events of TLS itself."""

from collections.abc import Iterable, Iterator

from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
from analyzer.transport.stream import Connection

_NO_HELLO = Unreadable(
    Cause.BYTES_MISSING,
    "the capture does not hold the TLS hello messages",
    "Start the capture before the device connects, and capture both directions.",
    exists=True,
)


def layers(connection: Connection | None) -> Iterator[Connection]:
    """The connection and those that carry it, from the inside out."""
    while connection is not None:
        yield connection
        connection = connection.outer


def describe_carriage(fields: Fields, connection: Connection | None, esp: bool) -> None:
    session = None
    for layer in layers(connection):
        esp, session = esp or layer.esp, session or layer.tls
    fields.set("esp", esp)
    if session is not None:
        fields.set("tls", session.version or _NO_HELLO)
        fields.set("tls.suite", session.suite or _NO_HELLO)
        fields.set("tls.server_name", session.server_name or (None if session.version else _NO_HELLO))


def tls_events(connections: Iterable[Connection]) -> list[Event]:
    events = []
    sessions = {id(connection.tls): connection for connection in reversed(list(connections))}
    for connection in reversed(sessions.values()):
        if (session := connection.tls) is None:
            continue
        events.append(_event(connection, "handshake", "TLS handshake", session.start, from_client=True))
        for alert in session.alerts:
            if alert.fatal:
                event = _event(connection, "alert", f"TLS alert ({alert.description})", alert.at, alert.from_client)
                event.fields.set("tls.alert", alert.description)
                events.append(event)
    return events


def _event(connection: Connection, kind: str, name: str, at: Stamp, from_client: bool) -> Event:
    src, dst = (connection.client, connection.server) if from_client else (connection.server, connection.client)
    event = Event(protocol="tls", name=name, at=at, src=src, dst=dst, connection=connection)
    event.fields.set("kind", kind)
    describe_carriage(event.fields, connection, esp=False)
    return event
