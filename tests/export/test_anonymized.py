"""--anonymize leaves no identity, address, host, device number, cell or location in any output."""

import re

import pytest

import analyzer
from tests.export.outputs import every_output, leaks
from tests.export.running import call, given
from tests.lab.build import build
from tests.shared import LAB, PUBLIC, manifest

PERSONAL = {
    "user": "sip:wilhelmina@northshire-police.uk",
    "peer": "sip:bartholomew@northshire-police.uk",
    "group": "sip:firearms-team@northshire-police.uk",
    "domain": "northshire-police.uk",
    "username": "wvandermeer",
    "public_id": "sip:234150999999999@ims.mnc015.mcc234.3gppnetwork.org",
    "client_id": "urn:uuid:7d444840-9dc0-11d1-b245-5ffdce74fad2",
    "oauth_client": "northshire-handheld",
    "idms": "https://idms.${domain}/realms/constabulary",
    "ue_address": "10.77.66.55",
}
HEADERS = {
    "P-Access-Network-Info": "3GPP-E-UTRAN-FDD; utran-cell-id-3gpp=2341500a1b2c3d4e",
    "P-Preferred-Identity": '"Sgt Vandermeer" <tel:+447700900123;phone-context=ims.mnc003.mcc724.3gppnetwork.org>',
    "Route": "<sip:203.0.113.1;lr;ftag=7b_10.77.66.55;site=edge.harbourside.de>",
    "Geolocation": "<geo:53.48095,-2.23743>",
    "Contact": '<sip:ue@[2a00:1450:4009::77]:5060>;+sip.instance="<urn:gsma:imei:35209900-176148-1>"',
    "Via": "SIP/2.0/UDP radio17.depot.northshire.net:5060;branch=z9hG4bK1;received=100.64.33.22",
    "Call-ID": "700f26a8-05dc-1237-4ea3-0050569fb59b",
}
GONE = [
    *("wilhelmina", "bartholomew", "firearms", "northshire", "vandermeer", "234150999999999", "mcc234", "7d444840"),
    *("10.77.66.55", "203.0.113.", "2341500a1b2c3d4e", "447700900123", "53.48095", "2.23743", "2a00:1450", "35209900"),
    *("0050569fb59b", "harbourside", "constabulary"),
    *("100.64.33.22", "radio17", "1234567", "7654321", "gaol-cam", "234150123456789", "quayside"),
]
SOME_PUBLIC = [e for e in manifest(PUBLIC) if e.marks or re.match("ims-(5g|volte)|mcptt|http-oidc|sip-websocket", e.id)]


def test_a_capture_full_of_names_and_faults(tmp_path):
    place = {"123456": "1234567", "654321": "7654321"}
    alter = {
        "user-profile-get": {"replace": {"wilhelmina": "bartholomew"}},
        "kms-init": {"replace": {"https:": "http:"}},
        "invite": {"headers": HEADERS, "mikey": {"responder": "sip:quayside@gaol-cam.net"}},
        "end-request": {"fields": {"granted_party": "quayside 7"}},
        "location-report": {"replace": place},
    }
    refusal = {
        "status": "403 Forbidden",
        "headers": {"Warning": '399 pcscf.gaol-cam.net "IMSI 234150123456789 barred"'},
    }
    script = ["authorization", "private-emergency-call", {"ue": "location-report"}, {"network": "ok", **refusal}]
    script += [{"ue": "group-invite"}, {"network": "ok", **refusal}]
    pixit = {"px_MCX_User_A_username": "quayside", "tsc_MCX_KMS_Hostname": "kms.gaol-cam.net"}
    pixit |= {"px_MCX_OAuth_ClientId_A": "quayside-client", "tsc_MCX_MC_ID_User_A": "quayside-id"}
    built = build({"script": script, "with": PERSONAL, "alter": alter, "pixit": pixit}, tmp_path, "northshire")
    arguments = (*built.arguments, "--ue", PERSONAL["user"])
    assert set(leaks(every_output(tmp_path, *arguments), GONE)) == set(GONE)
    assert leaks(every_output(tmp_path, *arguments, "--anonymize"), GONE) == {}
    refused = call(built.capture, "--no-html", "--anonymize", "--ue", "nobody")
    assert refused.exit_code == 2 and leaks({"error": refused.output}, GONE) == {}


def assert_nameless(folder, entry, tmp_path):
    """The names are taken from the messages as sent."""
    result = analyzer.analyze(folder / entry["file"], keys=[folder / name for name in entry["keys"]])
    text = "\n".join(part for m in result.messages for part in (m.raw, m.src, m.dst, *(v.text for v in m.views)))
    patterns = (
        r"(?<![\d.])(?!0\.0\.0\.0)\d+\.\d+\.\d+\.\d+(?=:\d)|(?<=\[)[\da-f:]{8,}(?=\])",
        r"(?<=sip:)[\w+.-]{6,}(?=@)|(?<=tel:)\+?\d{6,}|(?<=@)[\w-]+\.[a-z][\w.-]+|(?<=\nHost: )[\w-]+\.[\w.-]+",
        r"(?<=imei:)[\d-]+|(?<=uuid:)[\w-]+|(?<=cell-id-3gpp=)\w+|(?<=itude>)\d{6,}",
    )
    names = set(re.findall("|".join(patterns), text))
    outputs = every_output(tmp_path, *given(folder, entry), "--anonymize")
    shown = {name: output for output, text in outputs.items() for name in names if name in text}
    assert names and {name: output for name, output in shown.items() if not name.startswith("2001:db8::")} == {}


@pytest.mark.parametrize("entry", [e for e in manifest(LAB) if e.marks or re.match("fail|field.*problems|rig-p", e.id)])
def test_lab_captures(entry, tmp_path):
    assert_nameless(LAB, entry, tmp_path)


@pytest.mark.parametrize("entry", SOME_PUBLIC)
def test_public_captures(entry, tmp_path):
    assert_nameless(PUBLIC, entry, tmp_path)
