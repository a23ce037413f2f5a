"""Reads the capture again, and gives each RTP packet to the talk burst that it belongs to."""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import field

from analyzer.capture.model import Datagram, Progress
from analyzer.common.classes import dataclass
from analyzer.flows.calls.model import UNNAMED
from analyzer.flows.media.calls import GRACE
from analyzer.flows.model import MediaStream
from analyzer.flows.reading import replay_media
from analyzer.report.media.formats import Format, Formats
from analyzer.report.media.spool import Spool
from analyzer.report.pcap.media import Sieve
from analyzer.result.analysis import Analysis
from analyzer.result.model import Talk

Dialogs = set[str | None] | None  # those to keep, or None for all

_AT_ONCE = 16  # talks that may overlap
_ROUNDING = 1e-6  # of the times in a result
_SSRC_FIELDS = ("ssrc", "audio_ssrc", "video_ssrc")


@dataclass(slots=True, eq=False)
class Track:
    """One stream's share of one talk burst, as sent by a UE or to it."""

    id: int
    stream: MediaStream
    talk: Talk | None  # None for a stream of no UE
    start: float
    formats: dict[int, Format] = field(default_factory=dict)  # by payload type
    cut: int = 0  # packets that the capture has only in part

    @property
    def talker(self) -> str:
        if self.talk is None:
            return self.stream.src.address
        return "unknown" if self.talk.talker in ("", UNNAMED) else self.talk.talker


class Tracks:
    def __init__(self, analysis: Analysis, spool: Spool, dialogs: Dialogs, *, video: bool) -> None:
        self._analysis, self._spool = analysis, spool
        reading, result = analysis.reading, analysis.result
        events = [event for timeline in reading.timelines for event in timeline.events]
        self._formats = Formats(events + reading.strays)
        self._events = {number: event for event, number in analysis.workings.ids.items() if event}
        talks: defaultdict[tuple[str, str | None, bool], list[Talk]] = defaultdict(list)
        for talk in sorted(result.talks, key=lambda talk: talk.start):
            event = self._events.get(-1 if talk.message_id is None else talk.message_id)
            talks[talk.ue, event.dialog if event else talk.dialog, talk.own].append(talk)
        self._talks: dict[MediaStream, list[Talk]] = {
            stream: talks[timeline.address, stream.dialog, stream.sender == "ue"]
            for timeline in analysis.timelines
            for stream in timeline.streams
        }
        self._talks |= {stream: [] for stream in reading.stray_streams if not result.only_ue}
        # A stream straight between two UEs is on both timelines. The sender's knows the talker.
        senders_last = sorted(self._talks, key=lambda stream: stream.sender == "ue")
        once = {(s.src, s.dst, s.ssrc, s.first): s for s in senders_last if video or s.media != "video"}
        self.streams = [stream for stream in once.values() if dialogs is None or stream.dialog in dialogs]
        self.taken: Counter[MediaStream] = Counter()
        self._tracks: dict[tuple[MediaStream, int], Track] = {}
        self._current: dict[MediaStream, Talk | None] = {}

    def read(self, progress: Progress | None) -> list[Track]:
        if self.streams:
            sieve = Sieve(self.streams, self._take)
            replay_media(self._analysis.index, self._analysis.reading, sieve.sent, sieve.opened, progress)
        return list(self._tracks.values())

    def _take(self, stream: MediaStream, datagram: Datagram, packet: bytes) -> None:
        talk = self._current[stream] = self._talk(stream, datagram.time)
        self.taken[stream] += 1
        track = self._tracks.get((stream, id(talk)))
        if track is None:
            track = self._tracks[stream, id(talk)] = Track(len(self._tracks), stream, talk, datagram.time)
        if datagram.missing:
            track.cut += 1
            return
        if (payload_type := packet[1] & 0x7F) not in track.formats:
            track.formats[payload_type] = self._formats.find(stream, datagram.frame, payload_type)
        self._spool.add(track.id, datagram.time, packet)

    def _talk(self, stream: MediaStream, time: float) -> Talk | None:
        """Where several talk at once, control names each one's SSRC. Failing that, a stream stays with its talker."""
        talks, current = self._talks[stream], self._current.get(stream)
        at = bisect_right(talks, time + _ROUNDING, key=lambda talk: talk.start)
        if not at:
            return talks[0] if talks else None
        if current is talks[at - 1] and time <= current.end:
            return current
        begun = talks[max(0, at - _AT_ONCE) : at][::-1]
        named = [talk for talk in begun if time <= talk.end + GRACE and self._names(talk, stream.ssrc)]
        going_on = [talk for talk in begun if time <= talk.end]
        # A server may send every talker under the SSRC of the first.
        if named and (time <= named[0].end or not going_on):
            return named[0]
        if current and time < current.end:
            return current
        return going_on[0] if going_on else max(begun, key=lambda talk: talk.end)

    def _names(self, talk: Talk, ssrc: int) -> bool:
        event = self._events.get(-1 if talk.message_id is None else talk.message_id)
        return bool(event and any(str(ssrc) in event.fields.texts(f"field.{name}") for name in _SSRC_FIELDS))
