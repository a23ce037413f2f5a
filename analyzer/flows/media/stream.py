"""The RTP packets of one SSRC in one direction: each is authenticated and counted, and none is kept."""

import math
import struct
from collections.abc import Callable
from dataclasses import dataclass

from cryptography.exceptions import InvalidTag

from analyzer.capture.checksum import is_as_sent
from analyzer.capture.model import Datagram
from analyzer.common.memory import MEDIA_ITEM, MemoryBudget
from analyzer.common.values import Endpoint, Stamp
from analyzer.crypto.srtp import CmSession, GcmSession
from analyzer.flows.media import keep_alive
from analyzer.flows.media.calls import Binding
from analyzer.flows.media.keys import MediaKeys
from analyzer.flows.media.numbering import MAX_DROPOUT, Sequence
from analyzer.flows.media.opener import Opened, Opener
from analyzer.flows.media.tails import Tails
from analyzer.flows.model import Loss, MediaStream
from analyzer.keys.keyring import Key
from analyzer.protocols.rtp import RTCP_TYPES, RTP_HEADER, STATIC_CLOCK_RATES, header_length

UDP_HEADER = 8
SILENCE = 1.0  # seconds
LOSSES_KEPT = 100
_HASHES_KEPT = 8
_RTP = struct.Struct("!BBHII").unpack_from
_BACK = -SILENCE
_PLAIN_HEADER = 0x80  # the first octet, without CSRCs and extension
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
    __slots__ = (
        "_decrypt",
        "_extra",
        "_fate",
        "_following",
        "_frame",
        "_hashes",
        "_highest",
        "_index",
        "_jitter",
        "_nonce",
        "_reused",
        "_sequence",
        "_session",
        "_settled",
        "_shared",
        "_ssrc",
        "_tick",
        "_time",
        "_timed",
        "_timestamp",
        "authentic",
        "opener",
        "runs",
        "seen",
        "summary",
        "until",
    )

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
        self._following = False
        self._fate: Fate = None, None  # of the packet with the highest number
        self._highest = -1, 0  # its index and timestamp, kept while packets with lower numbers come
        self._hashes: dict[int, int] = {}  # by index, of the latest packets that were examined
        self._reused = 0  # the hash of the latest packet that reused a number
        self._decrypt: Callable[[bytes, bytes, bytes], bytes] | None = None  # of a run that AES-GCM opens
        self._session: CmSession | None = None  # of one that AES-CM does
        self._ssrc, self._nonce, self._extra = ssrc, 0, 0

    def take(self, datagram: Datagram, second: int, seq: int, timestamp: int) -> None:
        payload = datagram.payload
        if datagram.missing or not self.follow(datagram.frame, datagram.time, payload, UDP_HEADER, len(payload)):
            self._examine(datagram, second, seq, timestamp)

    def end_run(self) -> None:
        self.until = -math.inf

    def follow(self, frame: int, time: float, data: bytes, start: int, end: int) -> bool:
        """The hottest code there is: takes the next packet of a run if it fares like the last. It is counted later."""
        body = start + RTP_HEADER
        if body >= end or not self._following:
            return False
        first, second, seq, timestamp, ssrc = _RTP(data, start)
        index = self._index + 1
        elapsed = time - self._time
        if seq != index & 0xFFFF or ssrc != self._ssrc or time > self.until or not _BACK <= elapsed <= SILENCE:
            return False
        if first != _PLAIN_HEADER:
            body = start + header_length(data[start:end])
            if first >> 6 != 2 or body >= end:
                return False
        if second >= 192 and second in RTCP_TYPES:
            return False
        if decrypt := self._decrypt:
            try:
                decrypt((self._nonce ^ index).to_bytes(12), data[body : end - self._extra], data[start:body])
            except InvalidTag:
                return False
        elif not self._fares_alike(data[start:end], body - start, index, frame):
            return False
        if second in self._timed:
            self._clock(elapsed, timestamp)
        self._index = index
        self._time = time
        self._frame = frame
        self._timestamp = timestamp
        return True

    def _fares_alike(self, packet: bytes, header: int, index: int, frame: int) -> bool:
        """For a run that is not opened by AES-GCM."""
        if self._session:
            return self._session.authenticates(packet, header, index, self._extra)
        mki = self._shared.keys.named(packet)
        if (mki and mki.key_id) != self.runs[-1].key_id:
            return False
        return self.opener.open(packet, mki, frame, header, index) is None

    def _clock(self, elapsed: float, timestamp: int) -> None:
        """RFC 3550 6.4.1. A timestamp that wraps or starts afresh says nothing about the network."""
        difference = abs(elapsed - (timestamp - self._timestamp) * self._tick)
        if difference < SILENCE:
            self._jitter += (difference - self._jitter) * _GAIN

    def settle(self) -> None:
        """Count the packets that took the short path."""
        count = self._index - self._settled
        if count:
            self._settled = self._index
            self._sequence.advance(count)
            self.seen += count
            self.authentic += count if self.runs[-1].key else 0
            self._extend(self.runs[-1], count)
        self.summary.expected = self._sequence.expected
        self.summary.jitter_ms = self._jitter * 1000 if self._tick else None

    def _extend(self, run: Run, count: int) -> None:
        run.packets += count
        run.last = self.summary.last = Stamp(self._frame, self._time)
        self.summary.packets += count

    def _examine(self, datagram: Datagram, second: int, seq: int, timestamp: int) -> None:
        if self._following:
            self.settle()
            self._following = False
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
            self._prepare(opened, run)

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
            self._hashes[self._index + (0 if highest else step)] = hash(packet)
            if len(self._hashes) > _HASHES_KEPT:
                del self._hashes[next(iter(self._hashes))]

    def _is_copy(self, packet: bytes, fate: Fate, step: int, timestamp: int) -> bool:
        """For a number that was used before. `follow` keeps no hash, so there protection and timestamp must do."""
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

    def _prepare(self, opened: Opened | None, run: Run) -> None:
        """For `follow`, unless there is more to learn from each packet."""
        self._decrypt = self._session = None
        learning = run.cut or run.keeps_alive or (run.tails and not run.tails.complete)
        self._following = not (learning or self._shared.tap) and self._index >= 0
        if opened:
            recipe, session = opened.fit
            self._extra = recipe.layout.extra
            if isinstance(session, GcmSession):
                self._decrypt, self._nonce = session.decrypt, session.salt ^ self._ssrc << 48
            else:
                self._session = session
