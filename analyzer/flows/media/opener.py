"""Opens the packets of one stream: with what fitted before, else by a bounded search that backs off."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.crypto.srtp import Session
from analyzer.flows.media.calls import Binding
from analyzer.flows.media.keys import MediaKeys, Mki
from analyzer.flows.media.recipes import KEY_ID, ROC, Recipe

_FITS_KEPT = 4
_ROC_TRIALS = 64  # in one search
_EAGER_SEARCHES = 4  # for one MKI; then at every doubling of its failures
_WASTED_SEARCHES = 32  # for one stream; likewise


class Fit(NamedTuple):
    recipe: Recipe
    session: Session


@dataclass(slots=True)
class Opened:
    fit: Fit
    plain: bytes  # an RTP payload, or a whole RTCP packet
    index: int  # ROC and SEQ, or the E bit and the SRTCP index


class Opener:
    __slots__ = ("_failures", "_keys", "_mki", "_mki_failures", "_rtcp", "_wasted", "binding", "fits", "hop", "title")

    def __init__(self, keys: MediaKeys, binding: Binding | None, src: Endpoint, dst: Endpoint, *, rtcp: bool) -> None:
        kind = f"{binding.line.kind} " if binding else ""
        self.title = f"{'SRTCP' if rtcp else 'SRTP'} {kind}{src} to {dst}"
        self.binding, self.hop = binding, (src.address, dst.address)
        self.fits: list[Fit] = []
        self._keys, self._rtcp = keys, rtcp
        self._mki = b""
        self._mki_failures = self._failures = self._wasted = 0

    def open(self, packet: bytes, mki: Mki | None, frame: int, header: int = 0, index: int = 0) -> Opened | None:
        """For RTP, `header` is the length of the header and `index` the likeliest index."""
        for fit in self.fits:
            if opened := self._try(fit, packet, header, index):
                return opened
        if not self._search_is_due(packet, mki):
            return None
        for recipe, roc in islice(self._trials(packet, mki, frame, index >> 16), limits.KEY_TRIALS):
            fit = Fit(recipe, self._keys.session(recipe, rtcp=self._rtcp))
            if opened := self._try(fit, packet, header, roc << 16 | index & 0xFFFF):
                self.fits = [fit, *(known for known in self.fits if known.recipe != recipe)][:_FITS_KEPT]
                self._mki_failures = 0
                self._keys.fitted(recipe, self.binding, self.hop[0], frame, rtcp=self._rtcp)
                recipe.key.use(self.title, frame)
                return opened
        self._wasted += 1
        if mki or self._wasted == 1:
            self._keys.missed(packet, mki, self.binding)
        return None

    @property
    def patience(self) -> int:
        """How many more packets may fail as the last did before a search can be due."""
        failures = self._mki_failures
        return 0 if failures < _EAGER_SEARCHES else (1 << failures.bit_length()) - failures - 1

    def fails_alike(self, mki: Mki | None, known: int, packet: bytes, header: int, index: int) -> bool:
        """Whether an RTP packet fails as the last did, which named `mki` of `known` key IDs. It changes nothing."""
        same = packet.startswith(self._mki, -mki.distance) if mki else not self._keys.names_one_of(known, packet)
        if not same:
            return False
        return not (self.fits and any(self._try(fit, packet, header, index) for fit in self.fits))

    def count_failures(self, count: int) -> None:
        """Of those that `fails_alike` has passed."""
        self._mki_failures += count
        self._failures += count

    def _try(self, fit: Fit, packet: bytes, header: int, index: int) -> Opened | None:
        layout = fit.recipe.layout
        if self._rtcp:
            result = fit.session.open_rtcp(packet, layout.extra)
            return Opened(fit, *result) if result else None
        if layout.roc_sent:
            index = int.from_bytes(packet[-layout.mac - ROC :][:ROC]) << 16 | index & 0xFFFF
        plain = fit.session.open_rtp(packet, header, index, layout.extra) if 0 <= index < 1 << 48 else None
        return None if plain is None else Opened(fit, plain, index)

    def _search_is_due(self, packet: bytes, mki: Mki | None) -> bool:
        named = packet[-mki.distance :][: KEY_ID if mki.distance in (4, 14) else 2 * KEY_ID] if mki else b""
        if named != self._mki:
            self._mki, self._mki_failures = named, 0
        self._mki_failures += 1
        self._failures += 1
        return (self._mki_failures <= _EAGER_SEARCHES or self._mki_failures.bit_count() == 1) and (
            self._wasted < _WASTED_SEARCHES or self._failures.bit_count() == 1
        )

    def _trials(self, packet: bytes, mki: Mki | None, frame: int, roc: int) -> Iterator[tuple[Recipe, int]]:
        """The likely recipes, then those with other rollover counters, then the vendors' variants."""
        likely, rest = self._keys.candidates(packet, mki, self.binding, self.hop, frame, rtcp=self._rtcp)
        roc = max(roc, 0)
        yield from ((recipe, roc) for recipe in likely)
        tracked = [recipe for recipe in chain((fit.recipe for fit in self.fits), likely) if not recipe.layout.roc_sent]
        if tracked and not self._rtcp:
            # Every other search looks further, for a stream that was joined long after its start.
            span = max(_ROC_TRIALS // len(tracked), 2)
            start = span * (self._wasted + 1) // 2 if self._wasted % 2 else 0
            others = dict.fromkeys((roc + 1, max(roc - 1, 0), *range(start, start + span)))
            trials = ((recipe, other) for other in others if other != roc for recipe in tracked)
            yield from islice(trials, limits.KEY_TRIALS // 2)
        yield from ((recipe, roc) for recipe in rest)
