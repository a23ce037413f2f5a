"""The page. What must be readable without scripts is written here; the browser builds the bulk from embedded data."""

from base64 import b64encode
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import cache
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket
from markupsafe import Markup

from analyzer.report import wording
from analyzer.report.html import keychain, overview
from analyzer.report.html.data import embedded
from analyzer.result.model import Result, cite
from analyzer.result.texts import printable

_HERE = Path(__file__).parent
_STYLES = ("page", "summary", "flow", "print")
_SCRIPTS = ("dom", "data", "checks", "cases", "highlight", "message", "ladder", "timings", "search", "app")


def render_html(result: Result) -> str:
    style, script = _joined(_STYLES, "css"), _joined(_SCRIPTS, "js")
    problems, findings = overview.problems(result), overview.findings(result)
    page = _environment().get_template("report.html")
    return page.render(
        result=result,
        policy=f"default-src 'none'; style-src {_source(style)}; script-src {_source(script)}; img-src data:; "
        "base-uri 'none'; form-action 'none'",
        style=Markup(style),
        script=Markup(script),
        data=Markup(embedded(result)),
        headline=overview.headline(result),
        checks=overview.check_tally(result),
        verdicts=overview.verdicts(result),
        problems=problems,
        unreached=overview.unreached(result),
        findings=findings,
        first_cause=overview.first_cause(result, problems, findings),
        health=overview.health(result),
        unmeasured=overview.unmeasured(result),
        chain=keychain.chain(result.keys),
        idle=keychain.idle(result.keys),
        closed=keychain.closed(result.closed),
    )


def _joined(names: tuple[str, ...], suffix: str) -> str:
    return "\n".join((_HERE / "assets" / f"{name}.{suffix}").read_text(encoding="utf-8") for name in names)


def _source(text: str) -> str:
    """The Content-Security-Policy source that allows this inline text and no other."""
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


class _Compiled(FileSystemBytecodeCache):
    """Compiling the templates takes longer than reading a small capture. A full disk only costs that time."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    with suppress(OSError, RuntimeError):  # there is no temporary folder that is the user's alone
        environment.bytecode_cache = _Compiled()
    environment.globals.update(link=_link, cite=cite, clock=_clock, wording=wording)
    return environment


def _link(**route: object) -> str:
    """A place in the report, as assets/app.js reads it."""
    return "#" + urlencode({name: value for name, value in route.items() if value not in (None, "")}, errors="replace")


def _clock(time: float) -> str:
    try:
        return f"{datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=time):%Y-%m-%d %H:%M:%S} UTC"
    except OverflowError:
        return f"Unix time {time:.0f}"
