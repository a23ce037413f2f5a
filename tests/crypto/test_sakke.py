"""SAKKE against the example of RFC 6508 appendix A."""

import pytest

from analyzer.crypto import sakke, sakke_parameters, sakke_tables
from analyzer.crypto.curve import FixedBase
from analyzer.crypto.pairing import CURVE, has_order_q, pair, power
from analyzer.crypto.sakke_parameters import ORDER, PRIME, PX, PY, G
from analyzer.crypto.sakke_tables import pair_with_generator, power_of_g
from tests.shared import needs_shared, vectors

MASTER = 0xAFF429D35F84B110D094803B3595A6E2998BC99F
IDENTITY = b"2011-02\0tel:+447700900123\0"
SSV = bytes.fromhex("123456789abcdef0123456789abcdef0")
Z = bytes.fromhex(
    "045958ef1b1679bf099b3a030df255aa6a23c1d8f143d4d23f753e69bd27a832f38cb4ad53ddef4260b0fe8bb45c4c1ff510effe"
    "300367a37b61f701d914aef09724825fa0707d61a6dff4fbd7273566cdde352a0b04b7c16a78309be640697de747613a5fc195e8"
    "b9f328852a579db8f99b1d0034479ea9c5595f47c4b2f54ff21508d37514dcf7a8e143a6058c09a6bf2c9858ca37c258065ae6bf"
    "7532bc8b5b63383866e0753c5ac0e72709f8445f2e6178e065857e0eda10f68206b63505ed87e534fb2831ff957fb7dc619dae61"
    "301eeacc2fda3680ea4999258a833cea8fc67c6d19487fb449059f26cc8aab655ab58b7cc796e24e9a394095754f5f8bae"
)
RSK = bytes.fromhex(
    "0493af67e5007ba6e6a80da793da300fa4b52d0a74e25e6e7b2b3d6ee9d18a9b5c5023597bd82d8062d34019563ba1d25c0dc56b"
    "7b979d74aa50f29fbf11cc2c93f5dfca615e609279f6175ceadb00b58c6bee1e7a2a47c4f0c456f05259a6fa94a634a40dae1df5"
    "93d4fecf688d5fc678be7efc6df3d6835325b83b2c6e69036b155f0a27241094b04bfb0bdfac6c670a65c325d39a069f03659d44"
    "ca27d3be8df311172b554160181cbe94a2a783320ced590bc42644702cf371271e496bf20f588b78a1bc01ecbb6559934bdd2fb6"
    "5d2884318a33d1a42adf5e33cc5800280b28356497f87135bab9612a17260424409ac15fee996b744c332151235decb0f5"
)
DATA = bytes.fromhex(
    "0444e8ad44ab8592a6a5a3ddca5cf896c718043606a01d650def37a01f37c228c332fc317354e2c274d4daf8ad001054c76ce579"
    "71c6f4486d5723043261c506ebf5be438f53de04f067c776e0dd3b71a6290133283725a532f21af145126dc1d777ecc27be50835"
    "bd28098b8a73d9f801d893793a41ff5c49b87e79f2be4d56ce557e134ad85bb1d4b9ce4f8be4b08a12babf55b1d6f1d7a638019e"
    "a28e15ab1c9f76375fdd1210d4f4351b9a009486b7f3ed46c965ded2d80dade4f38c6721d52c3ad103a10ebd2959248b4ef00683"
    "6bf097448e6107c9edee9fb704823df199f832c905ae45f8a247a072d8ef729eabc5e27574b07739b34be74a532f747b8689e0bc"
    "661aa1e91638e6acc84e496507"
)


def accepted(candidates, data, identity, public_key):
    return next((each for each in candidates if sakke.made_from(each.key, data, identity, public_key)), None)


def decapsulate(data, identity, public_key, rsk):
    return accepted(sakke.candidates(data, rsk), data, identity, public_key)


def decapsulate_with_master(data, identity, z):
    return accepted(sakke.candidates_by_master(data, identity, z), data, identity, sakke.public_key(z))


def test_key_issue():
    assert sakke.public_key(MASTER) == Z
    assert sakke.issue_rsk(MASTER, IDENTITY) == RSK
    assert sakke.validate_rsk(RSK, IDENTITY, Z)
    assert not sakke.validate_rsk(RSK, b"another", Z)


def test_encapsulation():
    assert sakke.encapsulate(SSV, IDENTITY, Z) == DATA


def test_each_way_of_opening_gives_the_key():
    assert decapsulate(DATA, IDENTITY, Z, RSK).key == SSV
    assert decapsulate_with_master(DATA, IDENTITY, MASTER).key == SSV
    assert sakke.made_from(SSV, DATA, IDENTITY, Z)
    assert sakke.masked_in(SSV, DATA, IDENTITY).key == SSV


def test_a_wrong_secret_or_identity_gives_nothing():
    assert decapsulate(DATA, IDENTITY, Z, sakke.issue_rsk(MASTER, b"another")) is None
    assert decapsulate(DATA, b"another", Z, RSK) is None
    assert decapsulate_with_master(DATA, IDENTITY, MASTER + 1) is None
    assert not sakke.made_from(bytes(16), DATA, IDENTITY, Z)
    assert sakke.masked_in(SSV, DATA[:-1] + b"\0", IDENTITY) is None


def test_points_of_small_order_or_off_the_curve_give_nothing():
    for point in (b"\4" + bytes(256), DATA[:256] + b"\0", b""):
        assert decapsulate(point + bytes(16), IDENTITY, Z, RSK) is None
        assert decapsulate_with_master(point + bytes(16), IDENTITY, MASTER) is None
        assert not sakke.validate_rsk(point, IDENTITY, Z)


