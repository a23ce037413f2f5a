"""Puts the parsed rules and the compiled templates into the wheel, for a first run and for a read-only install."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Prepared(BuildHookInterface):
    def initialize(self, version, build_data):
        self._folder = TemporaryDirectory()
        if version == "editable":
            return
        sys.path.insert(0, self.root)
        try:
            for make, package in ((parse_rules, "conformance/language"), (compile_templates, "report/html")):
                made = make(Path(self._folder.name))
                build_data["force_include"][str(made)] = f"analyzer/{package}/{made.name}"
        except ImportError as error:
            self.app.display_warning(f"The first run will be slower: {error}")
        finally:
            sys.path.remove(self.root)

    def finalize(self, version, build_data, artifact_path):
        self._folder.cleanup()


def parse_rules(folder):
    from analyzer.conformance.language.library import Library
    from analyzer.conformance.language.parsed import BUILT, ParsedFiles

    path = folder / BUILT.name
    Library().add_shipped(ParsedFiles([path]))
    return path


def compile_templates(folder):
    from analyzer.report.html.compiled import BUILT, ByName
    from analyzer.report.html.document import TEMPLATES, environment_for

    path = folder / BUILT.name
    path.mkdir()
    environment = environment_for(TEMPLATES).overlay(bytecode_cache=ByName(str(path)), cache_size=0)
    for name in environment.list_templates():
        environment.get_template(name)
    for file in path.iterdir():
        file.chmod(0o644)  # Jinja makes them private
    return path
