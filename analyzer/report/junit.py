"""JUnit XML for CI servers: a suite for each capture, and a test for each case, UE and attempt."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from analyzer.report import wording
from analyzer.result.model import Case, Result
from analyzer.result.texts import printable

# INCONCLUSIVE is an error, not a skip: a build must not turn green because its keys went missing.
_TALLIES = {"failures": "failure", "errors": "error", "skipped": "skipped"}


def render_junit(results: Iterable[Result]) -> str:
    return render_suites([_suite(result) for result in results])


def render_suites(suites: list[Element]) -> str:
    root = Element("testsuites", name="mcx-analyze")
    root.extend(suites)
    for element in (root, *suites):
        _tally(element)
    indent(root)
    return printable('<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode") + "\n")


def _suite(result: Result) -> Element:
    name = ", ".join(capture.name for capture in result.captures)
    suite = Element("testsuite", name=name)
    properties = SubElement(suite, "properties")
    facts = [("tool_version", result.tool_version), ("rules", result.rules.digest)]
    for fact, value in facts + [("sha256", capture.sha256) for capture in result.captures]:
        SubElement(properties, "property", name=fact, value=value)
    for case in result.cases:
        test = SubElement(suite, "testcase", classname=name, name=f"{case.id} [{wording.subject(case)}]")
        if case.verdict != "PASS":
            _outcome(test, case)
    if not result.cases:
        test = SubElement(suite, "testcase", classname=name, name="capture")
        SubElement(test, "error", type="INCONCLUSIVE", message="no test case or procedure was recognised")
    return suite


def _outcome(test: Element, case: Case) -> None:
    problem = case.first_problem
    message = f"step {problem.step}: {problem.text}" if problem else case.verdict
    if case.counts_as == "PASS":
        element = SubElement(test, "skipped", message=f"waived: {message}")
    else:
        element = SubElement(test, "failure" if case.counts_as == "FAIL" else "error", type=case.counts_as)
        element.set("message", message)
    lines = []
    for step, check in wording.problems(case):
        lines.append(f"{check.verdict} step {step.label}, {wording.whereabouts(check)}")
        lines += [f"  {label}: {text}" for label, text in wording.details(step, check)]
    element.text = "\n".join(lines)


def _tally(element: Element) -> None:
    element.set("tests", str(len(element.findall(".//testcase"))))
    for attribute, tag in _TALLIES.items():
        element.set(attribute, str(len(element.findall(f".//{tag}"))))
