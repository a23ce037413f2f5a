"""The keys of the media plane: those that a packet names, those worth trying, and why none fitted."""

import binascii
import hashlib
import re
from bisect import bisect
from collections.abc import Iterator
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause, Lack, Unreadable
from analyzer.crypto.srtp import Session, derive_session, mikey_master
from analyzer.flows.media import recipes
from analyzer.flows.media.calls import KEPT, Binding, Call
from analyzer.flows.media.recipes import KEY_ID, Derivation, Layout, Recipe
from analyzer.flows.media.talkers import Talkers
from analyzer.flows.model import Event, Ledger, Variant
from analyzer.keys.keyring import Key, Keyring, McKey, SrtpKey
from analyzer.protocols import mikey
from analyzer.protocols.message import Sdp

_SESSIONS_KEPT = 4096
_KEY_ID = re.compile("[0-9a-f]{8}")
# RFC 4568 6.1: key and salt, lifetime, MKI and its length.
_INLINE = rare_pattern(r"inline:([A-Za-z0-9+/]+)=*+(?:\|[0-9^]++(?!:))?(?:\|[0-9]++:([0-9]{1,3}))?")
_MKI_PLACES = [(distance, slice(-distance, KEY_ID - distance or None)) for distance in recipes.LAYOUTS]
_mki_words = itemgetter(*(place for _, place in _MKI_PLACES))
_BARE_LAYOUTS = (Layout(4), Layout(8, True), Layout(8), Layout(4, True), Layout(1), Layout(2))


class Mki(NamedTuple):
    """A known key ID in a packet's tail."""

    key_id: str
    distance: int  # from its start to the end of the packet


def key_type(key_id: str) -> str:
    return mikey.key_type(bytes.fromhex(key_id))


