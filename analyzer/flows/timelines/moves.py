"""Tells when the SIP at two addresses is that of one device, which has moved (TS 24.229 5.1.1.2)."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace

from analyzer.common.classes import dataclass

Mark = tuple[str, Hashable]

SHARERS = 16  # of one mark, that are looked at: more than one device has addresses


@dataclass(slots=True, eq=False, kw_only=True)
class Presence:
    """A device's time at one address. It holds no message, so that those of different parts can be compared."""

    address: str
    first: int  # the frame of its first message of any protocol
    start: int  # of its first SIP message
    end: int
    marks: set[Mark]  # what it keeps when it moves: its instance ID, client ID, token and dialogs
    identities: set[Mark]
    busy: list[int]  # the frames in which it starts something
    issued: set[str]  # its access tokens
    signed_in: bool


def find_moves(presences: Iterable[Presence]) -> Iterator[tuple[Presence, Presence]]:
    """Each device's first presence, with each later one.

    The user alone proves nothing. Nor does any mark if both addresses are at work at once, as cloned clients are.
    """
    holders: dict[Mark, list[Presence]] = defaultdict(list)
    grown: dict[Presence, Presence] = {}  # with what its later ones have added
    for new in presences:
        earlier = {other: mark for mark in sorted(new.marks, key=_is_instance) for other in holders[mark][-SHARERS:]}
        host = next((old for old, mark in earlier.items() if _moved(grown.get(old, old), new, mark)), None)
        if host:
            held = grown[host] = grown.get(host) or replace(host, issued=set(host.issued), busy=list(host.busy))
            held.issued |= new.issued
            held.signed_in |= new.signed_in
            held.busy += new.busy
            held.busy.sort()
            yield host, new
        for mark in new.marks:
            holders[mark].append(host or new)


def _is_instance(mark: Mark) -> bool:
    return mark[0] == "instance"


def _moved(old: Presence, new: Presence, mark: Mark) -> bool:
    if old.address == new.address or old.identities.isdisjoint(new.identities):
        return False
    if not old.issued.isdisjoint(new.issued):  # no server issues one token twice: a load generator replays a client
        return False
    apart = (any(map(_is_instance, old.marks)) and any(map(_is_instance, new.marks))) or (
        old.signed_in and new.signed_in
    )
    if apart and not _is_instance(mark):
        return False
    return old.start < new.start and bisect_left(old.busy, new.start) == bisect_left(old.busy, new.end)
