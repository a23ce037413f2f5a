"""Every code is documented, and is raised by a test."""

import re
from collections import Counter

from analyzer.common.health import Code
from analyzer.triage import codes
from tests.lab.script import load
from tests.shared import ROOT
from tests.triage.page import PAGE, all_codes, page

OWN = {code for code in vars(codes).values() if isinstance(code, Code)}


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run python -m tests.triage.page"


def test_names_are_unique():
    assert [name for name, times in Counter(code.name for code in all_codes()).items() if times > 1] == []


def test_each_code_of_triage_has_a_case_that_raises_it_and_a_near_miss():
    raised, missed = set(), set()
    for path in (ROOT / "tests" / "cases" / "findings").glob("*.yaml"):
        expected = load(path)["expect"]["findings"]
        raised.update(entry if isinstance(entry, str) else entry["code"] for entry in expected.get("present", ()))
        missed.update(name for name in expected.get("absent", ()) if path.name.startswith(f"{name}-not-"))
    assert {code.name for code in OWN} - (raised & missed) == set()


def test_each_code_of_capture_health_is_named_by_a_test():
    files = [path for pattern in ("test_*.py", "*.yaml") for path in (ROOT / "tests").rglob(pattern)]
    words = {word for path in files for word in re.findall(r"[\w-]+", path.read_text(encoding="utf-8"))}
    assert [code.name for code, name in all_codes().items() if words.isdisjoint((code.name, name))] == []
