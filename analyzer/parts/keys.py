"""Keys on their way to a part, and back. They go by pipe or connection, and are never written to a file."""

import pickle
from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Lack
from analyzer.flows.model import Closed
from analyzer.keys.keyring import K, Key, Keyring, KmsCertificate, McKey, Rsk, SrtpKey, TlsSecret


@dataclass(frozen=True, slots=True)
class SuppliedKeys:
    """Pickled, since each part marks what it opens in copies of its own."""

    log: dict[str, bytes]  # the lines of key logs, by their second column: a part needs few of them
    others: bytes

    @classmethod
    def of(cls, keyring: Keyring) -> "SuppliedKeys":
        lines = defaultdict(list)
        for secret in keyring.all(TlsSecret):
            lines[secret.id].append(secret)
        others = [key for key in keyring.keys if not isinstance(key, TlsSecret)]
        return cls({name: pickle.dumps(same) for name, same in lines.items()}, pickle.dumps(others))


class PartKeyring(Keyring):
    """The supplied keys, and those that other parts have learnt."""

    def __init__(self, supplied: SuppliedKeys, learnt: Iterable[Key], users: Iterable[str]) -> None:
        super().__init__()
        self._log = dict(supplied.log)
        self.users = list(users)
        for key in pickle.loads(supplied.others):
            self.add(key)
        take_over(self, learnt)

    def add(self, key: K) -> K:
        if isinstance(key, TlsSecret):
            self._unpack(key.id)
        return super().add(key)

    def find(self, kind: type[K], key_id: str) -> list[K]:
        if kind is TlsSecret:
            self._unpack(key_id)
        return super().find(kind, key_id)

    def all(self, kind: type[K]) -> list[K]:
        for name in list(self._log) if kind is TlsSecret else ():
            self._unpack(name)
        return super().all(kind)

    def holds(self, kind: type[Key]) -> bool:
        return (kind is TlsSecret and bool(self._log)) or super().holds(kind)

    def _unpack(self, name: str) -> None:
        if name in self._log:
            late = self.late  # they were at hand all along
            for secret in pickle.loads(self._log.pop(name)):
                super().add(secret)
            self.late = late


def used_keys(keyring: Keyring) -> Keyring:
    """What a part has to tell of its keys: those that it learnt, used or refused, and those that it missed."""
    used = Keyring()
    used.keys = [key for key in keyring.keys if key.frame is not None or key.opened or key.refused]
    used.missed, used.users, used.unnamed = keyring.missed, keyring.users, keyring.unnamed
    return used


def take_over(keyring: Keyring, keys: Iterable[Key]) -> None:
    """Adds copies of the keys, each with what it opened."""
    for key in keys:
        held = _held(keyring, key)
        for what, frame in key.opened.items():
            held.use(what, frame)
        if isinstance(held, McKey) and isinstance(key, McKey) and key.rand and not held.rand:
            held.rand, held.prf, held.cs_ids, held.policy = key.rand, key.prf, key.cs_ids, key.policy


def _held(keyring: Keyring, key: Key) -> Key:
    if key.frame is None and key.parent is None and (supplied := keyring.same_as(key)):
        return supplied
    fresh = copy(key)
    fresh.opened, fresh.refused, fresh.parent = {}, "", key.parent and _held(keyring, key.parent)
    return keyring.add(fresh)


def merge_keys(keyring: Keyring, parts: list[Keyring]) -> None:
    """Into the keyring of the supplied keys. A key that one part found to fit is refused by none."""
    take_over(keyring, (key for part in parts for key in part.keys))
    if refused := [key for part in parts for key in part.keys if key.refused]:
        fitting = {_name(key) for part in parts for key in part.keys if key.opened and not key.refused}
        for key in refused:
            if _name(key) not in fitting:
                held = _held(keyring, key)
                held.refused = held.refused or key.refused


def _name(key: Key) -> tuple[str, str, bytes]:
    return key.type, key.id, key.value


class LearntKeys:
    """Those of all parts, by what another part may lack."""

    def __init__(self, parts: Iterable[Keyring]) -> None:
        self._all = Keyring()
        take_over(self._all, (key for part in parts for key in part.keys if _is_news(key)))

    def wanted(self, part: Keyring, closed: Iterable[Closed], given: Iterable[Key]) -> list[Key]:
        """Those that the part does not hold, and that could open what stayed closed in it."""
        found = [key for kind, name in part.missed if kind is not TlsSecret for key in self._named(kind, name)]
        lacks = {item.why.lack for item in closed if item.why.cause in (Cause.NO_KEY, Cause.WRONG_KEY)}
        found += [key for lack in lacks if lack and lack.type != "TLS-secret" for key in self._for(lack)]
        held = {(*_name(key), getattr(key, "rand", b"")) for key in (*part.keys, *given)}
        new = (key for key in dict.fromkeys(found) if (*_name(key), getattr(key, "rand", b"")) not in held)
        return sorted(filter(_is_news, new), key=lambda key: key.frame or 0)

    def _named(self, kind: type[Key], name: str | None) -> list[Key]:
        return self._all.all(kind) if name is None else self._all.find(kind, name)

    def _for(self, lack: Lack) -> Iterator[Key]:
        learnt = self._all
        yield from learnt.all(KmsCertificate)
        yield from learnt.find(McKey, lack.id)
        for user in filter(None, lack.users):
            yield from (key for uri in (user, f"sip:{user}") for key in learnt.find(Rsk, uri))
        if lack.type == "GMK":  # a GUK-ID does not tell its GMK-ID
            yield from (key for key in learnt.all(McKey) if key.type == "GMK")
        elif lack.type == "SRTP":
            yield from learnt.all(SrtpKey)


def _is_news(key: Key) -> bool:
    """A supplied key is news once an I_MESSAGE has given it its RAND."""
    return not isinstance(key, TlsSecret) and (key.frame is not None or bool(getattr(key, "rand", b"") and key.opened))
