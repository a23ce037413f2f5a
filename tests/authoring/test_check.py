import random
import re
import shutil

import pytest
import yaml

from analyzer.conformance.language.files import rule_files
from tests.authoring.support import mcx_rules, saved
from tests.shared import ROOT

RULE = """\
format: 1
pixit: {px_Lab_Group: the group}
messages:
  lab-invite:
    source: Table 1
    derives: any-invite
    identify: {initial: true}
    fields:
      value.answer-mode: {is: Auto, as: token}
      info.session-type: {one_of: [chat, prearranged]}
      request_uri: {pixit: px_Lab_Group}
      value.p-preferred-service: {includes: <icsi>}
      signature: {is: valid, if: {signed: present}}
      header.max-forwards: {range: [1, 70]}
      cseq: {matches: '[0-9]+'}
  lab-release:
    source: Table 2
    derives: ue-control
    identify: {message: Floor Release}
    fields:
      field.user_id: {same_as: lab-invite.value.from}
procedures:
  lab-ending:
    steps:
      - {step: "4", network: network-200, answers: 3a1, optional: true}
cases:
  lab-call:
    title: A call
    source: Table 3
    for: mcptt
    purposes: {"1": It calls.}
    steps:
      - {step: "1", tp: 1, ue: lab-invite}
      - {step: "2", network: invite-200, answers: "1", within: 32}
      - either:
          - [{step: 3a1, ue: bye}]
          - [{step: 3b1, ue: lab-release}]
      - use: lab-ending
  lab-talk:
    title: Talking
    source: Table 4
    for: mcptt
    applies: {seen: any-invite}
    states:
      names: [silent, talking, over]
      final: over
      replies:
        ack: {ue: ue-control, if: {ack_required: true}, within: 2}
      rows:
        - {row: T1, in: silent, network: network-control, to: talking, owes: ack, text: A grant.}
        - {row: T2, in: talking, ue: ue-control, if: {subtype: 4}, to: silent, repeats: 3}
        - {row: T3, in: [silent], ue: ue-media, forbidden: No media., grace: 0.2, since: T2}
        - {row: T4, ue: bye, to: over}
"""

