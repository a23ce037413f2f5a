"""What holds for the whole call at the moment of each of its control messages: the `call` fields."""

from collections import defaultdict
from collections.abc import Mapping
from operator import itemgetter

from analyzer.common.values import Cause, Unreadable, Value
from analyzer.flows.calls.bursts import SKEW
from analyzer.flows.calls.model import Burst, Call, Leg
from analyzer.flows.model import Timeline

Facts = dict[int, dict[str, Value]]  # of one timeline, by the index of the event

_HOLDERS = 8  # that are kept in view
_MAY_HAVE_ENDED = Unreadable(
    Cause.BYTES_MISSING,
    "the message that ended another UE's permission may be hidden",
    "Capture without loss, and supply the CSK of every UE of the call.",
)


def call_facts(calls: list[Call]) -> dict[Timeline, Facts]:
    """A call of one leg has none."""
    facts: dict[Timeline, Facts] = defaultdict(dict)
    for call in calls:
        if len(call.legs) > 1:
            _add_facts(call, facts)
    return dict(facts)


def state_facts(facts: Mapping[Timeline, Facts]) -> None:
    for timeline, own in facts.items():
        for index, values in own.items() if timeline.has_all_events else ():
            timeline.events[index].fields.update(values)


def _add_facts(call: Call, facts: dict[Timeline, Facts]) -> None:
    own = [burst for burst in call.bursts if burst.leg]
    for burst in own:
        if left_out := _left_out(burst):
            facts[burst.timeline][burst.event.index] = left_out
    messages = [(*message, leg) for leg in call.legs for message in leg.activity.described]
    waiting = sorted(own, key=lambda burst: -burst.event.at.frame)
    holding: list[Burst] = []
    ues = (str(len(call.timelines)),)
    for frame, index, time, leg in sorted(messages, key=itemgetter(0)):
        while waiting and waiting[-1].event.at.frame < frame:
            holding.append(waiting.pop())
        values = facts[leg.timeline].setdefault(index, {})
        values["call.ues"] = ues
        if holding:
            # A server may send the new grant just before the message that ends the old one.
            holding = [burst for burst in holding if burst.end > time + SKEW][-_HOLDERS:]
            values.update(_holders(leg, holding, time + SKEW))


def _left_out(burst: Burst) -> dict[str, Value]:
    untold = tuple(got.leg.user for got in burst.receptions if got.told == "no")
    unserved = tuple(got.leg.user for got in burst.receptions if got.got_media == "no")
    return {name: users for name, users in (("call.not_told", untold), ("call.no_media", unserved)) if users}


def _holders(leg: Leg, holding: list[Burst], until: float) -> dict[str, Value]:
    others = [(burst, burst.leg) for burst in holding if burst.leg and burst.timeline is not leg.timeline]
    proved = [
        (burst, holder)
        for burst, holder in others
        if not holder.sight.hides("control", burst.start, until, "ue", "network")
        and not (burst.end >= holder.end and holder.sight.hides("sip", burst.start, until, "ue", "network"))
    ]
    if proved:
        return {
            "call.other_holders": tuple(burst.talker for burst, _ in proved),
            "call.holder_ids": tuple(user for _, holder in proved for user in holder.sight.users),
            "call.floor_shared": ("true" if any(burst.event.shares_floor for burst, _ in proved) else "false",),
        }
    names = ("call.other_holders", "call.holder_ids", "call.floor_shared") if others else ()
    return dict.fromkeys(names, _MAY_HAVE_ENDED)
