"""Scripts SIP and HTTP exchanges, and reads them with the real flows layer."""

import base64
import json

from analyzer.common.health import Health
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.ipsec import IpsecTracker
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.model import Event, Ledger, Sighting
from analyzer.flows.pending import Pending
from analyzer.flows.security.protection import Protection
from analyzer.flows.signalling.collector import Signalling
from analyzer.flows.timelines.builder import build_timelines
from analyzer.keys.keyring import Keyring
from analyzer.protocols.headers import parse_fields
from analyzer.protocols.message import HttpMessage
from analyzer.protocols.sip import parse_datagram
from analyzer.transport.stream import Connection, TlsSession

UE = Endpoint("192.0.2.101", 5060)
OTHER_UE = Endpoint("192.0.2.102", 5060)
CORE = Endpoint("192.0.2.1", 5060)
WEB = Endpoint("192.0.2.2", 443)
CUT = Unreadable(Cause.BYTES_MISSING, "cut", "capture whole frames")
MCPTT = "P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt"
START = 1_800_000_000.0


def jwt(**claims):
    parts = (json.dumps(part).encode() for part in ({"alg": "RS256"}, claims, "signature"))
    return ".".join(base64.urlsafe_b64encode(part).decode().rstrip("=") for part in parts)


def request(method, *lines, via=UE, cseq=1, call="call", user="alice", to="psi", to_tag="", branch=None, body=""):
    """The text of a SIP request."""
    to = user if method == "REGISTER" else to
    head = [
        f"{method} sip:{to}@example.com SIP/2.0",
        f"Via: SIP/2.0/UDP {via};branch=z9hG4bK{branch or f'{call}{method}{cseq}{user}'}",
        f"From: <sip:{user}@example.com>;tag={user}",
        f"To: <sip:{to}@example.com>" + (f";tag={to_tag}" if to_tag else ""),
        f"Call-ID: {call}",
        f"CSeq: {cseq} {method}",
        "Max-Forwards: 70",
    ]
    return "\r\n".join([*head, *lines, f"Content-Length: {len(body)}", "", body])


def response(to, status, *lines, body=""):
    """The text of a response to the text of a request."""
    head = to.partition("\r\n\r\n")[0].split("\r\n")
    kept = [line for line in head if line.startswith(("Via", "From", "To", "Call-ID", "CSeq"))]
    kept = [line + ";tag=psi" if line.startswith("To") and "tag=" not in line else line for line in kept]
    return "\r\n".join([f"SIP/2.0 {status} Reason", *kept, *lines, f"Content-Length: {len(body)}", "", body])


def forwarded(text, proxy):
    start, _, rest = text.partition("\r\n")
    return f"{start}\r\nVia: SIP/2.0/UDP {proxy};branch=z9hG4bK{proxy.port}x{len(text)}\r\n{rest}"


def sdp(address, port):
    lines = ["v=0", f"o=- 7 8 IN IP4 {address}", "s=-", f"c=IN IP4 {address}", "t=0 0", f"m=audio {port} RTP/AVP 99"]
    lines += ["i=speech", "a=rtpmap:99 amr-wb/16000", "m=video 0 RTP/AVP 98", f"m=application {port + 2} udp MCPTT"]
    return "\r\n".join([*lines, "a=fmtp:MCPTT mc_queueing;mc_priority=5", ""])


class Exchange:
    def __init__(self, *keys):
        self.keyring, self.health, self.ledger = Keyring(), Health(), Ledger()
        for key in keys:
            self.keyring.add(key)
        parts = (self.keyring, self.health, self.ledger)
        self._protection, self.pending = Protection(*parts), Pending()
        self._signalling = Signalling(*parts, self._protection, MediaPlane(*parts), IpsecTracker(*parts), self.pending)
        self._connections, self._media = [], []
        self.now = Stamp(0, START)

    def tick(self, seconds=0.01):
        self.now = Stamp(self.now.frame + 1, self.now.time + seconds)
        return self.now

    def sip(self, text, src=UE, dst=CORE, after=0.01, keep=None, connection=None, esp=False):
        message = parse_datagram(text.encode()[: keep or None], CUT if keep else None)
        self._signalling.take(Sighting(message, self.tick(after), src, dst, connection, esp))
        return text

    def transaction(self, text, *lines, src=UE, dst=CORE, status=200, body="", **options):
        self.sip(text, src, dst, **options)
        self.sip(response(text, status, *lines, body=body), dst, src, **options)

    def connect(self, address=UE.address, server=WEB, name="idms.example.com", tls=True):
        client = Endpoint(address, 40000 + len(self._connections))
        session = TlsSession(self.tick(), "TLS 1.3", "TLS_AES_128_GCM_SHA256", name) if tls else None
        self._connections.append(Connection(client, server, self.now, True, tls=session))
        return self._connections[-1]

    def ask(self, connection, start, *lines, body="", host="idms.example.com", lost=None):
        method, target = start.split(" ", 1)
        headers = parse_fields([f"Host: {host}", *lines], [])
        message = HttpMessage(method=method, target=target, version="HTTP/1.1", headers=headers)
        message.body, message.body_lost = body.encode(), lost
        self._signalling.take(Sighting(message, self.tick(), connection.client, connection.server, connection))
        return message

    def answer(self, connection, asked, *lines, status=200, body=""):
        headers = parse_fields(list(lines), [])
        message = HttpMessage(status=status, version="HTTP/1.1", headers=headers, body=body.encode(), request=asked)
        self._signalling.take(Sighting(message, self.tick(), connection.server, connection.client, connection))

    def sign_in(self, address=UE.address, user="alice", **members):
        connection = self.connect(address)
        token = jwt(mcptt_id=f"sip:{user}@mc.example.com", scope="openid 3gpp:mc:ptt_service")
        asked = self.ask(connection, "POST /token", body=f"grant_type=authorization_code&code_verifier=verifier-{user}")
        self.answer(connection, asked, body=json.dumps({"access_token": token, **members}))
        return token

    def publish(self, token, src=UE, dst=CORE, **names):
        body = f"<mcpttinfo><mcptt-Params><mcptt-access-token>{token}</mcptt-access-token></mcptt-Params></mcpttinfo>"
        kind = "Content-Type: application/vnd.3gpp.mcptt-info+xml"
        self.transaction(request("PUBLISH", MCPTT, kind, body=body, **names), src=src, dst=dst)

    def control(self, src, dst, dialog="call", message="Floor Request"):
        event = Event(protocol="control", name=message, at=self.tick(), src=src, dst=dst, dialog=dialog)
        event.fields.set("message", message)
        self._media.append(event)
        return event

    def finish(self):
        self._protection.finish()
        return self._signalling.finish(self._connections)

    def events(self):
        return [event for event in self.finish() if event.protocol != "tls"]

    def timelines(self, streams=()):
        events = self.finish() + self._media
        end = max((event.until or event.at for event in events), default=Stamp(0, 0.0))
        timelines, self.strays, self.stray_streams, _ = build_timelines(events, list(streams), self.health, end, {})
        return timelines

    def codes(self):
        return {notice.code.name for notice in self.health.notices}
