"""Runs triage: first over the UEs of each part, then over the whole capture."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from analyzer.conformance.judge.outcome import CaseOutcome, HarmfulBreach, Verdict
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Timeline
from analyzer.flows.reading_model import Reading
from analyzer.triage import codes
from analyzer.triage.affiliation import check_affiliation
from analyzer.triage.arbitration import check_arbitration
from analyzer.triage.blocking import name_blockers, unreached
from analyzer.triage.by_header import arbitrate_by_header
from analyzer.triage.calls import check_calls
from analyzer.triage.causes import link_causes
from analyzer.triage.challenges import check_challenges
from analyzer.triage.core import check_core
from analyzer.triage.health import capture_findings
from analyzer.triage.loops import check_loops
from analyzer.triage.media import check_silence, check_streams
from analyzer.triage.model import Finding, Observations, Triage
from analyzer.triage.ordinary import check_ordinary, has_mc_client
from analyzer.triage.reachability import check_other_failures, check_reachability
from analyzer.triage.requests import check_requests
from analyzer.triage.scope import ACCESS_TIME_MS, Scope
from analyzer.triage.security import check_security
from analyzer.triage.server import add_server_findings, server_findings
from analyzer.triage.sign_in import alerts_before_sign_in, check_sign_in
from analyzer.triage.talks import find_talks
from analyzer.triage.timings import call_timings, sign_in_timings


def observe(
    reading: Reading,
    harmful: list[HarmfulBreach],
    pixit: Mapping[str, str],
    access_time_limit: float = ACCESS_TIME_MS,
) -> Observations:
    """All that needs the UEs' messages. `reading` may be of one part."""
    seen = Observations(findings=alerts_before_sign_in(reading.strays), harms=server_findings(harmful))
    unreachable: dict[Timeline | None, list[Finding]] = defaultdict(list)
    findings, seen.failures = check_reachability(reading, pixit)
    for finding in findings:
        unreachable[finding.timeline].append(finding)
        seen.findings.append(finding)
    for timeline in reading.timelines:
        if timeline.services:
            _triage_client(reading, Scope(timeline, reading.end or 0.0, access_time_limit), unreachable[timeline], seen)
        else:
            seen.findings += alerts_before_sign_in(timeline.events)
    seen.findings[:0] = check_core(reading, seen.findings)
    if not has_mc_client(reading):
        seen.ordinary = check_ordinary(reading, unreachable)
    return seen


def triage(
    reading: Reading,
    seen: Observations,
    cases: list[CaseOutcome],
    pixit: Mapping[str, str],
    in_need: Sequence[Timeline] = (),
) -> Triage:
    """For the capture as a whole. `cases` gains an entry for each UE of `in_need` that a server kept from starting."""
    undecided = any(case.verdict == Verdict.INCONCLUSIVE for case in cases)
    findings = capture_findings(reading, undecided) + seen.findings
    findings += check_other_failures(reading, seen.failures, pixit)
    findings += check_calls(reading, findings)
    findings += [] if has_mc_client(reading) else seen.ordinary
    result = Triage(findings, seen.timings, seen.talks)
    _distrust_log_clocks(reading, result)
    result.findings = link_causes(result.findings)
    name_blockers(cases, result.findings)
    cases += unreached(cases, result.findings, in_need)
    result.findings = add_server_findings(result.findings, seen.harms)
    result.timings.sort(key=lambda timing: (timing.start.at.frame, timing.timeline.key))
    result.talks.sort(key=lambda talk: (talk.start, talk.timeline.key))
    return result


def _triage_client(reading: Reading, scope: Scope, unreachable: list[Finding], result: Triage) -> None:
    timeline = scope.timeline
    check_sign_in(scope)
    check_security(scope, reading.keyring)
    check_affiliation(scope)
    check_requests(scope)
    check_challenges(scope, unreachable)
    check_loops(scope)
    check_streams(scope)
    result.timings += sign_in_timings(scope)
    gaps = GapIndex(timeline)
    for floor in scope.floors:
        talks = find_talks(timeline, floor)
        if any(event.header_name for event in floor.call.events):
            result.timings += arbitrate_by_header(scope, floor.call, gaps)
        else:
            check_arbitration(scope, floor)
            result.timings += call_timings(scope, floor)
        check_silence(scope, floor, talks)
        result.talks += talks
    result.findings += scope.findings


def _distrust_log_clocks(reading: Reading, result: Triage) -> None:
    """Most text logs have local time, in a zone that they do not name, and may have whole seconds or no time at all."""
    logs = [file.log for file in reading.files if file.log]
    if not all(log.utc for log in logs):
        by_the_clock = (codes.CLOCK_OFF.name, codes.TOKEN_EXPIRED.name)
        result.findings = [finding for finding in result.findings if finding.code not in by_the_clock]
    for timing in result.timings if not all(log.timed for log in logs) else ():
        timing.milliseconds, timing.note = None, "the text log lacks exact times"
