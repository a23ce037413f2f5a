"""The talk bursts of a call: who talked, who was told, and who got the media."""

from bisect import bisect_left
from functools import cached_property
from itertools import accumulate

from analyzer.flows.calls.model import UNNAMED, Burst, Delivery, Leg, Reception
from analyzer.flows.calls.sight import Spans

SKEW = 0.5  # seconds by which what a server does at once may differ between its legs
PROOF_SECONDS = 2.0  # a shorter burst is a tap on the key
RECEPTIONS_PER_EVENT = 16  # bounds the work where very many UEs each talk and none is told


def find_bursts(legs: list[Leg]) -> list[Burst]:
    """Of the legs of one call."""
    bursts = [
        Burst(
            talker=leg.user,
            leg=leg,
            event=talk.grant,
            timeline=leg.timeline,
            start=talk.grant.at.time,
            end=leg.end if talk.end is None else min(talk.end, leg.end),
            media=talk.media,
        )
        for leg in legs
        for talk in leg.activity.own
    ]
    others = _of_others(legs, bursts)
    bursts = sorted(bursts + others, key=lambda burst: burst.start)
    if others or len(legs) > 1:
        _add_receptions(legs, bursts)
    return bursts


def _add_receptions(legs: list[Leg], bursts: list[Burst]) -> None:
    listeners = [_Listener(leg) for leg in legs if leg.joined]
    by_leg = {listener.leg: listener for listener in listeners}
    allowed = RECEPTIONS_PER_EVENT * sum(len(leg.indexes) for leg in legs) // max(len(listeners), 1)
    for burst in bursts[:allowed]:
        talker = by_leg.get(burst.leg) if burst.leg else None
        receiving = [listener for listener in listeners if not talker or listener.leg.timeline is not burst.timeline]
        heard = [(listener, got) for listener in receiving if (got := listener.reception(burst))]
        burst.receptions = [got for _, got in heard]
        # The burst had media for a listener if the talker sent some, or another listener got some, in its time.
        source = talker.sent if talker else next((one.received for one, got in heard if got.media), None)
        certain = not talker or not talker.sight.hides("control", burst.start, burst.end, "ue", "network")
        for listener, got in heard:
            if certain and not burst.event.shares_floor:
                listener.prove(burst, got, source)


def _of_others(legs: list[Leg], own: list[Burst]) -> list[Burst]:
    """Of users whose UEs are not in the capture. Each UE is told of the same burst."""
    told = [(talk, leg) for leg in legs for talk in leg.activity.announced]
    if not told:
        return []
    held = Spans([(burst.start - SKEW, max(burst.start, burst.end - SKEW)) for burst in own])
    holders = {name for leg in legs if leg.activity.own for name in leg.timeline.identities}
    found: list[Burst] = []
    latest: dict[str, Burst] = {}
    for talk, leg in sorted(told, key=lambda pair: pair[0].announcement.at.time):
        event, who, until = talk.announcement, talk.talker, talk.end
        start, end = event.at.time, leg.end if until is None else until
        if len(legs) > 1 and held.touch(start, start) and (talk.exclusive or who in holders or who == UNNAMED):
            continue
        if who in latest and start < latest[who].end:
            if until is not None and not (leg.left and until >= leg.end):  # a UE that missed the end prolongs nothing
                latest[who].end = min(latest[who].end, end)
        else:
            latest[who] = Burst(talker=who, leg=None, event=event, timeline=leg.timeline, start=start, end=end)
            found.append(latest[who])
    return found


class _Listener:
    def __init__(self, leg: Leg) -> None:
        self.leg, self.sight, self._activity = leg, leg.sight, leg.activity
        self._announcements, self._runs = leg.activity.announcements, leg.activity.received
        self._reach = list(accumulate([run.last for run in self._runs], max))

    @cached_property
    def received(self) -> Spans:
        return Spans([(run.at.time, run.last) for run in self._runs])

    @cached_property
    def sent(self) -> Spans:
        return Spans(self._activity.sent)

    @cached_property
    def _announced(self) -> Spans:
        return Spans([(event.at.time, event.last) for event in self._announcements])

    @cached_property
    def _accepted(self) -> Spans:
        return Spans(self._activity.accepted)

    @cached_property
    def _holding(self) -> Spans:
        own = self._activity.own
        return Spans([(talk.grant.at.time, self.leg.end if talk.end is None else talk.end) for talk in own])

    def reception(self, burst: Burst) -> Reception | None:
        leg = self.leg
        start, end = max(burst.start, leg.joined.at.time if leg.joined else leg.end), min(burst.end, leg.end)
        if start >= end:
            return None
        got = Reception(leg=leg, start=start, end=end)
        at = bisect_left(self._announcements, burst.start - SKEW, key=lambda event: event.at.time)
        near = [event for event in self._announcements[at : at + 4] if event.at.time < end]
        if near:
            got.told, got.announcement = "yes", min(near, key=lambda event: abs(event.at.time - burst.start))
        first = burst.media.at.time if burst.media else burst.start
        at = bisect_left(self._reach, first)
        runs = [run for run in self._runs[at : at + 4] if run.at.time < end + SKEW]
        if runs:
            got.got_media, got.media = "yes", next((run for run in runs if run.at.time >= first), runs[0])
            if burst.media and start <= first <= got.media.at.time:
                got.delay_ms = round((got.media.at.time - first) * 1000, 3)
        return got

    def prove(self, burst: Burst, got: Reception, source: Spans | None) -> None:
        start, end, sight, activity = got.start, got.end, self.sight, self._activity
        if self._holding.touch(start + SKEW, end - SKEW) or sight.other_delivery:
            got.told = "not due" if got.told != "yes" else "yes"
            got.got_media = "not due" if got.got_media != "yes" else "yes"
            return
        # It may have left unseen, unless the leg shows life later.
        gone = activity.last_seen < end and sight.hides("sip", activity.last_seen, end, "ue", "network")
        if end - start < PROOF_SECONDS or gone or not activity.in_sight:
            return
        open_control = not sight.hides("control", burst.start - SKEW, end, "network")
        if got.told != "yes" and activity.controlled and open_control and not self._announced.touch(start, end):
            got.told = "no"
        if got.got_media != "yes" and source and source.touch(start + SKEW, end - SKEW) and open_control:
            got.got_media = self._why_no_media(got)

    def _why_no_media(self, got: Reception) -> Delivery:
        if self._activity.declines or self.sight.media.touch(got.start, got.end):  # it may hear another call instead
            return "not due"
        if self.leg.service == "mcvideo":  # TS 24.581 6.2.5: in manual mode the UE must ask for it
            automatic = got.announcement and got.announcement.automatic
            if not (automatic or self._accepted.touch(got.start, got.end - PROOF_SECONDS)):
                return "not due"
        return "not known" if self.sight.hides("media", got.start, got.end, "network") else "no"
