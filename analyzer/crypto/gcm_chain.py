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
_TRAILER = 3 * _BLOCK  # room for the ciphertext's padding, both lengths, and the unmasked tag
_ANY_NONCE = bytes(12)  # what it seals is only compared


class GcmChain:
    def __init__(self, key: bytes) -> None:
        self._encrypt_blocks = Cipher(algorithms.AES(key), modes.ECB()).encryptor().update
        self._seal = AESGCM(key).encrypt

    def authenticates(self, data: bytes, heads: Column, header: int, ends: Column, salt: int, index: int) -> bool:
        """Whether all do. Each has `header` octets of associated data at its head, and its tag before its end.

        The first packet has the nonce `salt ^ index`, and each further one the next index.
        """
        count, bodies, tags = len(heads), heads + header, ends - GCM_TAG
        if (tags < bodies).any():
            return False
        # What lies between two ciphertexts: the trailer of one packet, and the padded header of the next.
        width = _TRAILER + header + -header % _BLOCK
        joints = np.zeros((count + 1, width), np.uint8)
        joints[:-1, _TRAILER : _TRAILER + header] = _read(data, heads, header)
        words = joints.view(">u8")[1:]
        words[:, 2], words[:, 3] = 8 * header, 8 * (tags - bodies)
        joints[1:, 2 * _BLOCK : _TRAILER] = _read(data, tags, GCM_TAG) ^ self._masks(count, salt, index)
        stops = np.arange(2, count + 2) * width
        starts = stops - width + _BLOCK - (bodies - tags) % _BLOCK
        between = joints.tobytes()
        pieces: list[bytes | memoryview] = [between[:width]] * (2 * count + 1)
        pieces[1::2], pieces[2::2] = _slices(memoryview(data), bodies, tags), _slices(between, starts, stops)
        chain = b"".join(pieces)
        return self._seal(_ANY_NONCE, b"", chain) == self._seal(_ANY_NONCE, b"", bytes(len(chain)))

    def _masks(self, count: int, salt: int, index: int) -> Column:
        """Each nonce with the counter 1, encrypted."""
        indices = np.arange(index, index + count, dtype=np.uint64)
        counters = np.empty((count, 2), ">u8")
        counters[:, 0] = indices >> np.uint64(32) ^ np.uint64(salt >> 32)
        counters[:, 1] = indices << np.uint64(32) ^ np.uint64((salt & 0xFFFFFFFF) << 32 | 1)
        return np.frombuffer(self._encrypt_blocks(counters.tobytes()), np.uint8).reshape(-1, _BLOCK)


def _read(data: bytes, places: Column, size: int) -> Column:
    every: Column = np.ndarray((len(data) - size + 1,), f"V{size}", data, strides=(1,))
    return every[places].view(np.uint8).reshape(-1, size)


def _slices(data: bytes | memoryview, starts: Column, stops: Column) -> list[bytes | memoryview]:
    return [data[start:stop] for start, stop in zip(starts.tolist(), stops.tolist(), strict=True)]
