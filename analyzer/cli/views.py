"""What a run prints before its conclusion: the summary, or the views that were asked for."""

from dataclasses import replace

from analyzer.api import examine
from analyzer.cli.console import progress_bar
from analyzer.cli.options import Options
from analyzer.cli.outputs import STANDARD
from analyzer.cli.saved import is_saved, open_saved
from analyzer.common.errors import InputError
from analyzer.report.terminal.page import Page
from analyzer.report.terminal.span import Span
from analyzer.report.terminal.summary import summary
from analyzer.report.terminal.verdicts import explanations
from analyzer.result.model import Message, Result
from analyzer.result.selection import select_call


def check_views(options: Options) -> None:
    if options.compare is None:
        return
    if options.show_secrets:
        raise InputError("--compare and --show-secrets exclude each other: secrets differ in any two runs")
    if options.compare == STANDARD or options.compare.is_dir():
        raise InputError(f"--compare {options.compare}: name the file of a capture or of a saved result")


def view(page: Page, result: Result, options: Options, span: Span) -> None:
    """The views that few runs ask for are imported when they are."""
    chosen = None if options.call is None else select_call(result, options.call)
    if options.frame is not None:
        from analyzer.report.terminal.frame import frame

        frame(page, result, options.frame, span)
    elif options.concludes:
        summary(page, result, span, options.details)
    if options.explain:
        explanations(page, result)
    if options.calls:
        from analyzer.report.terminal.calls import call_tables

        call_tables(page, result, span, chosen)
    if options.flow:
        from analyzer.report.terminal.ladder import call_numbers, ladder

        ladder(page, result, span, chosen)
        if chosen is None and not options.calls:
            call_numbers(page, result, span)
    _compare(page, result, options, chosen)


def _compare(page: Page, result: Result, options: Options, chosen: list[Message] | None) -> None:
    if options.compare is None:
        return
    from analyzer.report.terminal.comparison import comparison
    from analyzer.result.comparison.differences import compare

    if is_saved(options.compare):
        good = open_saved(options.compare, False, result.anonymized)
    else:
        alike = replace(options, ue=None, waivers=None, anonymize=result.anonymized)
        with (
            progress_bar("Reading the good run") as progress,
            examine([options.compare], alike, progress, "result") as analysis,
        ):
            good = analysis.result
    if good.anonymized and not result.anonymized:
        raise InputError(f"--compare {options.compare}: was saved with --anonymize; add it here too")
    page.gap()
    comparison(page, result, good, compare(result, good, chosen))
