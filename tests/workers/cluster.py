"""Fixtures for a real scheduler and real workers, each a process on 127.0.0.1."""

import subprocess

import pytest

from tests.campaign.support import python


@pytest.fixture
def start():
    processes = []

    def start(*arguments, **options):
        processes.append(python(*arguments, **options))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.communicate()


@pytest.fixture
def node(start):
    return lambda *arguments: start("-m", "tests.workers.node", *arguments, stderr=subprocess.DEVNULL)


def address_of(process):
    address = process.stdout.readline().strip()
    assert address.startswith("tcp://127.0.0.1:")
    return address
