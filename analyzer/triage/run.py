"""Runs every part of triage over a reading."""

from analyzer.conformance.outcome import CaseOutcome
from analyzer.flows.model import Reading
from analyzer.triage.model import Finding, Triage


def triage(reading: Reading, cases: list[CaseOutcome]) -> Triage:
    findings = [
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
    return Triage(findings=findings)
