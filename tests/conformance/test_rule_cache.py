"""What is kept of the rules between runs and calls changes nothing, and is never stale."""

import os

import pytest

from analyzer import InputError
from analyzer.common import yamlfile
from analyzer.conformance.language import library, loader, parsed
from analyzer.conformance.language.matchers import MATCHERS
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
    monkeypatch.setattr(parsed, "location", lambda: path)
    return path


@pytest.fixture
def shipped(tmp_path, monkeypatch, kept):
    path = tmp_path / "rules" / "all.yaml"
    path.parent.mkdir()
    path.write_text(RULES % "BYE")
    monkeypatch.setattr(library, "shipped_rules", lambda: path.parent)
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


def test_a_bad_shipped_pattern_is_refused_when_all_is_checked_or_it_is_used(shipped):
    shipped.write_text(RULES % "(")
    rulebook = loader.Rulebook([], FIRST_RELEASE)
    assert rulebook.select((), ["mcptt"]) + rulebook.requirements(["mcptt"])
    with pytest.raises(InputError, match=r"all\.yaml:7: not a regular expression"):
        _ = rulebook.cases
    with pytest.raises(InputError, match="not a regular expression"):
        MATCHERS["matches"].holds(["BYE"], ["("], str.__eq__)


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
