"""Imports go one way: a layer imports only from those before it."""

import ast

import pytest

from tests.shared import ROOT

LAYERS = [
    "common",
    "workers",
    "crypto",
    "keys",
    "capture",
    "transport",
    "protocols",
    "flows",
    "conformance",
    "authoring",
    "triage",
    "result",
    "report",
    "api",
    "campaign",
    "cli",
]
ENTRY_POINTS = ("__init__", "__main__")
NETWORK_MODULES = ("urllib.request", "http.client", "requests", "ftplib", "smtplib")


def imports(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{'.' * node.level}{node.module}.{alias.name}" for alias in node.names)


def breaches(layer, source):
    later = tuple(f"analyzer.{name}." for name in LAYERS[LAYERS.index(layer) + 1 :])
    return [name for name in imports(source) if f"{name}.".startswith((*later, ".", *NETWORK_MODULES))]


def layers_on_disk():
    names = {path.relative_to(ROOT / "analyzer").parts[0].removesuffix(".py") for path in modules("")}
    return sorted(names - set(ENTRY_POINTS))


def modules(layer):
    folder = ROOT / "analyzer" / layer
    return sorted(folder.rglob("*.py")) if folder.is_dir() else [folder.with_suffix(".py")]


@pytest.mark.parametrize("layer", layers_on_disk())
def test_a_layer_imports_only_from_earlier_ones(layer):
    found = {str(path): breaches(layer, path.read_text(encoding="utf-8")) for path in modules(layer)}
    assert {path: names for path, names in found.items() if names} == {}


def test_the_rule_language_knows_nothing_of_the_judge():
    found = [name for path in modules("conformance/language") for name in imports(path.read_text(encoding="utf-8"))]
    assert found and [name for name in found if name.startswith("analyzer.conformance.judge")] == []


def test_a_backward_import_is_seen_also_inside_a_function():
    source = "def f():\n    from analyzer import flows\n    from analyzer.common import limits"
    assert breaches("capture", source) == ["analyzer.flows"]
