"""The captures of the speed benchmark, each with what it is known to hold."""

import json
import sys
from contextlib import redirect_stdout
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any
from unittest.mock import patch

ROOT = Path(__file__).resolve().parent.parent
MAKE_LOAD = ROOT.parent / "shared" / "tools" / "load" / "make_load.py"
SUPPLIED = ("keylog", "TrK", "InK", "CSK", "PCK")
MASTER = ("keylog", "TrK", "InK", "SAKKE-master")
CASES = ("mcvideo-authorization", "mcvideo-private-call-emergency-co")
PACKETS_A_SECOND = 100
CROWD_VIDEO_SHARE = 0.01  # one picture in each call


@dataclass(frozen=True)
class Made:
    capture: Path
    ues: int
    passes: dict[str, int]  # how often each of these cases passes for each UE
    counts: dict[str, int]  # by the words of the command's summary


def sample(_: Path) -> Made:
    return Made(ROOT / "sample_pcaps" / "pass.pcapng", 1, dict.fromkeys(CASES, 1), {})


def video_calls(ues: int, packets: int, keys: tuple[str, ...], folder: Path) -> Made:
    """Each UE has its own keys, and sends three bursts of so many packets."""
    burst = {"rtp": "video", "rate": PACKETS_A_SECOND, "seconds": packets / PACKETS_A_SECOND, "size": 1150}
    bursts = dict.fromkeys(("media", "emergency-media", "last-media"), burst)
    case = {"ues": ues, "keys": keys, "script": ["authorization", "private-emergency-call"], "alter": bursts}
    return Made(_from_lab(case, folder), ues, dict.fromkeys(CASES, 1), {"RTP": ues * len(bursts) * packets})


def one_ue(minutes: int, folder: Path) -> Made:
    """Each minute it registers again, and makes a group call with three talk bursts of ten packets."""
    case = {
        "with": {"service": "mcptt", "token_lifetime": 60 * minutes + 3600},
        "keys": MASTER,
        "script": ["ready-for-group-calls", {"play": "minute", "times": minutes}],
        "sequences": {"minute": [{"ue": "register"}, {"network": "register-ok"}, "group-call", {"wait": 58}]},
    }
    each_minute = dict.fromkeys(("mcptt-group-call-co", "mcptt-floor-control"), minutes)
    passes = {"mcptt-authorization": 1, "mcptt-registration": 1 + minutes, **each_minute}
    counts = {"SIP": 24 + 8 * minutes, "HTTP": 18, "control": 11 * minutes, "RTP": 30 * minutes}
    return Made(_from_lab(case, folder), 1, passes, counts)


def load(megabytes: float, options: tuple[str, ...], folder: Path) -> Made:
    capture = folder / "trace.pcapng"
    manifest = capture.with_suffix(".json")
    if not manifest.exists():  # which is written last
        with patch("sys.argv", [MAKE_LOAD.name, str(megabytes), str(capture), *options]), redirect_stdout(None):
            _make_load().main()
    entry = json.loads(manifest.read_bytes())
    written = entry["expect"]
    counts = {
        "SIP": written["sip"],
        "HTTP": written["http_requests"] + written["http_responses"],
        "control": written["media_control"],
        "RTP": written["srtp_authenticated"],
    }
    return Made(capture, len({case["ue"] for case in entry["cases"]}), dict.fromkeys(CASES, 1), counts)


def crowd(ues: int, folder: Path) -> Made:
    """The load with hardly any video."""
    tool = _make_load()
    frames = list(tool.pcap.read((tool.media.DATA / "load-seed.pcap").read_bytes()))
    users = json.loads((tool.media.DATA / "load-seed.json").read_bytes())
    signalling = sum(tool.Seed(facts, frames).size for facts in users) / len(users)
    small = [min(tool.media.clip("large.h264"), key=len)]
    with patch.object(tool, "VIDEO_SHARE", CROWD_VIDEO_SHARE), patch.object(tool.media, "clip", lambda _: small):
        return load(ues * signalling / (1 - CROWD_VIDEO_SHARE) / 1e6, (), folder)


def _make_load() -> Any:
    with patch("sys.path", [str(MAKE_LOAD.parent), *sys.path]):
        return import_module(MAKE_LOAD.stem)


def _from_lab(case: dict[str, Any], folder: Path) -> Path:
    from tests.lab.build import build

    if not (folder / "trace.keys.yaml").exists():  # which is written last
        build(case, folder)
    return folder / "trace.pcapng"
