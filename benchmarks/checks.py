"""Whether a timed run was right, by what it printed and by its report. No further run is needed."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from benchmarks.captures import Made
from tests.report_html.unpacking import data_of

SIGNALLING = ("SIP", "HTTP", "control")


def printed_counts(printed: str) -> dict[str, int]:
    """From the summary's second line: "275 frames, 8.7 s from ...; 1 UE; 26 SIP, 18 HTTP, 10 control, 62 RTP"."""
    found = re.findall(r"(\d[\d,]*) (frames|UE|SIP|HTTP|control|RTP)", printed.splitlines()[1])
    return {word: int(number.replace(",", "")) for number, word in found}


def faults(made: Made, printed: str, report: str, listed_by_tshark: int) -> list[str]:
    data, counts = json.loads(data_of(report)), printed_counts(printed)
    cases = list(_records(data["cases"]))
    passes = Counter((case["id"], case["ue"]) for case in cases if case["verdict"] == "PASS")
    right_ues = Counter(name for (name, _), times in passes.items() if times == made.passes.get(name))
    result = next((line for line in printed.splitlines() if line.startswith("Result: ")), "")
    authenticated = sum(stream["authenticated"] for stream in _records(data["streams"]))
    limits = [finding["text"] for finding in _records(data["findings"]) if finding["code"] == "limit-exceeded"]
    codes = {finding["code"] for finding in _records(data["findings"]) if finding["severity"] != "info"}
    messages = sum(counts.get(word, 0) for word in SIGNALLING)
    # tshark takes control messages on a port that it knows, such as 12002 (LLC) or 13400 (DoIP), for that protocol.
    # So where the generator has counted them, a few may be missing from its list.
    passed_over = min(max(messages - listed_by_tshark, 0), made.counts.get("control", 0) // 20)
    compared = {
        "the printed result": (result.partition(", but with")[0], f"Result: PASS ({len(cases):,} PASS)"),
        "attempts that pass": (passes.total(), len(cases)),
        **{f"UEs that pass {name} {times} times": (right_ues[name], made.ues) for name, times in made.passes.items()},
        **{f"the {word} count": (counts.get(word), count) for word, count in (made.counts | {"UE": made.ues}).items()},
        "authenticated packets": (authenticated, counts.get("RTP")),
        "messages, against tshark's": (messages, listed_by_tshark + passed_over),
        "limits exceeded": (limits[:3], []),
        "other findings": (sorted(codes - {"clock-off"}), []),  # a replayed message keeps the time at which it was made
    }
    return [f"{what}: {found!r}, not {wanted!r}" for what, (found, wanted) in compared.items() if found != wanted]


def _records(table: dict[str, Any]) -> Iterator[dict[str, Any]]:
    return (dict(zip(table["columns"], row, strict=True)) for row in table["rows"])
