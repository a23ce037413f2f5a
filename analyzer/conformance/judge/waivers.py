"""The waiver file: faults that a lab has accepted. `triage/waivers.py` applies them."""

from fnmatch import fnmatchcase
from pathlib import Path

from analyzer.common import yamlfile
from analyzer.common.classes import dataclass
from analyzer.common.errors import InputError
from analyzer.common.textfile import UNKNOWN_CHARACTER, read_text
from analyzer.conformance.judge.outcome import CaseOutcome, CheckOutcome, StepOutcome
from analyzer.conformance.language.nodes import NodeReader, suggestion
from analyzer.flows.model import Timeline

KEYS = {
    "case": "the case id; * stands for any text",
    "step": "the step label",
    "field": "only a breach of this field; without it, whatever fails at the step",
    "finding": "in place of `case`, `step` and `field`: the code of a finding",
    "ue": "only for this address or identity",
    "reason": "why the deviation is accepted; a `#` in it is kept",
}


@dataclass(frozen=True)
class Waiver:
    case: str
    step: str
    field: str
    finding: str
    ue: str
    reason: str
    place: str

    def covers(self, case: CaseOutcome, step: StepOutcome, check: CheckOutcome) -> bool:
        return (
            not self.finding
            and fnmatchcase(case.id, self.case)
            and step.label == self.step
            and self.field in ("", check.field)
            and self.concerns(case.timeline)
        )

    def concerns(self, timeline: Timeline | None, addresses: tuple[str, ...] = ()) -> bool:
        names = [*timeline.addresses, *timeline.identities] if timeline else addresses
        return not self.ue or self.ue.removeprefix("sip:") in (name.removeprefix("sip:") for name in names)


def load_waivers(path: Path) -> list[Waiver]:
    reader, text = NodeReader({}), read_text(path)
    root = yamlfile.parse(text, str(path))
    waivers = [_waiver(reader, node, text) for node in reader.items(reader.keys(root, ("waivers",)).get("waivers"))]
    if reader.mistakes:
        raise InputError("\n".join(reader.mistakes))
    return waivers


def _waiver(reader: NodeReader, node: yamlfile.Node, text: str) -> Waiver:
    entries = dict(reader.entries(node))
    # Inside braces a comma ends the reason, and what follows it is taken for a key.
    for before, key in list(zip(entries, list(entries)[1:], strict=False)):
        cut = before.lower() == "reason" and entries[before].line == entries[key].line
        if cut and key.lower() not in KEYS and not suggestion(key.lower(), KEYS):
            reader.mistake(entries.pop(key), "a comma ends the reason; put the reason in quotes")
    nodes = reader.keys(node._replace(value=entries), KEYS)
    if "reason" in nodes:
        nodes["reason"] = yamlfile.with_comment(nodes["reason"], text)
    texts = {key: reader.prose(child).replace(UNKNOWN_CHARACTER, "?") for key, child in nodes.items()}
    for key in ("reason",) if "finding" in texts else ("case", "step", "reason"):
        if key not in texts:
            reader.mistake(node, f"the waiver has no `{key}`" + (", nor a `finding`" if key == "case" else ""))
    if "finding" in texts and not texts.keys().isdisjoint(("case", "step", "field")):
        reader.mistake(node, "a waiver names either a `finding`, or a `case` and a `step`; write two waivers")
    return Waiver(**dict.fromkeys(KEYS, "") | texts, place=node.place)