def test_the_test_for_order_q_agrees_with_multiplying_by_q():
    squares = ((x, (x**3 - 3 * x) % PRIME) for x in range(1, 60))
    points = [(x, y) for x, square in squares if (y := pow(square, ORDER, PRIME)) ** 2 % PRIME == square]
    outcomes = [(has_order_q(point), CURVE.multiply(ORDER, point) is None) for point in [*points, (0, 0)]]
    assert set(outcomes) == {(True, True), (False, False)}


def encapsulations(count):
    keys = [(bytes([n]) * 16, b"user %d" % (n % 3)) for n in range(count)]
    return [(SSV, DATA, IDENTITY), *((key, sakke.encapsulate(key, user, Z), user) for key, user in keys)]


def moved(claim, by):
    key, data, identity = claim
    return key, CURVE.encode(CURVE.add(CURVE.decode(data[:257]), by)) + data[257:], identity


def test_many_encapsulations_are_tested_at_once():
    first, second, *rest = encapsulations(6)
    assert sakke.all_made_from([first, second, *rest], Z)
    assert not sakke.all_made_from([first, second, *rest], sakke.public_key(MASTER + 1))
    assert not sakke.all_made_from([first, (second[0], second[1], b"another"), *rest], Z)
    assert not sakke.all_made_from([first, (second[0], b"no point", second[2]), *rest], Z)


@pytest.mark.parametrize("by", [(PX, PY), (0, 0)])
def test_errors_in_two_encapsulations_do_not_cancel(by):
    first, second, *rest = encapsulations(3)
    assert not any(sakke.all_made_from([moved(first, by), moved(second, CURVE.negate(by)), *rest], Z) for _ in range(8))


def test_many_rsks_are_tested_at_once():
    (one, its), (other, others), *rest = claims = [(sakke.issue_rsk(MASTER, u), u) for u in (b"a", b"b", IDENTITY)]
    assert sakke.validate_all_rsks([*claims, (RSK, IDENTITY)], Z)
    assert not sakke.validate_all_rsks([(one, others), (other, its), *rest], Z)
    assert not sakke.validate_all_rsks([(b"no point", its), *rest], Z)
    assert not sakke.validate_all_rsks(claims, sakke.public_key(MASTER + 1))


def test_the_pairing_is_bilinear():
    point = CURVE.multiply(12345, (PX, PY))
    assert pair((PX, PY), (PX, PY)) == G
    assert pair(point, (PX, PY)) == pair_with_generator(point) == power(G, 12345)


def test_the_kms_secret_opens_the_messages_of_a_busy_receiver():
    public_key = sakke.public_key(MASTER)
    for number in range(sakke._BUSY + 2):
        key = bytes([number]) * 16
        data = sakke.encapsulate(key, b"server", public_key)
        assert sakke.candidates_by_master(data, b"server", MASTER)[0].key == key
    assert sakke._receiver(b"server", MASTER).factors
    assert sakke.candidates_by_master(bytes(len(data)), b"server", MASTER) == ()


def test_the_table_agrees_with_plain_multiplication():
    base = FixedBase(CURVE, (PX, PY))
    for scalar in (*range(8), 32, 33, 63, 64, 2**600 - 1, ORDER - 1, ORDER):
        assert base.times(scalar) == CURVE.multiply(scalar, (PX, PY))


def test_the_stored_tables_are_those_computed():
    """To renew them: sakke_tables.FILE.write_bytes(sakke_tables.compute())."""
    assert sakke_tables.FILE.read_bytes() == sakke_tables.compute()


def test_a_run_of_doublings_agrees_with_additions():
    twice = CURVE.add((PX, PY), (PX, PY))
    assert CURVE.doubled((PX, PY), 2) == CURVE.add(twice, twice)
    assert CURVE.doubled((0, 0), 3) is None


def test_a_point_moved_by_one_of_order_two_is_not_sound():
    _, data, _ = moved((SSV, DATA, IDENTITY), (0, 0))
    assert sakke.candidates_by_master(data, IDENTITY, MASTER)[0].key == SSV
    assert (sakke.has_sound_point(DATA), sakke.has_sound_point(data)) == (True, False)


def test_powers_of_g_agree_with_the_ladder():
    for exponent in (0, 1, 32, 33, 64, 2**600 - 1, ORDER - 1):
        assert power_of_g(exponent) == power(G, exponent)


def test_a_sum_may_hold_equal_and_opposite_points():
    point = PX, PY
    assert CURVE.combine([(3, point)] * 5 + [(-3, point), (7, point), (-7, point)]) == CURVE.multiply(12, point)


def test_a_receiver_of_many_keys_gets_each():
    for number in range(12):
        key = bytes([number]) * 16
        assert decapsulate(sakke.encapsulate(key, IDENTITY, Z), IDENTITY, Z, RSK).key == key


@needs_shared
def test_shared_vectors():
    given, example = vectors("rfc6509_parameter_set_1"), vectors("rfc6508_sakke")
    ours = sakke_parameters.PRIME, ORDER, PX, PY, G
    assert ours == tuple(int(given[name], 16) for name in ("p", "q", "Px", "Py", "g"))
    assert (example["Z"], example["rsk"], example["R"] + example["H"]) == (Z.hex(), RSK.hex(), DATA.hex())
    assert sakke.hash_to_range(SSV + IDENTITY, ORDER) == int(example["r"], 16)
    assert pair(CURVE.decode(DATA[:257]), CURVE.decode(RSK)) == int(example["computed"]["pairing_w"], 16)
