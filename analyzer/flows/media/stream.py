"""The RTP packets of one SSRC in one direction: each is authenticated and counted, and none is kept."""

import math
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from analyzer.capture.checksum import is_as_sent
from analyzer.capture.model import Datagram
from analyzer.common.classes import dataclass
from analyzer.common.memory import MEDIA_ITEM, MemoryBudget
from analyzer.common.values import Endpoint, Stamp
from analyzer.crypto.srtp import GcmSession
from analyzer.flows.media import keep_alive
from analyzer.flows.media.calls import Binding
from analyzer.flows.media.keys import MediaKeys, Mki
from analyzer.flows.media.numbering import MAX_DROPOUT, Sequence
from analyzer.flows.media.opener import Fit, Opened, Opener
from analyzer.flows.media.tails import Tails
from analyzer.flows.model import Loss, MediaStream
from analyzer.keys.keyring import Key
from analyzer.protocols.rtp import STATIC_CLOCK_RATES, header_length

if TYPE_CHECKING:
    from analyzer.flows.media.packets import Packets

UDP_HEADER = 8
SILENCE = 1.0  # seconds
LOSSES_KEPT = 100
_HASHES_KEPT = 8
_LAST_INDEX = (1 << 48) - 1
_MARKER = 0x80
_GAIN = 1 / 16  # of the jitter estimate

Tap = Callable[[Datagram, bytes], None]
Fate = tuple[Key | None, str | None]  # the key that opens a packet, or the ID that it names in vain


@dataclass(slots=True)
class Run:
    """Packets in a row that fared alike: opened by `key`, or naming `key_id` in vain, or `cut`, or none of these."""

    key: Key | None
    key_id: str | None
    cut: bool
    first: Stamp
    last: Stamp
    continues: bool  # nothing but that sets it apart from the run before
    packets: int = 0
    tails: Tails | None = None
    as_sent: bool = False  # it names a key in vain, and its first packet is undamaged
    keeps_alive: bool = False  # all its packets are keep-alives, so it is no media


@dataclass(slots=True)
class Shared:
    """What all streams have in common."""

    keys: MediaKeys
    budget: MemoryBudget
    tap: Tap | None = None
    runs: int = 0
    first_dropped: Stamp | None = None  # for want of room


