"""Fills the template of a report or an index. Text from a capture is escaped, and only the page's own code may run."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from functools import cache
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from analyzer.report import wording
from analyzer.report.html.compiled import Compiled
from analyzer.result.model import cite
from analyzer.result.texts import printable

ASSETS, TEMPLATES = Path(__file__).parent / "assets", Path(__file__).parent / "templates"


def render_document(
    template: Path, styles: Iterable[Path], scripts: Iterable[Path], /, **values: object
) -> Iterator[str]:
    """The page in pieces. Beside `values`, the template gets the `style`, `script` and `policy` to put in it."""
    style, script = _joined(styles), _joined(scripts)
    policy = (
        f"default-src 'none'; style-src {_source(style)}; script-src {_source(script)}; img-src data:; "
        "media-src data:; base-uri 'none'; form-action 'none'"
    )
    page = environment_for(template.parent).get_template(template.name)
    return page.generate(values, policy=policy, style=Markup(style), script=Markup(script))


def _joined(paths: Iterable[Path]) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)


def _source(text: str) -> str:
    """The Content-Security-Policy source that allows this inline text and no other."""
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


@cache
def environment_for(folder: Path) -> Environment:
    environment = Environment(
        loader=FileSystemLoader([folder, TEMPLATES]),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=Compiled(),
    )
    environment.globals.update(link=link, cite=cite, clock=_clock, wording=wording)
    return environment


def link(**route: object) -> str:
    """A place in the report, as assets/app.js reads it."""
    return "#" + urlencode({name: value for name, value in route.items() if value not in (None, "")}, errors="replace")


def _clock(time: float) -> str:
    try:
        return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=time):%Y-%m-%d %H:%M:%S} UTC"
    except OverflowError:
        return f"Unix time {time:.0f}"
