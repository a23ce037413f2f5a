"""What a stream's payload types stand for, by the SDP in force."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.flows.model import Event, MediaStream
from analyzer.protocols.message import SdpMedia
from analyzer.protocols.sdp import STATIC_PAYLOAD_TYPES, encodings, is_rtp

_LOOKED_AT = 8  # of a call's latest media descriptions


@dataclass(frozen=True, slots=True)
class Format:
    codec: str  # in upper case, as captured; empty if nothing names it
    channels: str
    parameters: dict[str, str]  # of a=fmtp


class Formats:
    def __init__(self, events: Iterable[Event]) -> None:
        self._described: defaultdict[object, list[tuple[Event, SdpMedia]]] = defaultdict(list)
        for event in sorted((event for event in events if event.sdp), key=lambda event: event.at.frame):
            for media in filter(is_rtp, event.sdp.media if event.sdp else ()):
                self._described[event.dialog, media.type.lower()].append((event, media))
                self._described[Endpoint(media.address or "", media.port)].append((event, media))

    def find(self, stream: MediaStream, frame: int, payload_type: int) -> Format:
        """The receiver numbers the formats (RFC 3264 5.1), but the sender describes its own video (RFC 6184 8.2.2)."""
        number = str(payload_type)
        described = self._described.get((stream.dialog, stream.media) if stream.dialog else stream.dst, [])
        at = bisect_right(described, frame, key=lambda item: item[0].at.frame)
        # Media may overtake the answer.
        near = [*reversed(described[max(0, at - _LOOKED_AT) : at]), *described[at : at + 1]]
        receivers = [media for event, media in near if _is_receivers(stream, event, media)]
        senders = [media for event, media in near if not _is_receivers(stream, event, media)]
        for media in receivers + senders:
            if encoding := encodings(media).get(number):
                parameters = _parameters(media, number)
                sent = (_parameters(m, n) for m in senders for n, e in encodings(m).items() if e == encoding)
                parameters |= {name: text for name, text in next(sent, {}).items() if name.startswith("sprop-")}
                channels = _attribute(media, "rtpmap", number).split("/")[2:3] or ["1"]
                return Format(encoding.partition("/")[0], channels[0].strip(), parameters)
        return Format(STATIC_PAYLOAD_TYPES.get(number, "").partition("/")[0], "1", {})


def _is_receivers(stream: MediaStream, event: Event, media: SdpMedia) -> bool:
    end = Endpoint(media.address or "", media.port)
    return end == stream.dst or (end != stream.src and event.sender != stream.sender)


def _attribute(media: SdpMedia, name: str, number: str) -> str:
    values = (value.split(None, 1) for key, value in media.attributes if key.lower() == name)
    return next((words[1] for words in values if len(words) == 2 and words[0] == number), "")


def _parameters(media: SdpMedia, number: str) -> dict[str, str]:
    pairs = (piece.partition("=") for piece in _attribute(media, "fmtp", number).split(";"))
    return {name.strip().lower(): text.strip() for name, _, text in pairs}
