"""The register of targets."""

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Target(NamedTuple):
    run: Callable[[bytes], None]
    runs: int  # by default
    seeds: Callable[[], Iterable[bytes]]


TARGETS: dict[str, Target] = {}


def target(runs, seeds):
    def register(run):
        TARGETS[run.__name__] = Target(run, runs, seeds)
        return run

    return register
