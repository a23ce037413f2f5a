"""What is kept of the rules between runs and calls changes nothing, and is never stale."""

import os
from pathlib import Path

import pytest

from analyzer import InputError
from analyzer.common import yamlfile
from analyzer.conformance.language import compile_rules, files, library, loader, parsed, store
from analyzer.conformance.language.model import refs_of
from analyzer.conformance.language.shipped import shipped_rulebook
from analyzer.conformance.language.syntax import FIRST_RELEASE

RULES = """
services: {mcptt: {service: mcptt}}
messages:
  bye:
    source: RFC 3261
    identify: {method: BYE}
    fields: {method: [present, {matches: "%s"}], kind: request, sender: ue, protocol: {one_of: [sip, http]}}
requirements:
  byes: {for: mcptt, title: T, source: S, every: [{row: 1, ue: bye}]}
"""


@pytest.fixture
def kept(tmp_path, monkeypatch):
    path = tmp_path / "cache" / "parsed.rules"
    monkeypatch.setattr(store, "location", lambda: path.parent)
    return path


@pytest.fixture
def shipped(tmp_path, monkeypatch, kept):
    path = tmp_path / "rules" / "all.yaml"
    path.parent.mkdir()
    path.write_text(RULES % "BYE")
    monkeypatch.setattr(files, "shipped_rules", lambda: path.parent)
    return path


def plain(node):
    value = node.value
    if not isinstance(value, str):
        value = [(k, plain(v)) for k, v in value.items()] if isinstance(value, dict) else list(map(plain, value))
    return node.place, value


def loaded():
    rules = library.Library()
    rules.add_shipped()
    sections = {section: [(name, plain(n)) for name, n in nodes.items()] for section, nodes in rules.sections.items()}
    return sections, rules.names, rules.digest, rules.files, list(rules.mistakes)


def rewrite(path, text):
    """With the same size and time."""
    before = path.stat()
    path.write_text(text)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def test_the_second_run_parses_nothing_and_finds_the_same(kept, monkeypatch):
    first = loaded()
    monkeypatch.delattr(yamlfile, "parse")
    assert loaded() == first
    assert list(kept.parent.iterdir()) == [kept]


def test_an_edited_file_is_parsed_again(shipped):
    loaded()
    rewrite(shipped, RULES % "ACK")
    assert "ACK" in str(loaded())


def test_another_release_parses_again(shipped, kept, monkeypatch):
    first, stored = loaded(), kept.read_bytes()
    monkeypatch.setattr(parsed, "__version__", "99")
    assert loaded() == first and kept.read_bytes() != stored


@pytest.mark.parametrize("damage", [lambda d: b"", lambda d: d[:-9], lambda d: d.replace(b"BYE", b"ACK")])
def test_a_damaged_cache_is_replaced(shipped, kept, damage):
    first = loaded()
    kept.write_bytes(damaged := damage(kept.read_bytes()))
    assert loaded() == first and kept.read_bytes() != damaged


@pytest.mark.parametrize("block", [lambda path: path.parent.touch(), lambda path: path.mkdir(parents=True)])
def test_a_cache_that_cannot_be_written_is_done_without(shipped, kept, block):
    block(kept)
    assert loaded() == loaded()
    assert not [path for path in kept.parent.glob("*") if path.is_file()]


def test_a_mistake_is_told_in_every_run(shipped):
    shipped.write_text(RULES % "BYE" + "messages: {}\n")
    assert all("'messages' is given twice" in loaded()[-1][0] for _ in range(2))


def stored_pattern(release=FIRST_RELEASE):
    (case,) = shipped_rulebook(release, store.Store()).requirements(["mcptt"])
    return case.steps[0].message.checks[1].row.demands[0].literals


def test_the_second_run_compiles_nothing(shipped, monkeypatch):
    assert stored_pattern() == ("BYE",)
    monkeypatch.delattr(compile_rules, "RuleCompiler")
    assert stored_pattern() == ("BYE",)
    with pytest.raises((NameError, ImportError)):
        stored_pattern(FIRST_RELEASE + 1)


def test_an_edited_file_is_compiled_again(shipped):
    stored_pattern()
    rewrite(shipped, RULES % "ACK")
    assert stored_pattern() == ("ACK",)


def test_edited_code_compiles_again(shipped, kept, tmp_path, monkeypatch):
    (code := tmp_path / "conformance" / "language" / "compile.py").parent.mkdir(parents=True)
    monkeypatch.setattr("analyzer.conformance.language.shipped._HERE", code.parent)
    stored = set()
    for text in ("one", "two"):
        code.write_text(text)
        stored_pattern()
        stored.add(kept.with_name("cases-mcptt-13.rules").read_bytes())
    assert len(stored) == 2


def test_damaged_compiled_rules_are_replaced(shipped, kept):
    stored_pattern()
    for path in kept.parent.iterdir():
        path.write_bytes(path.read_bytes().replace(b"BYE", b"ACK"))
    assert stored_pattern() == ("BYE",)


def test_a_file_that_is_edited_during_a_run_is_not_mixed_with_the_old_rules(shipped):
    rulebook = shipped_rulebook(FIRST_RELEASE, store.Store())
    rewrite(shipped, RULES % "ACK")
    with pytest.raises(InputError, match="changed during the run"):
        rulebook.requirements(["mcptt"])


def test_a_bad_shipped_pattern_is_refused(shipped):
    shipped.write_text(RULES % "(")
    with pytest.raises(InputError, match=r"all\.yaml:7: not a regular expression"):
        stored_pattern()


def test_the_stored_cases_are_those_of_compiling_all_at_once(kept):
    def content(case, folder=""):
        messages = [step.message for step in case.steps if step.message]
        checks = [check for message in messages for check in message.checks]
        assert {ref.message for check in checks for ref in refs_of(check.row)} - {""} <= case.messages.keys()
        rows = [(check.owner, check.clause, check.note, check.row, check.condition) for check in checks]
        return Path(folder, case.place), [message.identify for message in messages], rows

    stored, compiled = shipped_rulebook(FIRST_RELEASE, store.Store()), compile_rules.compile_rules()
    assert (stored.digest, stored.pixit, list(stored.cases)) == (compiled.digest, compiled.pixit, list(compiled.cases))
    for name, case in compiled.cases.items():
        assert content(stored.cases[name], files.shipped_rules()) == content(case), name


def test_a_users_rules_are_loaded_again_only_if_they_changed(shipped, tmp_path):
    folder = tmp_path / "mine"
    folder.mkdir()
    (folder / "a.yaml").write_text("pixit: {px_one: text}")
    first = loader.load_rules([folder])
    assert loader.load_rules([folder]) is first
    rewrite(folder / "a.yaml", "pixit: {px_two: text}")
    assert loader.load_rules([folder]).pixit_names == {"px_two"}
    (folder / "b.yaml").write_text("pixit: {px_one: text}")
    assert (both := loader.load_rules([folder])).pixit_names == {"px_one", "px_two"}
    assert loader.load_rules([folder], release=FIRST_RELEASE + 1) is not both
