"""Who talks when, in one call."""

from bisect import bisect_right
from itertools import accumulate

from analyzer.flows.calls.announcements import announced
from analyzer.flows.calls.model import UNNAMED
from analyzer.flows.floor.messages import last_time
from analyzer.flows.media.calls import GRACE
from analyzer.flows.media.stream import SILENCE
from analyzer.flows.model import Event, Floor, Timeline
from analyzer.triage.model import Talk


def find_talks(timeline: Timeline, floor: Floor) -> list[Talk]:
    """By floor or transmission control where that is readable, and else by the media."""
    call = floor.call
    me = timeline.identities[0] if timeline.identities else timeline.address
    over = max(map(last_time, call.events))

    def talk(event: Event, talker: str, end: float, *, own: bool, permitted: bool = True) -> Talk:
        start = event.at.time
        return Talk(
            timeline=timeline,
            dialog=call.dialog,
            talker=talker,
            own=own,
            start=start,
            end=max(start, end),
            event=event,
            permitted=permitted,
        )

    own = [talk(hold.grant, me, hold.end.at.time if hold.end else over, own=True) for hold in floor.holds]
    others = [
        talk(event, who, end or over, own=False) for event, who, end in announced(call.events, timeline.identities)
    ]
    forbidden = [run for intrusion in floor.intrusions for run in intrusion.runs]
    own += [talk(run, me, end, own=True, permitted=False) for run, end in _bursts(forbidden)]
    sent, heard = (
        [run for run in call.events if run.protocol == "media" and run.sender == sender] for sender in ("ue", "network")
    )
    own += [talk(run, me, end, own=True) for run, end in _bursts(_outside(sent, own))]
    others += [talk(run, UNNAMED, end, own=False) for run, end in _bursts(_outside(heard, others))]
    return own + others


def _outside(runs: list[Event], talks: list[Talk]) -> list[Event]:
    spans = sorted((talk.start, talk.end + GRACE) for talk in talks)
    starts, reach = [start for start, _ in spans], list(accumulate((end for _, end in spans), max))
    return [run for run in runs if not (at := bisect_right(starts, run.at.time)) or reach[at - 1] < run.at.time]


def _bursts(runs: list[Event]) -> list[tuple[Event, float]]:
    """The first run of each burst, and its end."""
    bursts: list[tuple[Event, float]] = []
    for run in runs:
        if bursts and run.at.time - bursts[-1][1] <= SILENCE:
            bursts[-1] = (bursts[-1][0], max(bursts[-1][1], last_time(run)))
        else:
            bursts.append((run, last_time(run)))
    return bursts
