"""The work on one capture. It runs in a worker, here or on a cluster, and writes nothing."""

from dataclasses import field, fields

from analyzer.api import analyze
from analyzer.campaign.discovery import Capture
from analyzer.campaign.inputs import Inputs, Settings, describe, file_digest
from analyzer.campaign.model import Attempt, Cause, Entry, Incident, Standing
from analyzer.capture import codes
from analyzer.capture.storage import head_of_file, is_archive
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.report import wording
from analyzer.report.junit import render_junit
from analyzer.result.model import Case, Result

_DAMAGE = (codes.CUT_FILE.name, codes.CORRUPT_FILE.name, codes.ARCHIVE_UNREAD.name)
_LONGEST_TEXT = 300


@dataclass(frozen=True)
class Task:
    capture: Capture
    settings: Settings
    inputs: Inputs  # as the process that asks sees them


@dataclass(frozen=True)
class Product:
    entry: Entry
    junit: str
    reports: dict[str, str] = field(default_factory=dict)  # by suffix


Outcome = Product | str  # the text says why there is no product


def work(task: Task) -> Outcome:
    try:
        return _produce(task)
    except InputError as error:
        return str(error)
    except Exception as error:  # the other captures go on; the error's own text may quote a secret
        return f"mcx-analyze failed on it with {type(error).__name__}; analyse it alone to see where"


def _produce(task: Task) -> Product:
    capture, settings = task.capture, task.settings
    result = analyze(capture.path, **settings.options)
    packed = is_archive(head_of_file(capture.path, 512))  # the result then has the names and digests of its members
    sha256 = file_digest(capture.path) if packed else result.captures[0].sha256
    seen = describe(capture, sha256, settings, result.rules.digest)
    if other := [name for name, value in task.inputs.items() if seen.get(name) != value]:
        raise InputError(f"changed during the run, or not the same on the worker: {', '.join(other)}")
    if len(result.captures) == 1:
        result.captures[0].name = capture.name
    reports = {".json": result.to_json()}
    if settings.html:
        from analyzer.report.html.render import render_html

        reports[".html"] = render_html(result)
    return Product(summarise(result, capture, sha256), render_junit([result]), reports)


def summarise(result: Result, capture: Capture, sha256: str) -> Entry:
    timings: dict[str, list[float]] = {}
    for measure in result.timings.measures:
        if measure.milliseconds is not None:
            timings.setdefault(measure.name, []).append(measure.milliseconds)
    causes: dict[str, Cause] = {}
    for finding in result.findings:
        if finding.severity != "info" and finding.cause is None:
            text = wording.shortened(finding.text, _LONGEST_TEXT)
            first = Cause(code=finding.code, severity=finding.severity, side=finding.side, count=0, text=text)
            causes.setdefault(finding.code, first).count += finding.count
    titles = {(at.case, at.step): incident.title for incident in result.incidents for at in incident.steps}
    return Entry(
        name=capture.name,
        stem=capture.stem,
        undated=capture.undated,
        sha256=sha256,
        verdict=result.verdict,
        damage=next((finding.text for finding in result.findings if finding.code in _DAMAGE), ""),
        incidents=[
            Incident(**{column.name: getattr(incident, column.name) for column in fields(Incident)})
            for incident in result.incidents
        ],
        failing_findings=list(dict.fromkeys(finding.code for finding in result.failing_findings)),
        cases=[_attempt(number, case, titles) for number, case in enumerate(result.cases)],
        causes=list(causes.values()),
        timings=timings,
    )


def _attempt(number: int, case: Case, titles: dict[tuple[int, int], str]) -> Attempt:
    attempt = Attempt(case=case.id, number=number, ue=case.ue, attempt=case.attempt, verdict=_standing(case))
    attempt.judged = case.judged
    # A waived step may come before the one that decides.
    for step, check in wording.problems(case):
        if not step.waived or attempt.verdict == "waived":
            attempt.step, attempt.frame, attempt.field = step.label, check.frame, check.field
            attempt.text = wording.shortened(check.describe(), _LONGEST_TEXT)
            index = next(index for index, other in enumerate(case.steps) if other is step)
            attempt.incident = titles.get((number, index), "")
            break
    return attempt


def _standing(case: Case) -> Standing:
    if case.counts_as == "PASS":
        return "waived" if case.waived else "PASS"
    return "FAIL" if case.counts_as == "FAIL" else "INCONCLUSIVE"
