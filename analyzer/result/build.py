"""Puts what was read, judged and triaged into one result, and masks it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from functools import cache
from math import inf

from analyzer.common.version import __version__
from analyzer.conformance.judge.outcome import CaseOutcome, Judgement
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.result import timings
from analyzer.result.analysis import Workings
from analyzer.result.calls import add_calls, link_incidents
from analyzer.result.cases import CaseBuilder
from analyzer.result.check_wording import CheckWording
from analyzer.result.incidents.ranking import find_incidents
from analyzer.result.keychain import key_entries
from analyzer.result.keys_needed import keys_needed
from analyzer.result.masking import Masker
from analyzer.result.messages import message, place
from analyzer.result.model import CaptureFile, Closed, Finding, Message, Result, Rules, Timings, Ue, Variant
from analyzer.result.ordinary import sip_attempts
from analyzer.result.records import AbridgedUe
from analyzer.result.statistics import percentiles
from analyzer.result.texts import printable, rewrite
from analyzer.result.traffic import traffic_rows
from analyzer.triage import model as triage
from analyzer.triage.health import closed_of_interest

STRAYS_KEPT = 2000
TEXT_KEPT = 200_000  # characters of one text
# What programs compare, and no capture supplies as text. A password that happens to equal one must not change it.
_OWN_WORDS = frozenset(
    {"ue", "address", "addresses", "src", "dst", "filter", "sha256", "protocol", "sender", "rules", "tool_version"}
    | {
        "Check.origin",
        "Check.origin_name",
        "Check.name",
        "Check.cause",
        "Check.blocked_by",
        "Departure.case",
        "Case.id",
        "Call.outcome",
        "Call.urgency",
        "Call.ues",
        "told",
        "got_media",
        "Finding.code",
        "SipAttempt.outcome",
        "Key.type",
        "KeyNeeded.type",
        "Traffic.what",
        "Key.key",
        "label",
        "Problem.step",
        "Measure.name",
        "Percentiles.name",
    }
)


def build_result(
    reading: Reading,
    judgement: Judgement,
    triaged: triage.Triage,
    *,
    only: Sequence[Timeline] | None = None,
    only_ue: str | None = None,
    rules: Rules | None = None,
    secret_pixit: Iterable[tuple[str, str]] = (),
    warnings: Sequence[str] = (),
    show_secrets: bool = False,
    anonymize: bool = False,
    workings: Workings | None = None,
) -> Result:
    """`only` keeps what concerns those timelines or the capture as a whole. It empties `judgement.cases`."""
    secrets = dict(secret_pixit)
    masker = None if show_secrets else Masker(reading.keyring.keys, reading.ledger.secrets, secrets.items())
    if anonymize:
        from analyzer.result.anonymize import Pseudonyms, anonymize_result  # slow to import
    names = Pseudonyms() if anonymize else None
    builder = _Builder(reading, only, masker)
    messages = builder.messages(finding.event for finding in triaged.findings)
    if workings:
        workings.ids, workings.masker = builder.ids, masker
    case_builder = CaseBuilder(
        builder.where, builder.ids, CheckWording(masker, secrets, names.of_field if names else None)
    )
    result = Result(
        tool_version=__version__,
        rules=rules or Rules(),
        captures=[CaptureFile(name=f.name, sha256=f.sha256, size=f.size, frames=f.frames) for f in reading.files],
        start=reading.start,
        end=reading.end,
        key_sources=list(reading.keyring.files),
        secrets_shown=show_secrets,
        only_ue=only_ue,
        warnings=[*reading.keyring.warnings, *warnings],
        counts={count.name: getattr(reading.ledger.counts, count.name) for count in fields(reading.ledger.counts)},
        traffic=traffic_rows(reading.ledger.traffic),
        ues=[_ue(timeline) for timeline in builder.timelines],
        cases=[case_builder.case(case) for case in _drained(judgement.cases)],
        departures=[case_builder.departure(case, *case.left_at) for case in judgement.departures if case.left_at],
        not_judged=case_builder.not_judged(judgement.not_judged),
        findings=builder.findings(triaged.findings),
        keys=key_entries(reading.keyring.keys, reading.locate, show_secrets),
        closed=builder.closed(),
        keys_needed=keys_needed(reading, [c for c in closed_of_interest(reading) if builder.concerns(c.addresses)]),
        variants=builder.variants(),
        timings=builder.timings(triaged.timings),
        talks=[timings.talk(t, builder.locate, builder.ids) for t in triaged.talks if t.timeline in builder.timelines],
        registrations=sip_attempts(reading, "REGISTER", None if only is None else builder.timelines, builder.ids),
        ordinary_calls=sip_attempts(reading, "INVITE", None if only is None else builder.timelines, builder.ids),
        messages=messages,
        messages_left_out=builder.left_out,
    )
    add_calls(result, reading.calls, triaged.timings, builder.timelines, builder.locate, builder.ids)

    def clean(texts: list[str]) -> list[str]:
        texts = [printable(text) for text in texts]
        return [_capped(text) for text in (masker.texts(texts) if masker else texts)]

    rewrite(result, clean, _OWN_WORDS)
    if names:
        anonymize_result(result, names)
    result.incidents = find_incidents(result)
    link_incidents(result)
    return result


def _drained(outcomes: list[CaseOutcome]) -> Iterator[CaseOutcome]:
    """Each outcome is freed as it becomes part of the result, so that the two are never both whole in memory."""
    outcomes.reverse()
    while outcomes:
        yield outcomes.pop()


def _capped(text: str) -> str:
    return text if len(text) <= TEXT_KEPT else f"{text[:TEXT_KEPT]}\n[{len(text) - TEXT_KEPT} more characters]"


def _ue(timeline: Timeline) -> Ue:
    ue = Ue(
        address=timeline.address,
        addresses=sorted(timeline.addresses | {timeline.address}),
        identities=list(timeline.identities),
        services=sorted(timeline.services),
    )
    return AbridgedUe(**vars(ue), messages=timeline.outline.messages) if timeline.outline else ue


class _Builder:
    def __init__(self, reading: Reading, only: Sequence[Timeline] | None, masker: Masker | None) -> None:
        self._reading, self._masker, self._whole = reading, masker, only is None
        self.timelines = dict.fromkeys(reading.timelines if only is None else only)
        self._owners = {address: t.address for t in self.timelines for address in (t.address, *t.addresses)}
        self.locate = cache(reading.locate)
        self.ids: dict[Event | None, int] = {}
        self.left_out = 0

    def where(self, frame: int | None) -> tuple[str | None, int | None]:
        return (None, None) if frame is None else self.locate(frame)

    def concerns(self, addresses: Sequence[str]) -> bool:
        return self._whole or not addresses or any(address in self._owners for address in addresses)

    def messages(self, cited: Iterable[Event | None]) -> list[Message]:
        events: list[tuple[Event, str | None]] = [(e, t.address) for t in self.timelines for e in t.events]
        if self._whole:
            wanted = set(cited)
            strays = [e for index, e in enumerate(self._reading.strays) if index < STRAYS_KEPT or e in wanted]
            self.left_out = len(self._reading.strays) - len(strays)
            events += [(event, None) for event in strays]
        events.sort(key=lambda pair: pair[0].at.frame)
        self.ids.update((event, index) for index, (event, _) in enumerate(events))
        messages = [message(event, index, ue, self.locate, self._masker) for index, (event, ue) in enumerate(events)]
        for made, (event, _) in zip(messages, events, strict=True):
            made.answers = self.ids.get(event.answers)
            if event.header_name:
                made.name, made.from_header, made.summary = event.header_name, True, "read from the header"
        return messages

    def findings(self, found: list[triage.Finding]) -> list[Finding]:
        kept = [f for f in found if (f.timeline in self.timelines if f.timeline else self.concerns(f.addresses))]
        indexes: dict[triage.Finding | None, int] = {finding: index for index, finding in enumerate(kept)}
        findings = []
        for index, finding in enumerate(kept):
            file, frame = self.where(finding.frames[0] if finding.frames else None)
            owners = {self._owners[address] for address in finding.addresses if address in self._owners}
            findings.append(
                Finding(
                    id=index,
                    code=finding.code,
                    severity=finding.severity,
                    side=finding.side,
                    frame=frame,
                    file=file,
                    time=round(finding.event.at.time, 6) if finding.event else None,
                    text=finding.text,
                    remedy=finding.remedy,
                    frames=[place(self.locate, number) for number in finding.frames],
                    count=finding.count,
                    ue=finding.timeline.address if finding.timeline else owners.pop() if len(owners) == 1 else None,
                    message_id=self.ids.get(finding.event),
                    field=finding.field,
                    cause=indexes.get(finding.cause),
                    waived=finding.waiver is not None,
                    waiver=finding.waiver,
                    role=finding.role,
                    recovered=bool(finding.role) and finding.until != inf,
                )
            )
        return findings

    def closed(self) -> list[Closed]:
        return [
            Closed(
                what=item.what,
                **vars(place(self.locate, item.frame)),
                cause=item.why.cause.value,
                reason=item.why.reason,
                remedy=item.why.remedy,
                addresses=list(item.addresses),
            )
            for item in self._reading.ledger.closed
            if self.concerns(item.addresses)
        ]

    def variants(self) -> list[Variant]:
        return [
            Variant(point=item.point, sender=item.sender, text=item.text, **vars(place(self.locate, item.frame)))
            for item in self._reading.ledger.variants
        ]

    def timings(self, found: list[triage.Timing]) -> Timings:
        measures = [timings.measure(t, self.locate, self.ids) for t in found if t.timeline in self.timelines]
        streams = [timings.stream(s, t.address, self.locate) for t in self.timelines for s in t.streams]
        if self._whole:
            streams += [timings.stream(s, None, self.locate) for s in self._reading.stray_streams[:STRAYS_KEPT]]
        access_times = (measure.milliseconds for measure in measures if measure.name == "access-time")
        return Timings(
            access_times_ms=[milliseconds for milliseconds in access_times if milliseconds is not None],
            measures=measures,
            percentiles=percentiles(measures),
            streams=sorted(streams, key=lambda stream: stream.start),
        )
