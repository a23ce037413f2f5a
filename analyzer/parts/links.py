"""Finds the groups of frames that must be read together: the hops of one call, the addresses of one UE."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING

from analyzer.common.ties import FRAMES_PER_MARK, Ties
from analyzer.common.values import Cause, Endpoint
from analyzer.flows.mbms.subchannels import is_announcement
from analyzer.flows.model import Event
from analyzer.flows.reading_model import Reading
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.flows.timelines.moves import find_moves
from analyzer.keys.keyring import Key, KmsCertificate, TlsSecret

if TYPE_CHECKING:
    from analyzer.parts.hosts import HostGroups


def note_ties(reading: Reading, given: Iterable[Key]) -> None:
    """Adds those that show in the events to those that the layers have noted. `given` are other parts' keys."""
    ties, seen = reading.ties, set()
    for timeline in reading.timelines:
        for address in (*timeline.addresses, *filter(None, [timeline.proxy])):
            ties.own(address, timeline.key[0])
    for event in (*reading.strays, *(event for timeline in reading.timelines for event in timeline.events)):
        if isinstance(event, SipEvent):
            if (hop := (event.ids.call_id, event.src.address, event.dst.address)) not in seen:
                seen.add(hop)
                reading.keyring.users += event.ids.from_uri, event.ids.to_uri
                ties.share(("Call-ID", event.ids.call_id), event.at.frame)
            _note_sdp(event, ties)
        elif event.protocol in ("control", "media", "msrp") and event.dialog is None:
            _seek_ports((event.src, event.dst), event.at.frame, ties)
        if event.protocol in ("control", "mbms") and (subchannel := event.fields.first("field.subchannel")):
            ties.own(subchannel, event.at.frame)
    for stream in (*reading.stray_streams, *(stream for timeline in reading.timelines for stream in timeline.streams)):
        if stream.dialog is None:
            _seek_ports((stream.src, stream.dst), stream.first.frame, ties)
    _note_doubted_keys(reading, given)


def _note_sdp(event: Event, ties: Ties) -> None:
    """A UE may take its media at another address than its SIP, or by multicast."""
    for line in event.sdp.media if event.sdp else ():
        if line.address and line.port:
            ties.have(Endpoint(line.address, line.port), event.at.frame)
            if (event.sender == "ue" and line.address != event.src.address) or is_announcement(event):
                ties.own(line.address, event.at.frame)


def _seek_ports(ends: Iterable[Endpoint], frame: int, ties: Ties) -> None:
    for end in ends:
        ties.seek(end, frame)
        ties.seek(Endpoint(end.address, end.port - 1), frame)  # RTCP, RFC 3550 11


def _note_doubted_keys(reading: Reading, given: Iterable[Key]) -> None:
    """Where a key does not fit, another UE's traffic may prove it right, and so the message wrong."""
    keys = [key for key in reading.keyring.keys if not isinstance(key, TlsSecret)]
    for key in keys:
        if key.opened:
            reading.ties.have(("proof", key.type, key.id), min(key.opened.values()))
    # Whether a certificate is a UE's depends on who else was sent it.
    certificates = [key.frame for key in given if isinstance(key, KmsCertificate) and key.frame]
    for frame in certificates:
        reading.ties.have("KMS certificate", frame)
    for item in reading.ledger.closed:
        if item.why.cause is Cause.WRONG_KEY and (lack := item.why.lack):
            reading.ties.seek(("proof", lack.type, lack.id), item.frame)
            if certificates:
                reading.ties.seek("KMS certificate", item.frame)


def find_links(readings: list[Reading], groups: "HostGroups") -> Iterator[set[int]]:
    """Sets of groups."""
    sought: dict[Hashable, list[int]] = defaultdict(list)
    for ties in (reading.ties for reading in readings):
        for mark, frames in ties.seeks.items():
            sought[mark] += frames
        for address, frames in ties.addresses.items():
            if with_address := groups.with_address(address):
                yield with_address | groups.of(frames)
    found: dict[Hashable, list[int]] = defaultdict(list)
    for ties in (reading.ties for reading in readings):
        for mark in ties.has.keys() & sought.keys():
            found[mark] += ties.has[mark]
    for mark, frames in found.items():
        frames.sort()
        yield groups.of((*frames[: FRAMES_PER_MARK - 1], frames[-1], *sought[mark]))
    presences = sorted((each for reading in readings for each in reading.presences), key=lambda each: each.first)
    for old, new in find_moves(presences):
        yield groups.of((old.first, new.first))
