"""Findings, each first cause above its consequences, and apart from them the health of the capture."""

from analyzer.report.grouping import like_findings
from analyzer.report.terminal.page import Page, dim, marked
from analyzer.report.terminal.span import Span
from analyzer.report.wording import counted, listed, shortened
from analyzer.result.model import Finding, Result

_SIDES = {"ue": "UE", "network": "network", "capture": "capture"}
_WORDINGS_SHOWN = 3
_DEEPEST = 3


def findings(page: Page, result: Result, span: Span) -> None:
    in_view = [finding for finding in result.findings if span.holds(finding.time)]
    faults = [finding for finding in in_view if finding.side != "capture"]
    ids = {finding.id for finding in faults}
    consequences: dict[int | None, list[Finding]] = {}
    for finding in faults:
        consequences.setdefault(finding.cause if finding.cause in ids else None, []).append(finding)
    if faults:
        page.heading("Findings")
        _tree(page, result, consequences.pop(None, []), consequences, 0)
    if health := [finding for finding in in_view if finding.side == "capture"]:
        page.heading("Capture health")
        _tree(page, result, health, {}, 0)


def _tree(
    page: Page, result: Result, level: list[Finding], consequences: dict[int | None, list[Finding]], depth: int
) -> None:
    for group in sorted(like_findings(level), key=lambda group: group[0].severity == "info"):
        _group(page, result, group, depth)
        following = [later for finding in group for later in consequences.pop(finding.id, [])]
        if depth + 1 >= _DEEPEST:
            for finding in following:  # which grows, until the whole chain is on this level
                following += consequences.pop(finding.id, [])
        if following:
            _tree(page, result, following, consequences, depth + 1)


def _group(page: Page, result: Result, group: list[Finding], depth: int) -> None:
    first, margin = group[0], " " * (2 + 4 * depth)
    total = sum(finding.count for finding in group)
    facts = [] if first.side == "capture" else [f"{_SIDES[first.side]} side"]
    facts += [f"{total:,} times"] if total > 1 else []
    if len(result.ues) > 1 and (ues := list(dict.fromkeys(finding.ue for finding in group if finding.ue))):
        facts.append(ues[0] if len(ues) == 1 else counted(len(ues), "UE"))
    wordings: dict[str, list[Finding]] = {}
    for finding in group:
        wordings.setdefault(finding.text, []).append(finding)
    if len(wordings) == 1 and (frames := _frames(group)):
        facts.append(frames)
    lead = dim(margin + ("then " if depth else ""))
    page.line(lead, marked(first.severity), " ", (first.code, "bold"), "  ", dim(", ".join(facts)))
    margin += "  "
    shown = list(wordings.items())[:_WORDINGS_SHOWN]
    for text, alike in shown:
        frames = _frames(alike) if len(wordings) > 1 else ""
        page.line(margin, (f"{frames}: " if frames else "") + shortened(text, 600))
    if rest := [finding for alike in list(wordings.values())[_WORDINGS_SHOWN:] for finding in alike]:
        page.line(margin, dim(", ".join(filter(None, (f"and {len(rest):,} more", _frames(rest))))))
    if first.severity != "info" or first.side == "capture":
        for remedy in dict.fromkeys(alike[0].remedy for _, alike in shown if alike[0].remedy):
            page.line(margin, dim("try: "), remedy)


def _frames(group: list[Finding]) -> str:
    places = group[0].frames if len(group) == 1 else [place for finding in group for place in finding.frames[:1]]
    names = list(dict.fromkeys(f"{p.frame} of {p.file}" if p.file else str(p.frame) for p in places))
    if not names:
        return ""
    more = ", ..." if len(names) > 5 else ""
    return f"frame{'s' if len(names) > 1 else ''} {listed(names[:5], 5)}{more}"