# What is replaced, by what, and what must then be said at that line.
MISTAKES = [
    ("    identify: {initial", "    identfy: {initial", "unknown key 'identfy'; did you mean 'identify'?"),
    ("{one_of: [chat", "{oneof: [chat", "unknown key 'oneof'; did you mean 'one_of'?"),
    ("as: token", "as: tokn", "'tokn' is not one of"),
    ("request_uri:", "request_url:", "unknown field or message 'request_url'"),
    ("value.answer-mode", "value.anser-mode", "'anser-mode' is not listed under `names`; did you mean 'answer-mode'?"),
    ("value.answer-mode", "value.Answer-Mode", "in lower case"),
    ("info.session-type", "info.sesion-type", "'sesion-type' is not listed under `names`"),
    ("field.user_id", "field.userid", "unknown control field 'userid'"),
    ("is: valid", "is: vaild", "unknown value of signature 'vaild'"),
    ("Floor Release}", "Floor Relase}", "did you mean 'Floor Release'?"),
    ("{pixit: px_Lab_Group}", "{pixit: px_Lab_Grup}", "'px_Lab_Grup' is not listed under `pixit`"),
    ("<icsi>", "<icsy>", "unknown placeholder 'icsy'"),
    ("ue: bye", "ue: byee", "unknown message 'byee'"),
    ("same_as: lab-invite", "same_as: lab-invit", "unknown field or message 'lab-invit'"),
    ("same_as: lab-invite", "same_as: token-request", "no step of lab-call has the message 'token-request'"),
    ("derives: any-invite", "derives: {any-invite: AUTH}", "unknown table condition 'AUTH'"),
    ('answers: "1"', 'answers: "7"', "unknown step '7'"),
    ('answers: "1"', 'answers: "4"', "on the wrong side"),
    ("use: lab-ending", "use: lab-endng", "unknown procedure 'lab-endng'"),
    ('{"1": It calls.}', '{"2": It calls.}', "unknown test purpose '1'"),
    ("for: mcptt", "for: mcppt", "unknown service 'mcppt'"),
    ("derives: any-invite", "derives: lab-invite", "the messages form a cycle: lab-invite > lab-invite"),
    ('{step: "4", network: network-200, answers: 3a1, optional: true}', "use: lab-ending", "procedures form a cycle"),
    ("cseq: {matches", "signature: {matches", "'signature' is given twice"),
    ('step: "2"', 'step: "1"', "step 1 is also at"),
    ("ue: lab-release}", "ue: bye}", "this branch cannot be reached"),
    ("ue: lab-release}", "text: Nothing.}", "this branch cannot be reached"),
    ("{initial: true}", "[initial]", "expected a map"),
    ("title: A call", "title: [A, call]", "expected one value"),
    ("{initial: true}", "{}", "the test is empty"),
    ("[chat, prearranged]", "[]", "the list is empty"),
    ("{is: Auto, as: token}", "{as: token}", "checks nothing"),
    ("{one_of: [chat, prearranged]}", "[chat, prearranged]", "for a choice write {one_of"),
    ("[1, 70]", "[70, 1]", "[lowest, highest]"),
    ("'[0-9]+'", "'[0-9'", "not a regular expression"),
    ("within: 32", "within: soon", "expected a number of seconds"),
    ("optional: true", "optional: yes", "'yes' is not one of: true, false"),
    ("to: talking", "to: talkin", "unknown state 'talkin'"),
    ("owes: ack", "owes: akc", "unknown reply 'akc'"),
    ("since: T2", "since: T9", "unknown row 'T9'"),
    ("[silent, talking, over]", "[silent, talking, over, lost]", "the state 'lost' cannot be reached"),
    ("format: 1", "format: 2", "upgrade mcx-analyze"),
]


def line_of(text):
    return RULE[: RULE.index(text)].count("\n") + 1


def test_a_clean_file(tmp_path):
    done = mcx_rules("check", saved(tmp_path / "lab.yaml", RULE))
    assert (done.exit_code, done.output) == (0, "No mistake in 1 file with 2 cases.\n")


@pytest.fixture(scope="module")
def planted(tmp_path_factory):
    """One run over a file for each mistake. Each file has names of its own, which the output loses again."""
    folder = tmp_path_factory.mktemp("planted")
    for index, (old, new, _) in enumerate(MISTAKES):
        saved(
            folder / f"{index}.yaml",
            RULE.replace(old, new, 1).replace("lab-", f"lab{index}-").replace("_Lab", f"_Lab{index}"),
        )
    done = mcx_rules("check", folder)
    assert done.exit_code == 2 and not done.stdout
    return re.sub(r"([lL]ab)\d+", r"\1", done.stderr)


@pytest.mark.parametrize("index", range(len(MISTAKES)), ids=[says for _, _, says in MISTAKES])
def test_a_mistake_is_named_with_its_line(index, planted):
    old, _, says = MISTAKES[index]
    lines = re.findall(rf"\b{index}\.yaml:{line_of(old)}: (.*)", planted)
    assert any(says in line for line in lines), re.findall(rf"\b{index}\.yaml:.*", planted)


def test_all_mistakes_come_at_once_in_the_order_of_the_files(tmp_path):
    chosen = [MISTAKES[index] for index in (4, 1, 10, 11, 8, 7, 16, 12)]
    text = RULE
    for old, new, _ in chosen:
        text = text.replace(old, new, 1)
    done = mcx_rules("check", saved(tmp_path / "a.yaml", text), saved(tmp_path / "b.yaml", "mesages: {}"))
    places = re.findall(r"(\w)\.yaml:(\d+):", done.stderr)
    assert {("a", str(line_of(old))) for old, _, _ in chosen} | {("b", "1")} <= set(places)
    assert places == sorted(places, key=lambda place: (place[0], int(place[1])))


