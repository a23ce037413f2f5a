"""The flows layer on a whole capture, in one part."""

from analyzer.flows.reading import read_capture


def read_source(source, keyring):
    index = source.index(keyring)
    return read_capture(index.frames(), index.recording, keyring)