class MediaKeys:
    def __init__(self, keyring: Keyring, ledger: Ledger) -> None:
        self._keyring, self._ledger = keyring, ledger
        self.supplied = [key for key in keyring.all(SrtpKey) if key.frame is None]
        self._from_last_pass = [key for key in keyring.all(SrtpKey) if key.frame is not None]
        self._ids: dict[bytes, int] = {}  # held or announced, numbered as they came
        self._held = 0
        self.talkers = Talkers()
        self._group_keys: list[McKey] = []
        self._announced: set[str] = set()
        self._signalling_keys: dict[str, str] = {}  # the latest CSK-ID at each address
        self._sessions: dict[tuple[Recipe, bool, bytes], Session] = {}
        self._proven: set[Key] = set()
        self._habits: dict[str, list[Derivation]] = {}
        self._reported: set[tuple[str, str]] = set()

    def signal(self, event: Event) -> None:
        self.talkers.note(event)
        if event.message is not None and not event.message.body:
            return
        for key_id in filter(_KEY_ID.fullmatch, event.fields.texts("mikey.key_id")):
            self._announced.add(key_id)
            kind = key_type(key_id)
            if kind != "GMK":  # while that is closed, all that is announced is its receiver's GUK-ID
                self._ids.setdefault(bytes.fromhex(key_id), len(self._ids))
            if kind == "CSK":
                self._signalling_keys[event.src.address] = self._signalling_keys[event.dst.address] = key_id

    def learn_inline(self, call: Call, sdp: Sdp, event: Event) -> None:
        attributes = chain(sdp.attributes, *[media.attributes for media in sdp.media])
        for name, value in [pair for pair in attributes if pair[0] in ("crypto", "fingerprint")]:
            call.other_keying = True
            if name != "crypto" or len(words := value.split()) < 3:
                continue
            for text, mki in _INLINE.findall(words[2]):
                self._ledger.secrets.add(text)
                material = binascii.a2b_base64(text + "==") if len(text) % 4 != 1 else b""
                salt = 12 if "GCM" in words[1].upper() else 14
                if len(material) <= salt:
                    continue
                key = SrtpKey(
                    value=material[:-salt],
                    salt=material[-salt:],
                    suite=words[1].upper(),
                    id=hashlib.sha256(material).hexdigest()[:8],
                    origin=f"a=crypto of {event.name}",
                    frame=event.at.frame,
                )
                learnt = (self._keyring.add(key), int(mki or 0))
                if learnt not in call.inline_keys:
                    call.inline_keys = [*call.inline_keys[-4 * KEPT :], learnt]

    def named(self, packet: bytes) -> Mki | None:
        held = self._keyring.all(McKey)
        if len(held) > self._held:
            fresh = [key for key in held[self._held :] if _KEY_ID.fullmatch(key.id)]
            for key in fresh:
                self._ids.setdefault(bytes.fromhex(key.id), len(self._ids))
            self._group_keys += [key for key in fresh if key.type == "GMK"]
            self._held = len(held)
        if self._ids:
            for distance, place in _MKI_PLACES:
                if packet[place] in self._ids:
                    return Mki(packet[place].hex(), distance)
        return None

    @property
    def known(self) -> int:
        """How many key IDs `named` has known so far."""
        return len(self._ids)

    def names_one_of(self, known: int, packet: bytes) -> bool:
        """Whether it names one of the first `known` IDs. The answer does not change with time."""
        ids, words = self._ids, _mki_words(packet)
        return not ids.keys().isdisjoint(words) and any(ids.get(word, known) < known for word in words)

    def candidates(
        self, packet: bytes, mki: Mki | None, binding: Binding | None, hop: tuple[str, str], frame: int, *, rtcp: bool
    ) -> tuple[list[Recipe], Iterator[Recipe]]:
        """The likely recipes, and the rest."""
        pairs = [
            (key, layout)
            for key, layouts in self._mc_keys(packet, mki, binding, hop, rtcp)
            for layout in layouts
            if key.rand and not (rtcp and layout.roc_sent)
        ]
        likely: list[Recipe] = []
        for key, layout in pairs:
            expected = map(Derivation, recipes.expected_cs_ids(key, binding, rtcp=rtcp))
            for derivation in (*self._habits.get(hop[0], ()), *expected):
                usual = list(recipes.mc_recipes(key, layout, derivation, packet))
                if recipes.is_gmk_id_alone(key, layout, packet):
                    likely += (each._replace(csb_id=guk) for guk in self.talkers.guk_ids(key, hop) for each in usual)
                likely += usual
        for bare, length in self._bare_keys(binding, frame):
            likely += recipes.bare_recipes(bare, (Layout(length),), rtcp=rtcp)
        rest = chain(
            chain.from_iterable(recipes.bare_recipes(key, _BARE_LAYOUTS, rtcp=rtcp) for key in self.supplied),
            chain.from_iterable(
                recipes.mc_recipes(key, layout, derivation, packet)
                for key, layout in pairs
                for derivation in recipes.other_derivations(key)
            ),
        )
        return list(dict.fromkeys(likely)), (recipe for recipe in rest if not (rtcp and recipe.layout.roc_sent))

    def _mc_keys(
        self, packet: bytes, mki: Mki | None, binding: Binding | None, hop: tuple[str, str], rtcp: bool
    ) -> Iterator[tuple[McKey, tuple[Layout, ...]]]:
        named = self._keyring.find(McKey, mki.key_id) if mki else []
        if mki and named:
            yield from ((key, recipes.LAYOUTS[mki.distance]) for key in named[-KEPT:])
            return
        alone = tuple(layout for layout in recipes.GUK_ALONE if packet[-layout.extra] >> 4 == 0)
        yield from ((key, alone) for key in reversed(self._group_keys[-KEPT:]))
        if binding and not mki:
            hop_ids = [self._signalling_keys.get(address, "") for address in hop] if rtcp else []
            for key_id in filter(_KEY_ID.fullmatch, (*hop_ids, *reversed(binding.line.call.key_ids))):
                self._keyring.miss(McKey, key_id)
                yield from ((key, recipes.WITHOUT_MKI) for key in self._keyring.find(McKey, key_id)[-KEPT:])

    def _bare_keys(self, binding: Binding | None, frame: int) -> Iterator[tuple[SrtpKey, int]]:
        if binding:
            call = binding.line.call
            yield from reversed(call.inline_keys)
            if call.inline_keys and not call.answered:  # early media may overtake the answer that holds its key
                start = bisect(self._from_last_pass, frame, key=lambda key: key.frame or 0)
                yield from ((key, 0) for key in self._from_last_pass[start : start + KEPT])
        yield from ((key, 0) for key in self.supplied)

    def session(self, recipe: Recipe, *, rtcp: bool) -> Session:
        derived_from = (recipe, rtcp, recipe.key.rand if isinstance(recipe.key, McKey) else b"")
        session = self._sessions.get(derived_from)
        if session is None:
            key, suite, _, (cs_id, digest, constant), csb_id = recipe
            if isinstance(key, McKey):
                master = mikey_master(
                    key.value, cs_id=cs_id, csb_id=csb_id, rand=key.rand, suite=suite, digest=digest, constant=constant
                )
            else:
                master = key.value, key.salt
            if len(self._sessions) >= _SESSIONS_KEPT:
                self._sessions.clear()
            session = self._sessions[derived_from] = derive_session(suite, *master, rtcp=rtcp)
        return session

    def fitted(self, recipe: Recipe, binding: Binding | None, sender: str, frame: int, *, rtcp: bool) -> None:
        self._proven.add(recipe.key)
        recipe.key.refused = ""  # an earlier pass may have lacked its RAND
        for point, text in recipes.variants(recipe, binding, rtcp=rtcp):
            habits = self._habits.setdefault(sender, [])
            if recipe.derivation not in habits:
                habits[:] = [recipe.derivation, *habits[:3]]
            if (point, sender) not in self._reported:
                self._reported.add((point, sender))
                self._ledger.variants.append(Variant(point, sender, text, frame))

    def missed(self, packet: bytes, mki: Mki | None, binding: Binding | None) -> None:
        """Ask for another pass if the key of this packet turns up later."""
        for distance in (mki.distance,) if mki else recipes.LAYOUTS:
            self._keyring.miss(McKey, packet[-distance:][:KEY_ID].hex())
        if binding and binding.line.call.inline_keys and not binding.line.call.answered:
            self._keyring.miss(SrtpKey)

    def is_known(self, key_id: str) -> bool:
        return bytes.fromhex(key_id) in self._ids

    def at_hand(self, key_id: str) -> list[McKey]:
        return [key for key in self._keyring.find(McKey, key_id) if key.rand]

    def why_closed(self, key_id: str, *, roc_known: bool = True) -> Unreadable | None:
        """For a packet that names this key and did not open. None if the key is known to be right."""
        name, keys = f"{key_type(key_id)} {key_id}", self.at_hand(key_id)
        lack = Lack(key_type(key_id), key_id, rand=True)
        if not keys:
            if self._keyring.find(McKey, key_id):
                remedy = f"Add rand to {name} in the key file, or start the capture before its MIKEY message."
                return Unreadable(Cause.NO_KEY, f"the RAND of {name} is not at hand", remedy, exists=True, lack=lack)
            if key_id in self._announced:
                remedy = self._keyring.ways_to(name)
            else:
                remedy = f"Supply {name} with its rand, or start the capture before its MIKEY message."
            return Unreadable(Cause.NO_KEY, f"{name} is not at hand", remedy, exists=True, lack=lack)
        # Opening XML proves a key but not its RAND, unless that came in the capture.
        if any(key in self._proven or key.parent or (key.opened and key_id in self._announced) for key in keys):
            reason = f"{name} fits with no rollover counter that was tried"
            return (
                None if roc_known else Unreadable(Cause.BYTES_MISSING, reason, "Capture from the call's start.", True)
            )
        for key in keys:
            key.refused = key.refused or "it does not authenticate the packets whose MKI names it"
        remedy = f"Check the key and rand of {name} in the key file."
        return Unreadable(
            Cause.WRONG_KEY, f"{name} does not fit the packets that name it", remedy, exists=True, lack=lack
        )

    def why_unnamed(self, call: Call | None) -> Unreadable:
        """For a packet that names no key, and that none opened."""
        inline = [key for key, _ in call.inline_keys] if call else []
        remedy = "Supply the SRTP master key and salt of this stream."
        if inline and not any(map(recipes.bare_suites, inline)):
            return Unreadable(Cause.UNSUPPORTED, "the suite of its a=crypto line", "Use AES-GCM or AES-CM.")
        for key_id in reversed(call.key_ids if call else ()):
            if _KEY_ID.fullmatch(key_id) and not self.at_hand(key_id) and (why := self.why_closed(key_id)):
                return Unreadable(why.cause, why.reason, why.remedy, lack=why.lack)
        unused = [key for key in self.supplied if key not in self._proven]
        for key in unused:
            key.refused = key.refused or "it authenticates no packet"
        if unused or inline:
            return Unreadable(Cause.WRONG_KEY, "no SRTP key at hand fits", remedy, lack=Lack("SRTP"))
        return Unreadable(Cause.NO_KEY, "the packets name no key, and none at hand fits", remedy, lack=Lack("SRTP"))

    def finish(self) -> None:
        for right in self._proven:
            for key in self._keyring.find(McKey, right.id):
                if key.value != right.value and not key.opened and not key.parent:
                    key.refused = key.refused or "another key with this ID authenticates the packets that name it"