class Stream:
    def __init__(
        self, shared: Shared, binding: Binding | None, src: Endpoint, dst: Endpoint, ssrc: int, at: Stamp, seq: int
    ) -> None:
        media, dialog = (binding.line.kind, binding.line.call.dialog) if binding else ("", None)
        self.summary = MediaStream(src=src, dst=dst, ssrc=ssrc, media=media, dialog=dialog, first=at, last=at)
        self.opener = Opener(shared.keys, binding, src, dst, rtcp=False)
        self.runs: list[Run] = []
        self.until = -math.inf
        self.seen = self.authentic = 0  # with duplicates
        self._shared, self._sequence = shared, Sequence()
        self._index = self._settled = seq - 1  # the highest ROC and SEQ, and that up to which packets are counted
        self._frame, self._time = at
        self._timestamp, self._tick, self._jitter = 0, 0.0, 0.0
        self._timed: tuple[int, ...] = ()
        self._fate: Fate = None, None  # of the packet with the highest number
        self._highest = -1, 0  # its index and timestamp, kept while packets with lower numbers come
        self._hashes: dict[int, int] = {}  # by index, of the latest packets
        self._reused = 0  # the hash of the latest packet that reused a number
        # While packets may simply follow: the test that they fare like the last, and the last index that may.
        self._fares_alike: Callable[[bytes, int, int], bool] | None = None
        self._limit = 0
        self._fit: Fit | None = None  # that opens them
        self.backlog: Callable[[], None] | None = None  # gives it the packets that wait in a batch

    def take(self, datagram: Datagram, second: int, seq: int, timestamp: int) -> None:
        if not self.follow(datagram, second, seq, timestamp):
            self._examine(datagram, second, seq, timestamp)

    def catch_up(self) -> None:
        """Before anything else changes for it."""
        if backlog := self.backlog:
            self.backlog = None
            backlog()

    def end_run(self) -> None:
        self.catch_up()
        self.until = -math.inf

    def follow(self, datagram: Datagram, second: int, seq: int, timestamp: int) -> bool:
        """Takes the next packet of a run if it fares like the last. It is counted later."""
        self.catch_up()
        index, elapsed = self._index + 1, datagram.time - self._time
        if not self._fares_alike or datagram.missing or seq != index & 0xFFFF or index > self._limit:
            return False
        if datagram.time > self.until or abs(elapsed) > SILENCE:
            return False
        packet = datagram.payload[UDP_HEADER:]
        header = header_length(packet)
        if header >= len(packet) or not self._fares_alike(packet, header, index):
            return False
        if second in self._timed:
            self._clock(elapsed, timestamp)
        self._index, self._frame, self._time, self._timestamp = index, datagram.frame, datagram.time, timestamp
        self._remember(index, packet)
        return True

    def count_following(self, packets: "Packets", first: int, stop: int) -> int:
        """How many of these, which are of one stretch, `follow` would take in a row. It changes nothing."""
        index = self._index + 1
        if not self._fares_alike or self._frame != packets.frames[first - 1] or packets.seqs[first] != index & 0xFFFF:
            return 0
        stop = packets.first_after(self.until, first, min(stop, first + self._limit - self._index))
        if self._fit and isinstance(session := self._fit.session, GcmSession):
            extra = self._fit.recipe.layout.extra
            if packets.all_authentic(session, self.summary.ssrc, extra, first, stop, index):
                return stop - first
        return packets.passing(self._fares_alike, first, stop, index)

    def advance(self, packets: "Packets", first: int, stop: int) -> None:
        """Takes packets that `count_following` has counted, as `follow` would."""
        if self._timed:
            self._jitter = _smoothed(self._jitter, packets.differences(self._tick, self._timed, first, stop))
        kept, last = max(first, stop - _HASHES_KEPT), stop - 1
        for index, packet in enumerate(packets.each(kept, stop), self._index + 1 + kept - first):
            self._remember(index, packet)
        self._index += stop - first
        self._frame, self._time = int(packets.frames[last]), float(packets.times[last])
        self._timestamp = int(packets.timestamps[last])

    def _clock(self, elapsed: float, timestamp: int) -> None:
        self._jitter = _smoothed(self._jitter, [abs(elapsed - (timestamp - self._timestamp) * self._tick)])

    def settle(self) -> None:
        """Count the packets that have simply followed."""
        count = self._index - self._settled
        if count:
            self._settled = self._index
            self._sequence.advance(count)
            self.seen += count
            if self._fit:
                self.authentic += count
            else:
                self.opener.count_failures(count)
            self._extend(self.runs[-1], count)
        self.summary.expected = self._sequence.expected
        self.summary.jitter_ms = self._jitter * 1000 if self._tick else None

    def _extend(self, run: Run, count: int) -> None:
        run.packets += count
        run.last = self.summary.last = Stamp(self._frame, self._time)
        self.summary.packets += count

    def _examine(self, datagram: Datagram, second: int, seq: int, timestamp: int) -> None:
        if self._fares_alike:
            self.settle()
            self._fares_alike = None
        self.seen += 1
        packet = datagram.payload[UDP_HEADER:]
        header, cut = header_length(packet), datagram.missing > 0
        step = (seq - self._index + 0x8000 & 0xFFFF) - 0x8000
        empty = header >= len(packet) and not cut  # a keep-alive (RFC 6263 4.6) is no media
        mki = None if cut or empty else self._shared.keys.named(packet)
        opened = None if cut or empty else self.opener.open(packet, mki, datagram.frame, header, self._index + step)
        if opened:
            self.authentic += 1
            self._index = opened.index - step
        elif self.opener.fits and abs(step) > MAX_DROPOUT:
            step = 1  # a damaged header must not lead the rollover counter astray
        elapsed = datagram.time - self._time
        highest = self._sequence.take(step, after_silence=abs(elapsed) > SILENCE)
        self._place_loss(step, highest is False, datagram)
        self._index = self._settled = self._index + (step if highest else 0)
        self._keep_hash(None if cut else packet, step, highest)
        if self._shared.tap and (opened or not (cut or mki or self._looks_protected())):
            self._shared.tap(datagram, packet[:header] + opened.plain if opened else packet)
        if empty:
            self.summary.packets += highest is not None
            return
        key = opened.fit.recipe.key if opened else None
        fate = key, mki.key_id if mki and not key else None
        if highest:
            self._fate = fate
        elif self._highest[0] != self._index:
            self._highest = self._index, self._timestamp
        if highest is None:
            if cut or self._is_copy(packet, fate, step, timestamp):
                return
            self._reused = hash(packet)
            self._sequence.expected += 1
        continues = abs(elapsed) <= SILENCE and datagram.time <= self.until
        if continues and second in self._timed:
            self._clock(elapsed, timestamp)
        self._frame, self._time, self._timestamp = datagram.frame, datagram.time, timestamp
        keeps_alive = not cut and self._may_keep_alive(packet, header, opened, mki is not None)
        run = self._run(*fate, cut, continues, second, keeps_alive)
        if run is None:
            return
        if run.key_id and not run.packets:
            run.as_sent = is_as_sent(datagram)
        self._extend(run, 1)
        if run.keeps_alive and not keep_alive.is_empty(packet, opened.plain if opened else packet[header:]):
            run.keeps_alive = keep_alive.is_sparse(run.packets, run.last.time - run.first.time)
        if run.tails:
            run.tails.take(packet, header)
        if highest is not None and fate == self._fate:
            self._prepare(opened, mki, run)

    def _place_loss(self, step: int, late: bool, datagram: Datagram) -> None:
        """A packet that skips numbers shows a loss, and a late one takes its own number back."""
        losses, index = self.summary.losses, self._index + step
        if 1 < step <= MAX_DROPOUT and len(losses) < LOSSES_KEPT:
            stamps = Stamp(self._frame, self._time), Stamp(datagram.frame, datagram.time)
            losses.append(Loss(range(self._index + 1, index), step - 1, *stamps))
        elif late and (loss := next((loss for loss in reversed(losses) if index in loss.indices), None)):
            loss.packets -= 1
            if not loss.packets:
                losses.remove(loss)

    def _keep_hash(self, packet: bytes | None, step: int, highest: bool | None) -> None:
        """Of a whole packet that is the first with its number."""
        if highest and not 0 < step <= MAX_DROPOUT:
            self._hashes.clear()  # the numbering starts afresh
        if highest is not None and packet is not None:
            self._remember(self._index + (0 if highest else step), packet)

    def _remember(self, index: int, packet: bytes) -> None:
        hashes = self._hashes
        hashes[index] = hash(packet)
        if len(hashes) > _HASHES_KEPT:
            del hashes[next(iter(hashes))]

    def _is_copy(self, packet: bytes, fate: Fate, step: int, timestamp: int) -> bool:
        """For a number that was used before. Where its hash is no longer kept, protection and timestamp must do."""
        if self._hashes.get(self._index + step, hash(packet)) != hash(packet):
            return hash(packet) == self._reused
        ahead = (timestamp - self._highest[1] + (1 << 31) & 0xFFFFFFFF) - (1 << 31)
        return hash(packet) == self._reused or (fate == self._fate and (ahead <= 0 if step else ahead == 0))

    def _may_keep_alive(self, packet: bytes, header: int, opened: Opened | None, names_key: bool) -> bool:
        payload, binding = opened.plain if opened else packet[header:], self.opener.binding
        if keep_alive.is_empty(packet, payload):
            return True
        if binding is None:
            return False
        closed = not opened and (names_key or binding.line.secure or bool(binding.line.call.key_ids))
        return keep_alive.has_its_form(binding.line, packet, payload, closed=closed)

    def _looks_protected(self) -> bool:
        """For the tap, which cannot wait for the end of the capture."""
        tails = self.runs[-1].tails if self.runs else None
        binding = self.opener.binding
        if tails and tails.plain:
            return binding is None
        return binding is None or binding.line.secure or bool(binding.line.call.key_ids)

    def _run(
        self, key: Key | None, key_id: str | None, cut: bool, continues: bool, second: int, keeps_alive: bool
    ) -> Run | None:
        """A keep-alive amid media counts with it, as it does in `follow`."""
        run = self.runs[-1] if continues else None
        if run and run.key is key and run.key_id == key_id and run.cut == cut and run.keeps_alive <= keeps_alive:
            return run
        at, binding = Stamp(self._frame, self._time), self.opener.binding
        if not (self._shared.budget.has_room(self._shared.runs) and self._shared.budget.take(MEDIA_ITEM)):
            self._shared.first_dropped = self._shared.first_dropped or at
            self.until = -math.inf
            self.summary.packets += 1
            return None
        self._shared.runs += 1
        self.runs.append(Run(key, key_id, cut, at, at, continues, tails=None if key or key_id or cut else Tails()))
        self.runs[-1].keeps_alive = keeps_alive
        if binding is None:
            self.until = math.inf
        elif not continues:
            binding.line.call.begin_run(self, at)
        payload_type = second & ~_MARKER
        if binding and (rate := binding.line.clock_rates.get(str(payload_type), STATIC_CLOCK_RATES.get(payload_type))):
            # In audio the marker starts a talk spurt, whose timing owes nothing to the one before.
            self._tick = 1 / rate
            self._timed = (payload_type,) + ((second | _MARKER,) if self.summary.media == "video" else ())
        return self.runs[-1]

    def _prepare(self, opened: Opened | None, mki: Mki | None, run: Run) -> None:
        """For `follow`, unless there is more to learn from each packet."""
        learning = run.cut or run.keeps_alive or (run.tails and not run.tails.complete)
        if learning or self._shared.tap or self._index < 0:
            return
        if opened:
            self._fit, self._limit = opened.fit, _LAST_INDEX
            self._fares_alike = partial(opened.fit.session.authenticates, opened.fit.recipe.layout.extra)
        else:  # a key that is learnt meanwhile is found by the next search
            self._fit, self._limit = None, self._index + self.opener.patience
            self._fares_alike = partial(self.opener.fails_alike, mki, self._shared.keys.known)


def _smoothed(jitter: float, differences: list[float]) -> float:
    """RFC 3550 6.4.1. A timestamp that wraps or starts afresh says nothing about the network."""
    for difference in differences:
        if difference < SILENCE:
            jitter += (difference - jitter) * _GAIN
    return jitter
