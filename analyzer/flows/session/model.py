"""A session: one offer and its answer, with their m= lines paired by position (RFC 3264 6)."""

from dataclasses import field
from functools import cached_property

from analyzer.common.classes import dataclass
from analyzer.common.values import Value
from analyzer.flows.model import Sender
from analyzer.protocols.message import Sdp, SdpMedia
from analyzer.protocols.sdp import control_parameters, directions, encodings, is_control

SEND, RECEIVE = 1, 2
WAYS = {"inactive": 0, "sendonly": SEND, "recvonly": RECEIVE, "sendrecv": SEND | RECEIVE}
DIRECTION_NAMES = {ways: name for name, ways in WAYS.items()}


def mirrored(ways: int) -> int:
    """The same direction as the other side sees it."""
    return (RECEIVE if ways & SEND else 0) | (SEND if ways & RECEIVE else 0)


def common_formats(offered: SdpMedia, answered: SdpMedia) -> list[str]:
    """The encodings on both lines. The two sides may number them differently (RFC 3264 6.1)."""
    ours, theirs = encodings(offered), encodings(answered)
    names = set(theirs.values())
    common = []
    for number, name in ours.items():
        if name and name in names:
            common.append(name)
        elif number in theirs and not (name and theirs[number]):  # without an rtpmap only the number can tell
            common.append(name or theirs[number] or number)
    return list(dict.fromkeys(common))


@dataclass(frozen=True, slots=True)
class Stream:
    """A line that was offered and accepted."""

    type: str
    offered: SdpMedia
    answered: SdpMedia
    ways: int  # as the offerer sees it


@dataclass(frozen=True)
class Session:
    offer: Sdp
    answer: Sdp
    offerer: Sender
    _asked: dict[str, Value] = field(default_factory=dict, compare=False)

    @cached_property
    def streams(self) -> dict[int, Stream]:
        """By position, from 0."""
        lines = zip(self.offer.media, self.answer.media, directions(self.offer), directions(self.answer), strict=False)
        return {
            position: Stream(offered.type.lower(), offered, answered, WAYS[asked] & mirrored(WAYS[given]))
            for position, (offered, answered, asked, given) in enumerate(lines)
            if offered.port and answered.port and offered.type.lower() == answered.type.lower()
        }

    def description(self, sender: Sender) -> Sdp:
        return self.offer if sender == self.offerer else self.answer

    def ways(self, stream: Stream, sender: Sender) -> int:
        return stream.ways if sender == self.offerer else mirrored(stream.ways)

    def field(self, name: str) -> Value:
        """`name` is what follows `session.`."""
        if name not in self._asked:
            self._asked[name] = tuple(self._values(name.lower()))
        return self._asked[name]

    def _values(self, name: str) -> list[str]:
        streams = self.streams.values()
        if name == "offerer":
            return [self.offerer]
        if name == "media":
            return [stream.type for stream in streams]
        if name == "control":
            return ["true" if any(map(_is_controlled, self._control)) else "false"]
        if name.startswith("fmtp."):
            answered, wanted = [control_parameters(stream.answered) for stream in self._control], name[5:]
            return [parameters[wanted] for parameters in answered if wanted in parameters]
        kind, _, fact = name.rpartition(".")
        return [value for stream in streams if stream.type == kind for value in self._of_stream(stream, fact)]

    def _of_stream(self, stream: Stream, fact: str) -> list[str]:
        if fact == "codec":
            return [name.partition("/")[0] for name in common_formats(stream.offered, stream.answered)]
        if fact == "proto":
            return [stream.answered.proto]
        return [DIRECTION_NAMES[self.ways(stream, "ue")]] if fact == "direction" else []

    @cached_property
    def _control(self) -> list[Stream]:
        return [each for each in self.streams.values() if is_control(each.offered) and is_control(each.answered)]


def _is_controlled(stream: Stream) -> bool:
    return all("mc_no_floor_ctrl" not in control_parameters(media) for media in (stream.offered, stream.answered))
