"""ECCSI against the example of RFC 6507 appendix A."""

import pytest

from analyzer.crypto import eccsi
from tests.shared import needs_shared, vectors

IDENTITY = b"2011-02\0tel:+447700900123\0"
MESSAGE = b"message\0"
KPAK = bytes.fromhex(
    "0450d4670bde75244f28d2838a0d25558a7a72686d4522d4c8273fb6442aebfa93dbdd37551afd263b5dfd617f3960c65a8c2988"
    "50ff99f20366dce7d4367217f4"
)
SSK = bytes.fromhex("23f374ae1f4033f3e9dbddaaef20f4cf0b86bbd5a138a5ae9e7e006b34489a0d")
SIGNATURE = bytes.fromhex(
    "269d4c8fdeb66a74e4ef8c0d5dcc597ddfe6029c2affc4936008cd2cc1045d81e09b528d0ef8d6df1aa3ecbf80110cfcec9fc682"
    "52cebb679f4134846940ccfd04758a142779be89e829e71984cb40ef758cc4ad775fc5b9a3e1c8ed52f6fa36d9a79d247692f4ed"
    "a3a6bdab77d6aa6474a464ae4934663c5265ba7018ba091f79"
)
PVT = SIGNATURE[64:]


def test_key_issue():
    assert eccsi.public_key(0x12345) == KPAK
    assert eccsi.issue(0x12345, IDENTITY, 0x23456) == (SSK, PVT)
    assert eccsi.validate(SSK, PVT, IDENTITY, KPAK)
    assert not eccsi.validate(SSK, PVT, b"another", KPAK)
    assert not eccsi.validate(bytes(32), PVT, IDENTITY, KPAK)


def test_signature():
    assert eccsi.sign(MESSAGE, IDENTITY, KPAK, SSK, PVT, 0x34567) == SIGNATURE
    assert eccsi.verify(MESSAGE, SIGNATURE, IDENTITY, KPAK)
    assert not eccsi.verify(b"another", SIGNATURE, IDENTITY, KPAK)
    assert not eccsi.verify(MESSAGE, SIGNATURE, b"another", KPAK)
    assert not eccsi.verify(MESSAGE, SIGNATURE, IDENTITY, PVT)


@pytest.mark.parametrize(
    "signature",
    [bytes(32) + SIGNATURE[32:], SIGNATURE[:32] + bytes(32) + PVT, b"\xff" * 64 + PVT, SIGNATURE[:-1], b""],
    ids=["r is 0", "s is 0", "out of range", "cut short", "empty"],
)
def test_degenerate_signatures_fail(signature):
    assert not eccsi.verify(MESSAGE, signature, IDENTITY, KPAK)


@needs_shared
def test_shared_vector():
    example = vectors("rfc6507_eccsi")
    ours = {"kpak": KPAK, "ssk": SSK, "pvt": PVT, "signature": SIGNATURE, "identity": IDENTITY, "message": MESSAGE}
    assert {name: bytes.fromhex(example[name]) for name in ours} == ours
