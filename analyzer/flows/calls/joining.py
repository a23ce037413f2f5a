"""Joins the legs that are of one call."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import get_args

from analyzer.common.sets import DisjointSets
from analyzer.flows.calls.bursts import find_bursts
from analyzer.flows.calls.legs import GROUP_KINDS
from analyzer.flows.calls.model import NOT_READABLE, Call, Leg, Outcome

_INVITING_SECONDS = 5.0  # from the caller's INVITE to the one that the server sends on
_CANDIDATES = 16
_RANKED: tuple[Outcome, ...] = ("ongoing", *get_args(Outcome))


def join_calls(legs: list[Leg]) -> list[Call]:
    """By their first frame. The legs are not changed: a call has a copy of one that it cuts short."""
    legs = sorted(legs, key=lambda leg: leg.first.at.frame)
    ends = {leg: leg.end for leg in legs}
    calls: DisjointSets[Leg] = DisjointSets()
    sharing: dict[Hashable, list[Leg]] = defaultdict(list)
    reused = _reused_sessions(legs)
    for leg in legs:
        if leg.group:
            sharing["group", leg.service, leg.group].append(leg)
        if leg.session and leg.session not in reused:
            sharing["session", leg.session].append(leg)
    for same in sharing.values():
        for one, other in _concurrent(same, ends) if len(same) > 1 else ():
            calls.join(one, other)
    for one, other in _private_pairs(legs, ends):
        calls.join(one, other)
    members: dict[Leg, list[Leg]] = defaultdict(list)
    for leg in legs:
        members[calls.root(leg)].append(leg if ends[leg] == leg.end else replace(leg, end=ends[leg]))
    return [_call(own) for own in members.values()]


def _reused_sessions(legs: list[Leg]) -> set[str]:
    """Some servers give every call the same Contact, which then identifies none."""
    using: dict[str, list[Leg]] = defaultdict(list)
    for leg in legs:
        if leg.session:
            using[leg.session].append(leg)
    reused = set()
    for session, same in using.items():
        unnamed_callers = sum(bool(leg.originating and not leg.group) for leg in same)
        if unnamed_callers > 1 or len({leg.group or "" for leg in same if leg.group or leg.called}) > 1:
            reused.add(session)
    return reused


def _concurrent(legs: list[Leg], ends: dict[Leg, float]) -> Iterator[tuple[Leg, Leg]]:
    """A group has one call at a time. A UE that calls the group anew without having been seen to leave ends a leg."""
    by_ue: dict[object, list[Leg]] = defaultdict(list)
    for leg in legs:
        by_ue[leg.timeline].append(leg)
    for own in by_ue.values():
        for leg, following in pairwise(own):
            if following.joined and not leg.left:
                ends[leg] = min(ends[leg], following.start)
    longest = legs[0]
    for leg in legs[1:]:
        if leg.start < ends[longest]:
            yield longest, leg
        if ends[leg] > ends[longest] or leg.start >= ends[longest]:
            longest = leg


def _private_pairs(legs: list[Leg], ends: dict[Leg, float]) -> Iterator[tuple[Leg, Leg]]:
    """The caller's leg, and each that the network opens for it. A proxy keeps the Call-ID; a server names the users."""
    calling: dict[str | None, list[Leg]] = defaultdict(list)  # by Call-ID, and by the called user
    for leg in legs:
        if leg.group or leg.kind in GROUP_KINDS:
            continue
        if leg.originating:
            for key in filter(None, (leg.dialog, leg.called)):
                calling[key].append(leg)
        elif leg.originating is False:
            keys = (leg.dialog, *leg.timeline.identities[:_CANDIDATES])
            callers = (caller for key in keys for caller in reversed(calling.get(key, [])[-_CANDIDATES:]))
            if caller := next((caller for caller in callers if _invites(caller, ends[caller], leg)), None):
                yield caller, leg


def _invites(caller: Leg, until: float, leg: Leg) -> bool:
    if caller.timeline is leg.timeline or leg.start - caller.start > _INVITING_SECONDS or leg.start > until:
        return False
    known = caller.sight.users
    return caller.dialog == leg.dialog or not (leg.caller and known) or leg.caller in caller.timeline.identities


def _call(legs: list[Leg]) -> Call:
    outcomes: set[Outcome] = {leg.outcome for leg in legs}
    targets = (*(leg.group for leg in legs), *(leg.called for leg in legs))
    return Call(
        legs=legs,
        service=next((leg.service for leg in legs if leg.service), ""),
        kind=next((leg.kind for leg in legs if leg.kind), ""),
        target=next(filter(None, targets), NOT_READABLE),
        outcome=next(outcome for outcome in _RANKED if outcome in outcomes),
        first=legs[0].first,
        end=max(leg.end for leg in legs),
        bursts=find_bursts(legs),
    )
