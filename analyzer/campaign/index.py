"""The index page. It takes its colours and type from the report, and all of it can be read without scripts."""

import os
from pathlib import Path
from urllib.parse import quote

from analyzer.campaign.causes import commonest
from analyzer.campaign.distributions import EDGES, distributions
from analyzer.campaign.model import WORST_FIRST, Attempt, Campaign, Entry, tally
from analyzer.report.html.document import ASSETS, link, render_document

_HERE = Path(__file__).parent / "page"
_STYLES = (ASSETS / "page.css", ASSETS / "summary.css", _HERE / "index.css")


def render_index(campaign: Campaign, baseline: Campaign | None, reports: Path, folder: Path) -> str:
    """`folder` is where the page will be: its links are relative, so that the two can be moved together."""
    base = _address(reports, folder)

    def report(entry: Entry, attempt: Attempt | None = None) -> str:
        place = link(case=attempt.number, step=attempt.step) if attempt else ""
        return f"{base}/{entry.stem}.html{place}"

    rows = [(entry, entry.by_case()) for entry in campaign.captures]
    pieces = render_document(
        _HERE / "index.html",
        _STYLES,
        [_HERE / "index.js"],
        campaign=campaign,
        report=report,
        named={entry.name: entry for entry in campaign.captures},
        totals=tally(entry.verdict for entry in campaign.captures),
        columns={
            case: tally(cases[case][0].verdict for _, cases in rows if case in cases)
            for case in sorted({case for _, cases in rows for case in cases})
        },
        rows=sorted(rows, key=lambda row: WORST_FIRST.index(row[0].verdict)),
        causes=commonest(campaign),
        timings=distributions(campaign, baseline),
        edges=EDGES,
    )
    return "".join(pieces)


def _address(reports: Path, folder: Path) -> str:
    try:
        return quote(os.fsencode(Path(os.path.relpath(reports.resolve(), folder.resolve())).as_posix()))
    except ValueError:  # on another drive
        return reports.resolve().as_uri()
