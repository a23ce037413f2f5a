"""Opens the protected records of one direction.

While nothing is lost, that is one decryption for each record. Otherwise the key and the sequence number are found by
trial: only the right pair verifies a tag, so a trial cannot mislead, and only its cost needs a bound.
"""

from itertools import islice

from analyzer.common import limits
from analyzer.common.values import Unreadable
from analyzer.crypto.tls_kdf import TLS_1_3
from analyzer.crypto.tls_records import Opened, Unverified
from analyzer.crypto.tls_suites import NULL
from analyzer.keys.keyring import Keyring
from analyzer.transport.tls import diagnosis, reasons, tls12_keys, tls13_keys
from analyzer.transport.tls.handshake import (
    APPLICATION_KEYS,
    EARLY_KEYS,
    Epoch,
    Handshake,
    Stage,
)
from analyzer.transport.tls.records import Record

SEARCH_DECRYPTIONS = 2048  # in one search, over all keys and sequence numbers
CHEAP_DECRYPTIONS = 32
COSTLY_SEARCHES = 3  # that may fail, before we wait for something to change
FRESH_STARTS = 32  # such changes, with no record opened between them
CHAINED_BYTES = 64  # a cipher block and the longest MAC


class Opener:
    def __init__(self, keyring: Keyring) -> None:
        self._keyring = keyring
        self.epoch: Epoch | None = None
        self._stage = EARLY_KEYS  # the earliest that the next record can belong to
        self._unseen = SEARCH_DECRYPTIONS  # at most so many records were lost since the last one opened
        self._failed = 0  # and so many did not open
        self._searches = self._fresh_starts = 0
        self._previous = b""
        self._candidates: list[Epoch] | None = None
        self._candidates_for: tuple[Handshake, int] | None = None
        self._why: dict[Stage, Unreadable] = {}

    def restart(self, stage: Stage, epoch: Epoch | None = None) -> None:
        """The next record is the first under new keys."""
        self.epoch, self._stage = epoch, stage
        self._unseen = self._failed = 0
        self._candidates, self._candidates_for = None, None

    def lose(self, records: int | None) -> None:
        self._unseen += SEARCH_DECRYPTIONS if records is None else records
        self._previous = b""
        if self.epoch is not None:
            self._start_afresh()

    def open(self, record: Record, handshake: Handshake, is_client: bool) -> Opened | None:
        epoch = self.epoch or self._announced(handshake, is_client)
        opened = self._try(epoch, epoch.sequence + self._failed, record) if epoch else None
        if opened is None:
            opened = self._search(record, handshake, is_client) or self._read_null_cipher(record, handshake, is_client)
            self._failed += opened is None
        self._previous = record.body[-CHAINED_BYTES:]
        return opened

    def why_closed(self, handshake: Handshake, is_client: bool) -> Unreadable:
        """Of the application data that `open` has just refused."""
        if self.epoch is not None and self.epoch.stage >= APPLICATION_KEYS and self.epoch.handshake is handshake:
            return reasons.DAMAGED
        early = is_client and handshake.offers_early_data and handshake.server is None and handshake.whole
        stage = EARLY_KEYS if early else APPLICATION_KEYS
        if stage not in self._why:
            self._why[stage] = diagnosis.why_closed(self._keyring, handshake, is_client, stage)
        return self._why[stage]

    def _announced(self, handshake: Handshake, is_client: bool) -> Epoch | None:
        if self._unseen or self._failed or not handshake.is_tls13 or diagnosis.unsupported(handshake):
            return None
        return tls13_keys.announced(self._keyring, handshake, is_client, self._stage)

    def _try(self, epoch: Epoch, sequence: int, record: Record) -> Opened | None:
        opened = epoch.protection.open(sequence, record.header, record.body, self._previous)
        if opened is not None:
            if epoch is not self.epoch:
                self.restart(epoch.stage, epoch)
            epoch.sequence = sequence + 1
            self._unseen = self._failed = 0
            if epoch.key is not None:
                self._searches = self._fresh_starts = 0
        return opened

    def _start_afresh(self) -> None:
        self._fresh_starts += 1
        self._searches = 0 if self._fresh_starts <= FRESH_STARTS else COSTLY_SEARCHES

    def _search(self, record: Record, handshake: Handshake, is_client: bool) -> Opened | None:
        if self._candidates_for != (handshake, handshake.revision):
            self._candidates_for, self._candidates, self._why = (handshake, handshake.revision), None, {}
            self._start_afresh()
        if self._searches >= COSTLY_SEARCHES:
            return None
        candidates = self._successors(handshake, is_client) if self._candidates is None else self._candidates
        self._candidates = candidates if len(candidates) <= CHEAP_DECRYPTIONS else None  # many are too big to keep
        epochs = [self.epoch, *candidates] if self.epoch else candidates
        numbers = min(self._unseen + self._failed + 1, SEARCH_DECRYPTIONS // max(len(epochs), 1))
        self._searches += numbers * len(epochs) > CHEAP_DECRYPTIONS
        for epoch in epochs:
            for sequence in range(epoch.sequence, epoch.sequence + numbers):
                if opened := self._try(epoch, sequence, record):
                    return opened
        return None

    def _successors(self, handshake: Handshake, is_client: bool) -> list[Epoch]:
        """The keys to which the sender may have changed without our seeing it."""
        epoch = self.epoch
        if diagnosis.unsupported(handshake):
            return []
        if epoch is not None and epoch.version == TLS_1_3 and epoch.stage >= APPLICATION_KEYS:
            return [tls13_keys.updated(epoch)]
        if not handshake.is_tls12:
            first = Stage(epoch.stage + 1) if epoch else self._stage
            found = tls13_keys.candidates(self._keyring, handshake, is_client, first)
        elif epoch is None or epoch.handshake is not handshake:
            found = tls12_keys.candidates(self._keyring, handshake, is_client)
        else:
            return []
        return list(islice(found, limits.KEY_TRIALS))

    def _read_null_cipher(self, record: Record, handshake: Handshake, is_client: bool) -> Opened | None:
        """Only if no key has worked: once one has, a bad MAC means damage."""
        suite = handshake.suite
        if (
            suite is None
            or suite.cipher is not NULL
            or self.epoch
            or handshake.secret
            or diagnosis.unsupported(handshake)
        ):
            return None
        self.why_closed(handshake, is_client)  # a wrong key is still marked, and a late one still brings a second pass
        return self._try(Epoch(Unverified(suite), None, handshake, handshake.version, suite, is_client), 0, record)
