"""The two costly SAKKE tests, put off while nothing is in doubt and then made all at once.

The first few under a KMS key are made at once. If those hold, further ones are taken to hold until the end of the
pass, where one test stands for them all. Should that fail, the capture is read again with the outcome of each.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from analyzer.crypto import sakke
from analyzer.flows.security.identities import CANDIDATES
from analyzer.keys.keyring import Keyring, SakkeMaster

_Claim = tuple[bytes, ...]  # the arguments of a test, less the KMS's public key


class _Test(NamedTuple):
    one: Callable[..., bool]
    all: Callable[[Sequence[_Claim], bytes], bool]
    few: int  # as many as cost less one by one


_STEP_4 = _Test(sakke.made_from, sakke.all_made_from, 4)
_RSK = _Test(sakke.validate_rsk, sakke.validate_all_rsks, 2)

# Outlives a keyring, since one process may read many captures, or parts of one, with the same users.
_PROVED: set[tuple[bytes, ...]] = set()
_PROVED_KEPT = 32_768


def _holds(test: _Test, arguments: tuple[bytes, ...], proved: bool = False) -> bool:
    if not (proved or arguments in _PROVED or test.one(*arguments)):
        return False
    if len(_PROVED) >= _PROVED_KEPT:
        _PROVED.clear()
    _PROVED.add(arguments)
    return True


class Proofs:
    def __init__(self, keyring: Keyring) -> None:
        self._keyring = keyring
        self._held: Counter[tuple[_Test, bytes]] = Counter()
        self._doubted: set[bytes] = set()  # KMS keys under which an RSK has failed
        self._put_off: defaultdict[tuple[_Test, bytes], dict[_Claim, None]] = defaultdict(dict)

    def made_from(self, key: bytes, data: bytes, identity: bytes, public_key: bytes) -> bool:
        """Only a sender that gets H right and R wrong can mislead this."""
        claim = key, data, identity
        if self._trusts(_STEP_4, public_key) and sakke.masked_in(*claim):
            return self._assume(_STEP_4, claim, public_key)
        return self._test(_STEP_4, claim, public_key)

    def is_valid_rsk(self, rsk: bytes, identity: bytes, public_key: bytes) -> bool:
        if self._was_issued(rsk, identity, public_key):
            self._held[_RSK, public_key] += 1
        elif self._trusts(_RSK, public_key) and public_key not in self._doubted:
            return self._assume(_RSK, (rsk, identity), public_key)
        elif not self._test(_RSK, (rsk, identity), public_key):
            self._doubted.add(public_key)
            return False
        return True

    def finish(self) -> None:
        for (test, public_key), claims in self._put_off.items():
            new = [claim for claim in claims if (*claim, public_key) not in _PROVED]
            sound = len(new) > test.few and test.all(new, public_key)
            for claim in claims:
                holds = self._keyring.tested[*claim, public_key] = _holds(test, (*claim, public_key), sound)
                self._keyring.late |= not holds
        self._put_off.clear()

    def _trusts(self, test: _Test, public_key: bytes) -> bool:
        """Only in the first pass, since a later one may be the last."""
        return self._keyring.passes <= 1 and self._held[test, public_key] >= test.few

    def _assume(self, test: _Test, claim: _Claim, public_key: bytes) -> bool:
        if (*claim, public_key) not in self._keyring.tested:
            self._put_off[test, public_key][claim] = None
        return self._keyring.tested.get((*claim, public_key), True)

    def _test(self, test: _Test, claim: _Claim, public_key: bytes) -> bool:
        holds = self._keyring.tested.get((*claim, public_key))
        if holds is None:
            holds = self._keyring.tested[*claim, public_key] = _holds(test, (*claim, public_key))
            self._held[test, public_key] += holds
        return holds

    def _was_issued(self, rsk: bytes, identity: bytes, public_key: bytes) -> bool:
        """With the KMS secret, issuing the RSK again takes a fraction of the time of a pairing."""
        secrets = (int.from_bytes(key.value) for key in self._keyring.all(SakkeMaster)[:CANDIDATES])
        return any(sakke.public_key(z) == public_key and sakke.issue_rsk(z, identity) == rsk for z in secrets)
