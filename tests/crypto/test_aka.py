import hashlib

import pytest

from analyzer.crypto import aka

# TS 35.207 test sets 1 to 5: K, RAND, SQN, AMF, OP, OPc, f1, f2, f5, f3, f4.
TEST_SETS = [
    """465b5ce8b199b49faa5f0a2ee238a6bc 23553cbe9637a89d218ae64dae47bf35 ff9bb4d0b607 b9b9
    cdc202d5123e20f62b6d676ac72cb318 cd63cb71954a9f4e48a5994e37a02baf 4a9ffac354dfafb3 a54211d5e3ba50bf
    aa689c648370 b40ba9a3c58b2a05bbf0d987b21bf8cb f769bcd751044604127672711c6d3441""",
    """0396eb317b6d1c36f19c1c84cd6ffd16 c00d603103dcee52c4478119494202e8 fd8eef40df7d af17
    ff53bade17df5d4e793073ce9d7579fa 53c15671c60a4b731c55b4a441c0bde2 5df5b31807e258b0 d3a628ed988620f0
    c47783995f72 58c433ff7a7082acd424220f2b67c556 21a8c1f929702adb3e738488b9f5c5da""",
    """fec86ba6eb707ed08905757b1bb44b8f 9f7c8d021accf4db213ccff0c7f71a6a 9d0277595ffc 725c
    dbc59adcb6f9a0ef735477b7fadf8374 1006020f0a478bf6b699f15c062e42b3 9cabc3e99baf7281 8011c48c0c214ed2
    33484dc2136b 5dbdbb2954e8f3cde665b046179a5098 59a92d3b476a0443487055cf88b2307b""",
    """9e5944aea94b81165c82fbf9f32db751 ce83dbc54ac0274a157c17f80d017bd6 0b604a81eca8 9e09
    223014c5806694c007ca1eeef57f004f a64a507ae1a2a98bb88eb4210135dc87 74a58220cba84c49 f365cd683cd92e96
    f0b9c08ad02e e203edb3971574f5a94b0d61b816345d 0c4524adeac041c4dd830d20854fc46b""",
    """4ab1deb05ca6ceb051fc98e77d026a84 74b0cd6031a1c8339b2b6ce2b8c4a186 e880a1b580b6 9f07
    2d16c5cd1fdf6b22383584e3bef2a8d8 dcf07cbd51855290b92a07a9891e523e 49e785dd12626ef2 5860fc1bce351e7e
    31e11a609118 7657766b373d1c2138f307e3de9242f9 1c42e960d89b8fa99f2744e0708ccb53""",
]


def published(index):
    """K, OP, OPc, RAND, AUTN and the vector of a test set."""
    k, rand, sqn, amf, op, opc, mac, res, ak, ck, ik = map(bytes.fromhex, TEST_SETS[index].split())
    autn = (int.from_bytes(sqn) ^ int.from_bytes(ak)).to_bytes(6) + amf + mac
    return k, op, opc, rand, autn, aka.Vector(res, ck, ik)


@pytest.mark.parametrize("index", range(len(TEST_SETS)))
def test_milenage(index):
    k, op, opc, rand, autn, vector = published(index)
    assert aka.derive_opc(k=k, op=op) == opc
    assert aka.milenage(k=k, opc=opc, rand=rand, autn=autn) == vector
    assert aka.milenage(k=k, opc=op, rand=rand, autn=autn) is None


def test_xor_algorithm():
    # With RAND and SQN zero, XDOUT is K, AK is its octets 3 to 8, and the MAC its first 8 xor the AMF.
    k = bytes(range(16))
    autn = k[3:9] + b"\x80\0" + k[:6] + b"\x86\x07"
    assert aka.xor_algorithm(k=k, rand=bytes(16), autn=autn) == (k, k[1:] + k[:1], k[2:] + k[:2])
    assert aka.xor_algorithm(k=k[::-1], rand=bytes(16), autn=autn) is None


def test_digest_by_the_example_of_rfc_2617():
    params = {
        "username": "Mufasa",
        "realm": "testrealm@host.com",
        "nonce": "dcd98b7102dd2f0e8b11d0f600bfb0c093",
        "uri": "/dir/index.html",
        "qop": "auth",
        "nc": "00000001",
        "cnonce": "0a4f113b",
        "response": "6629fae49393a05397450978507c4ef1",
    }
    vector = aka.Vector(b"Circle Of Life..", b"", b"")  # RES may be used in part
    assert aka.digest_response_fits(vector, "GET", b"", params)
    assert not aka.digest_response_fits(vector, "PUT", b"", params)
    assert not aka.digest_response_fits(vector, "GET", b"", params | {"response": hashlib.md5(b"").hexdigest()})


@pytest.mark.parametrize("nonce", ["", "short", "é" * 44, "dcd98b7102dd2f0e8b11d0f600bfb0c093"])
def test_other_nonces_are_no_challenge(nonce):
    assert aka.split_nonce(nonce) is None
