"""The smallest set of further keys that opens what stayed closed.

One key may lead to others: a key log to the KMS certificate, a TrK to the RSK that it wraps, and an RSK or the KMS
secret to each key in an I_MESSAGE. What a requested key leads to is not asked for.
"""

import json
from collections.abc import Iterable
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Lack
from analyzer.flows.model import Closed
from analyzer.flows.reading_model import Reading
from analyzer.keys.keyring import Keyring, SakkeMaster
from analyzer.result.model import KeyNeeded

KEY_LOG, ESP, CERTIFICATE, MASTER = "TLS-secret", "ESP-SA", "KMS-certificate", "SAKKE-master"
_KMS = "the operator of the KMS"
_GMS = "the operator of the group management server"
_HOLDERS = {  # in the order of the chain
    KEY_LOG: "the client or the server (SSLKEYLOGFILE)",
    "USIM": "whoever issued the SIM, or the operator of the HSS",
    ESP: "the operator of the P-CSCF or the IPsec gateway: `ip xfrm state`, or a Wireshark esp_sa file",
    "TrK": f"{_KMS}, or whoever provisioned the UE",
    "InK": f"{_KMS}, or whoever provisioned the UE",
    CERTIFICATE: f"{_KMS}; it is public",
    MASTER: "the operator of a test KMS, never a live one",
    "RSK": _KMS,
    "CSK": "the client's debug log, or the operator of the MC server",
    "PCK": "the debug log of either client of the call",
    "GMK": f"{_GMS}, or a member's debug log",
    "MKFC": _GMS,
    **dict.fromkeys(("SPK", "MSCCK", "MuSiK"), "the operator of the MC server"),
    "SRTP": "the debug log of either end of the stream",
}
_IN_MIKEY = frozenset({"CSK", "PCK", "GMK", "MKFC", "SPK", "MSCCK", "MuSiK"})
_BLANKS = {  # the fields to fill in, where they are not just the key
    "USIM": 'algorithm: milenage, k: "...", opc: "..."',
    CERTIFICATE: 'pub_enc_key: "...", pub_auth_key: "...", key_period: ..., key_offset: ...',
    "SRTP": 'key: "...", salt: "..."',
}
_SUBJECTS = (  # by a word in the name of what stayed closed
    ("signature", "signatures"),
    ("I_MESSAGE", "key messages"),
    ("SRTCP", "call control"),
    ("SRTP", "media"),
    ("XML", "encrypted XML"),
    ("MCData", "MCData payloads"),
)
_NAMED = 2


@dataclass(slots=True)
class _Need:
    type: str
    id: str = ""
    closed: list[Closed] = field(default_factory=list)
    users: set[str] = field(default_factory=set)
    carried: bool = False
    certificate: bool = False
    rand: bool = False
    wrong: bool = False  # one was supplied, and does not fit
    note: str = ""

    def take(self, item: Closed, lack: Lack) -> None:
        self.closed.append(item)
        self.users.update(user.removeprefix("sip:") for user in lack.users if user)
        self.carried |= lack.carried
        self.certificate |= lack.certificate
        self.rand |= lack.rand

    @property
    def label(self) -> str:
        return f"{self.type} {self.id}".strip()


def keys_needed(reading: Reading, closed: Iterable[Closed]) -> list[KeyNeeded]:
    needs = _gather(closed, reading.keyring)
    hidden_sip = any(gap.why.lack and "sip" in gap.hides for gap in reading.gaps)
    _pair_group_keys(needs)
    _through_sakke(needs, reading.keyring, hidden_sip and any(need.type in (KEY_LOG, "USIM", ESP) for need in needs))
    _through_key_log(needs)
    order = list(_HOLDERS)
    return [_asked(need) for need in sorted(needs, key=lambda need: order.index(need.type))]


def _gather(closed: Iterable[Closed], keyring: Keyring) -> list[_Need]:
    supplied = {(key.type, key.id) for key in keyring.keys if key.frame is None and key.parent is None}
    needs: dict[object, _Need] = {}
    for item in closed:
        lack = item.why.lack
        if lack is None or lack.type not in _HOLDERS:
            continue
        name = "" if lack.type == ESP else lack.id  # one file holds all associations
        # The I_MESSAGEs of GMKs do not say whether they carry the same one.
        apart = item.what if lack.carried and not name else frozenset(item.addresses) if lack.type == "SRTP" else None
        need = needs.setdefault((lack.type, name, apart), _Need(lack.type, name))
        need.take(item, lack)
        held = (lack.type, lack.id) in supplied
        need.wrong |= item.why.cause is Cause.WRONG_KEY and (held or lack.type in (KEY_LOG, CERTIFICATE, "SRTP"))
        if held and lack.rand and item.why.cause is Cause.NO_KEY:
            need.note = "The key is at hand: add its rand."
    if (log := needs.get((KEY_LOG, "", None))) and not log.wrong and any(kind == KEY_LOG for kind, _ in supplied):
        log.note = "The key log at hand lacks these connections: it is of another run or another process."
    return list(needs.values())


