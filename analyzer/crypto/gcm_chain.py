"""Checks the AES-GCM tags of many SRTP packets in one pass of GHASH, without decrypting them.

A tag is GHASH over the packet, masked with its encrypted nonce (NIST SP 800-38D 7.1). GHASH adds each block to its
state, so the unmasked tag, as one more block, returns the state to zero if and only if it is right. A chain of such
packets therefore hashes as zeros do. Unlike in a plain sum, equal faults in two packets do not cancel each other.
"""

from typing import Any

import numpy as np
from cryptography.hazmat.primitives.ciphers import Cipher, algorithms, modes
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from numpy.typing import NDArray

from analyzer.crypto.srtp import GCM_TAG

Column = NDArray[Any]

_BLOCK = 16
_COPIED_AT_ONCE = 1 << 17  # octets, which stay in the processor's cache
_UNEVEN = 32  # times the mean: one packet so much longer makes the chain dearer than a test of each
_ANY_NONCE = bytes(12)  # what it seals is only compared


class GcmChain:
    def __init__(self, key: bytes) -> None:
        self._encrypt_blocks = Cipher(algorithms.AES(key), modes.ECB()).encryptor().update
        self._seal = AESGCM(key).encrypt
        self._hash_key = int.from_bytes(self._encrypt_blocks(bytes(_BLOCK)))
        self._empty_tag = int.from_bytes(self._seal(_ANY_NONCE, b"", b""))

    def authenticates(self, data: bytes, heads: Column, header: int, ends: Column, salt: int, index: int) -> bool:
        """Whether all do. Each has `header` octets of associated data at its head, and its tag before its end.

        The first packet has the nonce `salt ^ index`, and each further one the next index. False also if their
        lengths are too uneven.
        """
        count, bodies, tags = len(heads), heads + header, ends - GCM_TAG
        sizes = tags - bodies
        if sizes.min() < 0:
            return False
        # A packet in the chain: its padded ciphertext, and then a joint. That holds both its lengths, its unmasked
        # tag, and the padded header of the next packet.
        padded = header + -header % _BLOCK
        width = 2 * _BLOCK + padded
        joints = np.zeros((count + 1, width), np.uint8)
        joints[:-1, 2 * _BLOCK : 2 * _BLOCK + header] = _read(data, heads, header)
        words = joints.view(">u8")[1:]
        words[:, 0], words[:, 1] = 8 * header, 8 * sizes
        joints[1:, _BLOCK : 2 * _BLOCK] = _read(data, tags, GCM_TAG) ^ self._masks(count, salt, index)
        places = np.zeros(count + 1, np.intp)  # of the joints
        np.cumsum(sizes + (width + _BLOCK - 1) & -_BLOCK, out=places[1:])
        starts, length, longest = places[:-1] + width, int(places[-1]) + width, int(sizes.max())
        if count * longest > _UNEVEN * length:
            return False
        chain = np.empty(length + longest, np.uint8).data
        _copy(data, bodies, chain, starts, longest)
        _items(chain, _BLOCK)[starts + sizes] = np.void(_BLOCK)
        _items(chain, width)[places] = joints.view(f"V{width}")[:, 0]
        return int.from_bytes(self._seal(_ANY_NONCE, b"", chain[:length])) == self._tag_of_zeros(length)

    def _tag_of_zeros(self, length: int) -> int:
        """They leave the state at zero, so only the block of lengths is multiplied by the hash key (6.3)."""
        bits, product = 8 * length, 0
        while bits:
            lowest = bits & -bits
            product ^= self._hash_key * lowest << 1
            bits ^= lowest
        excess = (product & (1 << 64) - 1) << 64  # the terms from x^128 on, and x^128 = 1 + x + x^2 + x^7
        return self._empty_tag ^ product >> 64 ^ excess ^ excess >> 1 ^ excess >> 2 ^ excess >> 7

    def _masks(self, count: int, salt: int, index: int) -> Column:
        """Each nonce with the counter 1, encrypted."""
        indices = np.arange(index, index + count, dtype=np.uint64)
        counters = np.empty((count, 2), ">u8")
        counters[:, 0] = indices >> np.uint64(32) ^ np.uint64(salt >> 32)
        counters[:, 1] = indices << np.uint64(32) ^ np.uint64((salt & 0xFFFFFFFF) << 32 | 1)
        return np.frombuffer(self._encrypt_blocks(counters.tobytes()), np.uint8).reshape(-1, _BLOCK)


def _items(data: bytes | memoryview, size: int) -> Column:
    """The `size` octets at each place."""
    return np.ndarray((len(data) - size + 1,), f"V{size}", data, strides=(1,))


def _read(data: bytes, places: Column, size: int) -> Column:
    return _items(data, size)[places].view(np.uint8).reshape(-1, size)


def _copy(data: bytes, sources: Column, chain: memoryview, targets: Column, longest: int) -> None:
    """Copies every piece as if it were the longest, since numpy has no ragged copy. The next overwrites the excess.

    If numpy ever wrote them in another order, the chain would fail, and its packets be tested one by one.
    """
    if not longest:
        return
    pieces, places = _items(data, longest), _items(chain, longest)
    near_end = sources >= len(pieces)
    whole = int(near_end.argmax()) if near_end.any() else len(sources)
    step = _COPIED_AT_ONCE // longest + 1
    for first in range(0, whole, step):
        some = slice(first, min(first + step, whole))
        places[targets[some]] = pieces[sources[some]]
    for source, target in zip(sources[whole:].tolist(), targets[whole:].tolist(), strict=True):
        piece = data[source : source + longest]
        chain[target : target + len(piece)] = piece
