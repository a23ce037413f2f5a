"""Trouble with keys, signatures, clocks and the protection of media."""

from collections.abc import Callable, Collection, Iterator
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from functools import lru_cache

from analyzer.common.health import Side
from analyzer.common.values import Cause, Unreadable
from analyzer.flows.model import Call, Event, Sender
from analyzer.keys.keyring import Keyring, McKey
from analyzer.triage import codes
from analyzer.triage.scope import PARTY, Scope, is_closed
from analyzer.triage.sign_in import MC_SERVERS

CLOCK_TOLERANCE = 300.0  # seconds
_KMS_FAULTS = (  # the field, its bad value, the code, and what that means
    ("kms.certificate", "invalid", codes.KEY_INVALID, "a public key of the KMS certificate is no point of its curve"),
    ("kms.key_set", "invalid", codes.KEY_INVALID, "a key set does not fit the KMS certificate"),
    ("kms.uid", "invalid", codes.KEY_IDENTITY, "a key set's UserID is not the UID of its user and key period"),
    ("kms.period", "other", codes.KEY_PERIOD, "no key set is for the current key period"),
)
_FAULTS = (
    ("signature", "invalid", codes.SIGNATURE_INVALID, "an XML signature does not verify"),
    ("decryption", "invalid", codes.KEY_INVALID, "encrypted XML does not open with the key that it names"),
    ("mcdata.protection", "invalid", codes.KEY_INVALID, "an MCData payload does not open with the key that it names"),
)
_KMS_CLOCKS = ("xml.KmsRequest/Time", "xml.KmsResponse/Time")


def check_security(scope: Scope, keyring: Keyring) -> None:
    messages = [event for event in scope.events if event.message]
    with_content = list(filter(_has_content, scope.events))
    for event in [event for event in with_content if event.message]:
        for name, bad, code, meaning in _KMS_FAULTS + _FAULTS if event.protocol == "http" else _FAULTS:
            values = event.fields.texts(name)
            if bad in values and "current" not in values:  # a KMS may add the key sets of later periods
                text = f"In the {event.name} from {PARTY[event.sender]}, {meaning}."
                scope.report(code, event, text, field=name, side=event.sender)
    keyed = dict.fromkeys([event for event in with_content if event.fields.texts("mikey")])
    for event in keyed:
        _check_mikey(scope, event)
    _check_clocks(scope, [e for e in messages if e.peer_role in MC_SERVERS or e in keyed])
    delivered = _Delivered(keyed, keyring)
    for call in scope.calls:
        _check_protection(scope, call, delivered)


def _has_content(event: Event) -> bool:
    """MSRP content is examined as a whole, and need not be kept with its message."""
    if event.protocol in ("sip", "http"):
        return bool(event.message and (event.message.body or event.message.body_lost))
    return event.protocol not in ("tls", "media")


def _check_mikey(scope: Scope, event: Event) -> None:
    fields = event.fields
    key, signature = "invalid" in fields.texts("mikey.key"), "invalid" in fields.texts("mikey.signature")
    what = f"The {'/'.join(dict.fromkeys(fields.texts('mikey.key_type')))} message in the {event.name}"
    # The UE signs what it sends, and is the receiver of what it gets.
    own_field = "mikey.initiator" if event.sender == "ue" else "mikey.responder"
    users, named = set(map(_bare, fields.texts("user"))), set(map(_bare, fields.texts(own_field)))
    if key and signature:
        code, name = codes.KEY_PERIOD, "mikey.key"
        text = f"{what} fits neither of its identities at the time that it states: probably another key period's."
    elif key:
        code, name = codes.KEY_IDENTITY, "mikey.key"
        text = f"{what} is not encrypted to {fields.first('mikey.responder') or 'the receiver that it names'}."
    elif signature:
        code, name = codes.SIGNATURE_INVALID, "mikey.signature"
        text = f"{what} is not signed by {fields.first('mikey.initiator') or 'the sender that it names'}."
    elif users and named and users.isdisjoint(named) and set(fields.texts("mikey.key_type")) <= {"PCK", "GMK"}:
        code, name = codes.KEY_IDENTITY, own_field
        text = f"{what} names {fields.first(own_field)}, but the UE's user is {fields.first('user')}."
    else:
        return
    scope.report(code, event, text, field=name, side=event.sender)


def _bare(uri: str) -> str:
    return uri.lower().removeprefix("sip:")


def _stamps(event: Event) -> Iterator[tuple[str, float]]:
    """Times that the sender took from its clock as it sent. A CSK or GMK message may be made long before."""
    fields = event.fields
    is_ues_sip = event.sender == "ue" and event.protocol == "sip"
    if is_ues_sip and fields.texts("mikey.key_type") == ("PCK",) and fields.first("initial") == "true":
        yield from (("mikey.time", float(text)) for text in fields.texts("mikey.time"))
    if event.peer_role not in MC_SERVERS:
        return
    times = []
    if event.message and event.message.body and fields.get("xml"):
        times = [(name, _seconds(datetime.fromisoformat, text)) for name in _KMS_CLOCKS if (text := fields.first(name))]
    if event.message and (text := event.message.headers.first("date")):
        times.append(("header.date", _seconds(parsedate_to_datetime, text)))
    for name, time in times:
        if time is not None:
            yield name, time


