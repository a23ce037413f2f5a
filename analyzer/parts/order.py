"""Puts what was found in an order that does not tell how the capture was cut."""

from analyzer.common.health import Health
from analyzer.conformance.judge.outcome import CaseOutcome
from analyzer.conformance.language.model import listing_order
from analyzer.flows.model import Closed, Variant
from analyzer.parts.model import Examined


def put_in_order(examined: Examined) -> None:
    """Also drops what several parts have each reported."""
    reading, judgement, ledger = examined.reading, examined.judgement, examined.reading.ledger
    reading.timelines.sort(key=lambda timeline: timeline.key)
    reading.strays.sort(key=lambda event: event.at.frame)
    reading.stray_streams.sort(key=lambda stream: stream.first.frame)
    reading.gaps.sort(key=lambda gap: gap.start)
    reading.keyring.keys.sort(key=lambda key: key.frame or 0)
    health = Health()
    for notice in sorted(reading.notices, key=lambda notice: (notice.frames[:1], notice.code.name)):
        health.repeat(notice)
    reading.notices = health.notices
    variants: dict[object, Variant] = {}
    for variant in sorted(ledger.variants, key=lambda variant: variant.frame):
        variants.setdefault((variant.point, variant.sender), variant)
    closed: dict[object, Closed] = {}
    for place, item in enumerate(sorted(ledger.closed, key=lambda item: item.frame)):
        closed.setdefault((item.subject, item.why.cause) if item.subject else place, item)
    ledger.variants, ledger.closed = list(variants.values()), list(closed.values())
    ranks = {timeline: rank for rank, timeline in enumerate(reading.timelines)}

    def order(case: CaseOutcome) -> tuple[object, ...]:
        return listing_order(case.judged, case.kind, case.id), ranks[case.timeline] if case.timeline else len(ranks)

    judgement.cases.sort(key=order)
    judgement.departures.sort(key=order)
    judgement.not_judged.sort(key=lambda pair: ranks[pair[0]])
