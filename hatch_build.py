"""Puts the parsed rules into the wheel, so that neither a first run nor a read-only install has to parse them."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class ParsedRules(BuildHookInterface):
    def initialize(self, version, build_data):
        self._folder = TemporaryDirectory()
        if version == "editable":
            return
        sys.path.insert(0, self.root)
        try:
            from analyzer.conformance.language.library import Library
            from analyzer.conformance.language.parsed import BUILT, ParsedFiles
        finally:
            sys.path.remove(self.root)
        path = Path(self._folder.name, BUILT.name)
        Library().add_shipped(ParsedFiles([path]))
        build_data["force_include"][str(path)] = f"analyzer/conformance/language/{BUILT.name}"

    def finalize(self, version, build_data, artifact_path):
        self._folder.cleanup()
