"""Servers whose names do not resolve, that cannot be reached, or that do not speak TLS."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from itertools import chain

from analyzer.common.health import FRAMES_KEPT
from analyzer.common.values import Endpoint, Stamp
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reachability.model import TRIES, Failure, Stage
from analyzer.flows.reading_model import Reading
from analyzer.flows.timelines.peers import MEDIA_SERVER, SIP_CORE
from analyzer.triage import codes
from analyzer.triage.model import Finding
from analyzer.triage.scope import method
from analyzer.triage.servers import UNKNOWN, Servers

UNNOTICED_SECONDS = 2.0  # a client that gets through by another way so soon only fell back on it
FINDINGS_KEPT = 20  # of one code and severity for one UE
_CODES = {
    Stage.NAME: codes.NAME_NOT_RESOLVED,
    Stage.TRANSPORT: codes.SERVER_UNREACHABLE,
    Stage.TLS: codes.TLS_NOT_SPOKEN,
}


def check_reachability(reading: Reading, pixit: Mapping[str, str]) -> tuple[list[Finding], list[Failure]]:
    """The findings of the UEs, and the failures that are left for `check_other_failures`."""
    failures = [*reading.reachability.failures, *_silent_cores(reading)]
    return _with_a_role(reading, failures, pixit, of_ues=True) if failures else ([], [])


def check_other_failures(reading: Reading, failures: list[Failure], pixit: Mapping[str, str]) -> list[Finding]:
    """Those of hosts that are no UE, and one line for all that have nothing to do with an MC service."""
    if not failures:
        return []
    findings, left = _with_a_role(reading, sorted(failures, key=lambda failure: failure.first), pixit, of_ues=False)
    unrelated: dict[Stage, Finding] = {}
    for failure in left:
        if failure.udp:
            continue  # stray datagrams to a closed port are no connection
        if held := unrelated.get(failure.stage):
            held.count += 1
            held.frames = (held.frames + failure.frames[:1])[:FRAMES_KEPT]
            held.addresses = ()
        else:
            text = f"{_sentence(failure, 'server', failure.client)}. Nothing ties it to an MC service."
            finding = unrelated[failure.stage] = Finding.of(_CODES[failure.stage], text, failure.frames[:1])
            finding.severity, finding.addresses = "info", (failure.client,)
            finding.remedy = "Nothing, unless this is one of the MC client's servers."
    return [*findings, *unrelated.values()]


def _with_a_role(
    reading: Reading, failures: list[Failure], pixit: Mapping[str, str], of_ues: bool
) -> tuple[list[Finding], list[Failure]]:
    owners = {a: t for t in sorted(reading.timelines, key=lambda t: bool(t.services)) for a in t.addresses}
    flows = [flow for timeline in reading.timelines for flow in timeline.flows()]
    network, own_ends = {flow.peer.address for flow in flows} - set(owners), {flow.own for flow in flows}
    clients: dict[Timeline | None, _Client] = {}
    listed: dict[object, list[Finding]] = {}
    left = []
    for failure in failures:
        # A server's own packets to a UE that has gone say nothing of a server.
        server = failure.server
        to_ue = server and (server in own_ends or (server.address in owners and server.address != failure.client))
        if failure.client in network or to_ue:
            continue
        timeline = owners.get(failure.client)
        if bool(timeline) == of_ues and timeline not in clients:
            clients[timeline] = _Client(timeline, Servers(timeline, pixit, reading.reachability.sip_hosts))
        if timeline in clients and (role := clients[timeline].role(failure)):
            finding = clients[timeline].finding(failure, role)
            alike = listed.setdefault((timeline, finding.code, finding.severity), [])
            if len(alike) < FINDINGS_KEPT:
                alike.append(finding)
            else:
                alike[-1].count += 1
        else:
            left.append(failure)
    return list(chain.from_iterable(listed.values())), left


class _Client:
    def __init__(self, timeline: Timeline | None, servers: Servers) -> None:
        self._timeline, self._servers = timeline, servers
        self._answers: dict[Endpoint | str, list[Stamp]] = {}  # by server, host and role
        self._media: dict[Endpoint, float] = {}  # when the UE first sent media or control there
        for event in timeline.events if timeline else ():
            if event.protocol in ("control", "media") and event.dialog:
                if event.sender == "ue":
                    self._media.setdefault(event.dst, event.at.time)
                else:
                    self._media[event.src] = -math.inf
            if event.sender == "network" and event.message:
                host = event.fields.first("host") if event.protocol == "http" else event.src.address
                for key in (event.src, host or "", event.peer_role):
                    self._answers.setdefault(key, []).append(event.at)

    def role(self, failure: Failure) -> str:
        server = failure.server
        if not (server and failure.udp):
            return self._servers.role(server, failure.name)
        if server in self._media:  # the last packets of any call may find the port closed
            from_start = failure.first.time - self._media[server] < UNNOTICED_SECONDS
            return MEDIA_SERVER if from_start and failure.count >= TRIES else ""
        return self._servers.udp_role(server)

    def finding(self, failure: Failure, role: str) -> Finding:
        recovered, server = self._recovery(failure, role), failure.server
        text = _sentence(failure, role, "the UE" if self._timeline else failure.client)
        text += f" ({failure.count} times)" if failure.count > 1 else ""
        finding = Finding.of(_CODES[failure.stage], text + ".", failure.frames)
        finding.timeline, finding.addresses = self._timeline, (server.address,) if server else ()
        finding.addresses += () if self._timeline else (failure.client,)
        finding.role, finding.last, finding.until = role, failure.last.time, math.inf
        if role == UNKNOWN:
            finding.severity = "warning"
            finding.text += " Its role is unknown; no sign-in is seen, so it may be the IdM server."
        if recovered:
            seconds = max(recovered.time - failure.first.time, 0)
            noticed = seconds > UNNOTICED_SECONDS and self._timeline and self._timeline.services
            finding.severity, finding.until = "warning" if noticed else "info", recovered.time
            finding.text += f" It gets through {seconds:.1f} s later."
        elif self._timeline and not self._timeline.services and role == SIP_CORE:
            finding.severity = "warning"
        return finding

    def _recovery(self, failure: Failure, role: str) -> Stamp | None:
        """A UE may turn to UDP (RFC 3261 18.1.1), or to another server with the same role (RFC 3263 4.3)."""
        later = [failure.recovered] if failure.recovered else []
        for key in (failure.server, failure.name, role if role == SIP_CORE or failure.server is None else None):
            stamps = self._answers.get(key, []) if key else []
            position = bisect_right(stamps, failure.last)
            later += stamps[position : position + 1]
        return min(later, default=None)


def _sentence(failure: Failure, role: str, client: str) -> str:
    server, name = failure.server, failure.name
    if server is None:
        return f"{client} cannot resolve {name}, the name of {'a' if role == UNKNOWN else 'the'} {role}: {failure.how}"
    address = str(server) if server.port else server.address
    where = f"{name} ({address})" if name else address
    verb = "start TLS with" if failure.stage is Stage.TLS else "reach"
    return f"{client} cannot {verb} the {role} {where}: {failure.how}"


def _silent_cores(reading: Reading) -> Iterator[Failure]:
    """Over UDP, only the retransmissions of a REGISTER show that nothing at all comes back from an address."""
    told = {(failure.client, failure.server.address) for failure in reading.reachability.failures if failure.server}
    for timeline in reading.timelines:
        heard: set[str] = set()
        silent: dict[Endpoint, list[Event]] = {}
        for event in timeline.events:
            if event.sender == "network":
                heard.add(event.src.address)
            elif len(event.repeats) >= TRIES and method(event) == "REGISTER" and event.dst.address not in heard:
                silent.setdefault(event.dst, []).append(event)
        for server, requests in silent.items():
            client, copies = requests[0].src.address, [at for each in requests for at in (each.at, *each.repeats)]
            if (client, server.address) not in told and not any(request.replies for request in requests):
                frames, how = [at.frame for at in copies[:FRAMES_KEPT]], "it does not answer the REGISTER"
                yield Failure(Stage.TRANSPORT, client, server, "", how, copies[0], copies[-1], frames, len(copies))
