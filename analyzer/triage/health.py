"""Findings about the capture and the supplied keys, and what the ledger says of senders."""

from analyzer.common.health import FRAMES_KEPT, Notice
from analyzer.flows.model import Reading, Timeline
from analyzer.flows.security.identities import FROM_1970
from analyzer.flows.streams import codes as streams
from analyzer.flows.timelines.peers import HTTP_SERVER, ends
from analyzer.transport import codes as transport
from analyzer.triage import codes
from analyzer.triage.model import Finding

_OF_ONE_CONNECTION = (
    *(streams.TLS_CLOSED, streams.TLS_WRONG_KEY, streams.TLS_UNSUPPORTED, streams.TLS_INCOMPLETE),
    *(transport.TCP_SEGMENTS_LOST, transport.TCP_ONE_DIRECTION),
)


def capture_findings(reading: Reading) -> list[Finding]:
    clients = [timeline for timeline in reading.timelines if timeline.services]
    relevance = _Relevance(clients)
    return [
        *(_from_notice(notice, relevance) for notice in reading.notices),
        *_refused_keys(reading),
        *_closed(reading, relevance),
        *_variants(reading, clients),
    ]


class _Relevance:
    """Which pairs of hosts could carry MC traffic. With no MC client in sight, any could."""

    def __init__(self, clients: list[Timeline]) -> None:
        self._anything = not clients
        self._servers = {ends(e)[1].address for t in clients for e in t.events if e.peer_role != HTTP_SERVER}
        self._pairs = {
            frozenset((gap.src.address, gap.dst.address))
            for timeline in clients
            for gaps in timeline.gaps.values()
            for gap in gaps
            if gap.src and gap.dst and not gap.hides.isdisjoint(("http", "sip"))
        }

    def excludes(self, addresses: tuple[str, ...]) -> bool:
        if self._anything or not addresses:
            return False
        return self._servers.isdisjoint(addresses) and frozenset(addresses) not in self._pairs


def _from_notice(notice: Notice, relevance: _Relevance) -> Finding:
    finding = Finding.of(notice.code, notice.text, notice.frames)
    finding.remedy, finding.count, finding.addresses = notice.remedy, notice.count, notice.addresses
    if notice.code in _OF_ONE_CONNECTION and relevance.excludes(notice.addresses):
        finding.severity = "info"
        finding.text += " It is unrelated to the MC traffic."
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
        if relevance.excludes(item.addresses):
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
