"""The counts of the shared manifests: tshark's for the public captures, the generator's for the lab's."""

import pytest

from analyzer.capture.decoder import Decoder
from analyzer.capture.source import Source
from analyzer.common.health import Health
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.model import Ledger
from analyzer.keys.loader import load_keys
from tests.shared import LAB, PUBLIC, manifest

COUNTS = ("sip", "http_requests", "http_responses", "tls_plaintext_bytes")
KEYED_BY_A_LATER_LAYER = {"rig-ipsec-usim.pcap"}  # its ESP keys come from the AKA challenge


def dispatch(folder, entry):
    health, ledger, sightings = Health(), Ledger(), []
    keyring = load_keys([folder / name for name in entry["keys"]], [])
    decoder = Decoder(keyring, health)
    dispatcher = Dispatcher(keyring, health, ledger, sightings.append, lambda datagram: None)
    with Source([folder / entry["file"]]) as source:
        for frame in source.index(keyring).frames():
            if datagram := decoder.decode(frame):
                dispatcher.feed(datagram)
    for datagram in decoder.finish():
        dispatcher.feed(datagram)
    dispatcher.finish()
    return health, ledger, sightings


def check_counts(entry, ledger):
    expected = {name: count for name, count in (entry["expect"] | entry.get("also", {})).items() if name in COUNTS}
    assert {name: getattr(ledger.counts, name) for name in expected} == expected


@pytest.mark.parametrize("entry", manifest(PUBLIC))
def test_public_capture(entry):
    check_counts(entry, dispatch(PUBLIC, entry)[1])


@pytest.mark.parametrize("entry", manifest(LAB))
def test_lab_capture(entry):
    _, ledger, sightings = dispatch(LAB, entry)
    if entry["file"] not in KEYED_BY_A_LATER_LAYER:
        check_counts(entry, ledger)
    assert [defect for sighting in sightings for defect in sighting.message.defects] == []
