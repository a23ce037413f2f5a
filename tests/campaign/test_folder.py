import csv
import gzip
import io
import json
import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

import analyzer
from analyzer.campaign import inputs, work
from analyzer.campaign.discovery import find_captures
from tests.campaign.support import CALL, SAMPLES, call, contents, put, summary, verdicts

pytestmark = pytest.mark.usefixtures("analysed")
WAIVER = f"waivers: [{{case: {CALL}, step: '8', reason: known}}]"


def campaign(*options):
    return call("build", "--out", "out", *options)


def write(path, data):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(data)


def test_captures_are_found_by_name_or_content_and_not_in_the_output():
    capture = (SAMPLES / "pass.pcapng").read_bytes()
    found = {"a/b/c.PCAPNG": b"", "d.pcap.gz": b"", "plain": capture, "ring.pcap03": capture}
    found["packed.gz"] = gzip.compress(capture)
    others = {"notes": b"text", "logs.gz": gzip.compress(b"text"), "cut.gz": b"\x1f\x8b", "._a.pcap": b"", "empty": b""}
    for name, data in (found | others | {"out/old.pcap": capture}).items():
        write(f"build/{name}", data)
    if os.name == "posix":
        Path("build/a/loop").symlink_to("..")
        os.mkfifo("build/pipe")
    assert [one.name for one in find_captures(Path("build"), Path("build/out"), False)] == sorted(found)


def test_like_names_get_reports_that_differ_on_any_file_system():
    for name in ("a/t.pcap", "b/t.pcap", "a/t.pcapng", "a/T.pcap", "a-t.pcap", "con.pcap", "é.pcap", "è.pcap"):
        write(f"build/{name}", b"")
    captures = find_captures(Path("build"), Path("out"), False)
    assert len({one.stem.lower() for one in captures}) == len(captures) >= 7
    assert all(one.stem.replace("-", "").isalnum() and one.stem.isascii() for one in captures)


def test_each_capture_has_its_own_keys_and_a_broken_one_is_named_everywhere():
    put("pass", "build/a/trace.pcapng")
    failing = put("fail", "build/b/trace.pcapng")
    write("build/=junk.pcap", b"not a capture")
    done = call("build", "--case", CALL)
    out = Path("reports/build")
    assert done.exit_code == 1
    assert verdicts(out) == {"=junk.pcap": "BROKEN", "a/trace.pcapng": "PASS", "b/trace.pcapng": "FAIL"}
    assert "=junk.pcap: is not a pcap or pcapng capture" in done.stderr and done.stderr.count("\n") == 1
    assert f"b/trace.pcapng  {CALL} at step 8" in done.stdout

    stored = json.loads((out / "reports" / f"{summary(out)['captures'][2]['stem']}.json").read_text(encoding="utf-8"))
    assert stored["cases"] == analyzer.analyze(failing, cases=CALL).to_dict()["cases"]
    junit = ElementTree.parse(out / "junit.xml").getroot()
    assert [(suite.get("name"), suite.get("failures"), suite.get("errors")) for suite in junit] == [
        ("=junk.pcap", "0", "1"),
        ("a/trace.pcapng", "0", "0"),
        ("b/trace.pcapng", "1", "0"),
    ]
    assert int(junit.get("tests")) == len(junit.findall(".//testcase"))
    rows = list(csv.DictReader(io.StringIO((out / "campaign.csv").read_text(encoding="utf-8"))))
    assert (rows[0]["capture"], rows[0]["capture_verdict"]) == ("'=junk.pcap", "BROKEN")
    assert [(row["case"], row["step"], row["frame"]) for row in rows if row["verdict"] == "FAIL"] == [
        (CALL, "8", "183")
    ]


def test_only_a_folder_that_was_read_whole_can_pass():
    whole = put("pass", "build/whole.pcapng")
    assert campaign().exit_code == 0
    put("pass", "build/cut.pcapng").write_bytes(whole.read_bytes()[:-10])
    done = campaign()
    assert (done.exit_code, "ends in the middle of a record" in done.stdout) == (3, True)
    assert ElementTree.parse("out/junit.xml").getroot().get("errors") != "0"
    write("build/cut.keys.yaml", b"keys: [{type: nonsense}]")
    done = campaign()
    assert (done.exit_code, verdicts()) == (2, {"cut.pcapng": "BROKEN", "whole.pcapng": "PASS"})
    assert "cut.keys.yaml:1" in done.stdout
    assert not list(Path("out/reports").glob("cut*"))


def test_a_fault_of_the_analyser_costs_one_capture_and_quotes_nothing(monkeypatch):
    put("pass", "build/a.pcapng")
    monkeypatch.setattr(work, "analyze", lambda *_, **__: {}["a secret"])
    done = campaign()
    assert done.exit_code == 2 and "KeyError" in done.stderr and "a secret" not in done.output


def same_size_and_time(_):
    path = Path("build/a.pcapng")
    before, data = path.stat(), path.read_bytes()
    path.write_bytes(data[:-100] + bytes([data[-100] ^ 1]) + data[-99:])
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def append(path):
    with Path(path).open("a", encoding="utf-8") as file:
        file.write("\n# more\n")


