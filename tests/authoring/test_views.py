import json
import re
import subprocess
import sys

import jsonschema
import pytest
import yaml

from analyzer.authoring.pages import pages
from analyzer.authoring.schema import render_schema
from analyzer.authoring.show import show
from analyzer.authoring.text_blocks import Grid, markdown
from analyzer.conformance.language import syntax
from analyzer.conformance.language.files import rule_files
from analyzer.flows.catalogue import GROUPS
from tests.authoring.support import mcx_rules, saved
from tests.authoring.test_check import RULE
from tests.shared import ROOT


def cells(text):
    return [re.split(r"  +", line) for line in text.splitlines()]


@pytest.fixture
def lab(tmp_path):
    return saved(tmp_path / "lab.yaml", RULE)


def test_list_names_every_case_and_what_was_added(lab, loaded):
    rows = cells(mcx_rules("list", "--rules", lab.parent).stdout)
    assert ["lab-call", "test", "A call", "Table 3"] in rows
    assert {row[0] for row in rows} >= loaded.rulebook.cases.keys()
    assert "case lab-call" in rows[-1][0]


def test_show_gives_the_table_and_the_resolved_contents(lab):
    text = mcx_rules("show", "lab-call", "--rules", lab).stdout
    rows = cells(text)
    start = rows.index(["St", "Procedure", "U - S", "Message", "TP"]) + 1
    assert rows[start : start + 8] == [
        ["1", "-->", "SIP INVITE [lab-invite]", "1"],
        ["2", "(answers 1; within 32 s)", "<--", "SIP 200 (OK) [invite-200]"],
        ["-", "EITHER"],
        ["3a1", "-->", "SIP BYE [bye]"],
        ["-", "OR"],
        ["3b1", "-->", "control message [lab-release]"],
        ["-", "END of the branches"],
        ["4", "(answers 3a1; optional)", "<--", "SIP 200 (OK) [network-200]"],
    ]
    assert ["param.from.tag", "present", "FAIL", "RFC 3261 8.1.1"] in rows  # inherited
    assert ["value.p-preferred-service", "includes urn:urn-7:3gpp-service.ims.icsi.mcptt", "FAIL", "Table 1"] in rows
    assert ["signature", "valid", "signed: present", "FAIL", "Table 1"] in rows
    assert ["status", "a number from 200 to 299", "INCONCLUSIVE", "TS 36.579-1 Table 5.5.2.17.1.2-1"] in rows
    assert ["1", "It calls."] in rows and "\x1b" not in text


def test_show_gives_a_state_table(lab):
    text = mcx_rules("show", "lab-talk", "--rules", lab).stdout
    rows = [" | ".join(row) for row in cells(text)]
    assert "States: silent, talking, over (it starts in silent)\nThe attempt ends in: over\n" in text
    assert (
        "T2 | talking | --> | control message [ue-control] | subtype: 4 | silent | (more than 3 repeats: FAIL)"
        in "".join(rows)
    )
    assert "(forbidden, FAIL: No media.; allowed for 0.2 s after row T2)" in text
    assert "T4 | any | --> | SIP BYE [bye] | over | Table 4" in rows
    assert "ack | --> | control message [ue-control] | ack_required: true | 2 s | FAIL | Table 4" in rows
    assert "control message [ue-control] (row T2, reply ack)" in rows


def test_a_message_shows_the_rows_of_each_table_condition():
    rows = cells(mcx_rules("show", "http-get", "--service", "mcvideo").stdout)
    assert ["xcap.auid", "org.3gpp.mcvideo.ue-config", "UECONFIG", "FAIL", "TS 36.579-1 Table 5.5.4.2-1"] in rows


def test_on_a_terminal_tables_fit_its_width():
    text = mcx_rules(
        "show", "mcvideo-authorization", env={"FORCE_COLOR": "1", "COLUMNS": "100", "TERM": "xterm"}
    ).stdout
    assert "\x1b[1m" in text
    assert max(map(len, re.sub(r"\x1b\[\d+m", "", text).splitlines())) <= 100


