"""Gives the parts to the workers, and again each part that what the others found shows to have been misled."""

from collections.abc import Iterator
from dataclasses import replace

from analyzer.capture.index import Index
from analyzer.capture.model import Progress
from analyzer.common.errors import InputError
from analyzer.common.memory import MemoryBudget
from analyzer.conformance.judge.outcome import Judgement
from analyzer.keys.keyring import Keyring
from analyzer.parts.keys import SuppliedKeys
from analyzer.parts.links import find_links
from analyzer.parts.lost import lost_part
from analyzer.parts.merge import merge
from analyzer.parts.model import MOST_UES, ROOM, SAMPLES, Abridging, Examined, Question, Task
from analyzer.parts.part import examine_part
from analyzer.parts.plan import Part, Plan
from analyzer.parts.sharing import Sharing
from analyzer.result.selection import matching_timelines
from analyzer.result.texts import printable
from analyzer.workers.model import Lost, Workers

_ROUNDS = 8  # enough for links, roles, users, a key set, a call's key and the call; then the capture is one part
_LEAST_ROOM = 4
_BUDGETS = 2  # of the whole capture, that its parts may spend together. Only a flood does, and then meets the limits


class Rounds:
    def __init__(self, index: Index, keyring: Keyring, question: Question, plan: Plan, overview: bool) -> None:
        self._index, self._keyring, self._question, self._plan = index, keyring, question, plan
        self._keys = SuppliedKeys.of(keyring)
        self._overview = overview
        if overview and plan.likely_ues > MOST_UES:
            self._abridge(plan.parts, sampled=plan.parts[len(plan.parts) // 2])

    def run(self, workers: Workers, progress: Progress | None) -> Examined | None:
        """None if the capture must be read as one."""
        plan = self._plan
        for _ in range(_ROUNDS):
            while any(part.examined is None for part in plan.parts):
                if not self._examine(workers, progress):
                    return None
            examined = [part.examined for part in plan.parts if part.examined]
            sharing = Sharing(examined)
            self._review(sharing)
            if all(part.examined for part in plan.parts):
                if not self._settle_choice(examined, sharing):
                    return None
                return merge(examined, sharing, self._index.recording, self._keyring)
            if len(plan.parts) == 1 and not workers.remote:
                break
        return None

    def _examine(self, workers: Workers, progress: Progress | None) -> bool:
        plan, recording = self._plan, self._index.recording
        waiting = [part for part in plan.parts if part.examined is None]
        running: dict[int, Part] = {}

        def tasks() -> Iterator[Task]:
            for part, rows in zip(waiting, plan.groups.rows([part.groups for part in waiting]), strict=True):
                frames = self._index.frames(rows)
                task = Task(
                    frames=frames.packed() if workers.remote else frames,
                    recording=recording,
                    keys=self._keys,
                    question=self._question,
                    shared=part.shared,
                    abridging=part.abridging,
                )
                running[id(task)] = part
                yield task

        done, total = 0, self._index.frames().size
        room = _BUDGETS * MemoryBudget.for_capture(sum(file.size for file in recording.files)).left
        # Gaps of nobody in particular become one where they lie close, which only one reading of them all can tell.
        blind = sum(_has_anyones_gap(part.examined) for part in plan.parts if part.examined)
        for task, outcome in workers.run(examine_part, tasks()):
            part = running.pop(id(task))
            if not isinstance(outcome, Lost):
                part.examined, outcome.events = outcome, []
                room -= outcome.reading.ledger.budget.spent
                blind += _has_anyones_gap(outcome)
                if (outcome.reading.ties.whole or room < 0 or blind > 1) and len(plan.parts) > 1:
                    return False
            elif not plan.split(part):  # so that one UE's traffic does not cost the others' verdicts
                addresses = [address for group in sorted(part.groups) for address in plan.groups.clients[group]]
                part.examined, part.lost = lost_part(task.frames, recording, addresses, outcome.reason), True
            if progress:
                progress(done := done + task.frames.size, total)
        return True

    def _review(self, sharing: Sharing) -> None:
        """Marks the parts that are to be read again."""
        parts = [(part, part.examined) for part in self._plan.parts if part.examined and not part.lost]
        sure = []
        for part, examined in parts:
            told = sharing.told(examined, part.shared)
            if told.elsewhere.servers == part.shared.elsewhere.servers:  # else it may take a server for a UE
                sure.append(examined.reading)
            if told != part.shared:
                part.shared, part.examined = told, None
        self._plan.link(find_links(sure, self._plan.groups))
        if self._overview:
            self._review_abridging(sharing, parts)

    def _review_abridging(self, sharing: Sharing, parts: list[tuple[Part, Examined]]) -> None:
        if len(sharing.timelines) <= MOST_UES:
            for part, examined in parts:
                part.abridging = None
                if any(timeline.outline for timeline in examined.reading.timelines):
                    part.examined = None
            return
        self._abridge([part for part in self._plan.parts if part.examined is None and not part.abridging])
        left_out = sharing.left_out()
        for part, examined in parts:
            troubled = {t.key for t in examined.reading.timelines if not t.has_all_events} & left_out
            if troubled and part.abridging:
                part.abridging = replace(part.abridging, troubled=part.abridging.troubled | troubled)
                part.examined = None
        with_clients = [part for part, examined in parts if any(t.services for t in examined.reading.timelines)]
        if with_clients and not any(not part.abridging or part.abridging.samples for part in with_clients):
            self._abridge(with_clients[:1], sampled=with_clients[0])
            with_clients[0].examined = None

    def _abridge(self, parts: list[Part], sampled: Part | None = None) -> None:
        room = max(ROOM // len(self._plan.parts), _LEAST_ROOM)
        for part in parts:
            part.abridging = Abridging(samples=SAMPLES if part is sampled else 0, room=room)

    def _settle_choice(self, parts: list[Examined], sharing: Sharing) -> bool:
        """Settles what `--ue` and `--case` mean for the whole capture. False if only one reading of it can."""
        if (ue := self._question.ue) is not None:
            meant = set(matching_timelines(sharing.timelines, ue))
            if not meant and any(part.lost for part in self._plan.parts):
                problem = "no such UE among those that were analysed, but a part of the capture could not be"
                raise InputError(printable(f"--ue {ue}: {problem}; leave out --ue to see which, and why"))
            for part in parts:
                if part.chosen is None:  # it was lost
                    part.chosen = [timeline for timeline in part.reading.timelines if timeline in meant]
                    part.judgement.cases = [case for case in part.judgement.cases if case.timeline in meant]
                elif meant.isdisjoint(part.chosen):
                    part.chosen, part.judgement, part.observations.harms = [], Judgement(), []
        judged = [part.judgement for part in parts if part.chosen != []]
        return len(judged) < 2 or not set.intersection(*(judgement.stand_ins for judgement in judged))


def _has_anyones_gap(part: Examined) -> bool:
    return any(gap.src is None and gap.dst is None for gap in part.reading.gaps)