def test_a_capture_is_done_again_exactly_when_something_that_it_depends_on_changes(analysed, monkeypatch):
    put("fail", "build/a.pcapng")
    files = {"keys": b"", "pixit": b"px_MCX_OAuth_ClientId_A: x", "waivers": WAIVER.encode(), "ambient": b""}
    for name, data in (files | {"rules/lab.yaml": b"pixit: {px_Lab: a value}"}).items():
        write(name, data)
    monkeypatch.setenv("SSLKEYLOGFILE", "ambient")
    options = ["--keys", "keys", "--pixit", "pixit", "--waivers", "waivers", "--rules", "rules", "--no-html"]
    changes = [
        lambda _: None,
        same_size_and_time,
        *(lambda _, name=name: append(name) for name in (*files, "rules/lab.yaml", "build/a.keylog")),
        lambda _: Path("build/a.keylog").unlink(),
        lambda options: options.extend(["--case", CALL]),
        lambda options: options.append("--show-secrets"),
        lambda options: options.remove("--no-html"),
        lambda _: monkeypatch.setattr(inputs, "__version__", "99"),
        lambda _: next(Path("out/reports").glob("*.html")).unlink(),
        lambda _: next(Path("out/.resume").iterdir()).write_text("{", encoding="utf-8"),
    ]
    for number, change in enumerate(changes, 1):
        change(options)
        campaign(*options)
        assert len(analysed) == number
    before = contents("out")
    Path("build/a.pcapng").touch()
    assert "1 unchanged" in campaign(*options).stdout
    assert (len(analysed), contents("out")) == (len(changes), before)


def test_a_removed_capture_leaves_nothing_and_the_users_files_stay(analysed):
    put("pass", "build/kept.pcapng")
    gone = put("fail", "build/gone.pcapng")
    campaign()
    gone.unlink()
    write("out/reports/mine.html", b"")
    write("out/reports/.0123.partial", b"")
    assert campaign().exit_code == 0
    assert analysed == ["gone.pcapng", "kept.pcapng"]
    left = contents("out")
    assert not [name for name, data in left.items() if "gone" in name or "partial" in name or b"gone.pcap" in data]
    assert "reports/mine.html" in left


def test_output_options_name_further_copies_and_a_waiver_counts():
    put("fail", "build/a.pcapng")
    write("waivers.yaml", WAIVER.encode())
    options = "--waivers waivers.yaml --json - --junit out/ci.xml --csv t.csv --csv-table timings --html page.html"
    done = campaign("--case", CALL, *options.split())
    assert (done.exit_code, json.loads(done.stdout)) == (0, summary())
    assert {case["case"]: case["verdict"] for case in summary()["captures"][0]["cases"]}[CALL] == "waived"
    assert Path("out/ci.xml").read_bytes() == Path("out/junit.xml").read_bytes()
    rows = list(csv.DictReader(io.StringIO(Path("t.csv").read_text(encoding="utf-8"))))
    assert ("a.pcapng", "call-setup") in {(row["capture"], row["name"]) for row in rows}
    assert f'href="out/reports/{summary()["captures"][0]["stem"]}.html"' in Path("page.html").read_text("utf-8")
    campaign("--no-html")
    assert not list(Path("out").rglob("*.html"))


def test_anonymize_leaves_no_name_of_a_file_folder_or_user_even_from_an_earlier_run():
    put("fail", "acme/acme-site/acme.pcapng")
    write("acme/acme-junk.pcap", b"junk")
    call("acme", "--out", "out", "--show-secrets")
    done = call("acme", "--out", "out", "--anonymize")
    everything = b"".join(name.encode() + data for name, data in contents("out").items()) + done.stdout_bytes
    assert [word for word in (b"acme", b"alice", b"192.0.2.101") if word in everything] == []
    assert (done.exit_code, "acme-junk.pcap" in done.stderr) == (1, True)


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        ("build --flow", "--flow is for one capture"),
        ("build --from 0", "--from is for one capture"),
        ("build --ue x", "--ue is for one capture"),
        ("build --export-pcap x", "--export-pcap is for one capture"),
        ("build build/a.pcapng", "only capture named"),
        ("build/a.pcapng --out x", "--out is for a folder"),
        ("build --jobs 0", "--jobs"),
        ("build --case nonesuch", "nonesuch"),
        ("build --keys nowhere", "nowhere"),
        ("build --anonymize --show-secrets", "exclude each other"),
        ("build --out build", "another --out"),
        ("build --out site", "holds index.html"),
        ("build --out site/index.html", "cannot be made"),
        ("build --json build/a.pcapng", "is an input"),
        ("build --json build/a.keylog", "not overwritten"),
        ("build --out out --json out/junit.xml", "two of"),
        ("build --baseline site", "holds no campaign.json"),
        ("build --baseline site/index.html", "cannot be opened as a campaign"),
        ("build --scheduler nowhere", "tcp://HOST:PORT"),
        ("site", "holds no pcap"),
    ],
)
def test_a_wrong_call_is_one_line_and_writes_nothing(arguments, says):
    put("pass", "build/a.pcapng")
    write("site/index.html", b"mine")
    before = contents(".")
    done = call(*arguments.split())
    assert (done.exit_code, done.stdout, contents(".")) == (2, "", before)
    assert says in done.stderr and done.stderr.count("\n") == 1


def test_the_baseline_may_be_the_output_folder_itself():
    put("pass", "build/a.pcapng")
    put("fail", "build/b.pcapng")
    campaign("--case", CALL)
    shutil.rmtree("build")
    put("fail", "build/a.pcapng")
    put("pass", "build/b.pcapng")
    printed = campaign("--case", CALL, "--baseline", "out").stdout
    assert f"Newly failing: 1\n    a.pcapng  {CALL}  was PASS, now FAIL at step 8" in printed
    assert f"Fixed: 1\n    b.pcapng  {CALL}  was FAIL at step 8, now PASS" in printed
    assert "more than 20% and more than 20 ms" in printed
    assert 'id="newly-failing"' in Path("out/index.html").read_text(encoding="utf-8")
