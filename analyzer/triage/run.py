"""Runs every part of triage over a reading."""

from analyzer.conformance.outcome import CaseOutcome
from analyzer.flows.model import Reading
from analyzer.triage.arbitration import check_arbitration
from analyzer.triage.floor import follow_floor
from analyzer.triage.media import check_silence, check_streams
from analyzer.triage.model import Finding, Triage
from analyzer.triage.requests import check_requests
from analyzer.triage.scope import Scope
from analyzer.triage.sign_in import check_sign_in
from analyzer.triage.talks import find_talks
from analyzer.triage.timings import call_timings, sign_in_timings


def triage(reading: Reading, cases: list[CaseOutcome]) -> Triage:
    result = Triage()
    for timeline in reading.timelines:
        if not timeline.services:
            continue
        scope = Scope(timeline, reading.end or 0.0)
        check_sign_in(scope)
        check_requests(scope)
        check_streams(scope)
        result.timings += sign_in_timings(scope)
        for call in scope.calls:
            floor = follow_floor(scope, call)
            talks = find_talks(timeline, floor)
            check_arbitration(scope, floor)
            check_silence(scope, floor, talks)
            result.timings += call_timings(scope, floor)
            result.talks += talks
        result.findings += scope.findings
    result.findings += [
        Finding(
            code=notice.code.name,
            severity=notice.code.severity,
            side=notice.code.side,
            text=notice.text,
            remedy=notice.remedy,
            frames=notice.frames,
            count=notice.count,
            addresses=notice.addresses,
        )
        for notice in reading.notices
    ]
    result.timings.sort(key=lambda timing: timing.start.at.frame)
    result.talks.sort(key=lambda talk: talk.start)
    return result
