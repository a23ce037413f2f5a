"""Gives the frames of one pass to the decoder, and their datagrams to the layers behind it.

An RTP packet that simply follows in its stream goes to that stream alone. Its numbers, and its tag if it has one, vouch
for it in place of its UDP checksum. So it makes no difference whether it is decoded at all.
"""

from collections.abc import Iterable

from analyzer.capture.decoder import Decoder, is_like_rtp
from analyzer.capture.frames import Frames
from analyzer.capture.model import UDP, CaptureFile, Frame, Progress
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.reachability.observer import Observer

# Either repays the import of numpy. They are of the whole capture, since its parts share that import.
BATCHED_OCTETS, BATCHED_FRAMES = 4_000_000, 8000


def is_large(files: list[CaptureFile]) -> bool:
    return sum(file.size for file in files) >= BATCHED_OCTETS or sum(file.frames for file in files) >= BATCHED_FRAMES


def feed(
    frames: Frames,
    decoder: Decoder,
    observer: Observer,
    dispatcher: Dispatcher,
    media: MediaPlane,
    progress: Progress | None,
    *,
    in_batches: bool,
) -> None:
    def decode(some: Iterable[Frame]) -> None:
        for frame in some:
            datagram = decoder.unwrap(frame)
            if datagram is None:
                continue
            if datagram.protocol == UDP and is_like_rtp(datagram):
                dispatcher.expire(datagram.frame, datagram.time)
                if media.follow(datagram):
                    continue
            if decoder.accept(datagram):
                observer.feed(datagram)
                dispatcher.feed(datagram)

    if media.tap or not in_batches:
        decode(frames.read(progress))
        return
    from analyzer.flows.media.backlog import frames_to_decode

    decode(frames_to_decode(frames.batches(progress), media, dispatcher.wait))
