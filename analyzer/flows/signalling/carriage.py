"""How a message was carried, and the events of TLS itself."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from analyzer.common.values import Cause, Stamp, Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
from analyzer.transport.stream import Connection

_NO_HELLO = Unreadable(
    Cause.BYTES_MISSING,
    "the capture does not hold the TLS hello messages",
    "Start the capture before the device connects, and capture both directions.",
    exists=True,
)
_IN_ESP: tuple[dict[str, Value], ...] = ({"esp": ("false",)}, {"esp": ("true",)})


def layers(connection: Connection | None) -> list[Connection]:
    """The connection and those that carry it, from the inside out."""
    found = []
    while connection is not None:
        found.append(connection)
        connection = connection.outer
    return found


def describe_carriage(fields: Fields, connection: Connection | None, esp: bool) -> None:
    session = None
    while connection is not None:
        esp, session, connection = esp or connection.esp, session or connection.tls, connection.outer
    fields.update(
        _IN_ESP[esp] if session is None else _in_tls(esp, session.version, session.suite, session.server_name)
    )


@lru_cache(256)
def _in_tls(esp: bool, version: str, suite: str, server_name: str | None) -> Mapping[str, Value]:
    facts = {"tls": version, "tls.suite": suite}
    if server_name or not version:
        facts["tls.server_name"] = server_name or ""
    return _IN_ESP[esp] | {name: (text,) if text else _NO_HELLO for name, text in facts.items()}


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
