"""A process that is about to end need not free what it built."""

import atexit
import os
import sys
from collections.abc import Callable
from contextlib import suppress

_kept: list[list[object]] = []  # holds one list while the command is the whole process


def as_process(command: Callable[[], object]) -> None:
    """Run a command that ends by SystemExit. Exit handlers still run, and threads are still waited for."""
    status: list[int] = []
    atexit.register(_leave, status)  # registered first, so it runs last
    _kept.append([])
    try:
        command()
    except SystemExit as end:
        status += [end.code] if isinstance(end.code, int) else []
        raise


def keep(built: object) -> None:
    """Leave it to the operating system, unless the command was called by another program."""
    for kept in _kept:
        kept.append(built)


def _leave(status: list[int]) -> None:
    if status:
        with suppress(OSError, ValueError):  # Python's own exit then reports it
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status[0])
