"""IMS access security (TS 33.203 6.1, 7.2): learns ESP keys from each registration, and tests AKA responses.

A challenge is known by its nonce. Its SPIs come from Security-Client and Security-Server, which travel between the UE
and the P-CSCF. Its CK and IK come from a USIM secret, or from the copy of the 401 that the S-CSCF sends the P-CSCF.
"""

import re
from dataclasses import field

from analyzer.capture.decoder import Decoder
from analyzer.capture.esp import Association
from analyzer.common import limits
from analyzer.common.classes import dataclass
from analyzer.common.health import Health
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Cause, Lack, Unreadable, Value
from analyzer.crypto import aka
from analyzer.crypto.esp import IMS_AKA
from analyzer.flows.model import Closed, Ledger, Sighting
from analyzer.flows.signalling.envelope import items
from analyzer.keys.keyring import EspSa, Keyring, Usim
from analyzer.protocols.headers import parse_item, split_items
from analyzer.protocols.message import Headers, Message

SPIS_PER_CHALLENGE = 64
_SECURITY_HEADERS = frozenset({"security-client", "security-server", "security-verify"})
_KEY = rare_pattern(r"[0-9a-fA-F]{32}")
_NUMBER = re.compile(r"[0-9]{1,10}")
_CHECK_USIM = "Check k, opc and algorithm of the USIM entry against the card in the UE."
_FIRST_ANSWER_UNSEEN = Unreadable(
    Cause.BYTES_MISSING,
    "the AKA response may repeat that of a REGISTER that was not captured",
    "Capture from before the UE first registers.",
    True,
)


@dataclass(slots=True)
class _Challenge:
    frame: int
    usim: Usim | None = None
    vector: aka.Vector | None = None  # by that USIM
    fitting: dict[Usim, aka.Vector] = field(default_factory=dict)  # XOR keys that differ only at the end all fit
    core_keys: tuple[bytes, bytes] | None = None  # CK and IK, as the core stated them
    answered: bool = False  # with the RES of `vector`
    responses: dict[str, str] = field(default_factory=dict)  # each that was tested: valid or invalid
    asked_in: tuple[str | None, str] | None = None  # Call-ID and CSeq number of the 401
    client_spis: list[str] = field(default_factory=list)
    server_spis: list[str] = field(default_factory=list)
    keys: list[EspSa] = field(default_factory=list)

    def just_asked(self, headers: Headers) -> bool:
        """Whether a request is the next after the one that was challenged."""
        call_id, number = _transaction(headers)
        return bool(_NUMBER.fullmatch(number)) and self.asked_in == (call_id, str(int(number) - 1))

    @property
    def usim_proven(self) -> bool:
        """The MAC of the XOR algorithm leaves 7 octets of K untested."""
        if not (self.usim and self.vector):
            return False
        return (
            self.usim.algorithm == "milenage"
            or self.answered
            or self.core_keys == (self.vector.ck, self.vector.ik)
            or any(key.opened and key.parent is self.usim for key in self.keys)
        )


