"""Accounts for the TLS sessions of a capture: what they gave, and why some stayed closed."""

from analyzer.common.health import Health
from analyzer.common.limits import LIMIT_EXCEEDED
from analyzer.common.values import Cause
from analyzer.flows.model import Closed, Ledger
from analyzer.flows.streams import codes
from analyzer.transport.stream import Connection

_CODES = {
    Cause.NO_KEY: codes.TLS_CLOSED,
    Cause.WRONG_KEY: codes.TLS_WRONG_KEY,
    Cause.UNSUPPORTED: codes.TLS_UNSUPPORTED,
    Cause.BYTES_MISSING: codes.TLS_INCOMPLETE,
    Cause.OVER_LIMIT: LIMIT_EXCEEDED,
}


def account_for(connection: Connection, health: Health, ledger: Ledger) -> None:
    tls = connection.tls
    assert tls
    ledger.counts.tls_plaintext_bytes += tls.plaintext_bytes
    if tls.closed is None:
        return
    server = f"{tls.server_name} ({connection.server})" if tls.server_name else str(connection.server)
    what = f"{tls.version or 'TLS'} connection to {server}"
    addresses = (connection.client.address, connection.server.address)
    ledger.closed.append(Closed(what, tls.start.frame, tls.closed, addresses, noticed=True))
    text = f"The {what} stayed closed{' in part' if tls.plaintext_bytes else ''}: {tls.closed.reason}."
    health.notice(_CODES[tls.closed.cause], tls.start.frame, text, addresses, tls.closed.remedy)
