"""Chooses what an export holds, and writes it in capture order."""

import heapq
from collections.abc import Hashable, Iterator
from dataclasses import field
from itertools import count
from typing import BinaryIO

from analyzer.capture.model import Datagram, Progress
from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp
from analyzer.flows.model import Event, MediaStream
from analyzer.flows.reading import replay_media
from analyzer.report.pcap import pcapng
from analyzer.report.pcap.comments import Comments
from analyzer.report.pcap.media import Sieve
from analyzer.report.pcap.messages import Rebuilt, mask, rebuild
from analyzer.result.analysis import Analysis
from analyzer.result.texts import printable
from analyzer.transport.stream import Connection

_REORDERED = 256  # RTP packets held back, as the first of an unannounced stream is known only with the second


@dataclass(slots=True)
class _Item:
    """A message. One between two UEs is on both their timelines, and so has two ids."""

    event: Event
    ids: list[int] = field(default_factory=list)
    rebuilt: Rebuilt | None = None


class Export:
    """With `dialogs`, only the messages and media of those Call-IDs."""

    def __init__(self, analysis: Analysis, dialogs: set[str | None] | None = None, rtp: bool = False) -> None:
        self._analysis, self._dialogs = analysis, dialogs
        reading = analysis.reading
        events = [event for timeline in analysis.timelines for event in timeline.events]
        streams = [stream for timeline in analysis.timelines for stream in timeline.streams]
        if analysis.result.only_ue is None:
            events += reading.strays
            streams += reading.stray_streams
        self._events = [event for event in events if dialogs is None or event.dialog in dialogs]
        readable = (stream for stream in streams if rtp and (stream.authenticated or stream.clear))
        self._streams = [stream for stream in readable if dialogs is None or stream.dialog in dialogs]
        self._comments = Comments(analysis.result)

    def write(self, file: BinaryIO, progress: Progress | None = None) -> None:
        items = self._items()
        runs = self._runs()
        exported = {number for item in items for number in item.ids}.union(*runs.values())
        file.write(pcapng.file_header(self._file_comments(exported)))
        order = count()
        waiting = [(at.frame, next(order), block) for at, block in self._packets(items)]
        heapq.heapify(waiting)
        held: list[tuple[int, int, bytes]] = []

        def take(stream: MediaStream, datagram: Datagram, packet: bytes) -> None:
            comments = [self._origin(datagram.frame)]
            comments += [text for run in runs.get(datagram.frame, ()) for text in self._comments.on_message(run)]
            data = pcapng.tags("rtp", pcapng.UDP, stream.src, stream.dst) + packet
            block = pcapng.packet(datagram.time, data, comments, datagram.missing)
            heapq.heappush(held, (datagram.frame, next(order), block))
            if len(held) > _REORDERED:
                first = heapq.heappop(held)
                while waiting and waiting[0] < first:
                    file.write(heapq.heappop(waiting)[2])
                file.write(first[2])

        if self._streams:
            sieve = Sieve(self._streams, take)
            replay_media(self._analysis.index, self._analysis.reading, sieve.sent, sieve.opened, progress)
        file.writelines(block for _, _, block in sorted(waiting + held))

    def _items(self) -> list[_Item]:
        ids, masker = self._analysis.workings.ids, self._analysis.workings.masker
        items: dict[Hashable, _Item] = {}
        for event in sorted(self._events, key=lambda event: event.at.frame):
            if event.message or event.payload:
                item = items.setdefault(event.message or (event.at, event.src, event.payload), _Item(event))
                item.ids += [ids[event]] if event in ids else []
        decrypted = {stream.dialog for stream in self._streams}
        for item in items.values():
            if sent := item.event.message:
                item.rebuilt = rebuild(item.event, sent, masker, item.event.dialog in decrypted)
        if masker:
            mask([item.rebuilt for item in items.values() if item.rebuilt], masker)
        return list(items.values())

    def _runs(self) -> dict[int, list[int]]:
        """The ids of the runs of RTP that are exported, by their first frame."""
        ends = {(stream.src, stream.dst) for stream in self._streams}
        runs: dict[int, list[int]] = {}
        for event in self._events:
            if event.protocol == "media" and (event.src, event.dst) in ends and event in self._analysis.workings.ids:
                runs.setdefault(event.at.frame, []).append(self._analysis.workings.ids[event])
        return runs

    def _packets(self, items: list[_Item]) -> Iterator[tuple[Stamp, bytes]]:
        masker = self._analysis.workings.masker
        upgraded: set[Connection | None] = set()
        for item in items:
            event, notes = item.event, []
            if item.rebuilt:
                data, notes = item.rebuilt.octets(), list(map(printable, dict.fromkeys(item.rebuilt.notes)))
            else:
                data = masker.blanked(event.payload) if masker else event.payload
            comments = [text for number in item.ids for text in self._comments.on_message(number)]
            comments += masker.texts(notes) if masker and notes else notes
            port_type = pcapng.TCP if event.connection else pcapng.UDP
            if event.protocol == "http" and event.message:
                if event.connection in upgraded:  # or Wireshark would hand it to the new protocol's dissector
                    port_type = pcapng.NO_TRANSPORT
                elif event.message.status == 101:
                    upgraded.add(event.connection)
            dissector = "rtcp" if event.protocol in ("control", "mbms") else event.protocol
            data = pcapng.tags(dissector, port_type, event.src, event.dst) + data
            yield event.at, pcapng.packet(event.at.time, data, [self._origin(event.at.frame), *comments])
            for again in event.repeats:
                comments = [self._origin(again.frame), f"retransmission of {self._origin(event.at.frame)}"]
                yield again, pcapng.packet(again.time, data, comments)

    def _origin(self, frame: int) -> str:
        return f"original {self._analysis.reading.cite(frame)}"

    def _file_comments(self, exported: set[int]) -> list[str]:
        ids, result = self._analysis.workings.ids, self._analysis.result
        chosen = {ids[event] for event in self._events if event in ids}
        ues = None if self._dialogs is None else {result.messages[number].ue for number in chosen}
        return self._comments.on_file(chosen, exported, ues)
