"""Makes one of all parts."""

from dataclasses import fields

from analyzer.capture.index import Recording
from analyzer.conformance.judge.outcome import Judgement
from analyzer.flows.calls.facts import state_facts
from analyzer.flows.model import Counts, Ledger
from analyzer.flows.reachability.model import Reachability
from analyzer.flows.reading_model import Reading
from analyzer.keys.keyring import Keyring
from analyzer.parts.keys import merge_keys
from analyzer.parts.model import Examined
from analyzer.parts.sharing import Sharing
from analyzer.triage.model import Observations


def merge(parts: list[Examined], sharing: Sharing, recording: Recording, keyring: Keyring) -> Examined:
    """`keyring` has the supplied keys, and gains the others."""
    readings = [part.reading for part in parts]
    merge_keys(keyring, [reading.keyring for reading in readings])
    state_facts(sharing.facts)
    reading = Reading(
        files=recording.files,
        start=recording.start,
        end=max(filter(None, (reading.end for reading in readings)), default=recording.end),
        locate=recording.locate,
        timelines=sharing.timelines,
        strays=[event for reading in readings for event in reading.strays],
        stray_streams=[stream for reading in readings for stream in reading.stray_streams],
        gaps=[*recording.gaps, *(gap for reading in readings for gap in reading.gaps)],
        notices=[*recording.notices, *(notice for reading in readings for notice in reading.notices)],
        ledger=_ledger([reading.ledger for reading in readings]),
        keyring=keyring,
        reachability=Reachability(sip_hosts={host for r in readings for host in r.reachability.sip_hosts}),
        legs=sharing.legs,
        calls=sharing.calls,
    )
    observations = Observations()
    for part in parts:
        for column in fields(Observations):
            getattr(observations, column.name).extend(getattr(part.observations, column.name))
    judgement = _judgement([part.judgement for part in parts])
    chosen = None if parts[0].chosen is None else [timeline for part in parts for timeline in part.chosen or ()]
    return Examined(reading=reading, judgement=judgement, observations=observations, chosen=chosen)


def _ledger(ledgers: list[Ledger]) -> Ledger:
    merged = Ledger(Counts(*(sum(getattr(one.counts, count.name) for one in ledgers) for count in fields(Counts))))
    for ledger in ledgers:
        merged.traffic.update(ledger.traffic)
        merged.variants += ledger.variants
        merged.closed += ledger.closed
        merged.secrets |= ledger.secrets
    return merged


def _judgement(parts: list[Judgement]) -> Judgement:
    merged = Judgement()
    begun = {case.id for part in parts for case in (*part.cases, *part.departures) if case.id not in part.stand_ins}
    for part in parts:
        merged.cases += [case for case in part.cases if case.id not in part.stand_ins or case.id not in begun]
        merged.departures += part.departures
        merged.not_judged += part.not_judged
    return merged
