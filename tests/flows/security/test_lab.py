"""The lab captures, read from file."""

from collections import Counter

import pytest

from analyzer.capture.source import Source
from analyzer.keys.loader import load_keys
from tests.flows.security.scene import got
from tests.reading import read_source
from tests.shared import LAB, PUBLIC, needs_shared

pytestmark = needs_shared
TESTS = ("signature", "decryption", "mikey.key", "mikey.signature", "kms.key_set", "kms.uid", "kms.certificate")


def read(path, spoil=None):
    """The reading, and how often each cryptographic test had each outcome."""
    keyring = load_keys([], [path], {})
    for key in keyring.keys:
        if key.type == spoil:
            key.value = key.value[:-1] + bytes([key.value[-1] ^ 1])
    with Source([path]) as source:
        reading = read_source(source, keyring)
    events = [event for timeline in reading.timelines for event in timeline.events] + reading.strays
    values = [got(event, name) for event in events if event.protocol in ("sip", "http") for name in TESTS]
    return reading, Counter(each for value in values for each in ([value] if isinstance(value, str) else value))


@pytest.mark.parametrize(
    ("name", "learnt"),
    [("call-protected", ["CSK", "PCK"]), ("mcvideo-auth-protected", ["CSK"]), ("field-mcptt-clean", ["CSK", "GMK"])],
)
def test_everything_opens_without_a_variant(name, learnt):
    reading, outcomes = read(LAB / f"{name}.pcapng")
    assert set(outcomes) == {"valid"}
    assert [key.type for key in reading.keyring.keys if key.origin == "I_MESSAGE"] == learnt
    assert not reading.ledger.variants and not reading.ledger.closed


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("call-protected", "TrK"),
        ("call-protected", "InK"),
        ("call-protected", "SAKKE-master"),
        ("call-plain", "CSK"),
        ("call-plain", "PCK"),
        ("call-without-https", "CSK"),
    ],
)
def test_a_wrong_key_of_each_kind(name, kind):
    reading, outcomes = read(LAB / f"{name}.pcapng", spoil=kind)
    assert outcomes["wrong key"] and not outcomes["invalid"]
    assert [key.type for key in reading.keyring.keys if key.refused] == [kind]


def test_mikey_of_another_mode():
    reading, outcomes = read(PUBLIC / "sip-mikey.pcap")
    assert set(outcomes) == {"unsupported"}
    assert [closed.what for closed in reading.ledger.closed] == ["MIKEY message"]
