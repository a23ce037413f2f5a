"""python -m tests.compatibility.digests > analyzer/conformance/language/released.txt     # at a release"""

from pathlib import Path

from analyzer.common import yamlfile
from analyzer.conformance.language.files import rule_files
from analyzer.conformance.language.library import SECTIONS
from analyzer.conformance.language.released import digest

RELEASES = sorted(Path(__file__).parent.glob("*/all-rules"))


def definitions(folder):
    for file in rule_files(folder):
        for section, node in yamlfile.load(file).value.items():
            for name, definition in node.value.items() if section in SECTIONS else ():
                if section == "services":
                    yield from ((name, placeholder, text) for placeholder, text in definition.value.items())
                else:
                    yield section, name, definition


def digests():
    return sorted({digest(*definition) for folder in RELEASES for definition in definitions(folder)})


if __name__ == "__main__":
    print(*digests(), sep="\n")
