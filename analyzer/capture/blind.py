"""Records where frames could not be read, in bounded memory."""

from analyzer.common import limits
from analyzer.common.health import ANY_PROTOCOL, Gap, Health, Protocol
from analyzer.common.values import Endpoint, Stamp, Unreadable

JOIN_S = 5.0  # like gaps that are closer than this become one
GAPS_KEPT = 4096  # past this, gaps are widened in place of being added


class BlindSpots:
    def __init__(self, health: Health) -> None:
        self._health = health
        self._gaps: list[Gap] = []
        self._latest: dict[tuple[object, ...], Gap] = {}
        self._tunnels = health.ties.tunnels

    def hide(
        self,
        start: Stamp,
        end: Stamp,
        why: Unreadable,
        ends: tuple[Endpoint, Endpoint] | None = None,
        hides: frozenset[Protocol] = ANY_PROTOCOL,
    ) -> None:
        full = len(self._gaps) >= GAPS_KEPT
        key: tuple[object, ...] = (ends, hides, why)
        if full and key not in self._latest:
            ends, hides, key = None, ANY_PROTOCOL, (why.cause,)
        gap = self._latest.get(key)
        if gap and (full or (start.time - gap.end.time < JOIN_S and gap.start.time - end.time < JOIN_S)):
            gap.start, gap.end = min(gap.start, start), max(gap.end, end)
            return
        src, dst = ends or (None, None)
        gap = self._latest[key] = Gap(start, end, src, dst, hides, why)
        self._gaps.append(gap)
        self._health.gaps.append(gap)

    def tunnel(self, src: str, dst: str) -> None:
        """These two carry the packets of others."""
        if len(self._tunnels) < limits.MEDIA_FLOWS:
            self._tunnels.add(frozenset((src, dst)))

    def reword(self, reasons: dict[Unreadable, Unreadable], hides: frozenset[Protocol] = ANY_PROTOCOL) -> None:
        """Replace reasons for which a better one has been found."""
        for gap in self._gaps:
            if gap.why in reasons and gap.src:  # one that is anyone's may stand for other losses too
                gap.why, gap.hides = reasons[gap.why], hides

    def finish(self) -> None:
        """What was lost between the ends of a tunnel may have been anyone's."""
        for gap in self._gaps:
            if gap.src and gap.dst and not gap.src.port and {gap.src.address, gap.dst.address} in self._tunnels:
                gap.src = gap.dst = None


def hosts(src: str, dst: str) -> tuple[Endpoint, Endpoint]:
    """Any port of these two."""
    return Endpoint(src, 0), Endpoint(dst, 0)
