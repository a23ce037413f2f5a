"""Imports go one way: a layer imports only from those before it, and no modules form a circle."""

import ast
from graphlib import CycleError, TopologicalSorter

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
    "parts",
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


def circle(sources):
    """The modules of one circle, if there is any. An import counts wherever it stands, also one for types alone."""

    def home(name):
        return name if name in sources else name.rpartition(".")[0]

    graph = {module: set(map(home, imports(source))) for module, source in sources.items()}
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []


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


def test_no_modules_import_each_other_in_a_circle():
    names = {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in modules("")}
    sources = {name.removesuffix(".__init__"): path.read_text(encoding="utf-8") for name, path in names.items()}
    assert circle(sources) == []


@pytest.mark.parametrize("back", ["if TYPE_CHECKING:\n    from p.a import A", "def f():\n    from p import a"])
def test_a_circle_is_seen_also_through_a_lazy_or_type_only_import(back):
    sources = {"p": "", "p.a": "import p.b", "p.b": "from p.c import C"}
    assert circle(sources | {"p.c": ""}) == []
    assert set(circle(sources | {"p.c": back})) == {"p.a", "p.b", "p.c"}
