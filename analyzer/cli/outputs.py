"""The files that a run writes: checked before the analysis, written after it."""

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import combinations
from pathlib import Path

from analyzer.cli.console import writing_to
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.keys.loader import COMPRESSED, SUFFIXES
from analyzer.report.files import Content, check_output, same_file, write_to, write_whole
from analyzer.result.model import Result, Table

STANDARD = Path("-")
REPORTS = Path("reports")
# A slip such as `--html a.pcap b.pcap` must not cost a capture, or the key files that are found beside one.
_PRECIOUS = (".pcap", ".pcapng", ".cap", *SUFFIXES, *COMPRESSED)


@dataclass(frozen=True)
class Output:
    option: str
    path: Path
    render: Callable[[Result], Content]

    def write(self, result: Result) -> None:
        data = self.render(result)
        if self.path != STANDARD:
            write_whole(self.path, data)
            return
        with writing_to(sys.stdout):
            write_to(sys.stdout.buffer, data)


def plan(html: Path | None, json: Path | None, junit: Path | None, csv: Path | None, table: Table) -> list[Output]:
    wanted: list[tuple[str, Path | None, Callable[[Result], Content]]] = [
        ("--json", json, Result.to_json),
        ("--junit", junit, _junit),
        ("--csv", csv, lambda result: _csv(result, table)),
        ("--html", html, _html),
    ]
    return [Output(option, path, render) for option, path, render in wanted if path is not None]


def default_report(capture: Path) -> Path:
    """reports/trace.html for trace.pcapng.gz."""
    name = Path("stdin") if capture == STANDARD else Path(capture.name or "capture")
    return REPORTS / f"{(Path(name.stem) if name.suffix.lower() in COMPRESSED else name).stem}.html"


def make_reports_folder() -> None:
    try:
        REPORTS.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{REPORTS}: cannot be made: {error.strerror}; use --html PATH or --no-html") from None


def check(outputs: Sequence[Output], inputs: Iterable[Path]) -> None:
    inputs = list(inputs)
    for one, other in combinations(outputs, 2):
        if same_file(one.path, other.path) and not one.path.is_char_device():
            raise InputError(f"{one.option} and {other.option} cannot both write to {one.path}")
    for output in outputs:
        if output.path != STANDARD:
            check_output(output.path, inputs)
            if output.path.name.lower().endswith(_PRECIOUS) and output.path.is_file() and not _is_stale(output):
                raise InputError(f"{output.option} {output.path}: looks like a capture or key file; not overwritten")


def _is_stale(output: Output) -> bool:
    """An earlier export is no loss."""
    from analyzer.report.pcap.pcapng import is_export

    return output.option == "--export-pcap" and is_export(output.path)


def _html(result: Result) -> Content:
    from analyzer.report.html.render import write_html

    return partial(write_html, result)


def _junit(result: Result) -> str:
    from analyzer.report.junit import render_junit

    return render_junit([result])


def _csv(result: Result, table: Table) -> str:
    from analyzer.report.spreadsheet import render_csv

    return render_csv(result, table)
