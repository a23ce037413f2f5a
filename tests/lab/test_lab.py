"""The lab itself: Wireshark must read what it writes, and a script's mistakes must not pass unseen."""

import subprocess
from collections import Counter

import pytest

from tests.lab import kms
from tests.lab.build import build
from tests.lab.media import control_packet
from tests.lab.script import ScriptError, library_for
from tests.shared import needs_shared, needs_tool, vectors


def wireshark(built, display_filter, *fields):
    command = ["tshark", "-n", "-r", built.capture, "-o", f"tls.keylog_file:{built.keylog}", "-Y", display_filter]
    command += ["-o", "ip.check_checksum:TRUE", "-o", "tcp.check_checksum:TRUE", "-T", "fields"]
    command += [argument for name in fields for argument in ("-e", name)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return [line.split("\t") for line in output.splitlines()]


@needs_tool("tshark")
def test_wireshark_reads_every_message_in_the_frame_that_the_lab_names(tmp_path):
    transports = [("udp", 1.3), ("tcp", 1.2), ("tls", 1.3)]
    case = {
        "with": {"service": "mcptt", "control_key": None, "talk_seconds": 0},
        "ues": [{"with": {"sip_transport": transport, "tls": tls}} for transport, tls in transports],
        "script": ["ready-for-group-calls", "private-emergency-call", "group-call", "incoming-private-call"],
    }
    built = build(case, tmp_path)

    faults = "_ws.malformed or tcp.analysis.flags or ip.checksum.status == 0 or tcp.checksum.status == 0"
    fields = "frame.number", "rtcp.app.name", "rtcp.app.subtype", "mikey.type", "_ws.malformed", "tcp.analysis.flags"
    rows = wireshark(built, f"sip or http or rtcp or {faults}", *fields)

    assert [int(row[0]) for row in rows] == sorted(frame for frames in built.frames.values() for frame in frames)
    assert not [row for row in rows if row[4] or row[5]]
    by_frame = {int(row[0]): row for row in rows}
    assert by_frame[built.frames[2, "granted"][0]][1:3] == ["MCPT", "17"]
    assert by_frame[built.frames[1, "invite"][0]][3] == "26"


@needs_shared
def test_derivations_reproduce_third_party_vectors():
    def key(value, key_id="", rand=""):
        return kms.Key("", *map(bytes.fromhex, (key_id, value, rand)))

    derivations = vectors("key_derivation")
    for case in derivations["guk_id"]:
        assert kms.guk_id(key(case["gmk"], case["gmk_id"]), case["user"]).hex() == case["guk_id"]
    for case in derivations["srtp_master"]:
        master = kms.srtp_master(key(case["tgk"], rand=case["rand"]), case["cs_id"], bytes.fromhex(case["csb_id"]))
        assert master.hex() == case["master_key"] + case["master_salt"]
    for case in derivations["xpk"]:
        xpk = key(case["xpk"], case["xpk_id"])
        assert kms.confidentiality_key(xpk, case["user"]).hex() == case["confidentiality_key"]
        assert kms.integrity_key(xpk, case["user"]).hex() == case["integrity_key"]
    for case in vectors("uid_format2")["cases"]:
        time = case["period_no"] * case["period"] + case["offset"] - kms.NTP_EPOCH
        assert kms.Kms(case["kms_uri"], case["period"], case["offset"]).uid(case["uri"], time).hex() == case["uid"]


def test_control_messages_match_the_layout_of_ts_24_581():
    packet = control_packet("MCV1", 0, True, 0x11223344, {"duration": 30, "ssrc": 0xAABBCCDD, "indicator": "normal"})
    assert packet == bytes.fromhex("90cc0006 11223344 4d435631 0102001e 0e06aabb ccdd0000 0d028000")


def test_every_control_template_is_sent(tmp_path):
    names = [name for name, message in library_for({})["messages"].items() if "control" in message]
    assert build({"script": [{"ue": name} for name in names]}, tmp_path).frame_count == len(names) > 30


def test_lines_are_omitted_lost_repeated_inserted_and_cut(tmp_path):
    alter = {
        "first-register": "omit",
        "register": {"repeat": 2, "lose": [1], "then": [{"ue": "rtp", "rtp": "audio", "seconds": 2, "loss": 0.2}]},
        "register-ok": "stop",
    }
    built = build({"script": ["registration", "sign-in"], "alter": alter}, tmp_path)
    assert Counter({label: len(frames) for (_, label), frames in built.frames.items()}) == Counter(
        {"register": 2, "rtp": 1, "register-ok": 1}
    )
    assert built.frame_count == 2 + 80 + 1


@pytest.mark.parametrize(
    "alter",
    [
        {"regster": "omit"},
        {"register#2": "omit"},
        {"register": "omitt"},
        {"register": {"replace": {"not there": ""}}},
        {"register": {"headers": {"Expirs": None}}},
        {"register": {"with": {"servce": "mcptt"}}},
        {"register": {"without": ["sdp"]}},
        {"register": {"headers": {"Expires": "${nothing}"}}},
    ],
    ids=str,
)
def test_a_change_that_would_do_nothing_is_an_error(alter, tmp_path):
    with pytest.raises(ScriptError):
        build({"script": ["registration"], "alter": alter}, tmp_path)
