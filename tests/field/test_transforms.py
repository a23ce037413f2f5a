"""Each transform once. `python -m tests.field.survey` runs as many more as one likes."""

import random
from functools import partial

import pytest

from analyzer import analyze
from tests.field.degraded import only, snapped
from tests.field.paths import twice
from tests.field.recording import ESP, SECOND
from tests.field.survey import lab, problems, samples
from tests.field.transforms import TRANSFORMS
from tests.shared import needs_shared

SAMPLES, LAB = list(samples()), {original.path.stem: original for original in lab()}


@pytest.mark.parametrize("name", TRANSFORMS)
def test_a_rewritten_sample_gets_the_same_answers(name):
    fitting = [original for original in SAMPLES if TRANSFORMS[name].fits(original.recording)]
    if not fitting:
        pytest.skip("it needs ../shared")
    rng = random.Random(name)
    assert problems(name, rng.choice(fitting), SAMPLES, 0, with_case=rng.random() < 0.5) == []


@needs_shared
@pytest.mark.parametrize(
    ("name", "captures", "with_case"),
    [
        ("ipv6", ["fail-missing-ack"], True),  # no address that the SDP names is on the wire
        ("ues-two", ["rig-ipsec-esp-sa", "call-without-https"], False),  # only the other UE's KMS certificate is seen
        ("ues-two", ["call-plain", "authorization-then-call"], True),  # both announce one address and port
        ("keys-wrong-beside-right", ["rig-ipsec-usim"], True),  # two XOR keys fit the challenge
        ("bad-filter-signalling", ["rig-proxy-absolute"], True),  # the proxy's port is filtered out
        ("bad-filter-tcp", ["call-plain"], False),
        ("bad-filter-udp", ["mcvideo-auth-protected"], False),
        ("bad-snap-in-tunnel", ["rig-ipsec-esp-sa"], True),  # only ESP is cut short
        ("files-skewed-2s", ["call-without-https"], False),
        ("twice-in-tunnel", ["field-mcptt-problems"], False),
        ("nat-ports", ["field-mcvideo-problems"], False),
    ],
)
def test_a_rewritten_lab_capture_gets_the_same_answers(name, captures, with_case):
    pool = [LAB[capture] for capture in captures]
    assert problems(name, pool[0], pool, 0, with_case) == []


@pytest.mark.parametrize(("name", "code"), [("files-skewed-2s", "clock-offset"), ("bad-filter-tcp", "sip-absent")])
def test_capture_health_says_what_was_done_to_the_capture(name, code, tmp_path):
    files, keys, _ = TRANSFORMS[name].apply([SAMPLES[1]], None, random.Random(0)).write(tmp_path)
    assert code in {finding.code for finding in analyze(files, keys=keys).findings}


def test_a_late_copy_of_the_sign_in_is_no_second_attempt(tmp_path):
    files, keys, _ = twice(2 * SECOND, {}, SAMPLES[0].recording, None).write(tmp_path)
    assert [case.verdict for case in analyze(files, keys=keys, cases="mcvideo-authorization").cases] == ["PASS"]


@pytest.mark.parametrize(
    ("damage", "code"),
    [
        (partial(snapped, 1000), "short-snap-length"),
        (partial(only, lambda p: not p.fragment or p.fragment[1]), "fragment-lost"),
    ],
)
def test_incomplete_esp_is_put_down_to_its_own_cause(damage, code, tmp_path):
    rng = random.Random(0)
    recording = TRANSFORMS["esp-null"].apply([SAMPLES[1]], None, rng)
    files, _, _ = damage(only(lambda packet: packet.protocol == ESP, recording, rng), rng).write(tmp_path)
    assert {finding.code for finding in analyze(files).findings} & {"short-snap-length", "fragment-lost"} == {code}
