"""Findings about the capture and the supplied keys, and what the ledger says of senders."""

import re

from analyzer.capture import codes as capture
from analyzer.common.health import FRAMES_KEPT, Notice
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause
from analyzer.flows.model import Closed, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.flows.security.identities import FROM_1970
from analyzer.flows.streams import codes as streams
from analyzer.flows.timelines.peers import HTTP_SERVER
from analyzer.keys.keyring import EspSa, TlsSecret
from analyzer.transport import codes as transport
from analyzer.triage import codes
from analyzer.triage.model import Finding
from analyzer.triage.noise import fold_closed, pertinent

_OF_ONE_CONNECTION = (
    *(streams.TLS_CLOSED, streams.TLS_WRONG_KEY, streams.TLS_UNSUPPORTED, streams.TLS_INCOMPLETE),
    *(transport.TCP_SEGMENTS_LOST, transport.TCP_ONE_DIRECTION),
)
_SIP_OVER_TLS = 5061
_MC_HOST = rare_pattern(r"mc(?:ptt|video|data|x)|(?:\A|[.-])(?:idms?|kms|gms)\d*[.-]|3gppnetwork", re.I)
# For each kind of key: the finding that shows it to be wanted, what a useless file is, and what would help.
_WANTED = {
    TlsSecret: (
        streams.TLS_CLOSED,
        "opens none of the TLS connections in this capture: it is of another session, or lacks their traffic secrets",
        "Set SSLKEYLOGFILE before the client or server starts, and supply the log written during this capture.",
    ),
    EspSa: (
        capture.ESP_CLOSED,
        "opens none of the ESP in this capture: each registration has new SPIs and keys",
        "Save the keys (ip xfrm state) while the captured registration lasts, or supply the USIM secret.",
    ),
}


def capture_findings(reading: Reading, undecided: bool) -> list[Finding]:
    """`undecided` says that a verdict is."""
    clients = [timeline for timeline in reading.timelines if timeline.services]
    relevance = _Relevance(clients, reading)
    noticed = [_from_notice(notice, relevance) for notice in pertinent(reading, bool(clients), undecided)]
    noticed = fold_closed(noticed, reading, bool(clients))
    return [
        *_useless_key_files(reading, noticed),
        *noticed,
        *_refused_keys(reading),
        *_closed(reading, relevance),
        *_variants(reading, clients),
    ]


def closed_of_interest(reading: Reading) -> list[Closed]:
    """Without the TLS that is unrelated to the calls, such as that of a phone's other applications."""
    if not reading.ledger.closed:
        return []
    relevance = _Relevance([timeline for timeline in reading.timelines if timeline.services], reading)
    return [
        item
        for item in reading.ledger.closed
        if not (item.why.lack and item.why.lack.type == "TLS-secret" and relevance.excludes(item.addresses))
    ]


class _Relevance:
    """Which pairs of hosts could carry MC traffic. With no MC client, those that carry SIP; with no SIP, any."""

    def __init__(self, clients: list[Timeline], reading: Reading) -> None:
        self.traffic = "MC" if clients else "SIP"
        phones = [] if clients else reading.timelines
        sip = [flow for timeline in phones for flow in timeline.flows() if flow.protocol == "sip"]
        self._anything = not (clients or sip)
        self._servers = {flow.peer.address for t in clients for flow in t.flows() if flow.peer_role != HTTP_SERVER}
        self._pairs = {
            frozenset((gap.src.address, gap.dst.address))
            for timeline in clients
            for gaps in timeline.gaps.values()
            for gap in gaps
            if gap.src and gap.dst and not gap.hides.isdisjoint(("http", "sip"))
        }
        self._pairs.update(frozenset((flow.own.address, flow.peer.address)) for flow in sip)
        self._pairs.update(
            frozenset((gap.src.address, gap.dst.address))
            for gap in (reading.gaps if sip else ())
            if gap.src and gap.dst and (_SIP_OVER_TLS in (gap.src.port, gap.dst.port) or _names_mc(gap.server_name))
        )

    def excludes(self, addresses: tuple[str, ...]) -> bool:
        if self._anything or not addresses:
            return False
        return self._servers.isdisjoint(addresses) and frozenset(addresses) not in self._pairs


