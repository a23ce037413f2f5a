"""Turns a reference, or an operand, into a function that reads its values."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import islice, product
from typing import Protocol

from analyzer.common.values import Unreadable, Value
from analyzer.conformance.judge.truth import Unset, Values
from analyzer.conformance.language.model import AGE, Operand, Ref, Step
from analyzer.flows.model import Event

COMBINATIONS = 64

_NO_MESSAGE = Unset("there is no message")

# The fields of each message, as far as they are known. A timeline does not change while it is judged.
Facts = defaultdict[Event | None, dict[str, Value]]


class Surroundings(Protocol):
    """What a reference is read in: one attempt."""

    facts: Facts
    pixit: Mapping[str, str]

    def events(self, ref: Ref, event: Event | None, step: Step | None) -> list[Event] | Unreadable: ...

    def hidden(self, ref: Ref, event: Event | None) -> Unreadable | None: ...

    def time_of(self, event: Event | None) -> float: ...


Reader = Callable[[Surroundings, Event | None, Step | None], Values]


def value_of(known: dict[str, Value], event: Event | None, field: str) -> Values:
    """Works a field out once. Where time counts, callers look into `known`, the message's facts, themselves first."""
    if field in known:
        return known[field]
    if event is None:
        return _NO_MESSAGE
    value = known[field] = event.fields.get(field)
    return value


def reader(ref: Ref, absent: Values = ()) -> Reader:
    """`absent` is what it gives for a field, or a message, that is not there."""
    field = ref.field
    if ref.source == "this":
        return lambda around, event, _: value_of(around.facts[event], event, field) or absent
    if ref.source == "pixit":
        unset = Unset(f"{field} is not set", f"Give {field} with --pixit.")
        return lambda around, _, __: (around.pixit[field],) if field in around.pixit else unset
    if not field:
        return _names(ref, absent)
    unseen = Unset(f"no {ref.message or ref.source} was seen")
    if field == AGE:
        return _age(ref, unseen)
    if ref.source == "request":
        return _field_of_request(field, unseen, absent)
    return _field_of_others(ref, unseen, absent)


def _names(ref: Ref, absent: Values) -> Reader:
    def read(around: Surroundings, event: Event | None, step: Step | None) -> Values:
        others = around.events(ref, event, step)
        if isinstance(others, Unreadable):
            return others
        return tuple([other.name for other in others]) or around.hidden(ref, event) or absent

    return read


def _age(ref: Ref, unseen: Unset) -> Reader:
    def read(around: Surroundings, event: Event | None, step: Step | None) -> Values:
        others = around.events(ref, event, step)
        if isinstance(others, Unreadable):
            return others
        return (f"{around.time_of(event) - others[-1].at.time:.3f}",) if others else unseen

    return read


def _field_of_request(field: str, unseen: Unset, absent: Values) -> Reader:
    def read(around: Surroundings, event: Event | None, _: Step | None) -> Values:
        request = event and event.answers
        return (value_of(around.facts[request], request, field) or absent) if request else unseen

    return read


def _field_of_others(ref: Ref, unseen: Unset, absent: Values) -> Reader:
    field = ref.field

    def read(around: Surroundings, event: Event | None, step: Step | None) -> Values:
        others = around.events(ref, event, step)
        if not isinstance(others, list):
            return others
        if len(others) == 1:
            known = around.facts[others[0]]
            return known.get(field) or value_of(known, others[0], field) or absent
        texts: list[str] = []
        for other in others:
            known = around.facts[other]
            values = known[field] if field in known else value_of(known, other, field)
            if not isinstance(values, tuple):
                return values
            texts += values
        return (tuple(dict.fromkeys(texts)) or absent) if others else unseen

    return read


def operand_reader(operand: Operand) -> Reader:
    """It never gives an empty tuple: where a piece is absent, there is nothing to compare with."""
    pieces = [_piece(piece) for piece in operand]
    if len(pieces) == 1:
        return pieces[0]

    def read(around: Surroundings, event: Event | None, step: Step | None) -> Values:
        found = []
        for piece in pieces:
            values = piece(around, event, step)
            if not isinstance(values, tuple):
                return values
            found.append(values)
        return tuple(map("".join, islice(product(*found), COMBINATIONS)))

    return read


def _piece(piece: str | Ref) -> Reader:
    if isinstance(piece, str):
        text = (piece,)
        return lambda *_: text
    return reader(piece, Unset(f"there is no {piece.text} to compare with"))
