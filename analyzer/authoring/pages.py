"""The files under docs/ that are generated from the language and the shipped rules."""

from analyzer.authoring.coverage import coverage
from analyzer.authoring.reference import reference
from analyzer.authoring.schema import render_schema
from analyzer.authoring.sheet import markdown
from analyzer.authoring.shelf import Shelf


def pages() -> dict[str, str]:
    shelf = Shelf()
    return {
        "rule-reference.md": markdown(reference(shelf)),
        "coverage.md": markdown(coverage(shelf.rulebook)),
        "rule.schema.json": render_schema(),
    }
