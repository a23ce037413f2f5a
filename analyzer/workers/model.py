"""What every kind of workers offers."""

from collections.abc import Callable, Iterator
from typing import Protocol, TypeVar

from analyzer.common.classes import dataclass

T = TypeVar("T")
R = TypeVar("R")


@dataclass(frozen=True)
class Lost:
    """In place of the result of a task that failed twice."""

    reason: str  # holds nothing of the task


class Workers(Protocol):
    remote: bool  # its workers may not see this computer's files

    def run(self, function: Callable[[T], R], tasks: Iterator[T]) -> Iterator[tuple[T, R | Lost]]:
        """Each task with its result, as they finish. At most two tasks for each worker are taken ahead.

        A task whose worker dies, or whose function raises, is tried once more. An InputError is raised again here.
        The function is sent by its name, so it must be importable.
        """


class InProcess:
    """Calls the function here, and lets its exceptions through."""

    remote = False

    def run(self, function: Callable[[T], R], tasks: Iterator[T]) -> Iterator[tuple[T, R | Lost]]:
        for task in tasks:
            yield task, function(task)
