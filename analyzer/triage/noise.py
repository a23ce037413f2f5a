"""Keeps what the capture's health says to the point: one line for many alike, and none for what does not apply."""

from collections import defaultdict
from dataclasses import replace

from analyzer.capture import codes as capture
from analyzer.common.health import FRAMES_KEPT, Notice
from analyzer.flows.media import codes as media
from analyzer.flows.reading_model import Reading
from analyzer.flows.streams import codes as streams
from analyzer.flows.timelines import codes as timelines
from analyzer.transport import codes as transport
from analyzer.transport.tls.reasons import ENDS_IN_RECORD
from analyzer.triage.model import Finding

ONE_BY_ONE = 6  # closed connections of one UE
_HOSTS_NAMED = 4
_SKIP = "A SIP sender's IPv4 identification skips a number: a datagram is missing, or other traffic took it."
_CLOSED = {code.name for code in (streams.TLS_CLOSED, streams.TLS_INCOMPLETE, streams.TLS_UNSUPPORTED)}
# These speak of packets and filters, and a text log has neither.
_NOT_OF_A_LOG = (
    *(capture.SNAP_LENGTH, capture.DUPLICATES, streams.DATAGRAM_CUT, transport.TCP_ONE_DIRECTION),
    *(media.PORT_FILTER, timelines.HTTP_ABSENT),
)


def pertinent(reading: Reading, has_client: bool, undecided: bool) -> list[Notice]:
    """`undecided` says that a verdict is."""
    dropped = list(_NOT_OF_A_LOG) if all(file.log for file in reading.files) else []
    # Media need not pass the capture point. That matters only to an MC call, and proves no filter against the record.
    if not has_client or all(file.all_ports for file in reading.files):
        dropped.append(media.PORT_FILTER)
    missing = {a for notice in reading.notices if notice.code == timelines.MESSAGE_MISSING for a in notice.addresses}
    kept = []
    for notice in reading.notices:
        if notice.code == streams.DATAGRAM_LOST and missing.isdisjoint(notice.addresses):
            # A host may number all its packets in one series, so a skip alone shows no loss.
            kept += [replace(notice, code=replace(notice.code, severity="info"), text=_SKIP)] if undecided else []
        elif notice.code == streams.TLS_INCOMPLETE and notice.remedy == ENDS_IN_RECORD.remedy and not has_client:
            kept.append(replace(notice, code=replace(notice.code, severity="info")))  # a download that was given up
        elif notice.code not in dropped:
            kept.append(notice)
    return kept


def fold_closed(findings: list[Finding], reading: Reading, has_client: bool) -> list[Finding]:
    """Closed connections of other applications become one finding, and so do many alike of one UE."""
    own = {address for timeline in reading.timelines for address in timeline.addresses}
    groups: dict[object, list[Finding]] = defaultdict(list)
    for finding in findings:
        if finding.code in _CLOSED and finding.remedy != ENDS_IN_RECORD.remedy:
            owner = next((address for address in finding.addresses if address in own), None)
            groups[None if finding.severity == "info" else (finding.code, finding.remedy, owner)].append(finding)
    names = {
        (gap.src.address, gap.dst.address): gap.server_name
        for gap in reading.gaps
        if gap.server_name and gap.src and gap.dst
    }
    folded: set[Finding] = set()
    for key, group in groups.items():
        if len(group) <= (1 if key is None else ONE_BY_ONE) or (key and group[0].code == streams.TLS_UNSUPPORTED.name):
            continue
        first = min(group, key=lambda finding: finding.code != streams.TLS_CLOSED.name)
        folded.update(finding for finding in group if finding is not first)
        hosts = list(dict.fromkeys(_host(finding.addresses, names, own) for finding in group))
        more = f" and {len(hosts) - _HOSTS_NAMED} more" if len(hosts) > _HOSTS_NAMED else ""
        first.count = sum(finding.count for finding in group)
        first.frames = sorted(frame for finding in group for frame in finding.frames)[:FRAMES_KEPT]
        first.addresses = tuple(dict.fromkeys(address for finding in group for address in finding.addresses))
        first.text = f"{first.count} TLS connections stayed closed, to {', '.join(hosts[:_HOSTS_NAMED])}{more}."
        if key is None:
            first.text += f" They are unrelated to the {'MC' if has_client else 'SIP'} traffic."
            first.remedy = "None is needed, unless one of these hosts is an MC server: then supply its key log."
    return [finding for finding in findings if finding not in folded]


def _host(addresses: tuple[str, ...], names: dict[tuple[str, str], str], own: set[str]) -> str:
    if len(addresses) != 2:
        return "others"
    one, other = addresses
    return names.get((one, other)) or names.get((other, one)) or (one if other in own else other)
