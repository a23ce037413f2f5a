"""The `call` fields in a part, whose calls may have further UEs in other parts.

A part is judged with what it knows, and notes which of these fields the rules asked for. Only if one of those answers
proves wrong must it be judged again.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import partial

from analyzer.common.values import Value
from analyzer.flows.calls.facts import Facts, call_facts
from analyzer.flows.fields import Fields
from analyzer.flows.model import Timeline
from analyzer.flows.reading_model import Reading
from analyzer.parts.model import Asked, UeKey


def watch_call_facts(reading: Reading, told: Mapping[UeKey, Facts] | None) -> Asked:
    """What it returns is filled in as the rules ask."""
    asked: Asked = {}
    facts = by_key(call_facts(reading.calls)) if told is None else told

    def answer(ue: UeKey, index: int, _: Fields, name: str) -> Value:
        value = asked[ue, index, f"call.{name}"] = facts.get(ue, {}).get(index, {}).get(f"call.{name}", ())
        return value

    described: dict[Timeline, set[int]] = defaultdict(set)
    for leg in reading.legs:
        described[leg.timeline].update([index for _, index, _ in leg.activity.described])
        described[leg.timeline].update([talk.grant.index for talk in leg.activity.own])
    for timeline, indexes in described.items():
        ue = timeline.key
        for index in indexes:
            timeline.events[index].fields.derive({"call": partial(answer, ue, index)})
    return asked


def was_misled(asked: Asked, facts: Mapping[UeKey, Facts]) -> bool:
    return any(facts.get(ue, {}).get(index, {}).get(name, ()) != told for (ue, index, name), told in asked.items())


def by_key(facts: Mapping[Timeline, Facts]) -> dict[UeKey, Facts]:
    return {timeline.key: own for timeline, own in facts.items()}
