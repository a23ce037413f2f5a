"""The one sentence that tells an incident."""

import re

from analyzer.common.patterns import rare_pattern
from analyzer.result.incidents.folding import Chain, OpenStep, status
from analyzer.result.model import Check, Finding, Message, Result, cite

_PARTY = {"ue": "the UE", "network": "the network"}
_SENTENCE_END = rare_pattern(r"(?<=[\w)\]])\. (?=[A-Z][a-z]* )")
_VALUE_SHOWN = 120
_VERBS = (("includes ", "include "), ("contains ", "contain "), ("mentions ", "mention "), ("not ", "not be "))


def title(result: Result, chains: list[Chain], recovered: bool) -> str:
    """Tells of the first of the chains."""
    chain = chains[0]
    undecided = sum(len(each.steps) for each in chains)
    if chain.wants_keys:
        text = _keys(result, chain, undecided)
    elif isinstance(chain.lead, Finding):
        text = _one_sentence(chain.lead.text)
        if chain.side == "capture" and undecided:
            text += f"{', and' if ', so ' in text else ', so'} {_steps(undecided)} could not be judged"
    elif chain.side == "capture":
        text = _unseen(chain.lead, undecided)
    else:
        text = _deviation(result, chain.lead)
    frame, file = where(result, chain)
    if frame is not None and not chain.wants_keys and f"frame {frame}" not in text:
        text += f", at {cite(frame, file)}" if text.endswith(")") else f" ({cite(frame, file)})"
    if chain.side != "capture":
        text += _consequence(result, chain)
    if recovered and not (isinstance(chain.lead, Finding) and chain.lead.role):
        text += "; a later try succeeded"
    if chain.side != "capture" and (others := len({each.ue for each in chains} - {chain.ue, None})):
        text += f"; likewise at {others:,} more UE{'s' * (others > 1)}"
    return f"{text[:1].upper()}{text[1:]}."


def where(result: Result, chain: Chain) -> tuple[int | None, str | None]:
    """For a missing message, the frame after which it was due."""
    if chain.place.frame is None and chain.about is not None:
        return result.messages[chain.about].frame, result.messages[chain.about].file
    return chain.place.frame, chain.place.file


def _steps(count: int) -> str:
    return f"{count:,} step{'s' * (count != 1)}"


def _uncapitalised(text: str) -> str:
    first = text.partition(" ")[0]
    plain = first.isalpha() and first[1:] == first[1:].lower() and not re.match(r"\w+ [A-Z][a-z]", text)
    return text[:1].lower() + text[1:] if plain or first in ("The", "A", "An") else text


def _one_sentence(text: str) -> str:
    first, *rest = _SENTENCE_END.split(text.strip().removesuffix("."))
    return "; ".join([first, *map(_uncapitalised, rest)])


def _short(value: str) -> str:
    value = " ".join(value.split())
    return value if len(value) <= _VALUE_SHOWN else value[: _VALUE_SHOWN - 3] + "..."


def _keys(result: Result, chain: Chain, undecided: int) -> str:
    effect = f", so {_steps(undecided)} could not be judged" if undecided else ""
    lead = chain.lead
    if isinstance(lead, Finding) and any(f.cause == lead.id for f in chain.findings):
        return _one_sentence(lead.text) + effect  # a key was supplied, and is of no use
    places = {(finding.frame, finding.file) for finding in chain.findings}
    closed = [item.what for item in result.closed if (item.frame, item.file) in places]
    kinds = [name for code, name in (("tls-", "TLS connections"), ("esp-", "IPsec packets")) if _has(chain, code)]
    for word, name in (("XML", "XML bodies"), ("SRTCP", "control messages"), ("SRTP", "media")):
        kinds += [name] if any(what.startswith(word) for what in closed) else []
    if not kinds:
        reasons = [item.reason for item in result.closed if (item.frame, item.file) in places]
        reason = _one_sentence(lead.text) if isinstance(lead, Finding) else lead.check.reason
        return f"a key is missing or wrong{effect}: {_uncapitalised(next(iter(reasons), reason))}"
    what = " and ".join(filter(None, (", ".join(kinds[:-1]), kinds[-1])))
    return f"{what} could not be read for want of the right keys{effect}"


def _has(chain: Chain, prefix: str) -> bool:
    return any(finding.code.startswith(prefix) for finding in chain.findings)


