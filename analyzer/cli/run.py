"""One run of `mcx-analyze`: analyse, write the outputs, print the summary."""

import os
import sys
from contextlib import ExitStack
from pathlib import Path

from analyzer import api
from analyzer.api import examine
from analyzer.capture.formats import is_capture
from analyzer.capture.storage import head_of_file
from analyzer.cli import outputs
from analyzer.cli.console import progress_bar
from analyzer.cli.export import PcapExport
from analyzer.cli.leaving import keep
from analyzer.cli.media import Media
from analyzer.cli.options import Options
from analyzer.cli.outputs import STANDARD
from analyzer.cli.saved import is_saved, open_saved
from analyzer.cli.screen import Screen
from analyzer.cli.views import check_views, view
from analyzer.common.errors import InputError
from analyzer.keys.loader import key_files_beside, load_keys
from analyzer.report.terminal import span as spans
from analyzer.report.terminal.summary import conclusion, files_written
from analyzer.report.wording import listed
from analyzer.result.analysis import Analysis
from analyzer.result.model import Result


def run(options: Options) -> int:
    if options.html is not None and options.no_html:
        raise InputError("--html and --no-html exclude each other")
    if any(map(os.path.isdir, options.captures)):
        from analyzer.cli.campaign import run_folder

        return run_folder(options, _inputs(options))
    with ExitStack() as stack:  # keeps a piped capture for as long as an output may read it again
        return _run(options, stack)


def _run(options: Options, stack: ExitStack) -> int:
    _check(options)
    export = PcapExport(options.export_pcap, options.export_rtp, options.call, options.anonymize)
    since = None if options.since is None else spans.parse_moment("--from", options.since)
    until = None if options.until is None else spans.parse_moment("--to", options.until)
    by_default = options.html is None and not options.no_html and not options.only_looks
    html = outputs.default_report(options.captures[0]) if by_default else options.html
    media = Media(options.export_media, options.embed_audio, anonymize=options.anonymize, has_report=html is not None)
    planned = outputs.plan(html, options.json, options.junit, options.csv, options.csv_table or "steps")
    planned = [*export.outputs, *map(media.embedded_in, planned)]
    inputs = _inputs(options)
    outputs.check(planned[:-1] if by_default else planned, inputs)

    if (result := _saved(options)) is None:
        analysis = _analyze(options, stack)
        keep(analysis)
        result = analysis.result
        export.choose(analysis)
        media.read(analysis, options.call, stack)
    result.fail_on = options.fail_on  # also of a saved result

    stream = sys.stderr if any(output.path == STANDARD for output in planned) else sys.stdout
    screen = Screen(stream)
    page = screen.page
    span = spans.resolve(since, until, result.start, result.end)
    view(page, result, options, span)
    written: list[str] = []
    try:
        for output in planned:
            if by_default and output.option == "--html":
                outputs.make_reports_folder()
                outputs.check(planned, inputs)
            output.write(result)
            written += [] if output.path == STANDARD else [str(output.path)]
        written.extend(media.write(inputs))
    finally:  # a full disk does not cost the verdicts
        media.tell(page)
        if options.concludes:
            conclusion(page, result, span, written)
        else:
            files_written(page, written)
        if failing := result.failing_findings:
            codes = listed(list(dict.fromkeys(finding.code for finding in failing)), 3)
            page.line(("Exit status 1", "bold red"), f" under --fail-on {result.fail_on}: {codes}")
        screen.show()
    return result.exit_status


def _check(options: Options) -> None:
    for name in ("out", "baseline"):
        if getattr(options, name) is not None:
            raise InputError(f"--{name} is for a folder of captures, and {options.captures[0]} is no folder")
    check_views(options)
    exports = options.export_pcap or options.export_media or options.embed_audio
    if exports and options.scheduler is not None:
        raise InputError("--scheduler cannot be used with an export, which reads the capture on this computer")
    if options.call is not None and not (options.flow or options.calls or options.compare or exports):
        raise InputError(
            "--call needs --export-pcap PATH, --export-media DIR, --embed-audio, --flow, --calls or --compare"
        )
    if options.csv_table and options.csv is None:
        raise InputError("--csv-table needs --csv PATH")
    if options.cross_check:
        from analyzer.report.crosscheck import require_wireshark

        if any(path == STANDARD or path.is_fifo() for path in options.captures):
            raise InputError("--cross-check needs a file: Wireshark cannot read a pipe a second time")
        if any(path.is_file() and not is_capture(head_of_file(path, 4)) for path in options.captures):
            raise InputError("--cross-check needs pcap or pcapng files: Wireshark reads no archive or text log")
        require_wireshark()


def _inputs(options: Options) -> list[Path]:
    captures = [*options.captures, *filter(None, [options.compare])]
    paths = [*captures, *options.keys, *options.rules, *filter(None, (options.pixit, options.waivers))]
    paths += [path for capture in captures for path in key_files_beside(capture)]
    paths += [path for folder in options.rules for path in folder.rglob("*.y*ml")]
    return [*paths, Path(os.environ.get("SSLKEYLOGFILE", ""))]


def _saved(options: Options) -> Result | None:
    path = next(filter(is_saved, options.captures), None)
    if path is None:
        return None
    if len(options.captures) > 1:
        raise InputError(f"{path}: a saved result must be the only file named")
    if options.access_time_limit != api.Options.access_time_limit and options.compare is None:
        raise InputError(f"--access-time-limit needs the capture, and {path} is a saved result")
    # With --compare, what shapes an analysis is for the good run.
    shaping = ["keys", "cases", "pixit", "rules", "release"] if options.compare is None else []
    for name in (*shaping, "waivers", "ue", "export_pcap", "export_media", "embed_audio", "cross_check"):
        if getattr(options, name):
            option = "case" if name == "cases" else name.replace("_", "-")
            raise InputError(f"--{option} needs the capture: {path} is a saved result")
    if options.judge != "ue" and options.compare is None:
        raise InputError(f"--judge needs the capture: {path} is a saved result")
    return open_saved(path, options.show_secrets, options.anonymize)


def _analyze(options: Options, stack: ExitStack) -> Analysis:
    with progress_bar("Reading") as progress:
        analysis = stack.enter_context(examine(options.captures, options, progress, options.need))
    result = analysis.result
    if options.cross_check:
        from analyzer.report.crosscheck import cross_check

        result.cross_check = cross_check(result, options.captures, load_keys(options.keys, options.captures))
    return analysis
