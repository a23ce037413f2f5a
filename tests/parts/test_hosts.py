"""Which frames make up a part."""

import numpy as np

from analyzer.capture.hosts import Hosts
from analyzer.parts.hosts import REST, HostGroups
from analyzer.parts.plan import Plan


def groups_of(*frames):
    """Each frame is "source destination", or empty if it has no addresses."""
    names = list(dict.fromkeys(name for frame in frames for name in frame.split()))
    ends = [[names.index(name) for name in frame.split()] or [-1, -1] for frame in frames]
    return HostGroups(Hosts(names, *np.array(ends, np.int32).T))


def clients(groups):
    return sorted(sorted(addresses) for addresses in groups.clients.values())


def test_servers_tie_no_ues_together():
    groups = groups_of("a core", "b core", "a kms", "b kms", "core kms", "")
    assert clients(groups) == [["a"], ["b"]]
    assert groups.of([5, 6]) == {REST}
    assert groups.with_address("core") == {REST, *groups.of([1, 2])}


def test_a_media_server_is_one_though_it_speaks_first():
    assert clients(groups_of("a core", "b core", "media a", "media b")) == [["a"], ["b"]]


def test_a_ue_that_is_first_seen_being_called_is_no_server():
    others = [f"ue{number} {server}" for number in range(20) for server in ("core", "media")]
    assert ["called"] in clients(groups_of(*others, "core called", "media called"))


def test_hosts_that_only_one_ue_talks_to_go_with_it():
    assert clients(groups_of("a core", "b core", "a shop", "a news")) == [["a", "news", "shop"], ["b"]]


def test_every_frame_is_in_one_part_also_after_groups_are_linked():
    frames = [f"ue{number % 5} core" for number in range(40)]
    groups = groups_of(*frames)
    plan = Plan(groups, jobs=100, lightest=0)
    assert len(plan.parts) == 5

    plan.link([groups.of([1, 5])])

    rows = [part.tolist() for part in groups.rows([part.groups for part in plan.parts])]
    assert sorted(map(len, rows)) == [8, 8, 8, 16]
    assert sorted(row for part in rows for row in part) == list(range(40))
    assert all(part == sorted(part) for part in rows)
    assert not plan.split(plan.parts[0])