def test_files_are_one_group(tmp_path):
    messages, marker, cases = RULE.partition("procedures:")
    files = saved(tmp_path / "cases.yaml", marker + cases), saved(tmp_path / "messages.yaml", messages)
    assert mcx_rules("check", *files).exit_code == 0
    assert mcx_rules("check", tmp_path, files[0]).stdout == "No mistake in 2 files with 2 cases.\n"
    assert "unknown message 'lab-invite'" in mcx_rules("check", files[0]).stderr
    assert "'lab-invite' is also defined at" in mcx_rules("check", *files, saved(tmp_path / "c.yml", messages)).stderr


def test_marks_overrides_and_unchecked_procedures_are_warnings(tmp_path):
    text = RULE.replace("      - use: lab-ending\n", '      - {step: "5", todo: "Ask \\e[2J the lab."}\n')
    text = text.replace("messages:\n", "messages:\n  trying: {identify: {status: 100}, todo: [One., Two.]}\n")
    done = mcx_rules("check", saved(tmp_path / "lab.yaml", text))
    assert done.exit_code == 0
    assert [line.rpartition("lab.yaml:")[2] for line in done.stdout.splitlines()] == [
        "24: warning: no case uses the procedure 'lab-ending', so its steps were not checked",
        "warning: this overrides the shipped message trying",
        "4: warning: todo: One.",
        "4: warning: todo: Two.",
        "39: warning: todo: Ask \\x1b[2J the lab.",
        "No mistake in 1 file with 2 cases. 3 todos left to settle before a PASS.",
    ]


def test_the_shipped_rules_are_clean_and_so_is_a_copy(tmp_path):
    files = len(rule_files(ROOT / "rules"))
    assert re.fullmatch(rf"No mistake in {files} files with \d+ cases\.\n", mcx_rules("check", ROOT / "rules").output)
    assert mcx_rules("check", shutil.copytree(ROOT / "rules", tmp_path / "copy")).exit_code == 0


def slots(node):
    if isinstance(node, dict | list):
        for key in list(node) if isinstance(node, dict) else range(len(node)):
            yield node, key
            yield from slots(node[key])


JUNK = [
    "",
    "x",
    "1",
    "-1",
    "<x>",
    "{",
    "(",
    "true",
    [],
    {},
    [[]],
    [{}],
    {"x": {}},
    {"any": []},
    {"use": []},
    ["a", "b"],
]


def mutated(path, chance):
    tree = yaml.load(path.read_text(encoding="utf-8"), yaml.CBaseLoader)
    places = list(slots(tree))
    donors = [yaml.dump(node[key], Dumper=yaml.CSafeDumper) for node, key in chance.choices(places, k=8)]
    keys = [key for _, key in places if isinstance(key, str)]
    for node, key in chance.sample(places, min(len(places), 1 + len(places) // 25)):
        if isinstance(node, dict) and chance.random() < 0.3:
            node[chance.choice(keys)] = node.pop(key, "x")
        else:
            node[key] = yaml.load(chance.choice([*donors, *map(str, JUNK[8:]), *map(repr, JUNK[:8])]), yaml.CBaseLoader)
    return yaml.dump(tree, Dumper=yaml.CSafeDumper, sort_keys=False)


@pytest.mark.parametrize("path", rule_files(ROOT / "rules"), ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_no_mutation_of_a_shipped_file_gives_a_traceback(path, tmp_path):
    done = mcx_rules("check", saved(tmp_path / path.name, mutated(path, random.Random(path.name))))
    assert done.exit_code in (0, 2)
    assert all(re.match(r"mcx-rules: .+\.yaml:\d+: ", line) for line in done.stderr.splitlines())
