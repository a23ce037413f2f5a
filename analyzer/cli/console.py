"""What the commands share at the terminal: its streams, a progress bar, and how a run ends."""

import io
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING, Any, NoReturn, TextIO

import click

from analyzer.common.errors import InputError

if TYPE_CHECKING:
    from rich.console import Console

WRONG_CALL = 2
INTERRUPTED = 130  # 128 + SIGINT
_QUIET_SECONDS, _REDRAW_SECONDS = 0.5, 0.25


class Command(click.Command):
    """A wrong call or unusable input ends in one line and status 2; Ctrl-C and a closed pipe end quietly."""

    def main(self, args: Sequence[str] | None = None, *others: Any, **options: Any) -> NoReturn:
        for name in ("stdout", "stderr"):
            if getattr(sys, name) is None:  # closed by the caller, or pythonw
                setattr(sys, name, io.TextIOWrapper(io.BytesIO(), "utf-8"))
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a console that is not UTF-8 still gets every line
                stream.reconfigure(errors="backslashreplace")
        options["standalone_mode"] = False
        try:
            with _unwound_by_sigterm():
                status: Any = super().main(args, *others, **options)
        except click.ClickException as error:
            status = self._refuse(f"{' '.join(error.format_message().split())} (see --help)")
        except InputError as error:
            status = self._refuse(str(error))
        except click.Abort:
            status = INTERRUPTED
        sys.exit(status or 0)

    def _refuse(self, text: str) -> int:
        from analyzer.result.texts import printable

        with suppress(OSError):
            click.echo("\n".join(f"{self.name}: {line}" for line in printable(text).split("\n")), err=True)
        return WRONG_CALL


@contextmanager
def _unwound_by_sigterm() -> Iterator[None]:
    """So that a run that `timeout` or a CI job stops leaves no unpacked capture and no half-written file."""
    with ExitStack() as stack:
        if signal.getsignal(signal.SIGTERM) is signal.SIG_DFL:
            with suppress(ValueError):  # this is not the main thread
                signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
                stack.callback(signal.signal, signal.SIGTERM, signal.SIG_DFL)
        yield


def console_for(stream: TextIO) -> "Console":
    from rich.console import Console

    class Piped(Console):
        def on_broken_pipe(self) -> None:  # rich would exit with 1, which here means FAIL
            raise BrokenPipeError

    return Piped(file=stream, markup=False, highlight=False, emoji=False)


@contextmanager
def writing_to(stream: TextIO) -> Iterator[None]:
    """A reader that has seen enough, as `head` does, is no error, and leaves the exit status alone."""
    try:
        yield
        stream.flush()
    except OSError as error:
        with suppress(OSError, ValueError):  # or Python complains of the same when it flushes at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if not isinstance(error, BrokenPipeError) and not (os.name == "nt" and error.errno == 22):
            raise InputError(f"the output cannot be written: {error.strerror}") from None


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int | None], None] | None]:
    """On a terminal only, and only once the work has taken a while."""
    if not sys.stderr.isatty():
        yield None
        return
    due = time.monotonic() + _QUIET_SECONDS
    with ExitStack() as stack:
        shown: list[Callable[[int, int | None], None]] = []

        def report(done: int, total: int | None) -> None:
            nonlocal due
            if time.monotonic() < due:
                return
            due = time.monotonic() + _REDRAW_SECONDS
            if not shown:
                from rich.progress import Progress

                # To redraw itself it would start a thread, and workers could then not be forked.
                bar = stack.enter_context(Progress(console=console_for(sys.stderr), transient=True, auto_refresh=False))
                task = bar.add_task(title, total=total)
                shown.append(lambda done, total: bar.update(task, completed=done, total=total, refresh=True))
            for update in shown:
                update(done, total)

        yield report
