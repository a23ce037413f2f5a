"""The index page. It takes its colours and type from the report, and all of it can be read without scripts."""

import os
from base64 import b64encode
from hashlib import sha256
from pathlib import Path
from urllib.parse import quote, urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from analyzer.campaign.causes import commonest
from analyzer.campaign.distributions import EDGES, distributions
from analyzer.campaign.model import WORST_FIRST, Attempt, Campaign, Entry, tally
from analyzer.report import html, wording
from analyzer.result.texts import printable

_HERE, _REPORT = Path(__file__).parent / "page", Path(html.__file__).parent
_STYLES = (_REPORT / "assets" / "page.css", _REPORT / "assets" / "summary.css", _HERE / "index.css")


def render_index(campaign: Campaign, baseline: Campaign | None, reports: Path, folder: Path) -> str:
    """`folder` is where the page will be: its links are relative, so that the two can be moved together."""
    base = _address(reports, folder)

    def link(entry: Entry, attempt: Attempt | None = None) -> str:
        route = {"case": attempt.number, "step": attempt.step} if attempt else {}
        place = urlencode({name: value for name, value in route.items() if value is not None})
        return f"{base}/{entry.stem}.html{'#' if place else ''}{place}"

    style = "\n".join(path.read_text(encoding="utf-8") for path in _STYLES)
    script = (_HERE / "index.js").read_text(encoding="utf-8")
    style_hash, script_hash = (b64encode(sha256(text.encode()).digest()).decode() for text in (style, script))
    rows = [(entry, entry.by_case()) for entry in campaign.captures]
    environment = Environment(
        loader=FileSystemLoader([_HERE, _REPORT / "templates"]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("index.html").render(
        campaign=campaign,
        policy=f"default-src 'none'; style-src 'sha256-{style_hash}'; script-src 'sha256-{script_hash}'; "
        "img-src data:; base-uri 'none'; form-action 'none'",
        style=Markup(style),
        script=Markup(script),
        report=link,
        wording=wording,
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


def _address(reports: Path, folder: Path) -> str:
    try:
        return quote(os.fsencode(Path(os.path.relpath(reports.resolve(), folder.resolve())).as_posix()))
    except ValueError:  # on another drive
        return reports.resolve().as_uri()
