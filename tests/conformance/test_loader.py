import pytest
import yaml

import analyzer
from analyzer.conformance.language.files import rule_files, shipped_rules
from analyzer.conformance.language.loader import load_rules
from tests.shared import ROOT


def rule(tmp_path, text):
    (tmp_path / "rule.yaml").write_text(text, encoding="utf-8")
    return tmp_path


@pytest.mark.parametrize(
    ("message", "mistake"),
    [
        ("fields: {method: {excludes: INVTE}}", "did you mean 'INVITE'"),
        ("fields: {mikey.key_type: {excludes: PKC}}", "unknown value of mikey.key_type"),
        ("identify: {message_is: tls-tunnel}", "any message would pass"),
    ],
)
def test_a_mistake_that_would_always_pass_is_refused(tmp_path, message, mistake):
    with pytest.raises(analyzer.InputError, match=mistake):
        load_rules([rule(tmp_path, f"messages:\n  mine: {{source: RFC 3261, {message}}}\n")])


def test_an_unused_message_may_refer_to_one_that_only_another_service_can_have(tmp_path):
    text = """
services: {mcvideo: {only_video: INVITE}}
messages:
  lab-video: {source: S, identify: {method: "<only_video>"}}
  lab-spare: {source: S, identify: {method: BYE}, fields: {cseq: {differs_from: "last:lab-video.cseq"}}}
cases:
  lab-case: {for: mcvideo, title: T, source: S, steps: [{step: "1", ue: lab-video}]}
"""
    assert "lab-case" in load_rules([rule(tmp_path, text)]).cases


def test_a_key_given_twice_hides_no_other_mistake(tmp_path):
    with pytest.raises(analyzer.InputError, match=r"(?s):3: 'mine' is given twice.*:4: unknown key 'sorce'"):
        load_rules([rule(tmp_path, "messages:\n  mine: {title: a}\n  mine: {title: b}\n  other: {sorce: c}\n")])


@pytest.mark.parametrize(("mark", "verdict"), [("", "PASS"), (", todo: unsettled", "INCONCLUSIVE")])
def test_a_mark_in_a_branch_that_is_not_taken_keeps_a_draft_from_passing(tmp_path, mark, verdict):
    text = f"""cases:
  mine:
    title: Mine
    source: none
    for: MCVideo
    scope: dialog
    steps:
      - {{step: 1, ue: mc-call-begins}}
      - either: [[{{step: 2a1, ue: bye}}], [{{step: 2b1, network: network-bye{mark}}}]]
"""
    result = analyzer.analyze(ROOT / "sample_pcaps" / "pass.pcapng", cases="mine", rules=rule(tmp_path, text))
    assert [case.verdict for case in result.cases] == [verdict]


def test_the_shipped_rules_parse_without_libyaml():
    """The loader falls back on PyYAML's own parser, which is stricter about a `?` in flow style."""
    for path in rule_files(shipped_rules()):
        if "?" in (text := path.read_text(encoding="utf-8")):
            assert yaml.compose(text, Loader=yaml.BaseLoader), path
