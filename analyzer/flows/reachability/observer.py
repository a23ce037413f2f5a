"""Watches DNS, TCP set-up, ICMP, TLS set-up and ESP beside the readers of messages, and lists what failed."""

import struct
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from analyzer.capture.esp import NAT_PORT, Association
from analyzer.capture.model import DNS_PORT, TCP, UDP, Datagram
from analyzer.common import limits
from analyzer.common.health import Health
from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.reachability.handshakes import SYN, Handshakes
from analyzer.flows.reachability.model import TRIES, Failure, Reachability, Stage
from analyzer.flows.reachability.names import Names
from analyzer.protocols import dns
from analyzer.protocols.icmp import parse_icmp
from analyzer.transport.stream import Connection

ESP_PATIENCE = 3.0  # seconds; SIP and TCP have tried three times by then
_ESP, _SIP_PORT = 50, 5060
_PORTS = struct.Struct("!HH").unpack_from


class Observer:
    def __init__(self, health: Health) -> None:
        self._health = health
        self._names = Names(health.ties)
        self._handshakes = Handshakes(self._names.by_address, self._fail, self._reach)
        self._failures: list[Failure] = []
        self._reached: dict[tuple[str, Endpoint | str], list[Stamp]] = {}  # by client, and server or its name
        self._successes = 0
        self._only_sip_port = True
        self._heard: set[str] = set()
        self._overflow: Stamp | None = None

    def feed(self, datagram: Datagram) -> None:
        payload = datagram.payload
        if datagram.dst not in self._heard and len(self._heard) < limits.DNS_NAMES:
            self._heard.add(datagram.dst)
        src_port, dst_port = _PORTS(payload) if len(payload) >= 4 else (0, 0)
        if datagram.protocol == TCP and len(payload) > 13 and (payload[13] & SYN or self._handshakes.open):
            self._handshakes.feed(datagram, src_port, dst_port)
        if self._only_sip_port:
            self._only_sip_port = _SIP_PORT in (src_port, dst_port)
        if (src_port == DNS_PORT or dst_port == DNS_PORT) and len(payload) > 20:
            start = 8 if datagram.protocol == UDP else (payload[12] >> 4 << 2) + 2  # RFC 1035 4.2.2
            if message := dns.parse_dns(payload[start:]):
                self._names.take(message, datagram.src, datagram.dst, Stamp(datagram.frame, datagram.time))

    def icmp(self, src: str, dst: str, payload: bytes, at: Stamp) -> None:
        error = parse_icmp(payload, ":" in src)
        if error is None or error.src.address != dst:
            return
        how = f"the packets to it draw {error.reason}" + (f" from {src}" if src != error.dst.address else "")
        if error.protocol == TCP:
            self._handshakes.undeliverable(error.src, error.dst, how, at)
        elif error.dst.port == DNS_PORT:
            if len(self._names.dead_resolvers) < limits.DNS_NAMES:
                self._names.dead_resolvers[dst, error.dst.address] = error.reason
        elif error.protocol in (UDP, _ESP) and error.src.port != DNS_PORT:
            server = Endpoint(error.dst.address, 0 if error.dst.port == NAT_PORT else error.dst.port)
            name = self._names.by_address.get(server.address, "")
            self._fail(Failure(Stage.TRANSPORT, dst, server, name, how, at, at, [at.frame], udp=bool(server.port)))

    def finish(self, sessions: list[Connection], esp: Iterable[Association], end: float) -> Reachability:
        associations = list(esp)
        self._handshakes.finish(end)
        self._take_tls(sessions)
        self._failures += list(self._one_way_esp(associations, end))
        failures = [*self._joined(), *self._names.failures(end, self._heard)]
        if at := self._overflow or self._names.overflow:
            text = "There are more DNS names or failed connections than are followed."
            self._health.notice(limits.LIMIT_EXCEEDED, at.frame, text)
        failures.sort(key=lambda failure: failure.first)
        for failure in failures:
            if failure.server and not failure.name:
                self._health.ties.seek(("name of", failure.server.address), failure.first.frame)
            if failure.name not in self._names.sip_hosts:
                self._health.ties.seek(("SIP host", failure.name), failure.first.frame)
        return Reachability(failures, self._names.sip_hosts, self._only_sip_port and not associations)

    def _fail(self, failure: Failure) -> None:
        if len(self._failures) < limits.FAILED_TRIES:
            self._failures.append(failure)
        else:
            self._overflow = self._overflow or failure.first

    def _reach(self, client: str, server: Endpoint, name: str, at: Stamp) -> None:
        self._successes += 1
        for key in ((client, server), (client, name)) if name else ((client, server),):
            if self._successes <= limits.FAILED_TRIES:
                self._reached.setdefault(key, []).append(at)
            elif key in self._reached:
                self._reached[key][-1] = at
            elif len(self._reached) < 4 * limits.FAILED_TRIES:
                self._reached[key] = [at]

    def _take_tls(self, sessions: list[Connection]) -> None:
        """A server's first data was no success if it was not TLS. A ClientHello names its server best."""
        names, foreign = {}, set()
        for session in sessions:
            tls, client = session.tls, session.client.address
            assert tls
            name = (tls.server_name or "").lower()
            names[session.start.frame] = name
            if tls.not_tls:
                at, what = tls.not_tls
                foreign.add(at)
                name = name or self._names.by_address.get(session.server.address, "")
                how = f"it answers the ClientHello with {what}"
                self._fail(Failure(Stage.TLS, client, session.server, name, how, session.start, at, [at.frame]))
        for failure in self._failures:
            if failure.stage is Stage.TRANSPORT:
                failure.name = names.get(failure.first.frame) or failure.name
        for stamps in self._reached.values() if foreign else ():
            stamps[:] = [stamp for stamp in stamps if stamp not in foreign]

    def _one_way_esp(self, associations: list[Association], end: float) -> Iterator[Failure]:
        """No key is needed to see that nothing comes back."""
        latest: dict[tuple[str, str], Stamp] = {}
        for each in associations:
            latest[each.src, each.dst] = max(each.last, latest.get((each.src, each.dst), each.last))
        told = {(failure.client, failure.server.address): failure.last for failure in self._failures if failure.server}
        for each in associations:
            before = Stamp(0, 0.0)
            if max(latest.get((each.dst, each.src), before), told.get((each.src, each.dst), before)) >= each.first:
                continue
            # Only a new association is sure to begin with a request, and only a UE that is heard to show its answer.
            insists = len(each.early) >= TRIES and 1 in each.early and each.last.time - each.first.time >= 1
            if insists and each.src in self._heard and end - each.first.time >= ESP_PATIENCE:
                server, name = Endpoint(each.dst, 0), self._names.by_address.get(each.dst, "")
                how = f"it sends no ESP back for the {each.highest} packets with SPI 0x{each.spi}"
                frames = [each.first.frame, each.last.frame]
                yield Failure(Stage.TRANSPORT, each.src, server, name, how, each.first, each.last, frames)

    def _joined(self) -> Iterable[Failure]:
        """Another address of the same name does as well (RFC 8305)."""
        joined: dict[object, Failure] = {}
        for failure in sorted(self._failures, key=lambda failure: failure.first):
            for server in (failure.server or "", failure.name):
                stamps = self._reached.get((failure.client, server), [])
                if (position := bisect_right(stamps, failure.first)) < len(stamps):
                    failure.recovered = min(stamps[position], failure.recovered or stamps[position])
            held = joined.setdefault((failure.client, failure.server, failure.how, failure.recovered), failure)
            if held is not failure:
                held.add(failure)
        return joined.values()
