"""Changes the facts of a timeline until a test of a rule has the truth that is wanted, and changes them back."""

import re
from contextlib import ExitStack
from dataclasses import replace

from analyzer.common.values import Stamp
from analyzer.conformance.judge.evaluator import Evaluator
from analyzer.conformance.judge.history import History, Pool
from analyzer.conformance.judge.references import operand_reader, reader
from analyzer.conformance.language.model import AllOf, AnyOf, Not, Ref, Seen
from analyzer.protocols.control_tables import FAMILIES

WRONG = "tampered"
SUBTYPES = {name: str(subtype) for family in FAMILIES.values() for subtype, name in family.messages.items()}


class Tamper(ExitStack):
    """Works on one step of a judged attempt. `pixit` is the dictionary that the attempt's setting holds."""

    def __init__(self, evaluator, pixit, step, event):
        super().__init__()
        self.original, self.pixit, self.step, self.event = evaluator, pixit, step, event

    @property
    def evaluator(self):
        """The same attempt without its caches."""
        old = self.original
        evaluator = Evaluator(
            old.case, History(old.history.timeline, replace(old.history.setting)), Pool.of(list(old.pool.sure))
        )
        evaluator.bound, evaluator.passed_over = old.bound, old.passed_over
        return evaluator

    def _assign(self, mapping, key, value):
        if key in mapping:
            self.callback(mapping.__setitem__, key, mapping[key])
        else:
            self.callback(mapping.pop, key)
        mapping[key] = value

    def _hide(self, events):
        for event in events:
            self._assign(event.fields._values, "protocol", ("tls",))

    def put(self, ref, values):
        if ref.source == "pixit":
            if values:
                self._assign(self.pixit, ref.field, values[0])
            return
        events = self.evaluator.events(ref, self.event, self.step)
        if not isinstance(events, list):
            return
        if not ref.field:
            if not values and ref.source == "step":
                self._hide(events)
                for step in [step for step, event in self.original.bound.items() if event in events]:
                    self.callback(self.original.bound.__setitem__, step, self.original.bound.pop(step))
            while not values and events and ref.source != "step":
                self._hide(events)
                events = self.evaluator.events(ref, self.event, self.step)
        elif ref.field == "age":
            for event in events if values and re.fullmatch(r"[0-9.]+", values[0]) else ():
                self.callback(setattr, event, "at", event.at)
                event.at = Stamp(event.at.frame, (self.event.until or self.event.at).time - float(values[0]) - 0.001)
        else:
            for event in events:
                self._assign(event.fields._values, ref.field, tuple(values))
                if ref.field == "message" and values and values[0] in SUBTYPES:
                    self._assign(event.fields._values, "subtype", (SUBTYPES[values[0]],))

    def operand(self, operand):
        return operand_reader(operand)(self.evaluator, self.event, self.step)

    def settle_operands(self, row):
        """Give a value to whatever the row compares with and has none."""
        own = reader(row.ref)(self.evaluator, self.event, self.step)
        for demand in row.demands:
            if not any(isinstance(self.operand(o), tuple) for o in demand.operands):
                for piece in demand.operands[0] if demand.operands else ():
                    if isinstance(piece, Ref):
                        self.put(piece, own if own and isinstance(own, tuple) else ("1",))

    def candidates(self, row):
        """Values to try for the row's field, those closest to the real one first."""
        evaluator = self.evaluator
        own = reader(row.ref)(evaluator, self.event, self.step)
        own = own if isinstance(own, tuple) else ()
        resolved = [self.operand(operand) for d in row.demands for operand in d.operands]
        wanted = [text for values in resolved if isinstance(values, tuple) for text in values]
        pieces = [re.sub(r"[\\()^$]|\(\?i\)", "", piece) for text in wanted for piece in (text, *text.split("|"))]
        first = own[0] if own else ""
        lists = [
            tuple(value + "1" for value in own),
            (*own, WRONG),
            (*own, *wanted),
            tuple(wanted),
            *(own[:i] + own[i + 1 :] for i in range(len(own))),
            *((text,) for text in (*pieces, WRONG, "", "0", "202", "404", "99999", "true", "false")),
            (f"https://{WRONG}/{first}",),
            *((first[:i] + "!" + first[i + 1 :],) for i in range(0, len(first), max(1, len(first) // 24))),
            tuple(value.replace("/global/", "/users/") for value in own),
            *((name,) for name in SUBTYPES if row.ref.field == "message"),
            (),
        ]
        return list(dict.fromkeys(lists))

    def make(self, test, truth):
        """Try to give the test this truth. Returns whether it has it now."""
        if self.evaluator.test(test, self.event, self.step) is truth:
            return True
        if isinstance(test, Not):
            return self.make(test.test, not truth)
        if isinstance(test, Seen):
            if not truth:
                self._hide(self.evaluator.select((test.test,), self.step))
        elif isinstance(test, AllOf | AnyOf):
            needs_all = isinstance(test, AllOf) == truth
            (all if needs_all else any)(self.make(inner, truth) for inner in test.tests)
        else:
            self.settle_operands(test)
            for values in self.candidates(test):
                with self.branch() as trial:
                    trial.put(test.ref, values)
                    if trial.evaluator.test(test, self.event, self.step) is truth:
                        self.push(trial.pop_all())
                        break
        return self.evaluator.test(test, self.event, self.step) is truth

    def branch(self):
        return Tamper(self.original, self.pixit, self.step, self.event)

    def pop_all(self):
        stack = ExitStack()
        stack._exit_callbacks, self._exit_callbacks = self._exit_callbacks, type(self._exit_callbacks)()
        return stack