class IpsecTracker:
    def __init__(self, keyring: Keyring, health: Health, ledger: Ledger) -> None:
        self._keyring, self._health, self._ledger = keyring, health, ledger
        self._offers: dict[tuple[str | None, str], list[str]] = {}  # the UE's SPIs, by Call-ID and CSeq number
        self._challenges: dict[tuple[bytes, bytes], _Challenge] = {}
        self._is_negotiated = False

    def concerns(self, message: Message) -> bool:
        """Whether it must be taken before a later frame is decoded: it may give ESP keys, or need to know their use."""
        named = message.headers.named
        self._is_negotiated = self._is_negotiated or not _SECURITY_HEADERS.isdisjoint(named)
        return self._is_negotiated and (message.status == 401 or "authorization" in named)

    def take(self, sighting: Sighting) -> None:
        message = sighting.message
        if message.method == "REGISTER":
            self._take_register(sighting, message.headers)
        elif message.status == 401:
            self._take_challenge(sighting, message.headers)

    def aka(self, sighting: Sighting) -> Value:
        """The `aka` field: absent unless the request answers an AKA challenge and its USIM secret is at hand."""
        message = sighting.message
        for params in _digests(message.headers, "authorization"):
            # With auts the USIM asks to resynchronise, and has no RES (RFC 3310 3.4).
            if not params.get("response") or "auts" in params:
                continue
            challenge = self._challenge(params, sighting.at.frame)
            if not (challenge and challenge.vector):
                continue
            for usim, vector in challenge.fitting.items():
                if aka.digest_response_fits(vector, message.method, message.body, params):
                    challenge.usim, challenge.vector, challenge.answered = usim, vector, True
                    challenge.responses[params["response"]] = "valid"
                    return ("valid",)
            # A re-REGISTER repeats the last response, whatever its own body and counters (TS 24.229 5.1.1.4.2).
            if earlier := challenge.responses.get(params["response"]):
                return (earlier,)
            if lost := message.headers.lost or (params.get("qop") == "auth-int" and message.body_lost):
                return lost
            if challenge.usim_proven:
                if params.get("qop") and not challenge.responses and not challenge.just_asked(message.headers):
                    return _FIRST_ANSWER_UNSEEN
                challenge.responses[params["response"]] = "invalid"
                return ("invalid",)
            return Unreadable(Cause.WRONG_KEY, "the AKA response does not fit the USIM secret", _CHECK_USIM, True)
        return ()

    def finish(self, decoder: Decoder) -> None:
        """Runs after `decoder.finish`."""
        self._account_for_usims()
        by_spi = {spi: each for each in self._challenges.values() for spi in each.client_spis + each.server_spis}
        negotiated = [each for each in decoder.esp.closed if each.spi in by_spi]
        decoder.esp.hides_only_sip({each: self._why_closed(each, by_spi[each.spi]) for each in negotiated})
        self._ledger.counts.esp_decoded = decoder.esp.decoded
        self._ledger.closed += [
            Closed(f"ESP with SPI 0x{each.spi}", each.first.frame, each.closed, (each.src, each.dst), noticed=True)
            for each in decoder.esp.closed
            if each.closed
        ]

    def _take_register(self, sighting: Sighting, headers: Headers) -> None:
        offered = _spis(headers, "security-client")
        if offered:
            self._offers[_transaction(headers)] = offered
        # The protected REGISTER repeats both sides' SPIs, which makes up for a lost first REGISTER or 401. A later
        # one still quotes the old nonce while it offers new SPIs, so only what is unknown is taken.
        for params in _digests(headers, "authorization"):
            if challenge := self._challenge(params, sighting.at.frame):
                challenge.client_spis = challenge.client_spis or offered
                challenge.server_spis = challenge.server_spis or _spis(headers, "security-verify")
                self._learn(challenge)

    def _take_challenge(self, sighting: Sighting, headers: Headers) -> None:
        for params in _digests(headers, "www-authenticate"):
            ck, ik = params.get("ck", ""), params.get("ik", "")
            self._ledger.secrets.update(filter(None, (ck, ik)))
            challenge = self._challenge(params, sighting.at.frame)
            if challenge is None:
                continue
            challenge.asked_in = _transaction(headers)
            if _KEY.fullmatch(ck) and _KEY.fullmatch(ik):
                challenge.core_keys = bytes.fromhex(ck), bytes.fromhex(ik)
            challenge.client_spis = self._offers.get(_transaction(headers), challenge.client_spis)
            challenge.server_spis = _spis(headers, "security-server") or challenge.server_spis
            self._learn(challenge)

    def _challenge(self, params: dict[str, str], frame: int) -> _Challenge | None:
        is_aka = params.get("algorithm", "akav1-md5").lower() in aka.DIGEST_ALGORITHMS
        nonce = aka.split_nonce(params.get("nonce", "")) if is_aka else None
        if nonce is None:
            return None
        if nonce not in self._challenges:
            challenge = self._challenges[nonce] = _Challenge(frame)
            usims = self._keyring.all(Usim)
            if len(usims) > limits.KEY_TRIALS:
                self._health.notice(limits.LIMIT_EXCEEDED, frame, f"Only {limits.KEY_TRIALS} USIM secrets are tried.")
            for usim in usims[: limits.KEY_TRIALS]:
                if vector := _authenticate(usim, *nonce):
                    challenge.fitting[usim] = vector
                    challenge.usim, challenge.vector = next(iter(challenge.fitting.items()))
        return self._challenges[nonce]

    def _learn(self, challenge: _Challenge) -> None:
        sources: dict[Usim | None, tuple[bytes, bytes]]
        if challenge.core_keys:
            sources, origin = {None: challenge.core_keys}, "ck and ik of a SIP 401 inside the core"
        else:
            sources = {usim: (vector.ck, vector.ik) for usim, vector in challenge.fitting.items()}
            origin = "the AKA challenge of a SIP 401"
        keys = (
            EspSa(
                id=spi,
                value=ck,
                integrity_key=ik,
                cipher=IMS_AKA,
                integrity=IMS_AKA,
                origin=origin,
                frame=challenge.frame,
                parent=parent,
            )
            for parent, (ck, ik) in sources.items()
            for spi in challenge.client_spis + challenge.server_spis
        )
        challenge.keys = [self._keyring.add(key) for key in keys]

    def _account_for_usims(self) -> None:
        for challenge in self._challenges.values():
            if challenge.usim and challenge.usim_proven:
                challenge.usim.use("an AKA challenge", challenge.frame)
        fitting = {challenge.usim for challenge in self._challenges.values()}
        if None in fitting:
            for usim in self._keyring.all(Usim):
                usim.refused = "" if usim in fitting else "the MAC of no AKA challenge fits it"

    def _why_closed(self, association: Association, challenge: _Challenge) -> Unreadable | None:
        """A better reason than the ESP layer's own, if the registration gives one."""
        what = f"ESP with SPI 0x{association.spi}"
        own_keys = Lack("ESP-SA", association.spi)
        if challenge.usim and not challenge.usim_proven and not challenge.core_keys:
            challenge.usim.refused = f"the keys derived from it do not fit {what}"
            return Unreadable(Cause.WRONG_KEY, f"the USIM secret does not fit {what}", _CHECK_USIM, lack=own_keys)
        if association.closed and association.closed.cause is not Cause.NO_KEY:
            return None
        if any(usim.refused for usim in self._keyring.all(Usim)):
            reason = f"the USIM secret does not fit the AKA challenge of {what}"
            return Unreadable(Cause.WRONG_KEY, reason, _CHECK_USIM, lack=own_keys)
        remedy = "Supply this UE's USIM secret with --keys, or the association's keys as a Wireshark esp_sa file."
        return Unreadable(Cause.NO_KEY, f"there is no key for {what}, which carries SIP", remedy, lack=Lack("USIM"))


def _authenticate(usim: Usim, rand: bytes, autn: bytes) -> aka.Vector | None:
    if usim.algorithm == "xor":
        return aka.xor_algorithm(k=usim.value, rand=rand, autn=autn)
    return aka.milenage(k=usim.value, opc=usim.opc, rand=rand, autn=autn)


def _digests(headers: Headers, name: str) -> list[dict[str, str]]:
    credentials = items(headers, name)[:8]  # one for each algorithm or realm
    return [dict(params) for scheme, params in credentials if scheme.lower() == "digest"]


def _transaction(headers: Headers) -> tuple[str | None, str]:
    return headers.first("call-id"), (headers.first("cseq") or "").partition(" ")[0]


def _spis(headers: Headers, name: str) -> list[str]:
    """spi-c and spi-s of every mechanism offered (TS 33.203 annex H), as 8 hex digits."""
    spis = (
        f"{int(value):08x}"
        for line in headers.all(name)
        for item in split_items(line)
        for parameter, value in parse_item(item)[1]
        if parameter in ("spi-c", "spi-s") and _NUMBER.fullmatch(value)
    )
    return list(dict.fromkeys(spis))[:SPIS_PER_CHALLENGE]
