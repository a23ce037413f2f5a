"""Decides whether to cut a capture, and who works on it."""

from contextlib import AbstractContextManager, nullcontext
from typing import Literal

from analyzer.capture.index import Index
from analyzer.capture.model import Progress
from analyzer.capture.source import Source
from analyzer.common.limits import MIB
from analyzer.flows.calls.facts import call_facts, state_facts
from analyzer.flows.reading import read_capture
from analyzer.keys.keyring import Keyring
from analyzer.parts.model import MOST_UES, ROOM, SAMPLES, Abridging, Examined, Question
from analyzer.parts.order import put_in_order
from analyzer.parts.work import examine_reading
from analyzer.workers.model import InProcess, Workers
from analyzer.workers.pool import open_workers, usable_cores

# What the outputs need: the events as they were read, to export them; every message and check; or an overview.
Need = Literal["events", "result", "overview"]

SMALLEST_CUT = 4 * MIB  # of frames, unless the user asks for workers
_JOBS_OF_A_CLUSTER = 8


class Runner:
    """Without `jobs` and `scheduler`, a capture that repays it gets a process for each core."""

    def __init__(self, question: Question, need: Need, jobs: int | None, scheduler: str | None) -> None:
        self._question, self._need, self._jobs, self._scheduler = question, need, jobs, scheduler
        self._overview = need == "overview" and question.ue is None
        self._asked_for = scheduler is not None or (jobs or 1) > 1

    def run(self, source: Source, index: Index, keyring: Keyring, progress: Progress | None) -> Examined:
        frames, examined = index.frames(), None
        if self._need != "events" and len(frames) and (self._asked_for or frames.size >= SMALLEST_CUT):
            examined = self._in_parts(source, index, keyring, progress)
        if examined is None:
            reading = read_capture(frames, index.recording, keyring, progress)
            state_facts(call_facts(reading.calls))
            abridged = self._overview and len(reading.timelines) > MOST_UES
            examined = examine_reading(reading, self._question, Abridging(SAMPLES, ROOM) if abridged else None)
        put_in_order(examined)
        return examined

    def _in_parts(self, source: Source, index: Index, keyring: Keyring, progress: Progress | None) -> Examined | None:
        from analyzer.parts.hosts import HostGroups  # these need numpy
        from analyzer.parts.plan import LIGHTEST, Plan
        from analyzer.parts.rounds import Rounds

        jobs = self._jobs or (usable_cores() if self._scheduler is None else _JOBS_OF_A_CLUSTER)
        plan = Plan(HostGroups(index.hosts()), jobs, 0 if self._asked_for else LIGHTEST)
        if len(plan.parts) == 1 and self._scheduler is None:
            return None
        rounds = Rounds(index, keyring, self._question, plan, self._overview)
        source.pause_hashing()
        with self._workers(min(jobs, len(plan.parts))) as workers:
            source.start_hashing()
            return rounds.run(workers, progress)

    def _workers(self, jobs: int) -> AbstractContextManager[Workers]:
        if self._scheduler is not None:
            return open_workers(self._jobs, self._scheduler)
        return open_workers(jobs, None, fork=True) if jobs > 1 else nullcontext(InProcess())
