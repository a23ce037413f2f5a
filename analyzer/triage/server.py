"""The breaches of server rules that harm a call, as findings."""

import re

from analyzer.conformance.judge.outcome import HarmfulBreach
from analyzer.conformance.language.model import FIELD_IN_TEXT
from analyzer.triage.model import Finding

_RANKS = {"error": 0, "warning": 1, "info": 2}


def server_findings(breaches: list[HarmfulBreach]) -> list[Finding]:
    """One for each message and code."""
    first = {(breach.event, breach.harm.code.name): breach for breach in reversed(breaches)}
    return [_finding(breach) for breach in breaches if first[breach.event, breach.harm.code.name] is breach]


def add_server_findings(findings: list[Finding], harms: list[Finding]) -> list[Finding]:
    """A message that another finding already blames on the network is not told of twice."""
    told = {f.event for f in findings if f.event and f.side == "network" and f.severity == "error"}
    new = [harm for harm in harms if harm.event not in told]
    return _merged(findings, new) if new else findings


def _finding(breach: HarmfulBreach) -> Finding:
    event, check = breach.event, breach.check
    text = re.sub(FIELD_IN_TEXT, lambda match: " and ".join(event.fields.texts(match[1])), breach.harm.text)
    finding = Finding.of(breach.harm.code, f"{text.rstrip('.')} ({check.clause}).", [check.frame or event.at.frame])
    finding.timeline, finding.event, finding.field = breach.timeline, event, check.field
    return finding


def _merged(findings: list[Finding], more: list[Finding]) -> list[Finding]:
    """Keeps each cause before its consequences, the gravest chains first, and among them the earliest."""
    chains: list[list[Finding]] = []
    for finding in findings:
        if finding.cause and chains:
            chains[-1].append(finding)
        else:
            chains.append([finding])
    chains += [[finding] for finding in more]
    chains.sort(key=lambda chain: (min(_RANKS[f.severity] for f in chain), next(iter(chain[0].frames), 0)))
    return [finding for chain in chains for finding in chain]