@lru_cache(64)  # a server gives all its responses of one second the same time
def _seconds(parse: Callable[[str], datetime], text: str) -> float | None:
    try:
        moment = parse(text)
    except (ValueError, OverflowError):
        return None
    return moment.replace(tzinfo=moment.tzinfo or UTC).timestamp()


def _check_clocks(scope: Scope, messages: list[Event]) -> None:
    worst: dict[Sender, tuple[float, Event, str]] = {}  # the first stamp that is off
    for event in messages:
        if event.sender in worst:
            continue
        for name, time in _stamps(event):
            if abs(time - event.at.time) > CLOCK_TOLERANCE:
                worst.setdefault(event.sender, (time - event.at.time, event, name))
    agree = len(worst) == 2 and abs(worst["ue"][0] - worst["network"][0]) <= CLOCK_TOLERANCE
    for sender, (offset, event, name) in worst.items():
        side: Side = "capture" if agree else sender
        whose = "the UE and the network agree on a time that" if agree else f"the clock of {PARTY[sender]}"
        text = f"{whose} is {abs(offset):,.0f} s {'ahead of' if offset > 0 else 'behind'} the capture's clock."
        scope.report(codes.CLOCK_OFF, event, text, field=name, side=side)
        if agree:
            return


class _Delivered:
    """The keys that a UE's messages carried."""

    def __init__(self, keyed: Collection[Event], keyring: Keyring) -> None:
        self._keyring = keyring
        self._ids = {key_id for event in keyed for key_id in event.fields.texts("mikey.key_id")}
        self._types = {kind for event in keyed for kind in event.fields.texts("mikey.key_type")}
        nameless = (event for event in keyed if is_closed(event, "mikey.key_id"))
        self._types -= {kind for event in nameless for kind in event.fields.texts("mikey.key_type")}

    def lacks(self, event: Event) -> bool:
        """Whether the packet names another key than the ones of its kind that were delivered."""
        tag, key_id = event.fields.get("srtp"), event.fields.first("srtp.key_id")
        if not (key_id and isinstance(tag, Unreadable) and tag.cause == Cause.NO_KEY):
            return False
        known = key_id in self._ids or self._keyring.find(McKey, key_id)
        return not known and event.fields.first("srtp.key_type") in self._types


def _check_protection(scope: Scope, call: Call, delivered: _Delivered) -> None:
    """One finding for each kind of fault, sender and plane."""
    faults: dict[tuple[str, Sender, str], list[Event]] = {}
    protected = set()
    for event in call.events:
        fields = event.fields
        if event.protocol == "sip":
            continue
        if fields.first("protected") == "false":
            faults.setdefault(("clear", event.sender, event.protocol), []).append(event)
        elif (tag := fields.first("srtp")) == "valid":
            protected.add(event.protocol)
        elif tag == "invalid":
            faults.setdefault(("invalid", event.sender, event.protocol), []).append(event)
        elif delivered.lacks(event) and not any(scope.hidden(side, "sip", 0, event.at.time) for side in PARTY):
            faults.setdefault(("unknown", event.sender, event.protocol), []).append(event)
    if call.answer and any("SAVP" in proto.upper() for proto in call.answer.fields.texts("sdp.audio.proto")):
        protected.add("media")
    if call.invite and "PCK" in call.invite.fields.texts("mikey.key_type"):
        protected.add("media")
    for (fault, sender, protocol), events in faults.items():
        first, frames = events[0], [event.at.frame for event in events]
        what = f"{'media' if protocol == 'media' else 'control'} from {PARTY[sender]}"
        key = f"{first.fields.first('srtp.key_type') or 'key'} {first.fields.first('srtp.key_id') or ''}".rstrip()
        if fault == "invalid":
            text = f"{what} fails authentication under {key}."
            scope.report(codes.MEDIA_AUTHENTICATION, first, text, field="srtp", frames=frames, side=sender)
        elif fault == "unknown":
            text = f"{what} names {key}, which is not one of the keys that this UE sent or was sent."
            scope.report(codes.UNKNOWN_MKI, first, text, field="srtp.key_id", frames=frames, side=sender)
        elif protocol in protected:
            text = f"{what} is in clear, in a call that protects it."
            scope.report(codes.MEDIA_IN_CLEAR, first, text, field="protected", frames=frames, side=sender)
        elif protocol == "media":
            text, remedy = f"{what} is in clear: the call sets up no protection.", "Nothing, if that is the policy."
            scope.report(
                codes.MEDIA_IN_CLEAR, first, text, frames=frames[:1], side=sender, severity="info", remedy=remedy
            )
