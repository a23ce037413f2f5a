"""Percentiles of timings, by nearest rank."""

from math import ceil

from analyzer.result.model import Measure, Percentiles


def percentiles(measures: list[Measure]) -> list[Percentiles]:
    by_name: dict[str, list[float]] = {}
    for item in measures:
        if item.milliseconds is not None:
            by_name.setdefault(item.name, []).append(item.milliseconds)
    summaries = []
    for name, values in by_name.items():
        values.sort()
        p50, p95, p99 = (values[ceil(len(values) * rank / 100) - 1] for rank in (50, 95, 99))
        summaries.append(
            Percentiles(name=name, count=len(values), min=values[0], p50=p50, p95=p95, p99=p99, max=values[-1])
        )
    return summaries
