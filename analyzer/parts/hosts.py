"""Which frames belong together because of the hosts between which they pass.

A server talks to many hosts, so it ties none of them together. Any other two hosts that talk to each other are of one
group, which as a rule is one UE. This is only a first guess: `links.py` joins the groups that prove to be related.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from analyzer.capture.columns import Column
from analyzer.capture.hosts import Hosts
from analyzer.common.sets import DisjointSets

REST = 0  # the group of the frames between two servers, and of those without addresses
_DWARFED = 8  # a host with so many times fewer peers than one of them is its client, whoever spoke first
_AT_ONCE = 1 << 20  # frames

Pair = tuple[int, int]


class HostGroups:
    def __init__(self, hosts: Hosts) -> None:
        pairs = _pairs(hosts)
        servers = _servers(pairs)
        joined: DisjointSets[int] = DisjointSets()
        for one, other in pairs:
            if one not in servers and other not in servers:
                joined.join(one, other)
        numbers: dict[int, int] = {}
        of_host = np.full(len(hosts.names) + 1, REST, np.int32)  # the last is for -1
        self._with_address: dict[str, set[int]] = defaultdict(set)
        self.clients: dict[int, dict[str, None]] = defaultdict(dict)  # the addresses of each group, less the servers'
        for pair in pairs:
            own = [host for host in pair if host not in servers]
            group = numbers.setdefault(joined.root(own[0]), len(numbers) + 1) if own else REST
            for host in own:
                of_host[host] = group
                self.clients[group][hosts.names[host]] = None
            for host in pair:
                self._with_address[hosts.names[host]].add(group)
        self.of_frame: Column = np.maximum(of_host[hosts.src], of_host[hosts.dst])  # by row
        self.frames: list[int] = np.bincount(self.of_frame, minlength=len(numbers) + 1).tolist()  # of each group

    def of(self, frames: Iterable[int]) -> set[int]:
        column = self.of_frame.data
        return {column[frame - 1] for frame in frames}

    def with_address(self, address: str) -> set[int]:
        return self._with_address.get(address, set())

    def rows(self, parts: list[frozenset[int]]) -> list[Column]:
        """Those of the frames of each of these sets of groups, ascending."""
        places = np.full(len(self.frames), len(parts), np.uint16 if len(parts) < 0xFFFF else np.uint32)
        for place, part in enumerate(parts):
            places[list(part)] = place
        order = np.argsort(places[self.of_frame], kind="stable").astype(np.uint32)  # which takes linear time
        sizes = [sum(self.frames[group] for group in part) for part in parts]
        return np.split(order, np.cumsum(sizes))[: len(parts)]


def _pairs(hosts: Hosts) -> list[Pair]:
    """Each two hosts that talk, with the one first that spoke first, in the order in which they began."""
    found: dict[frozenset[int], Pair] = {}
    for start in range(0, len(hosts.src), _AT_ONCE):
        src, dst = hosts.src[start : start + _AT_ONCE], hosts.dst[start : start + _AT_ONCE]
        both = (src.astype(np.int64) << 32 | dst)[src >= 0]
        both = both[np.diff(both, prepend=-1) != 0]
        distinct, firsts = np.unique(both, return_index=True)
        for number in distinct[np.argsort(firsts)].tolist():
            pair = number >> 32, number & 0xFFFFFFFF
            found.setdefault(frozenset(pair), pair)
    return list(found.values())


def _servers(pairs: list[Pair]) -> set[int]:
    """Hosts that are mostly spoken to first, and those that talk mostly to the clients of such, as a media server."""
    peers: dict[int, list[int]] = defaultdict(list)
    for one, other in pairs:
        peers[one].append(other)
        peers[other].append(one)
    asked = Counter(other for _, other in pairs)
    busy = [
        host
        for host, others in peers.items()
        if len(others) > 1 and all(len(peers[other]) < _DWARFED * len(others) for other in others)
    ]
    servers = {host for host in busy if 2 * asked[host] > len(peers[host])}
    clients = {one for one, other in pairs if other in servers} - servers
    serving = Counter(host for client in clients for host in peers[client])
    return servers | {host for host in busy if 2 * serving[host] > len(peers[host])}
