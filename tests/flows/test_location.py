"""A report against the configuration, where the capture cannot show what the UE holds."""

from analyzer.capture.source import Source
from analyzer.common.health import Gap
from analyzer.common.values import Cause, Unreadable
from analyzer.flows import reading
from analyzer.keys.loader import load_keys
from tests.lab.build import build
from tests.reading import read_source

CONFIGURATION = {"network": "location-configuration", "label": "configuration"}
REPORT = [{"ue": "location-report", "with": {"trigger": "unknown", "location_token": False}}, {"network": "ok"}]


def unknown_triggers(script, folder):
    case = {"with": {"service": "mcptt", "xml_protection": False, "csk_upload": False}, "script": script}
    capture = build(case, folder).capture
    with Source([capture]) as source:
        (timeline,) = read_source(source, load_keys([], [capture], {})).timelines
    (report,) = (event for event in timeline.events if event.fields.get("location.Report"))
    return report.fields.get("reporting.unknown_trigger")


def test_a_trigger_that_is_not_configured_is_named(tmp_path):
    assert unknown_triggers([CONFIGURATION, {"ue": "ok"}, *REPORT], tmp_path) == ("unknown",)


def test_a_report_that_crosses_the_configuration_is_not_held_to_it(tmp_path):
    assert unknown_triggers([CONFIGURATION, *REPORT, {"ue": "ok", "answers": "configuration"}], tmp_path) == ()


def test_a_refused_configuration_is_not_in_force(tmp_path):
    assert unknown_triggers([CONFIGURATION, {"ue": "ok", "status": "486 Busy Here"}, *REPORT], tmp_path) == ()


def test_a_gap_could_hide_the_configuration_of_the_trigger(tmp_path, monkeypatch):
    why = Unreadable(Cause.BYTES_MISSING, "a segment is lost", "Capture again.")
    describe = reading.describe_location

    def with_gap(timeline):
        answer, report = timeline.events[1:3]
        timeline.gaps["network"].append(Gap(answer.at, report.at, None, None, frozenset({"sip"}), why))
        describe(timeline)

    monkeypatch.setattr(reading, "describe_location", with_gap)
    assert unknown_triggers([CONFIGURATION, {"ue": "ok"}, *REPORT], tmp_path) == why
