"""The marks by which messages are told to be of one device."""

from collections.abc import Iterator

from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
from analyzer.flows.signalling.carriage import layers
from analyzer.flows.signalling.envelope import items
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.flows.signalling.purpose import IDMS
from analyzer.flows.signalling.tokens import ISSUED, USER_CLAIMS
from analyzer.flows.timelines.claims import Claim, sent_by, uri_place
from analyzer.flows.timelines.moves import Mark
from analyzer.protocols.encodings import code_challenge
from analyzer.protocols.message import Message

SIP_PORT = 5060


def users_in(event: Event) -> list[str]:
    """The MC service IDs in the tokens that a request presents or a response issues."""
    fields = event.fields
    if fields.texts("token"):
        families = ["token"]
    elif event.peer_role == IDMS:
        families = [name for name in ISSUED if fields.texts(f"json.{name}")]
    else:
        return []
    return [user for name in families for claim in USER_CLAIMS for user in fields.texts(f"{name}.claim.{claim}")]


def sip_identities(claim: Claim) -> list[str]:
    """The UE's public identities. The To of a request to the UE is none: it may name a group."""
    message, ids = claim.event.message, claim.ids
    if claim.relay:
        return [claim.relay.identity]
    if message is None or ids is None or (claim.sender == "ue") != bool(message.method):
        return []
    if ids.method == "REGISTER":
        uris = [ids.to_uri, *(uri for uri, _ in items(message.headers, "p-associated-uri"))]
    elif claim.event.fields.first("initial") == "true" or ids.method == "PUBLISH":
        uris = [ids.from_uri]
    else:
        return []
    return [uri.partition(";")[0] for uri in uris if uri and "anonymous" not in uri.lower()]


def marks_of(claim: Claim) -> Iterator[Mark]:
    event = claim.event
    for connection in () if claim.relay else layers(event.connection):
        yield "connection", connection
    if event.message is None:
        return
    fields = event.fields
    for token in fields.texts("token"):
        yield "token", token
    for user in users_in(event):
        yield "identity", user
    if claim.ids is not None:
        yield from _sip_marks(claim, event.message, claim.ids)
    elif event.peer_role == IDMS:
        yield from _sign_in_marks(fields)


def _sign_in_marks(fields: Fields) -> Iterator[Mark]:
    for token in fields.texts("json.access_token"):
        yield "token", token
    for state in (*fields.texts("params.state"), *fields.texts("redirect.query.state")):
        yield "sign-in", state
    for challenge in fields.texts("params.code_challenge"):
        yield "sign-in", challenge
    for verifier in fields.texts("params.code_verifier"):
        yield "sign-in", code_challenge(verifier)


def _sip_marks(claim: Claim, message: Message, ids: SipIds) -> Iterator[Mark]:
    if not claim.relay:
        yield "port", tuple(claim.own)
    ue_is_client = (claim.sender == "ue") == bool(message.method)
    if tag := ids.from_tag if ue_is_client else ids.to_tag:
        yield "dialog", (ids.call_id, tag)
    for identity in sip_identities(claim):
        yield "identity", identity
    if claim.sender != "ue":
        return
    yield from (("identity", user) for user in claim.event.fields.texts("mikey.initiator") if message.method)
    places = [sent_by(message.headers)] if ue_is_client and not claim.relay else []
    for uri, parameters in items(message.headers, "contact"):
        place = uri_place(uri)
        if place[1] or place[0] == claim.own.address:  # a GRUU has the domain that all devices share
            places.append(place)
        yield from (("instance", value) for name, value in parameters if name == "+sip.instance" and value)
    yield from (
        ("port", (host, port or SIP_PORT))
        for host, port in places
        if host and not (claim.relay and claim.relay.rewrites)
    )
