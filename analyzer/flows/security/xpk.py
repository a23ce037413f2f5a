"""Finds the key and the user ID from which an XML cipher or integrity key was derived (TS 33.180 F.1.4).

TS 33.180 9.3.4.2 and TS 24.379 6.6 can also be read to use the key as it is. The user ID of that trial is empty.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice, product
from typing import Generic, TypeVar

from analyzer.common.classes import dataclass
from analyzer.common.limits import KEY_TRIALS
from analyzer.common.values import Cause, Lack, Unreadable
from analyzer.flows.security.findings import Doubt, Findings
from analyzer.flows.security.identities import CANDIDATES, spellings
from analyzer.flows.security.knowledge import Knowledge
from analyzer.keys.keyring import Key, McKey, TransportKey
from analyzer.protocols.encodings import key_id_octets, key_name
from analyzer.protocols.mikey import key_type

T = TypeVar("T")

_SEARCHES = 3  # fruitless ones for one key ID between two ends, after which its messages are taken at their word
_XPK_TYPES = ("CSK", "SPK")


@dataclass(slots=True)
class Wanted(Generic[T]):
    what: str  # "XML in SIP"
    key_id: str | None  # as the message names it
    test: Callable[[bytes, bytes, str], T | None]  # of a key, its ID and a user ID
    transport_key: str = ""  # TrK or InK in a KMS message; otherwise the key is a CSK or an SPK
    users: tuple[str, ...] = ()  # whom the message itself names as the user


@dataclass(slots=True)
class Fit(Generic[T]):
    result: T
    key: Key
    user: str


def search(known: Knowledge, found: Findings, wanted: Wanted[T]) -> Fit[T] | Unreadable | Doubt:
    """Try the keys of the ID that is named, then others: a wrong or missing KeyName is not a wrong signature."""
    kind: type[Key] = TransportKey if wanted.transport_key else McKey
    held = known.keyring.find(kind, wanted.key_id) if wanted.key_id else []
    if wanted.transport_key and wanted.key_id and (name := key_name(wanted.key_id)) != wanted.key_id:
        held = held + known.keyring.find(kind, name)
    fit = _usual_fit(known, wanted, held[0]) if len(held) == 1 else None
    if fit is None:
        outcome = _search_all(known, found, wanted, kind, held)
        if not isinstance(outcome, Fit):
            return outcome
        fit = outcome
    known.prove(found, fit.key, wanted.what if fit.user else f"{wanted.what}, under the key itself")
    if fit.user:
        known.fitting_users[fit.key][fit.user] = None
        known.note_users(found, fit.user)
    return fit


def _usual_fit(known: Knowledge, wanted: Wanted[T], key: Key) -> Fit[T] | None:
    """The first trial of `_search_all`, which nearly always fits, without the cost of lining up the others."""
    user = wanted.users[0] if wanted.users else next(reversed(known.fitting_users[key]), "")
    result = wanted.test(key.value, key_id_octets(key.id), user) if user else None
    return None if result is None else Fit(result, key, user)


def _search_all(
    known: Knowledge, found: Findings, wanted: Wanted[T], kind: type[Key], held: list[Key]
) -> Fit[T] | Unreadable | Doubt:
    near = known.keys_between[found.addresses]
    named = sorted(held, key=near.__contains__, reverse=True)
    trials = ((key, key.id, user) for key in named for user in _likely_users(known, found, wanted, key))
    fit = _first_fit(wanted, islice(trials, KEY_TRIALS))
    if fit is None and next(trials, None):
        return known.over_limit(found, f"over {KEY_TRIALS} keys and user IDs might open one message")
    if fit is None:
        fit = _first_fit(wanted, _counted(found, _other_trials(known, found, wanted, kind, named)))
    return fit or _no_fit(known, found, wanted, kind, named)


def missing_key(known: Knowledge, kind: str, key_id: str) -> Unreadable:
    """For a key that MIKEY-SAKKE delivers."""
    remedy = known.keyring.ways_to(f"the {kind} {key_id}")
    return Unreadable(Cause.NO_KEY, f"the {kind} {key_id} is not at hand", remedy, lack=Lack(kind, key_id))


def wrong_key(key: Key, what: str) -> Unreadable:
    label = f"{key.type} {key.id}".strip()
    remedy = f"Check the value of the {label}."
    return Unreadable(Cause.WRONG_KEY, f"the {label} does not fit the {what}", remedy, lack=Lack(key.type, key.id))


def _first_fit(wanted: Wanted[T], trials: Iterable[tuple[Key, str, str]]) -> Fit[T] | None:
    for key, key_id, user in trials:
        result = wanted.test(key.value, key_id_octets(key_id), user)
        if result is not None:
            return Fit(result, key, user)
    return None


def _counted(found: Findings, trials: Iterable[tuple[Key, str, str]]) -> Iterator[tuple[Key, str, str]]:
    for trial in trials:
        if found.searched >= KEY_TRIALS:
            return
        found.searched += 1
        yield trial


def _likely_users(known: Knowledge, found: Findings, wanted: Wanted[T], key: Key) -> Iterator[str]:
    tried = {""}
    for uri in _likely_uris(known, found, wanted, key):
        for user in spellings(uri) if uri else ():
            if user not in tried:
                tried.add(user)
                yield user
    yield ""


def _likely_uris(known: Knowledge, found: Findings, wanted: Wanted[T], key: Key) -> Iterator[str]:
    yield from wanted.users[:CANDIDATES]
    yield from islice(reversed(known.fitting_users[key]), CANDIDATES)
    yield from known.parties.get(key, ())
    for address in found.addresses:
        yield from islice(known.token_users[address], CANDIDATES)
    yield from islice(reversed(known.users_between[found.addresses]), CANDIDATES)


def _other_trials(
    known: Knowledge, found: Findings, wanted: Wanted[T], kind: type[Key], named: list[Key]
) -> Iterator[tuple[Key, str, str]]:
    def with_keys(keys: Iterable[Key]) -> Iterator[tuple[Key, str, str]]:
        for key in keys:
            if isinstance(key, kind) and key not in named and (wanted.transport_key or key.type in _XPK_TYPES):
                key_ids = dict.fromkeys(filter(None, (key.id, wanted.key_id)))
                for user, key_id in product(_likely_users(known, found, wanted, key), key_ids):
                    yield key, key_id, user

    near = list(islice(reversed(known.keys_between[found.addresses]), CANDIDATES))
    yield from with_keys(near)
    # A KMS message is rare enough to be worth a search each time.
    if wanted.transport_key or known.fruitless[found.addresses, wanted.key_id] < _SEARCHES:
        known.fruitless[found.addresses, wanted.key_id] += 1
        for key, user in product(named[:CANDIDATES], known.directory.uris[:KEY_TRIALS]):
            if not known.fitting_users[key]:
                yield key, key.id, user
        others = [key for key in known.keyring.all(kind)[: 4 * KEY_TRIALS] if key not in near]
        yield from with_keys(sorted(others, key=lambda key: (key.type != wanted.transport_key, known.is_proved(key))))


def _no_fit(
    known: Knowledge, found: Findings, wanted: Wanted[T], kind: type[Key], named: list[Key]
) -> Unreadable | Doubt:
    if not wanted.key_id:
        needed = wanted.transport_key or "CSK"
        return Unreadable(
            Cause.NO_KEY, f"the {wanted.what} names no key, and none fits", f"Supply the {needed}.", lack=Lack(needed)
        )
    if not any(map(known.is_proved, named)):
        known.keyring.miss(kind, wanted.key_id)
    if not named and wanted.transport_key:
        label = f"{wanted.transport_key} {key_name(wanted.key_id)}"
        lack = Lack(wanted.transport_key, key_name(wanted.key_id), wanted.users)
        return Unreadable(Cause.NO_KEY, f"the {label} is not at hand", f"Supply the {label}.", lack=lack)
    if not named:
        tagged = key_type(bytes.fromhex(wanted.key_id))
        return missing_key(known, tagged if tagged in _XPK_TYPES else "CSK", wanted.key_id[:16])
    addresses, label = found.addresses, f"{named[0].type} {key_name(wanted.key_id)}"
    if not wanted.users and not any(_user_is_known(known, found, key) for key in named):
        return Unreadable(
            Cause.NO_KEY,
            f"the {label} fits with none of the user IDs seen: it is wrong, or its MC service ID is not in the capture",
            f"Check the {label}, and capture the sign-in or the CSK upload, which show the MC service ID.",
        )
    why = wrong_key(named[0], wanted.what)
    if all(map(known.is_proved, named)):
        why = _fits_elsewhere(label, wanted.what)
    return Doubt(why, lambda: any(known.is_right_for(key, addresses) for key in named), suspects=tuple(named))


def _fits_elsewhere(label: str, what: str) -> Unreadable:
    """A key that is right elsewhere: the content is damaged, or its sender has another key with that ID."""
    reason = f"the {label} fits other messages, but not this {what}"
    return Unreadable(Cause.WRONG_KEY, reason, "If this client has another key with that ID, supply it too.")


def _user_is_known(known: Knowledge, found: Findings, key: Key) -> bool:
    """Without the right user ID the right key fails too, which proves nothing."""
    return bool(
        known.fitting_users[key]
        or all(known.parties.get(key, ("",)))
        or any(known.token_users[address] for address in found.addresses)
    )
