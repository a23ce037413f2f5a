"""The whole analysis as one call: read, judge, triage, and put into a result."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from analyzer.capture.model import Progress
from analyzer.capture.source import Source
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.conformance.judge.sides import listed_sides
from analyzer.conformance.judge.waivers import load_waivers
from analyzer.conformance.language.loader import load_rules
from analyzer.keys.loader import load_keys
from analyzer.keys.pixit import add_pixit_keys, load_pixit
from analyzer.parts.model import Question
from analyzer.parts.run import Need, Runner
from analyzer.result.analysis import Analysis, Workings
from analyzer.result.build import build_result
from analyzer.result.masking import secret_pixit
from analyzer.result.model import FailOn, Result, Rules
from analyzer.result.selection import select_timelines
from analyzer.triage.run import triage
from analyzer.triage.scope import ACCESS_TIME_MS
from analyzer.triage.waivers import apply_waivers

File = str | PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Options:
    """The options that shape a result, whoever asks for it: the command, a campaign or a program."""

    keys: tuple[Path, ...] = ()
    cases: tuple[str, ...] = ()
    pixit: Path | None = None
    rules: tuple[Path, ...] = ()
    waivers: Path | None = None
    ue: str | None = None
    release: int | None = None
    judge: str = "ue"
    fail_on: FailOn | None = None
    access_time_limit: float = ACCESS_TIME_MS
    show_secrets: bool = False
    anonymize: bool = False
    jobs: int | None = 1  # None for one process on each core, if the capture repays it
    scheduler: str | None = None


def analyze(
    captures: File | Iterable[File],
    *,
    keys: File | Iterable[File] = (),
    cases: str | Iterable[str] = (),
    pixit: File | None = None,
    rules: File | Iterable[File] = (),
    waivers: File | None = None,
    ue: str | None = None,
    release: int | None = None,
    judge: str = "ue",
    fail_on: FailOn | None = None,
    access_time_limit: float = ACCESS_TIME_MS,
    show_secrets: bool = False,
    anonymize: bool = False,
    progress: Progress | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
) -> Result:
    """Analyse one capture file, or several as one capture. The arguments are the options of `mcx-analyze`.

    `progress` is called with the bytes read so far and their total, if that is known.
    `jobs` is the number of worker processes; with 1 the work is done in this one.
    Raises InputError if a file or an argument cannot be used.
    """
    options = Options(
        keys=_paths(keys),
        cases=(cases,) if isinstance(cases, str) else tuple(cases),
        pixit=None if pixit is None else Path(pixit),
        rules=_paths(rules),
        waivers=None if waivers is None else Path(waivers),
        ue=ue,
        release=release,
        judge=judge,
        fail_on=fail_on,
        access_time_limit=access_time_limit,
        show_secrets=show_secrets,
        anonymize=anonymize,
        jobs=None if scheduler and jobs == 1 else jobs,
        scheduler=scheduler,
    )
    with examine(_paths(captures), options, progress, "result") as analysis:
        return analysis.result


@contextmanager
def examine(
    captures: Sequence[Path], options: Options, progress: Progress | None = None, need: Need = "events"
) -> Iterator[Analysis]:
    """`analyze` for the command, whose export needs the messages as sent and may read the capture again."""
    if not captures:
        raise InputError("no capture was named")
    check_disclosure(options.show_secrets, options.anonymize)
    check_thresholds(options)
    case_ids = tuple(dict.fromkeys(options.cases))
    rulebook = load_rules(options.rules, release=options.release)
    listed_sides(rulebook, options.judge, case_ids)  # a wrong call is told before the capture is read
    warnings: list[str] = []
    values = load_pixit(options.pixit, rulebook.pixit_names, warnings) if options.pixit else {}
    accepted = load_waivers(options.waivers) if options.waivers else None
    with Source(list(captures)) as source:
        keyring = load_keys(options.keys, captures)
        if options.pixit:
            add_pixit_keys(keyring, values, options.pixit)
        source.start_hashing()
        index = source.index(keyring, progress, with_hosts=need != "events")
        question = Question(
            cases=case_ids,
            rules=tuple(path.absolute() for path in options.rules) if options.scheduler else options.rules,
            release=options.release,
            judge=options.judge,
            pixit=values,
            access_time_limit=options.access_time_limit,
            ue=options.ue,
            digest=rulebook.digest,
        )
        examined = Runner(question, need, options.jobs, options.scheduler).run(source, index, keyring, progress)
        source.finish()
        reading, judgement, workings = examined.reading, examined.judgement, Workings()
        only = None if options.ue is None else select_timelines(reading.timelines, options.ue, options.anonymize)
        timelines = reading.timelines if only is None else only
        triaged = triage(reading, examined.observations, judgement.cases, values, () if case_ids else timelines)
        warnings += apply_waivers(accepted, judgement.cases, triaged.findings) if accepted else []
        result = build_result(
            reading,
            judgement,
            triaged,
            only=only,
            only_ue=options.ue,
            rules=Rules(
                digest=rulebook.digest,
                added=list(rulebook.added),
                overridden=list(rulebook.overridden),
                release=options.release,
            ),
            secret_pixit=secret_pixit(values, {name for name, item in rulebook.pixit.items() if item.secret}),
            warnings=warnings,
            show_secrets=options.show_secrets,
            anonymize=options.anonymize,
            workings=workings,
        )
        result.fail_on, result.access_time_limit_ms = options.fail_on, float(options.access_time_limit)
        yield Analysis(result, workings, index, reading, timelines)


def check_disclosure(show_secrets: bool, anonymize: bool) -> None:
    if show_secrets and anonymize:
        raise InputError("--show-secrets and --anonymize exclude each other: tokens and keys name their users")


def check_thresholds(options: Options) -> None:
    if options.jobs is not None and (not isinstance(options.jobs, int) or options.jobs < 1):
        raise InputError("--jobs takes a whole number above 0")
    if options.fail_on not in (None, "error", "warning"):
        raise InputError(f"--fail-on takes error or warning, not {options.fail_on!r}")
    if not isinstance(options.access_time_limit, int | float) or not 0 < options.access_time_limit < math.inf:
        raise InputError("--access-time-limit takes a number of milliseconds above 0")


def _paths(files: File | Iterable[File]) -> tuple[Path, ...]:
    return (Path(files),) if isinstance(files, str | PathLike) else tuple(map(Path, files))
