"""Gives the frames of one pass to the decoder, and their datagrams to the layers behind it.

An RTP packet that simply follows in its stream goes to that stream alone. Its numbers, and its tag if it has one, vouch
for it in place of its UDP checksum. So it makes no difference whether it is decoded at all.
"""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from analyzer.capture.decoder import Decoder, Unwrapped, is_like_rtp
from analyzer.capture.frames import Frames
from analyzer.capture.model import UDP, CaptureFile, Datagram, Frame, Progress
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.pending import Pending
from analyzer.flows.reachability.observer import Observer

if TYPE_CHECKING:
    from analyzer.flows.media.packets import Chains

# Either repays the import of numpy. They are of the whole capture, since its parts share that import.
BATCHED_OCTETS, BATCHED_FRAMES = 4_000_000, 8000


def is_large(files: list[CaptureFile]) -> bool:
    return sum(file.size for file in files) >= BATCHED_OCTETS or sum(file.frames for file in files) >= BATCHED_FRAMES


class Feed:
    """The decoder and the dispatcher run ahead of what `pending` holds.

    Whether an RTP packet follows depends on the SIP before it, so it waits there before its checksum is tested.
    """

    def __init__(
        self,
        decoder: Decoder,
        observer: Observer,
        dispatcher: Dispatcher,
        pending: Pending,
        media: MediaPlane,
        packet: Callable[[Datagram], None],
    ) -> None:
        """`packet` is given the RTP and RTCP that does not simply follow."""
        self._decoder, self._observer, self._dispatcher = decoder, observer, dispatcher
        self._pending, self._media, self._packet = pending, media, packet

    def read(self, frames: Frames, progress: Progress | None, *, in_batches: bool) -> None:
        if self._media.tap or not in_batches:
            with self._pending.collecting():
                self._decode(frames.read(progress))
            return
        from analyzer.flows.media.backlog import Backlogs

        chains: Chains = {}
        for batch in frames.batches(progress):
            backlogs = Backlogs(batch, self._media, self._decode_rtp, chains)
            with self._pending.collecting(backlogs.reach):
                self._decode(backlogs.first_frames(self._dispatcher.wait))
            backlogs.finish()
            del batch, backlogs  # so that the next can take their memory

    def _decode(self, frames: Iterable[Frame]) -> None:
        decoder, observer, dispatcher, pending = self._decoder, self._observer, self._dispatcher, self._pending
        for frame in frames:
            datagram = decoder.unwrap(frame)
            if datagram is None:
                continue
            pending.frame = datagram.frame
            if datagram.protocol == UDP and is_like_rtp(datagram):
                unwrapped = decoder.put_aside(datagram)
                dispatcher.expire(datagram.frame, datagram.time)
                pending.add(self._take_rtp, unwrapped, len(datagram.payload))
            elif decoder.accept(datagram):
                observer.feed(datagram)
                dispatcher.feed(datagram)

    def _decode_rtp(self, frame: Frame) -> None:
        if datagram := self._decoder.unwrap(frame):
            self._take_rtp(self._decoder.put_aside(datagram))

    def _take_rtp(self, unwrapped: Unwrapped) -> None:
        datagram = unwrapped[0]
        if not self._media.follow(datagram) and self._decoder.accept_late(unwrapped):
            self._observer.feed(datagram)
            self._packet(datagram)
