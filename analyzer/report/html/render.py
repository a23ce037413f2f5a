"""The page. What must be readable without scripts is written here; the browser builds the bulk from embedded data."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import BinaryIO

from analyzer.report.files import write_to
from analyzer.report.grouping import by_remedy
from analyzer.report.html import incidents, keychain, overview, sample
from analyzer.report.html.data import embedded
from analyzer.report.html.document import ASSETS, TEMPLATES, render_document
from analyzer.report.ordinary import attempt_lines, no_mc_client
from analyzer.result.model import Result
from analyzer.result.ue_totals import message_counts

_PIECES_AT_ONCE = 64
_STYLES = ("page", "summary", "flow", "player", "print")
_SCRIPTS = ("dom", "data", "checks", "cases", "highlight", "message", "ladder", "player", "timings", "search", "app")


def render_html(result: Result) -> str:
    return "".join(_pieces(result))


def write_html(result: Result, file: BinaryIO, speech: Iterable[object] | None = None) -> None:
    """The same page, never whole in memory."""
    pieces = _pieces(result, speech)
    while some := list(islice(pieces, _PIECES_AT_ONCE)):
        write_to(file, "".join(some))


def _pieces(result: Result, speech: Iterable[object] | None = None) -> Iterator[str]:
    left_out = sample.ues_left_out(result)
    return render_document(
        TEMPLATES / "report.html",
        (ASSETS / f"{name}.css" for name in _STYLES),
        (ASSETS / f"{name}.js" for name in _SCRIPTS),
        result=result,
        speech=speech,
        data=embedded(result, left_out),
        left_out=left_out,
        messages=message_counts(result).total(),
        headline=overview.headline(result),
        no_mc_client=no_mc_client(result),
        sip_attempts=attempt_lines(result),
        checks=overview.check_tally(result, left_out),
        verdicts=overview.verdicts(result),
        beside_pass=overview.beside_pass(result),
        incidents=incidents.told(result),
        notes=incidents.notes(result),
        calls=sample.listed_calls(result),
        ues=sample.listed_ues(result),
        unmeasured=overview.unmeasured(result),
        chain=keychain.chain(result.keys),
        needed=keychain.needed(result.keys_needed),
        idle=keychain.idle(result.keys),
        closed=by_remedy(result.closed),
    )
