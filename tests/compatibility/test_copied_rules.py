"""A lab's edited copy of a release's whole rules folder keeps loading and judging."""

import random
import shutil

import pytest

import analyzer
from analyzer.conformance.language import files, library, loader
from analyzer.conformance.language.loader import load_rules
from analyzer.conformance.language.released import digest, is_released
from tests.compatibility.digests import RELEASES, definitions
from tests.compatibility.test_released import CALL, FAILING, PASSING

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.parent.name)


def verdicts(capture, rules=()):
    return {(case.id, case.attempt): case.verdict for case in analyzer.analyze(capture, rules=rules).cases}


@each_release
def test_every_released_definition_is_known(release):
    assert [name for section, name, node in definitions(release) if not is_released(section, name, node)] == []


@each_release
def test_a_lab_may_use_every_released_name(release):
    old, today = library.Library(), library.Library()
    old.add(files.rule_files(release), shipped=True)
    today.add(files.rule_files(files.shipped_rules()), shipped=True)
    assert old.names - today.names == set()
    assert old.sections["procedures"].keys() - today.sections["procedures"].keys() == set()
    for name, message in old.sections["messages"].items():
        if "conditions" in message.value:
            declared = today.sections["messages"][name].value["conditions"].value
            assert {node.value for node in message.value["conditions"].value} <= {node.value for node in declared}


@each_release
def test_only_what_the_lab_edited_overrides(release, tmp_path):
    copy = shutil.copytree(release, tmp_path / "rules")
    file = copy / "messages" / "service-authorization.yaml"
    file.write_text(file.read_text(encoding="utf-8").replace("4294967295", "600"), encoding="utf-8")
    result = analyzer.analyze(PASSING, rules=copy)
    failed = {k.field for case in result.cases for step in case.steps for k in step.checks if k.verdict == "FAIL"}
    assert (result.rules.overridden, result.rules.added) == (["message settings-publish"], [])
    assert failed == {"header.expires"}
    assert verdicts(PASSING, release) == verdicts(PASSING)


@each_release
@pytest.mark.parametrize(("seed", "share"), [(0, 1), (1, 0.5), (2, 0.5), (3, 0.2), (4, 0.8)])
def test_any_mixture_of_edited_and_shipped_definitions_judges(release, seed, share, monkeypatch):
    def unedited(*definition):
        return random.Random(f"{seed}{digest(*definition)}").random() >= share

    monkeypatch.setattr(library, "is_released", unedited)
    monkeypatch.setattr(loader, "_latest", {})  # the same files now load otherwise
    assert load_rules([release]).overridden
    passing = verdicts(PASSING, release)
    assert (passing[CALL, 1], passing["mcvideo-authorization", 1]) == ("PASS", "PASS")
    assert "FAIL" not in passing.values()
    assert verdicts(FAILING, release)[CALL, 1] == "FAIL"
