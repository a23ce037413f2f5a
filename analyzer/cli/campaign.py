"""`mcx-analyze FOLDER`: check the call, run the campaign, write the overviews, print the summary."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from analyzer.campaign import exports, terminal
from analyzer.campaign.baseline import compare
from analyzer.campaign.discovery import Capture, find_captures
from analyzer.campaign.inputs import Settings
from analyzer.campaign.model import Campaign
from analyzer.campaign.run import Done, run_campaign
from analyzer.campaign.store import CSV, INDEX, JUNIT, SUMMARY, Store, load_campaign
from analyzer.cli import outputs
from analyzer.cli.console import progress_bar, writing_to
from analyzer.cli.options import Options
from analyzer.cli.outputs import STANDARD
from analyzer.cli.screen import Screen
from analyzer.common.errors import InputError
from analyzer.report.files import Content, same_file, write_to, write_whole
from analyzer.result.texts import printable


def run_folder(options: Options, inputs: list[Path]) -> int:
    """`inputs` are the files that the options name, which no output may replace."""
    _check(options)
    folder = options.captures[0].absolute()
    name = folder.resolve().name or "campaign"
    store = Store(options.out or outputs.REPORTS / name)
    if any(same_file(folder, taken) for taken in (store.folder, store.reports)):
        raise InputError(f"{store.folder}: would mix reports with the captures; name another --out")
    store.check()
    baseline = _baseline(options)
    captures = find_captures(folder, store.folder, options.anonymize)
    if not captures:
        raise InputError(f"{options.captures[0]}: holds no pcap or pcapng capture")
    targets = _targets(options, store, [*inputs, *(capture.path for capture in captures)])

    campaign, reused = _analyze(name, captures, store, options)
    campaign.comparison = compare(baseline, campaign) if baseline else None

    stream = sys.stderr if STANDARD in targets else sys.stdout
    screen = Screen(stream)
    page = screen.page
    terminal.summary(page, campaign, reused)
    renderers: dict[str, Callable[[Path], Content]] = {
        SUMMARY: lambda _: campaign.to_json(),
        JUNIT: lambda _: exports.render_junit(campaign, store),
        CSV: lambda _: lambda file: exports.write_csv(file, campaign, store, options.csv_table),
        INDEX: lambda path: _index(campaign, baseline, store, path),
    }
    written = [f"{store.reports}{os.sep} (the files of each capture)"]
    try:
        for path, kind in targets.items():
            if path == STANDARD:
                with writing_to(sys.stdout):
                    write_to(sys.stdout.buffer, renderers[kind](path))
            else:
                write_whole(path, renderers[kind](path))
                written.append(str(path))
    finally:  # a full disk does not cost the verdicts
        terminal.conclusion(page, campaign, written)
        screen.show()
    return campaign.exit_status


def _check(options: Options) -> None:
    if len(options.captures) > 1:
        raise InputError("a folder must be the only capture named; put everything below one folder")
    for_one_capture = {
        "--ue": options.ue,
        "--explain": options.explain,
        "--flow": options.flow,
        "--calls": options.calls,
        "--compare": options.compare,
        "--frame": options.frame,
        "--from": options.since,
        "--to": options.until,
        "--cross-check": options.cross_check,
        "--export-pcap": options.export_pcap,
        "--export-rtp": options.export_rtp,
        "--export-media": options.export_media,
        "--embed-audio": options.embed_audio,
        "--call": options.call,
    }
    for option, value in for_one_capture.items():
        if value not in (None, False):
            raise InputError(f"{option} is for one capture, not for a folder")


def _baseline(options: Options) -> Campaign | None:
    if options.baseline is None:
        return None
    baseline = load_campaign(options.baseline)
    if baseline.anonymized != options.anonymize:
        made = "with" if baseline.anonymized else "without"
        raise InputError(f"{options.baseline}: was made {made} --anonymize, so no capture would match by name")
    return baseline


def _targets(options: Options, store: Store, inputs: list[Path]) -> dict[Path, str]:
    """Each file to write, with its kind. The output folder is always complete; an option names a further copy."""
    named = {SUMMARY: options.json, JUNIT: options.junit, CSV: options.csv, INDEX: options.html}
    planned = outputs.plan(options.html, options.json, options.junit, options.csv, "steps")
    yet_to_be_made = None if os.path.isdir(store.folder) else store.folder  # noqa: PTH112 - it never raises
    outputs.check([o for o in planned if not (yet_to_be_made and same_file(o.path.parent, yet_to_be_made))], inputs)
    targets = {store.folder / kind: kind for kind in named if kind != INDEX or not options.no_html}
    for kind, path in named.items():
        if path is not None:
            taken = next((other for target, other in targets.items() if same_file(target, path)), None)
            if taken is None:
                targets[path] = kind
            elif taken != kind:
                raise InputError(f"{path}: cannot hold two of the campaign's files")
    return targets


def _analyze(name: str, captures: list[Capture], store: Store, options: Options) -> tuple[Campaign, int]:
    settings = Settings(
        keys=tuple(path.absolute() for path in options.keys),
        cases=options.cases,
        pixit=options.pixit and options.pixit.absolute(),
        rules=tuple(path.absolute() for path in options.rules),
        waivers=options.waivers and options.waivers.absolute(),
        release=options.release,
        judge=options.judge,
        fail_on=options.fail_on,
        access_time_limit=options.access_time_limit,
        show_secrets=options.show_secrets,
        anonymize=options.anonymize,
        html=not options.no_html,
    )
    finished: list[Done] = []
    try:
        with progress_bar(f"Analysing {len(captures):,} captures") as progress:

            def on_done(done: Done) -> None:
                finished.append(done)
                if done.error:
                    _say(f"{done.capture.path}: {done.error}")
                if progress:
                    progress(len(finished), len(captures))

            campaign = run_campaign(
                name, captures, settings, store, jobs=options.jobs, scheduler=options.scheduler, on_done=on_done
            )
    except KeyboardInterrupt:
        _say(f"interrupted after {len(finished):,} of {len(captures):,} captures; the same command resumes")
        raise
    return campaign, sum(done.reused for done in finished)


def _index(campaign: Campaign, baseline: Campaign | None, store: Store, path: Path) -> str:
    from analyzer.campaign.index import render_index

    return render_index(campaign, baseline, store.reports, path.parent)


def _say(text: str) -> None:
    with suppress(OSError):
        print("mcx-analyze:", printable(text).replace("\n", " "), file=sys.stderr, flush=True)
