"""Whom a rule judges, and the findings that the rows of a server rule raise."""

import re

from analyzer.common.yamlfile import Node
from analyzer.conformance.codes import BY_NAME
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compile_messages import MessageCompiler
from analyzer.conformance.language.model import FIELD_IN_TEXT, Case, Harm
from analyzer.conformance.language.nodes import NodeReader
from analyzer.flows.model import Sender


def judged_side(node: Node | None, reader: NodeReader) -> Sender:
    return "network" if reader.word(node, ("ue", "server"), "ue") == "server" else "ue"


def compile_harm(node: Node | None, reader: NodeReader, messages: MessageCompiler) -> Harm | None:
    if node is None:
        return None
    keys = reader.keys(node, syntax.FINDING)
    if missing := syntax.FINDING.keys() - keys.keys():
        reader.mistake(node, f"the finding has no `{min(missing)}`")
        return None
    name, text = reader.text(keys["code"]), reader.prose(keys["text"])
    for field in re.findall(FIELD_IN_TEXT, text):
        if messages.tests.ref(Node(field, node.file, node.line)).source != "this":
            reader.mistake(node, "expected a field of the message itself")
    if name not in BY_NAME:
        reader.unknown(keys["code"], "finding code", name, BY_NAME)
        return None
    return Harm(BY_NAME[name], text)


def harmful_rows(case: Case) -> list[tuple[str, Sender | None]]:
    """The place and the sender of each that names a finding."""
    rows = [(step.place, step.sender) for step in case.steps if step.harm]
    for row in case.machine.rows if case.machine else ():
        rows += [(row.step.place, reply.sender) for reply in row.owes if reply.harm]
    return rows


def check_harms(case: Case, reader: NodeReader) -> None:
    for place, sender in harmful_rows(case):
        if (case.judged, sender) != ("network", "network"):
            reader.mistakes[f"{place}: `finding` needs a message of the network, and `judges: server`"] = None
