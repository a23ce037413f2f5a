"""A real Dask cluster on 127.0.0.1. Its errors are tested through the command, in tests/campaign."""

from pathlib import Path

import pytest

from analyzer.common.errors import InputError
from analyzer.workers.pool import open_workers
from tests.workers.cluster import address_of
from tests.workers.tasks import SECRET, act, tries, twice, until


def test_a_cluster_tries_again_and_spills_nothing_in_clear(node, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    address = address_of(node("scheduler"))
    for worker in [node("spiller", address) for _ in range(2)]:
        address_of(worker)
    actions = ["a", "die once", "raise", "raise once", "b"]
    with open_workers(None, address) as workers:
        assert workers.remote
        results = {task[0]: result for task, result in workers.run(act, ((name, name) for name in actions))}
        reason = results.pop("raise").reason
        assert "KeyError" in reason and SECRET not in reason
        assert results == {name: name.upper() for name in actions if name != "raise"}
        assert len(set(tries("die once"))) == 2
        with pytest.raises(InputError, match=r"^a\.pcap: is no capture$"):
            list(workers.run(act, iter([("refuse", "log")])))

        def spilled():
            return [data for path in Path().rglob("storage/*") if len(data := read(path)) >= 2 * len(large)]

        def large_tasks():
            yield large
            assert not any(SECRET.encode() in data for data in until(spilled))

        large = SECRET.encode() * 100_000
        assert list(workers.run(twice, large_tasks())) == [(large, large * 2)]


def read(path):
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return b""
