"""Gives drafted steps their structure: branches by their labels, and which message answers which."""

import re
from collections.abc import Callable
from itertools import groupby

from analyzer.authoring.draft_rows import DraftStep
from analyzer.authoring.kinds import Kind

Branches = list[list["Item"]]
Item = DraftStep | Branches

TRANSACTION_SECONDS = 32  # 64 times T1 of RFC 3261
_IN_CALL = ("ACK", "BYE", "CANCEL", "PRACK", "UPDATE", "INFO", "INVITE")


def branch(steps: list[DraftStep], depth: int = 0) -> list[Item]:
    """3a1 and 3b1 are alternatives; a lone 11a1 may be left out. Labels nest, as in 3a2b1."""
    items: list[Item] = []
    for stem, members in groupby(steps, key=lambda step: _place(step, depth)[0]):
        group = list(members)
        if not stem:
            items += group
            continue
        lanes = [list(lane) for _, lane in groupby(group, key=lambda step: _place(step, depth)[1])]
        firsts = [next((s for s in lane if s.kind), None) for lane in lanes]
        known = {
            str(s.kind.facts | {"status": s.kind.is_final or s.kind.status})
            for s in firsts
            if s and s.kind and s.kind.protocol
        }
        if len(lanes) > 1 and len(known) == len(lanes):
            for index, lane in enumerate(lanes):
                for step in lane:
                    step.lanes += ((group[0].label, str(index)),)
            items.append([branch(lane, depth + 1) for lane in lanes])
            continue
        for lane, first in zip(lanes, firsts, strict=True):
            if first:
                _make_optional(lane, first, alone=len(lanes) == 1)
            items += branch(lane, depth + 1)
    return items


def _place(step: DraftStep, depth: int) -> tuple[str, str]:
    """The start of the label that the branches at this depth share, and this step's letter."""
    letters = list(re.finditer(r"(?<=[0-9A-Z])[a-z](?=[0-9])", step.label))
    if depth >= len(letters) or not step.label.isalnum():
        return "", ""
    return step.label[: letters[depth].start()], letters[depth][0]


def _make_optional(lane: list[DraftStep], first: DraftStep, alone: bool) -> None:
    first.keys["optional"] = True
    if not alone:
        first.marks.append("The branches cannot be told by their first messages, so each is merely optional.")
    elif not lane[0].explained and not (first.kind and first.kind.is_control_ack):
        first.marks.append("No exception says when this branch is taken, so it is merely optional.")
    for step in lane:
        if step is not first and step.kind and not step.kind.status and not step.kind.is_control_ack:
            step.keys["optional"] = True
            step.marks.append(f"It is due once step {first.label} is taken; replace `optional` by `only_if`.")


def is_one_call(steps: list[DraftStep]) -> bool:
    kinds = [step.kind for step in steps if step.kind]
    inside = (k.control or (k.protocol == "sip" and (k.status or k.method in _IN_CALL)) for k in kinds)
    return bool(kinds) and kinds[0].method == "INVITE" and all(inside)


class Linker:
    def __init__(self, one_call: bool) -> None:
        self._one_call = one_call
        self._sent: list[tuple[DraftStep, Kind]] = []
        self._answers: dict[DraftStep, list[DraftStep]] = {}  # for each step, the final answers to it
        self._to_invite: set[DraftStep] = set()

    def link(self, step: DraftStep) -> None:
        kind = step.kind
        if kind is None or "quiet" in step.keys:
            return
        if not self._sent and step.keys.get("optional"):
            step.marks.append("An attempt begins with the first message, so that one cannot be optional.")
        if kind.status:
            self._response(step, kind)
        elif kind.method == "ACK":
            self._answer(step, kind, lambda other, _: other in self._to_invite)
            step.keys["within"] = TRANSACTION_SECONDS
        elif kind.is_control_ack:
            if self._answer(step, kind, lambda _, other: bool(other.control) and not other.is_control_ack):
                step.keys["only_if"] = {"ack_required": True}
        elif kind.method == "NOTIFY":
            self._dialog(step, ("SUBSCRIBE", "REFER"))
        elif kind.method in _IN_CALL and kind.initial != "true" and not self._one_call:
            self._dialog(step, ("INVITE",))
        self._sent.append((step, kind))

    def _response(self, step: DraftStep, kind: Kind) -> None:
        def is_asked(_: DraftStep, other: Kind) -> bool:
            return other.protocol == kind.protocol and other.method not in ("", "ACK")

        requests = self._answer(step, kind, is_asked)
        if any(request.kind and request.kind.method == "INVITE" for request in requests):
            self._to_invite.update([step] if kind.is_final else [])
        elif kind.protocol == "sip" and kind.sender == "ue":
            step.keys["within"] = TRANSACTION_SECONDS
        if kind.status == "100":
            step.keys["optional"] = True  # RFC 3261 17.2.1: not sent if the answer is quick

    def _answer(self, step: DraftStep, kind: Kind, fits: Callable[[DraftStep, Kind], bool]) -> list[DraftStep]:
        """The latest unanswered message of the other side that fits; after branches, the latest of each."""
        found: list[DraftStep] = []
        for other, its_kind in reversed(self._sent):
            answered = any(_in_line(answer, step) for answer in self._answers.get(other, ()))
            if its_kind.sender != kind.sender and fits(other, its_kind) and _in_line(other, step) and not answered:
                if not any(_in_line(other, taken) for taken in found):
                    found.insert(0, other)
                if not other.lanes:
                    break
        if not found:
            step.marks.append("No earlier step has the message that this one answers; add `answers`.")
            return []
        step.keys["answers"] = found[0].label if len(found) == 1 else [other.label for other in found]
        for other in found if kind.is_final or not kind.status else ():
            self._answers.setdefault(other, []).append(step)
        return found

    def _dialog(self, step: DraftStep, methods: tuple[str, ...]) -> None:
        begun = (s for s, kind in reversed(self._sent) if kind.method in methods and set(s.lanes) <= set(step.lanes))
        if first := next(begun, None):
            step.keys["dialog"] = first.label


def _in_line(a: DraftStep, b: DraftStep) -> bool:
    lanes = dict(a.lanes)
    return all(lanes.get(block, letter) == letter for block, letter in b.lanes)
