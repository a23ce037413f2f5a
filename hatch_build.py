"""Puts the compiled rules and templates into the wheel, for a first run and for a read-only install."""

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
            for make, package in ((compile_rules, "conformance/language"), (compile_templates, "report/html")):
                made = make(Path(self._folder.name))
                build_data["force_include"][str(made)] = f"analyzer/{package}/{made.name}"
        except ImportError as error:
            self.app.display_warning(f"The first run will be slower: {error}")
        finally:
            sys.path.remove(self.root)

    def finalize(self, version, build_data, artifact_path):
        self._folder.cleanup()


def compile_rules(folder):
    from analyzer.conformance.language.shipped import shipped_rulebook
    from analyzer.conformance.language.store import BUILT, Store
    from analyzer.conformance.language.syntax import FIRST_RELEASE

    path = folder / BUILT.name
    list(shipped_rulebook(FIRST_RELEASE, Store([path])).cases.values())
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
