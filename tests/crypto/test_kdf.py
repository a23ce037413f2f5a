"""The derivations of TS 33.180 annex F, and key wrap."""

from analyzer.crypto import kdf
from analyzer.crypto.content import unwrap
from tests.shared import needs_shared, vectors

H = bytes.fromhex


def test_uid_example_of_the_specification():
    uid = kdf.uid("sip:user@example.org", "kms.example.org", 2592000, 0, 1388)
    assert uid.hex() == "3a81fb14c3b1d0fe43c9c577104d55a6d81788bfd2f09743c4557746a5a0353b"


def test_key_wrap_of_rfc_3394():
    wrapped = H("28c9f404c4b810f4cbccb35cfb87f8263f5786e2d80ed326cbc7f0e71a99f43bfb988b9b7a02dd21")
    assert unwrap(bytes(range(32)), wrapped) == H("00112233445566778899aabbccddeeff") + bytes(range(16))
    assert unwrap(bytes(32), wrapped) is None
    assert unwrap(bytes(31), wrapped) is None
    assert unwrap(bytes(range(32)), wrapped[:-1]) is None


@needs_shared
def test_uids():
    for case in vectors("uid_format2")["cases"]:
        assert kdf.uid(*(case[name] for name in ("uri", "kms_uri", "period", "offset", "period_no"))) == H(case["uid"])


@needs_shared
def test_derivations():
    given = vectors("key_derivation")
    for case in given["guk_id"]:
        assert kdf.guk_id(H(case["gmk"]), H(case["gmk_id"]), case["user"]) == H(case["guk_id"])
        assert kdf.guk_id(H(case["gmk"]), H(case["guk_id"]), case["user"]) == H(case["gmk_id"])
    for case in [*given["xpk"], vectors("xml_protection")["xpk_256"]]:
        inputs = H(case["xpk"]), H(case["xpk_id"]), case["user"]
        assert kdf.confidentiality_key(*inputs) == H(case["confidentiality_key"])
        assert kdf.integrity_key(*inputs) == H(case["integrity_key"])
    for case in given["dpck"]:
        assert kdf.dpck(H(case["dppk"]), H(case["dppk_id"])) == H(case["dpck"])
    for case in given["key_wrap"]:
        plain, unwrapped = H(case["plain"]), unwrap(H(case["kek"]), H(case["wrapped"]))
        assert unwrapped[: len(plain)] == plain
        assert len(unwrapped) - len(plain) == (unwrapped[-1] if case["padded"] else 0)
