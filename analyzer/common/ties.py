"""What ties the frames of one part of a capture to those of another.

A layer that relates the traffic of different hosts says here what it has and what it looked for. Frames that turn out
to be tied are put into one part and read again, so the layer needs no other knowledge of parts.
"""

from collections.abc import Hashable, Mapping
from dataclasses import field

from analyzer.common.classes import dataclass

FRAMES_PER_MARK = 16  # that have one mark, and are kept


@dataclass(frozen=True, slots=True)
class Elsewhere:
    """What the other parts show."""

    servers: Mapping[str, int] = field(default_factory=dict)  # by address: the strongest evidence for its being one
    other_ports: bool = False  # a packet is on another port than SIP's


@dataclass(slots=True)
class Ties:
    """A mark is any value that is the same in each process, such as a Call-ID. Frames are given by number."""

    has: dict[Hashable, list[int]] = field(default_factory=dict)
    seeks: dict[Hashable, list[int]] = field(default_factory=dict)
    addresses: dict[str, list[int]] = field(default_factory=dict)  # all their traffic belongs with these frames
    roles: dict[str, tuple[int, int]] = field(default_factory=dict)  # the evidence for a UE, and for a server
    tunnels: set[frozenset[str]] = field(default_factory=set)  # the pairs of hosts that carry the packets of others
    whole: bool = False  # what was found bears on every frame of the capture

    def have(self, mark: Hashable, frame: int) -> None:
        frames = self.has.setdefault(mark, [])
        frames[FRAMES_PER_MARK - 1 :] = [frame]

    def seek(self, mark: Hashable, frame: int) -> None:
        self.seeks.setdefault(mark, []).append(frame)

    def share(self, mark: Hashable, frame: int) -> None:
        self.have(mark, frame)
        self.seek(mark, frame)

    def own(self, address: str, frame: int) -> None:
        self.addresses.setdefault(address, []).append(frame)
