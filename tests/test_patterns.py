"""A pattern that is compiled when first used would hide its mistake until then."""

import importlib
import pkgutil
import re

import analyzer
from analyzer.common.patterns import RarePattern, rare_pattern


def test_it_works_as_a_compiled_one():
    pattern = rare_pattern("b+", re.I)
    assert (pattern.search("aBb").span(), pattern.sub("-", "abc"), pattern.match("a")) == ((1, 3), "a-c", None)


def test_every_one_compiles():
    modules = [importlib.import_module(found.name) for found in pkgutil.walk_packages(analyzer.__path__, "analyzer.")]
    patterns = [value for module in modules for value in vars(module).values() if isinstance(value, RarePattern)]
    assert patterns and all(pattern.pattern for pattern in patterns)