def _names_mc(server_name: str | None) -> bool:
    return bool(_MC_HOST.search(server_name or ""))


def _from_notice(notice: Notice, relevance: _Relevance) -> Finding:
    finding = Finding.of(notice.code, notice.text, notice.frames)
    finding.remedy, finding.count, finding.addresses = notice.remedy, notice.count, notice.addresses
    if notice.code in _OF_ONE_CONNECTION and relevance.excludes(notice.addresses):
        finding.severity = "info"
        finding.text += f" It is unrelated to the {relevance.traffic} traffic."
    return finding


def _refused_keys(reading: Reading) -> list[Finding]:
    """One for each kind of key and reason, since a wrong key log is wrong in every line."""
    found: dict[tuple[str, str], Finding] = {}
    for key in reading.keyring.keys:
        if not key.refused or key.frame is not None:
            continue
        if held := found.get((key.type, key.refused)):
            held.count += 1
        else:
            text = f"The {key.type} of {key.origin} is wrong: {key.refused}."
            found[key.type, key.refused] = Finding.of(codes.KEY_REFUSED, text, [])
    return list(found.values())


def _useless_key_files(reading: Reading, noticed: list[Finding]) -> list[Finding]:
    """Files whose keys open nothing, though traffic of their kind stayed closed. A wrong key has its own finding."""
    found = []
    for kind, (code, why, remedy) in _WANTED.items():
        closed = [finding for finding in noticed if finding.code == code.name and finding.severity != "info"]
        supplied = [key for key in reading.keyring.keys if isinstance(key, kind) and key.frame is None]
        tried: dict[str, bool] = {}
        for key in supplied if closed else ():
            if file := key.origin.rpartition(":")[0]:
                tried[file] = tried.get(file, False) or bool(key.opened or key.refused)
        for file in (file for file, was_tried in tried.items() if not was_tried):
            found.append(Finding.of(capture.KEYS_USELESS, f"The key file {file} {why}.", closed[0].frames[:1]))
            found[-1].remedy = remedy
        for finding in closed if tried and not any(tried.values()) else ():
            finding.cause = found[-1]
    return found


def _closed(reading: Reading, relevance: _Relevance) -> list[Finding]:
    """One for each pair of hosts and remedy."""
    found: dict[object, Finding] = {}
    for item in reading.ledger.closed:
        if item.noticed:
            continue
        key = (frozenset(item.addresses), item.why.remedy)
        if held := found.get(key):
            held.count += 1
            held.frames += [item.frame] if len(held.frames) < FRAMES_KEPT else []
            continue
        finding = Finding.of(codes.CONTENT_CLOSED, f"The {item.what} stayed closed ({item.why}).", [item.frame])
        finding.remedy, finding.addresses = item.why.remedy, item.addresses
        if relevance.excludes(item.addresses) or (relevance.traffic == "SIP" and item.why.cause is Cause.UNSUPPORTED):
            finding.severity = "info"
        found[key] = finding
    return list(found.values())


def _variants(reading: Reading, clients: list[Timeline]) -> list[Finding]:
    by_address = {address: timeline for timeline in clients for address in timeline.addresses}
    found = []
    for variant in reading.ledger.variants:
        text = f"{variant.sender} {variant.text} (point {variant.point})."
        # Keys of another period open only for a receiver that tries them.
        other_period = FROM_1970.get(variant.point, variant.text) != variant.text
        finding = Finding.of(codes.KEY_PERIOD if other_period else codes.KEY_VARIANT, text, [variant.frame])
        finding.timeline = by_address.get(variant.sender)
        finding.side = "ue" if finding.timeline else "network"
        found.append(finding)
    return found
