"""What programs may rely on, as a list of lines.

python -m tests.compatibility.surface > tests/compatibility/surface.txt     # at a release; lines are only added
"""

import inspect
import json

import click

import analyzer
from analyzer.cli import analyze, rules
from analyzer.conformance.language import syntax
from analyzer.conformance.language.compare import COMPARISONS
from analyzer.conformance.language.compile_rules import compile_rules
from analyzer.conformance.language.matchers import MATCHERS
from analyzer.flows.catalogue import GROUPS
from analyzer.report.schema import render_schema
from tests.triage.page import all_codes


def signature(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"position {position}"
        default = "required" if parameter.default is parameter.empty else f"default {parameter.default!r}"
        yield f"python {name}({parameter.name}) {place}, {default}"


def python():
    yield from (f"python analyzer.{name}" for name in analyzer.__all__)
    yield from signature("analyze", analyzer.analyze)
    for name, member in vars(analyzer.Result).items():
        if not name.startswith("_") and isinstance(member, property | classmethod | type(python)):
            yield f"python Result.{name}"
            yield from (
                () if isinstance(member, property) else signature(f"Result.{name}", getattr(analyzer.Result, name))
            )


def flags(name, command):
    for parameter in command.params:
        for flag in parameter.opts if isinstance(parameter, click.Option) else ():
            yield f"command {name} {flag}" + ("" if parameter.is_flag else " VALUE")
    for word, inner in getattr(command, "commands", {}).items():
        yield f"command {name} {word}"
        yield from flags(f"{name} {word}", inner)


def json_paths(schema, node, path):
    if "$ref" in node:
        node = schema["$defs"][node["$ref"].rpartition("/")[2]]
    for option in node.get("anyOf", ()):
        yield from json_paths(schema, option, path)
    if "type" in node:
        yield f"json {path or '.'} {node['type']}"
    yield from (f"json {path} = {value}" for value in node.get("enum", ()))
    for name, inner in node.get("properties", {}).items():
        yield from json_paths(schema, inner, f"{path}.{name}")
    if "items" in node:
        yield from json_paths(schema, node["items"], f"{path}[]")


def rule_language():
    """A lab's rules derive from the shipped messages and use the shipped procedures."""
    rulebook = compile_rules()
    yield from (f"case {name}" for name in rulebook.cases)
    yield from (f"message {name}" for case in rulebook.cases.values() for name in case.messages)
    yield from (f"pixit {name}" for name in rulebook.pixit)
    yield from (f"field {name}" for group in GROUPS.values() for name in group)
    yield from (f"matcher {name}" for name in MATCHERS)
    yield from (f"comparison {name}" for name in COMPARISONS)
    for table, keys in vars(syntax).items():
        yield from (
            f"key {table.lower()} {key}" for key in (keys if table.isupper() and isinstance(keys, dict) else ())
        )


def surface():
    schema = json.loads(render_schema())
    lines = [*python(), *flags("mcx-analyze", analyze.main), *flags("mcx-rules", rules.main), *rule_language()]
    lines += [*json_paths(schema, schema, ""), *(f"finding {code.name}" for code in all_codes())]
    return sorted(set(lines))


if __name__ == "__main__":
    print(*surface(), sep="\n")
