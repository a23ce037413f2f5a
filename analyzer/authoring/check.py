"""Checks rule files without a capture. Mistakes are the loader's; what merely needs attention is found here."""

from collections.abc import Sequence
from pathlib import Path

from analyzer.authoring.loaded_rules import values_of
from analyzer.common import yamlfile
from analyzer.common.classes import dataclass
from analyzer.conformance.language.compile_rules import compile_rules
from analyzer.conformance.language.files import rule_files, shipped_rules
from analyzer.conformance.language.nodes import NodeReader


@dataclass(frozen=True)
class Checked:
    files: int
    cases: list[str]  # those that the files define
    marks: list[str]
    warnings: list[str]


def check(paths: Sequence[Path]) -> Checked:
    """Raises `InputError` with every mistake, a line each."""
    rulebook = compile_rules([paths])
    files = {file.resolve(): yamlfile.load(file) for path in paths for file in rule_files(path)}
    roots = [*files.values(), *map(yamlfile.load, rule_files(shipped_rules()))]
    used = {node.value for root in roots for node in values_of("use", root) if isinstance(node.value, str)}
    reader = NodeReader({})
    warnings = [
        f"{node.place}: warning: no case uses the procedure '{name}', so its steps were not checked"
        for root in files.values()
        for name, node in reader.entries(reader.keys(root, ("procedures",)).get("procedures")).items()
        if name not in used
    ]
    warnings += [f"warning: this overrides the shipped {what}" for what in rulebook.overridden]
    marks = [
        f"{node.place}: warning: todo: {reader.prose(node)}"
        for root in files.values()
        for node in values_of("todo", root)
    ]
    cases = [case.id for case in rulebook.cases.values() if Path(case.place.rpartition(":")[0]).resolve() in files]
    return Checked(len(files), cases, marks, warnings)