def _unseen(lead: OpenStep, undecided: int) -> str:
    check = lead.check
    if check.reason:
        return f"{_steps(undecided)} could not be judged, because {check.reason}"
    if check.field:
        return f"{_steps(undecided)} could not be judged: the {check.name} is {check.observed}"
    link = " was" if check.observed.startswith("not ") else ":"
    return f"{_steps(undecided)} could not be judged: {check.expected}{link} {check.observed}"


def _deviation(result: Result, lead: OpenStep) -> str:
    check = lead.check
    message = None if lead.about is None else result.messages[lead.about]
    party = _PARTY.get(check.side or "", "one side")
    if check.missing:
        after = f" after the {message.name}" if message else ""
        if lead.failed or check.observed.startswith("not sent"):
            return f"{party} did not send the {check.missing} that was due{after}"
        return f"the {check.missing} that was due{after} was {check.observed}"
    if message is None:
        return f"{party} left the procedure: expected {check.expected}, but found {check.observed}"
    if not check.field:
        return f"{_PARTY[message.sender]} sent {message.name} against the procedure: expected {check.expected}, " + (
            f"but found {check.observed}"
        )
    if check.field == "status" and message.answers is not None:
        return f"{_PARTY[message.sender]} answered the {result.messages[message.answers].name} with {_answer(message)}"
    return _breach(f"{_PARTY[message.sender]}'s {_named(result, message)}", check)


def _named(result: Result, message: Message) -> str:
    if message.name == "SIP INVITE" and message.fields.get("initial") == ["false"]:
        return "SIP re-INVITE"
    if message.protocol == "http" and message.peer_role:
        return f"{message.name} {'to' if message.sender == 'ue' else 'from'} the {message.peer_role}"
    if message.answers is not None and status(message):
        return f"{message.name} to the {_answer(result.messages[message.answers])}"
    return message.name


def _breach(subject: str, check: Check) -> str:
    why = _SENTENCE_END.split(check.why)[0].removesuffix(".")
    if why.partition(" ")[0].lower() not in check.field.split("."):  # the name of a header keeps its capital
        why = _uncapitalised(why)
    rule = f", against the rule that {why}" if why else ""
    observed = _short(check.observed)
    if check.observed == "absent":
        wanted = "" if why or check.origin or check.expected == "present" else f", which should {_should(check)}"
        article = "" if check.name.endswith(("protection", "encryption")) else "the "
        return f"{subject} lacks {article}{check.name}{wanted}{rule}"
    if check.observed == "empty":
        return f"{subject} has an empty {check.name}{rule}"
    if check.expected in ("absent", "nothing"):
        return f"{subject} has {_a(check.name)}{'' if observed == 'present' else f' ({observed})'}{rule}"
    if observed.startswith("[") or (why and check.origin):  # a mask, or two long values, tell a reader nothing
        source = f", which does not fit {check.origin_name}" if check.origin_name else ""
        return f"{subject} has the wrong {check.name}{rule or source}"
    plural = check.name.startswith("parameters") or check.name.endswith(("parts", "hops"))
    found = f"the {check.name} {'are' if plural else 'is'} {observed}"
    if why and check.expected.count(" ") > 1:  # it would only say the reason again
        return f"{subject} breaks the rule that {why}: {found}"
    return f"in {subject}, {found}, but should {_should(check)}" + (f", since {why}" if why else "")


def _should(check: Check) -> str:
    expected = check.expected if len(check.expected) < 2 * _VALUE_SHOWN else _short(check.expected)
    for prefix, verb in _VERBS:
        if expected.startswith(prefix):
            return verb + expected.removeprefix(prefix)
    return f"be {expected}"


def _a(name: str) -> str:
    return f"{'an' if re.match(r'[aeioAEIO]|un|<[aeio]|[FHLMNRSX][A-Z]', name) else 'a'} {name}"


def _answer(message: Message) -> str:
    return message.name.removeprefix("SIP ").removeprefix("HTTP ")


def _consequence(result: Result, chain: Chain) -> str:
    """The refusal of the faulty message, if there is one."""
    ids = [finding.message_id for finding in chain.findings] + [step.check.message_id for step in chain.steps]
    for message in (result.messages[index] for index in ids if index is not None):
        if message.answers == chain.about and chain.about is not None and status(message) >= 400:
            proved = any(f.message_id == message.id and f.cause is not None for f in chain.findings)
            if message.sender == chain.side:
                return ""
            return f", {'so' if proved else 'and'} {_PARTY[message.sender]} refused it with {_answer(message)}"
    return ""