def test_every_shipped_rule_is_shown_whole(loaded):
    for case in loaded.rulebook.cases.values():
        blocks = show(case.id, loaded)
        rows = {tuple(row[:2]) for part in blocks if isinstance(part, Grid) for row in part.rows}
        messages = [step.message for step in case.steps if step.message]
        wanted = {step.label for step in case.steps} | {c.row.ref.text for m in messages for c in m.checks}
        assert wanted <= {row[0] for row in rows}
        assert {*case.unchecked, *(row for message in messages for row in message.unchecked)} <= rows
        assert all(f"- {reading}" in blocks for reading in case.readings)


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ("", "Missing command"),
        ("chek x", "No such command"),
        ("check", "Missing argument"),
        ("check nowhere.yaml", "nowhere.yaml: No such file"),
        ("check .", "no rule file"),
        ("list --rules nowhere", "nowhere: No such file"),
        ("show mcptt-authorisation", "did you mean 'mcptt-authorization'?"),
        ("show bye --service tetra", "unknown service 'tetra'"),
        ("import .", "Is a directory|Permission denied"),
        ("import x --id <a>", "--id"),
        ("docs nowhere", "does not exist"),
    ],
)
def test_a_wrong_call_is_one_line(arguments, says, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = mcx_rules(*arguments.split())
    assert (done.exit_code, done.stdout) == (2, "")
    assert re.fullmatch(f"mcx-rules: .*({says}).*\n", done.stderr)


def test_help_imports_no_rules():
    code = "import sys, analyzer.cli.rules; print([name for name in ('yaml', 'lxml', 'rich') if name in sys.modules])"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout == "[]\n"


def test_the_generated_pages_are_not_stale(tmp_path):
    assert mcx_rules("docs", tmp_path).exit_code == 0
    fresh = {path.name: path.read_text(encoding="utf-8") for path in tmp_path.iterdir()}
    stale = [name for name, text in fresh.items() if text != (ROOT / "docs" / name).read_text(encoding="utf-8")]
    assert not stale, "run: mcx-rules docs docs"
    assert [mcx_rules(command).stdout for command in ("schema", "coverage")] == [
        fresh["rule.schema.json"],
        fresh["coverage.md"],
    ]


def test_the_page_names_every_field_and_the_command_explains_it():
    page, printed = pages()["rule-reference.md"], mcx_rules("reference").stdout
    assert page.partition("## Fields")[0] == printed.partition("## Fields")[0]
    for fields in GROUPS.values():
        for name, meaning in fields.items():
            assert f"`{name}`" in page
            assert markdown([Grid(("", ""), [(f"`{name}`", meaning)])]).splitlines()[2] in printed


def test_the_reference_and_the_schema_have_every_key_of_the_language():
    reference, schema = pages()["rule-reference.md"], render_schema()
    tables = {name: table for name, table in vars(syntax).items() if name.isupper() and isinstance(table, dict)}
    for name, table in tables.items():
        for key, meaning in table.items():
            assert markdown([Grid(("", ""), [(f"`{key}`", meaning)])]).splitlines()[2] in reference, (name, key)
            assert name == "REFERENCES" or json.dumps(meaning) in schema, (name, key)


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(render_schema())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


@pytest.mark.parametrize("path", rule_files(ROOT / "rules"), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_shipped_file_fits_the_schema(path, validator):
    validator.validate(yaml.load(path.read_text(encoding="utf-8"), yaml.CSafeLoader))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("identify:", "identfy:"),
        ("one_of:", "oneof:"),
        ("as: token", "as: tokn"),
        ("is: Auto, ", ""),
        ("{initial: true}", "{}"),
        ("within: 32", "within: soon"),
        ("ue: bye", "eu: bye"),
        ("    for: mcptt\n", ""),
        ("[1, 70]", "[1, 2, 3]"),
        ("grace:", "grase:"),
    ],
)
def test_the_schema_refuses_a_wrong_shape(old, new, validator):
    assert validator.is_valid(yaml.safe_load(RULE))
    assert not validator.is_valid(yaml.safe_load(RULE.replace(old, new, 1)))
