"""Markup, terminal escapes and formulas in captured fields stay text in every output."""

import csv
import io
import json
import re

import pytest
from lxml import etree, html

from tests.export.outputs import TABLES, every_output
from tests.export.running import call, tshark
from tests.lab.build import build
from tests.shared import needs_tool

PLANTED = "=cmd|'/c planted'!A1 </script><img/src=x id=planted>]]>[blink]{{7*7}}\x1b]0;planted\x07\x1b[5m\x9b\u202e"
CONTROLS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202e]")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    alter = {
        "token-request": {"headers": {"Content-Type": PLANTED}},
        "invite": {"headers": {"Answer-Mode": PLANTED, "Call-ID": PLANTED, "Subject": PLANTED}},
        "upgrade": {"headers": {"Resource-Priority": PLANTED}},
        "end-request": {"fields": {"granted_party": PLANTED}},
        "bye-ok": {"status": f"500 {PLANTED}", "headers": {"Warning": f'399 a "{PLANTED}"'}},
    }
    text = {"ue": {"sip": "MESSAGE ${psi}", "bodies": [{"type": "text/plain", "hex": PLANTED.encode().hex()}]}}
    script = ["authorization", "private-emergency-call", text, {"network": "ok", "status": f"403 {PLANTED}"}]
    ues = [{}, {"with": {"user": "@SUM(1+1)"}, "alter": {}}]
    return build({"script": script, "alter": alter, "ues": ues}, tmp_path_factory.mktemp("planted"))


@pytest.fixture(scope="module", params=[(), ("--show-secrets",), ("--anonymize",)], ids=str)
def outputs(built, request):
    found = every_output(built.capture.parent, built.capture, *request.param)
    found.pop("export-pcap", None)
    return found


def test_no_output_holds_a_control_character(outputs):
    assert [name for name, text in outputs.items() if CONTROLS.search(text)] == []
    assert not CONTROLS.search(json.dumps(json.loads(outputs["json"]), ensure_ascii=False))
    assert "[blink]{{7*7}}\\x1b]0;" in outputs["terminal"]


def test_markup_makes_no_element(outputs):
    page = html.fromstring(outputs["html"])
    assert page.xpath("//img[@src='x']|//*[@id='planted']") == [] and "<img/src=x" in page.text_content()
    junit = etree.fromstring(outputs["junit"].encode())
    assert junit.find(".//img") is None and "<img/src=x" in "".join(junit.itertext())


def test_no_cell_is_a_formula(outputs):
    cells = [cell for table in TABLES for row in csv.reader(io.StringIO(outputs[f"{table} csv"])) for cell in row]
    assert any(cell.startswith("'=cmd") for cell in cells)
    assert [cell for cell in cells if re.match(r"\s*[=+@-].", cell)] == []


@needs_tool("tshark")
def test_the_comments_of_the_export_and_its_errors_hold_no_control_character(built, tmp_path):
    path = tmp_path / "out.pcapng"
    call(built.capture, "--no-html", "--export-pcap", path)
    comments = "".join(text for packet in tshark(path, "frame.comment") for text in packet["frame.comment"])
    assert "planted" in comments and not CONTROLS.search(comments)
    refused = call(built.capture, "--no-html", "--export-pcap", path, "--call", "9").stderr
    assert "planted" in refused and not CONTROLS.search(refused)
