"""The flows layer on a whole capture, in one part."""

from analyzer.flows.calls.facts import call_facts, state_facts
from analyzer.flows.reading import read_capture


def read_source(source, keyring):
    index = source.index(keyring)
    reading = read_capture(index.frames(), index.recording, keyring)
    state_facts(call_facts(reading.calls))
    return reading
