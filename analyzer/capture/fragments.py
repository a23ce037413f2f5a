"""IP reassembly (RFC 791, RFC 8200 4.5) as an observer needs it.

A capture may hold a datagram twice, in any interleaving, and senders use an identification again. So a completed
datagram is remembered for a while. Fragments that only repeat it may complete it once more, as in Wireshark, but
are no loss if they do not, and never become part of a different datagram.
"""

from collections import OrderedDict
from collections.abc import Callable
from dataclasses import field
from typing import NamedTuple

from analyzer.capture.checksum import transport_checksum_fits
from analyzer.capture.model import TCP, UDP
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Stamp

EXPIRY_S = 30.0
PROMPT_S = 1.0  # fragments further apart than this belong together only if the checksum says so


class FragmentKey(NamedTuple):
    src: str
    dst: str
    protocol: int
    identification: int


class Fragment(NamedTuple):
    offset: int
    data: bytes
    size: int  # on the wire
    more: bool


@dataclass(slots=True)
class Partial:
    key: FragmentKey
    first: Stamp
    last: Stamp
    repeat: bool  # so far it only repeats a completed datagram
    fragments: dict[tuple[int, int], Fragment] = field(default_factory=dict)  # by offset and size
    covered: int = 0  # one bit for each 8 octets
    size: int | None = None  # known from the last fragment
    held: int = 0

    def head(self) -> bytes:
        """The octets from the start up to the first that was not captured."""
        pieces, size = [], 0
        for _, (offset, data, _, _) in sorted(self.fragments.items()):
            if offset <= size < offset + len(data):
                pieces.append(data[size - offset :])
                size = offset + len(data)
        return b"".join(pieces)

    def contradicts(self, new: Fragment) -> bool:
        end = new.offset + new.size
        if self.size is not None and (end > self.size or (not new.more and end != self.size)):
            return True
        if not new.more and self.covered >> (end + 7) // 8:
            return True
        return bool(self.covered & _units(new.offset, new.size)) and not all(
            _agree(old.offset, old.data, new) for old in self.fragments.values()
        )


def _units(offset: int, size: int) -> int:
    return (1 << (size + 7) // 8) - 1 << offset // 8


def _agree(offset: int, data: bytes, new: Fragment) -> bool:
    start, end = max(offset, new.offset), min(offset + len(data), new.offset + len(new.data))
    return start >= end or data[start - offset : end - offset] == new.data[start - new.offset : end - new.offset]


class Reassembler:
    def __init__(self, on_lost: Callable[[Partial, bool], None]) -> None:
        """`on_lost` is given each datagram that is given up, and whether a limit was the reason."""
        self._on_lost = on_lost
        self._partials: OrderedDict[FragmentKey, Partial] = OrderedDict()
        self._completed: OrderedDict[FragmentKey, tuple[float, bytes, int]] = OrderedDict()  # time, head, size
        self._held = 0
        self._remembered = 0

    def add(self, key: FragmentKey, fragment: Fragment, at: Stamp) -> tuple[bytes, int] | None:
        """If this completes a datagram: its captured octets, and how many more it had."""
        offset, data, size, more = fragment
        repeat = key in self._completed and self._repeats(key, fragment, at.time)
        partial = self._partials.get(key)
        if partial and (
            abs(at.time - partial.last.time) > EXPIRY_S
            or (partial.repeat and not repeat)
            or partial.contradicts(fragment)
        ):
            self._give_up(key)
            partial = None
        if partial is None:
            partial = self._partials[key] = Partial(key, at, at, repeat)
        if (offset, size) not in partial.fragments:
            partial.fragments[offset, size] = fragment
            partial.covered |= _units(offset, size)
            partial.held += len(data)
            self._held += len(data)
        if not more:
            partial.size = offset + size
        if partial.size is not None and partial.covered == _units(0, partial.size):
            return self._complete(partial, partial.size, fragment, at)
        partial.last = at
        self._keep_within_limits(partial, at.time)
        return None

    def finish(self) -> None:
        while self._partials:
            self._give_up(next(iter(self._partials)))

    def _repeats(self, key: FragmentKey, fragment: Fragment, time: float) -> bool:
        when, head, size = self._completed[key]
        return abs(time - when) <= EXPIRY_S and fragment.offset + fragment.size <= size and _agree(0, head, fragment)

    def _complete(self, partial: Partial, size: int, fragment: Fragment, at: Stamp) -> tuple[bytes, int] | None:
        key, head = partial.key, partial.head()
        if (
            at.time - partial.first.time >= PROMPT_S
            and len(partial.fragments) > 1
            and key.protocol in (TCP, UDP)
            and len(head) == size
            and not transport_checksum_fits(key.src, key.dst, key.protocol, head)
        ):
            del partial.fragments[fragment.offset, fragment.size]
            self._give_up(key)
            return self.add(key, fragment, at)
        self._held -= self._partials.pop(key).held
        if key in self._completed:
            self._remembered -= len(self._completed.pop(key)[1])
        self._completed[key] = (at.time, head, size)
        self._remembered += len(head)
        while len(self._completed) > limits.FRAGMENTED_DATAGRAMS or self._remembered > limits.FRAGMENT_BYTES:
            self._remembered -= len(self._completed.popitem(last=False)[1][1])
        return head, size - len(head)

    def _keep_within_limits(self, newest: Partial, time: float) -> None:
        if len(newest.fragments) > limits.FRAGMENTS_PER_DATAGRAM:
            self._give_up(newest.key, over_limit=True)
        while self._partials:
            oldest = next(iter(self._partials.values()))
            expired = time - oldest.last.time > EXPIRY_S
            crowded = len(self._partials) > limits.FRAGMENTED_DATAGRAMS or self._held > limits.FRAGMENT_BYTES
            if not (expired or crowded):
                break
            self._give_up(oldest.key, over_limit=not expired)

    def _give_up(self, key: FragmentKey, over_limit: bool = False) -> None:
        partial = self._partials.pop(key)
        self._held -= partial.held
        if not partial.repeat:
            self._on_lost(partial, over_limit)
