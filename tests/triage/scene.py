"""From a script or a file to its triage."""

from analyzer.capture.source import Source
from analyzer.keys.loader import load_keys
from analyzer.triage.run import observe, triage
from tests.lab.build import build
from tests.reading import read_source


def triage_file(capture, keys=()):
    with Source([capture]) as source:
        reading = read_source(source, load_keys(list(keys), [capture]))
        return triage(reading, observe(reading, [], {}), [], {})


def call(script, folder, **values):
    """A capture of an MCPTT call with no sign-in."""
    values = {"service": "mcptt", "xml_protection": False} | values
    return build({"script": script, "with": values, "keys": ["CSK", "GMK"], "format": "pcap"}, folder).capture


def named(triaged):
    return [finding.code for finding in triaged.findings]
