"""The timings of all captures: percentiles and histograms, by pandas."""

from math import ceil

import pandas

from analyzer.campaign.baseline import pooled
from analyzer.campaign.model import Campaign, Entry
from analyzer.common.classes import dataclass

# One logarithmic axis for every measure, from 1 ms to 100 s. What lies outside counts in the outer bins.
DECADES, BINS_PER_DECADE = 5, 10
EDGES = [10 ** (step / BINS_PER_DECADE) for step in range(DECADES * BINS_PER_DECADE + 1)]


@dataclass(frozen=True)
class Distribution:
    name: str
    count: int
    figures: tuple[float, ...]  # least, median, 95%, 99%, most: by nearest rank, as in a capture's own report
    slowest: Entry
    shares: list[float]  # of the values, in each bin
    baseline_shares: list[float]  # empty without a baseline


def distributions(campaign: Campaign, baseline: Campaign | None) -> list[Distribution]:
    table = pandas.DataFrame(
        [
            (number, name, value)
            for number, entry in enumerate(campaign.captures)
            for name, values in entry.timings.items()
            for value in values
        ],
        columns=["capture", "name", "ms"],
    )
    earlier = pooled(baseline.captures) if baseline else {}
    found = []
    for name, group in table.groupby("name", sort=False):
        ranked, count = group.sort_values("ms", kind="stable"), len(group)
        ranks = [0, *(ceil(count * percent / 100) - 1 for percent in (50, 95, 99, 100))]
        found.append(
            Distribution(
                name=str(name),
                count=count,
                figures=tuple(ranked["ms"].iloc[ranks]),
                slowest=campaign.captures[ranked["capture"].iloc[-1]],
                shares=_shares(ranked["ms"].tolist()),
                baseline_shares=_shares(earlier.get(str(name), [])),
            )
        )
    return found


def _shares(values: list[float]) -> list[float]:
    if not values:
        return []
    bins = pandas.cut(pandas.Series(values).clip(EDGES[0], EDGES[-1]), EDGES, include_lowest=True)
    return bins.value_counts(sort=False, normalize=True).tolist()
