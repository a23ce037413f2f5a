"""Tells from the Message column what kind of message a step has, and finds the shipped message to build on."""

import re

from analyzer.authoring.document import one_line
from analyzer.authoring.loaded_rules import LoadedRules
from analyzer.common.classes import dataclass
from analyzer.conformance.language.model import AllOf, Message, Not, Row, Test, refs_of
from analyzer.protocols.control import MESSAGE_NAMES

_METHODS = {
    "sip": "INVITE ACK BYE CANCEL OPTIONS REGISTER PRACK UPDATE SUBSCRIBE NOTIFY PUBLISH REFER MESSAGE INFO",
    "http": "GET POST PUT DELETE HEAD PATCH CONNECT OPTIONS",
}
_KNOWN_BY_PLACE = ("ACK", "BYE", "CANCEL", "PRACK")
_DEFAULT_CONTENTS = re.compile(r"TS 3[67]\.579-1 (?:Tables? )?5\.5\.")
_SIGNALLING = re.compile(
    r"(?i)(?:(SIP|HTTP)S?:? )?(?:([1-6][0-9][0-9])\b(?: ?\([^()]*\)|[A-Za-z -]*)|(re-?(?=INVITE)|re-)?([A-Z]+)\b)(.*)"
)
_CONTROL = {re.sub(r"[^a-z]", "", name.lower()): name for name in MESSAGE_NAMES}
_RADIO = re.compile(
    r"(?:NR |E-?UTRA )?RRC|[UD]LInformationTransfer|Paging$|.*(?:EPS BEARER|PDU SESSION)|(?:ATTACH|SERVICE) [A-Z]+$"
    r"|PRACH\b|Random Access\b|(?:MAC|RLC|PDCP) .*PDU|MAC PDU"
)
_FILLER = re.compile(r"(?i)\(NOTE[^()]*\)|\b(?:request|response|message)$")


@dataclass(frozen=True)
class Kind:
    """What the Message column and the arrow say. The protocol is empty if the name was not understood."""

    title: str
    sender: str
    protocol: str = ""
    method: str = ""
    status: str = ""
    control: str = ""
    initial: str = ""
    rest: str = ""  # words of the name that no test covers

    @property
    def facts(self) -> dict[str, str]:
        kind = "request" if self.method else "response" if self.status else ""
        facts = {"protocol": self.protocol, "sender": self.sender, "kind": kind, "method": self.method}
        facts |= {"status": self.status, "message": self.control, "initial": self.initial}
        return {name: value for name, value in facts.items() if value}

    @property
    def name(self) -> tuple[str, str, str]:
        return self.method, self.status, self.control

    @property
    def is_final(self) -> bool:
        return self.status >= "200"

    @property
    def is_open(self) -> bool:
        """A request of the UE that could serve many ends, so that its name alone does not identify it."""
        return self.sender == "ue" and self.method not in ("", *_KNOWN_BY_PLACE)

    @property
    def is_control_ack(self) -> bool:
        return self.control.endswith(" Ack")

    @property
    def general_title(self) -> str:
        return "control message" if self.control else f"{self.protocol.upper()} {self.facts.get('kind')}"


def is_radio(name: str) -> bool:
    return bool(_RADIO.match(one_line(name)))


def kind_of(name: str, sender: str) -> Kind:
    title = one_line(name)
    bare = _FILLER.sub("", title).strip()
    for words in (title, bare):
        if control := _CONTROL.get(re.sub(r"[^a-z]", "", words.lower())):
            return Kind(title, sender, "control", control=control)
    match = _SIGNALLING.fullmatch(title)
    if not match:
        return Kind(title, sender)
    protocol, status, again, method, rest = (group or "" for group in match.groups())
    rest = _FILLER.sub("", rest).strip()
    if status:
        return Kind(title, sender, protocol.lower() or "sip", status=status, rest=rest)
    method = method.upper() if protocol else method
    protocol = next(
        (p for p, methods in _METHODS.items() if method in methods.split() and protocol.lower() in (p, "")), ""
    )
    if not protocol:
        return Kind(title, sender)
    return Kind(title, sender, protocol, method, initial="false" if again and method == "INVITE" else "", rest=rest)


def namesakes(loaded: LoadedRules, service: str, kind: Kind) -> list[Message]:
    """The shipped messages that bear the kind's name and may come from its sender, the most general first."""
    messages = (loaded.message(name, service) for name in loaded.message_names)
    named = (m for m in messages if kind_of(m.title, "").name == kind.name)
    return sorted((m for m in named if m.literal("sender") == frozenset([kind.sender])), key=lambda m: len(m.lineage))


def base_of(loaded: LoadedRules, service: str, kind: Kind) -> Message | None:
    """A shipped message that takes every message of this kind, and needs no other step."""
    messages = (loaded.message(name, service) for name in loaded.message_names)
    general = sorted((m for m in messages if m.title == kind.general_title), key=lambda m: len(m.lineage))
    common = {check for message in general[:1] for check in message.checks}
    # The first PUBLISH that some rule needed is no default for every PUBLISH.
    has_one_use = kind.control or kind.method in _KNOWN_BY_PLACE
    named = namesakes(loaded, service, kind)
    defaults = [m for m in named if _DEFAULT_CONTENTS.match(m.source)]
    defaults += [m for m in named if has_one_use or common.issuperset(m.checks)]
    for message in [*defaults, *general]:
        tests = [test for check in message.checks for test in (check.row, check.condition) if test]
        alone = not any(ref.source == "step" for test in tests for ref in refs_of(test))
        if alone and message.identify and not message.prefer and _holds(AllOf(message.identify), kind.facts):
            return message
    return None


def _holds(test: Test, facts: dict[str, str]) -> bool | None:
    """None if the test asks for more than the facts give."""
    if isinstance(test, Row):
        if test.ref.text == "subtype" and "message" in facts:  # it follows from the name
            return True
        if test.ref.text not in facts or any(demand.literals is None for demand in test.demands):
            return None
        return all(
            d.matcher.holds([facts[test.ref.text]], d.literals or (), test.comparison.equal) for d in test.demands
        )
    if isinstance(test, Not):
        inner = _holds(test.test, facts)
        return None if inner is None else not inner
    truths = [_holds(inner, facts) for inner in test.tests] if isinstance(test, AllOf) else [None]
    return None if None in truths else all(truths)
