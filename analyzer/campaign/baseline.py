"""What changed since an earlier campaign. Captures are paired by name, and a case stands as its worst attempt."""

from collections.abc import Iterable, Iterator
from statistics import median_low

from analyzer.campaign.model import Campaign, Change, Comparison, Entry, Slowdown

# Both must be passed: a share alone flags the jitter of short timings, a difference alone that of long ones.
SLOWER_PERCENT, SLOWER_MS = 20, 20


def compare(baseline: Campaign, campaign: Campaign) -> Comparison:
    earlier = {entry.name: entry for entry in baseline.captures}
    names = {entry.name for entry in campaign.captures}
    comparison = Comparison(
        baseline=baseline.name,
        same_rules=baseline.rules == campaign.rules,
        slower_percent=SLOWER_PERCENT,
        slower_ms=SLOWER_MS,
        slower=list(_slowdowns(None, baseline.captures, campaign.captures)),
        added=[entry.name for entry in campaign.captures if entry.name not in earlier],
        removed=[name for name in earlier if name not in names],
    )
    for entry in campaign.captures:
        before = earlier.get(entry.name)
        for change in _changes(before, entry):
            if change.after == "FAIL":
                comparison.newly_failing.append(change)
            elif (change.before, change.after) == ("FAIL", "PASS"):
                if baseline.secrets_shown and not campaign.secrets_shown:  # the text is the baseline's
                    change.text = ""
                comparison.fixed.append(change)
            elif _is_decided(change.before) and not _is_decided(change.after):
                comparison.undecided.append(change)
        comparison.slower += _slowdowns(entry.name, [before] if before else [], [entry])
    return comparison


def pooled(entries: Iterable[Entry]) -> dict[str, list[float]]:
    timings: dict[str, list[float]] = {}
    for entry in entries:
        for name, values in entry.timings.items():
            timings.setdefault(name, []).extend(values)
    return timings


def _is_decided(standing: str) -> bool:
    return standing in ("PASS", "FAIL", "waived")


def _changes(before: Entry | None, after: Entry) -> Iterator[Change]:
    old, new = before.by_case() if before else {}, after.by_case()
    for case in sorted(old | new):
        change = Change(
            capture=after.name,
            case=case,
            before=old[case][0].verdict if case in old else _missing(before),
            after=new[case][0].verdict if case in new else _missing(after),
        )
        if change.before != change.after:
            if attempts := (old if change.after == "PASS" else new).get(case):  # of a fix, what was wrong
                change.step, change.text = attempts[0].step, attempts[0].text
            yield change


def _missing(entry: Entry | None) -> str:
    return "BROKEN" if entry and entry.error else "absent"


def _slowdowns(capture: str | None, before: list[Entry], after: list[Entry]) -> Iterator[Slowdown]:
    earlier = pooled(before)
    for name, values in pooled(after).items():
        if earlier.get(name) and values:
            old, new = median_low(earlier[name]), median_low(values)
            if new - old > max(SLOWER_MS, old * SLOWER_PERCENT / 100):
                yield Slowdown(capture=capture, measure=name, before_ms=old, after_ms=new)
