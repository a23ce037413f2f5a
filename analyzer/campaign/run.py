"""One run over a folder: find the captures, analyse those that changed, and store what comes back."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from analyzer import __version__
from analyzer.campaign.discovery import Capture
from analyzer.campaign.inputs import Settings, check_settings, describe, file_digest, fingerprint
from analyzer.campaign.model import Campaign, Entry
from analyzer.campaign.store import Store
from analyzer.campaign.work import Outcome, Task, work
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.result.texts import printable
from analyzer.workers.model import Lost
from analyzer.workers.pool import open_workers


@dataclass(frozen=True)
class Done:
    capture: Capture
    reused: bool = False
    error: str = ""  # with real names, also under --anonymize


def run_campaign(
    name: str,
    captures: list[Capture],
    settings: Settings,
    store: Store,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_done: Callable[[Done], None] = lambda _: None,
) -> Campaign:
    ledger = _Ledger(settings, store, on_done)
    with open_workers(jobs, scheduler) as workers:
        store.open(capture.stem for capture in captures)
        for task, outcome in workers.run(work, ledger.tasks(captures)):
            ledger.settle(task.capture, outcome.reason if isinstance(outcome, Lost) else outcome)
    return Campaign(
        tool_version=__version__,
        name="campaign" if settings.anonymize else printable(name),
        rules=ledger.rules,
        secrets_shown=settings.show_secrets,
        anonymized=settings.anonymize,
        fail_on=settings.fail_on,
        has_incidents=True,
        captures=[ledger.entries[capture] for capture in captures],
    )


class _Ledger:
    """Which captures are done. It keeps their summaries; their reports go straight to the store."""

    def __init__(self, settings: Settings, store: Store, on_done: Callable[[Done], None]) -> None:
        self.rules = check_settings(settings)
        self.entries: dict[Capture, Entry] = {}
        self._settings, self._store, self._on_done = settings, store, on_done
        self._fingerprints: dict[Capture, str] = {}

    def tasks(self, captures: list[Capture]) -> Iterator[Task]:
        """One at a time, so that the workers are busy while the next capture is hashed."""
        for capture in captures:
            try:
                inputs = describe(capture, file_digest(capture.path), self._settings, self.rules)
            except InputError as error:
                self.settle(capture, str(error))
                continue
            self._fingerprints[capture] = fingerprint(inputs)
            if entry := self._store.finished(capture.stem, self._fingerprints[capture]):
                self.entries[capture] = entry
                self._on_done(Done(capture, reused=True))
            else:
                self._store.discard(capture.stem)
                yield Task(capture, self._settings, inputs)

    def settle(self, capture: Capture, outcome: Outcome) -> None:
        if not isinstance(outcome, str):
            self._store.save(outcome, self._fingerprints[capture])
            self.entries[capture] = outcome.entry
            self._on_done(Done(capture))
            return
        self._store.discard(capture.stem)  # and nothing is stored, so the next run tries again
        error = printable(_without_folder(outcome, capture.path))
        shown = "the reason is left out by --anonymize" if self._settings.anonymize else error
        self.entries[capture] = Entry(name=capture.name, undated=capture.undated, verdict="BROKEN", error=shown)
        self._on_done(Done(capture, error=error))


def _without_folder(error: str, capture: Path) -> str:
    return error.removeprefix(f"{capture}: ").replace(f"{capture.parent}{os.sep}", "")