def _pair_group_keys(needs: list[_Need]) -> None:
    """A closed I_MESSAGE hides its GMK-ID, which the media then shows. They are taken for one key."""
    nameless = [need for need in needs if need.type == "GMK" and need.carried and not need.id]
    named = [need for need in needs if need.type == "GMK" and need.id and not need.carried]
    if not (nameless and named):
        return
    users = {user for need in nameless for user in need.users}
    certificate = any(need.certificate for need in nameless)
    for need in named:
        need.carried, need.certificate, need.users = True, certificate, users
    named[0].closed += [item for need in nameless for item in need.closed]
    needs[:] = [need for need in needs if need.type != "GMK" or need.id or not need.carried]


def _through_sakke(needs: list[_Need], keyring: Keyring, hidden_sip: bool) -> None:
    """Replaces the keys of I_MESSAGEs by what opens those. Closed SIP may hold further I_MESSAGEs."""
    by_user = {user: need for need in needs if need.type == "TrK" for user in need.users}
    certificate = next((need for need in needs if need.type == CERTIFICATE), None)
    masters = keyring.all(SakkeMaster)
    others, rest = [], []
    for need in list(needs):
        if need.type not in _IN_MIKEY or not (need.carried or hidden_sip):
            others.append(need)
        elif need.certificate:
            if certificate is None:
                others.append(certificate := _Need(CERTIFICATE))
            certificate.closed += need.closed
        elif trk := next((by_user[user] for user in sorted(need.users) if user in by_user), None):
            trk.closed += need.closed
        elif need.carried or not masters or all(key.refused for key in masters):
            rest.append(need)
        else:  # the secret at hand will open it, once the SIP can be read
            continue
    needs[:] = others + (_one_for_all(rest, keyring) or rest)


def _one_for_all(needs: list[_Need], keyring: Keyring) -> list[_Need]:
    """The least powerful secret that stands for these keys, unless it has been tried."""
    if not needs or (len(needs) == 1 and not needs[0].wrong) or keyring.all(SakkeMaster):
        return []
    receivers = sorted(set.intersection(*(need.users for need in needs)))
    tried = any(key.type == "RSK" and key.frame is None for key in keyring.keys)
    one = _Need("RSK", f"sip:{receivers[0]}") if receivers and not tried else _Need(MASTER)
    one.closed = [item for need in needs for item in need.closed]
    if not any(need.wrong for need in needs):
        labels = [need.label + (" with its rand" if need.rand and not need.carried else "") for need in needs]
        one.note = f"Or else: {_listed(labels)}."
    return [one]


def _through_key_log(needs: list[_Need]) -> None:
    """The KMS sends its certificate over TLS. A key log that was tried already is not counted on."""
    log = next((need for need in needs if need.type == KEY_LOG and not (need.wrong or need.note)), None)
    if log is None:
        return
    servers = {_server(item).lower() for item in log.closed}
    inside = [need for need in needs if need.type == CERTIFICATE and not need.wrong and need.id.lower() in servers]
    if inside:
        log.note = "If there is none, get the KMS-certificate."
        needs[:] = [need for need in needs if not any(need is each for each in inside)]


def _server(connection: Closed) -> str:
    return connection.what.partition(" to ")[2].partition(" ")[0]


def _listed(names: list[str]) -> str:
    if len(names) > _NAMED + 1:
        names = [*names[:_NAMED], f"{len(names) - _NAMED:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _opens(need: _Need) -> str:
    if need.type == KEY_LOG:
        return f"TLS to {_listed(list(dict.fromkeys(map(_server, need.closed))))}"
    if need.type in ("USIM", ESP):
        return "the SIP inside IPsec" if need.type == "USIM" else _listed([item.what for item in need.closed])
    other = "the keys that the KMS sent" if need.type == "TrK" else "protected content"
    subjects = {next((name for word, name in _SUBJECTS if word in item.what), other) for item in need.closed}
    names = [name for name in (other, *(name for _, name in reversed(_SUBJECTS))) if name in subjects]
    return ", ".join(names)


def _entry(need: _Need) -> str:
    if need.type in (KEY_LOG, ESP):
        return ""
    parts = [f"type: {need.type}"]
    if need.type in ("RSK", CERTIFICATE):
        parts += [f"uri: {json.dumps(need.id)}"] if need.id else []
    elif need.id or need.type in _IN_MIKEY:
        parts.append(f"id: {json.dumps(need.id or '...')}")
    parts.append(_BLANKS.get(need.type, 'key: "..."'))
    parts += ['rand: "..."'] if need.rand and not need.carried else []
    return f"{{{', '.join(parts)}}}"


def _asked(need: _Need) -> KeyNeeded:
    note = "The one supplied does not fit: another value is needed." if need.wrong else need.note
    return KeyNeeded(
        type=need.type, id=need.id, opens=_opens(need), holder=_HOLDERS[need.type], entry=_entry(need), note=note
    )
