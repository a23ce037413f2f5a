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


def marks_of(claim: Claim) -> list[Mark]:
    event = claim.event
    marks: list[Mark] = []
    if event.connection and not claim.relay:
        marks += [("connection", connection) for connection in layers(event.connection)]
    if event.message is None:
        return marks
    tokens = event.fields.texts("token")
    if tokens or event.peer_role == IDMS:
        marks += [("token", token) for token in tokens]
        marks += [("identity", user) for user in users_in(event)]
    if claim.ids is not None:
        marks += _dialog_marks(claim, event.message, claim.ids)
        if claim.sender == "ue":
            marks += _sender_marks(claim, event.message)
    elif event.peer_role == IDMS:
        marks += _sign_in_marks(event.fields)
    return marks


def _sign_in_marks(fields: Fields) -> Iterator[Mark]:
    for token in fields.texts("json.access_token"):
        yield "token", token
    for state in (*fields.texts("params.state"), *fields.texts("redirect.query.state")):
        yield "sign-in", state
    for challenge in fields.texts("params.code_challenge"):
        yield "sign-in", challenge
    for verifier in fields.texts("params.code_verifier"):
        yield "sign-in", code_challenge(verifier)


def _dialog_marks(claim: Claim, message: Message, ids: SipIds) -> list[Mark]:
    marks: list[Mark] = [] if claim.relay else [("port", tuple(claim.own))]
    ue_is_client = (claim.sender == "ue") == bool(message.method)
    if tag := ids.from_tag if ue_is_client else ids.to_tag:
        marks.append(("dialog", (ids.call_id, tag)))
    for identity in sip_identities(claim):
        marks.append(("identity", identity))
    return marks


def _sender_marks(claim: Claim, message: Message) -> list[Mark]:
    """Of a SIP message that the UE sent."""
    marks: list[Mark] = []
    places = []
    if message.method:
        marks += [("identity", user) for user in claim.event.fields.texts("mikey.initiator")]
        places += [] if claim.relay else [sent_by(message.headers)]
    for uri, parameters in items(message.headers, "contact"):
        place = uri_place(uri)
        if place[1] or place[0] == claim.own.address:  # a GRUU has the domain that all devices share
            places.append(place)
        marks += [("instance", value) for name, value in parameters if name == "+sip.instance" and value]
    if not (claim.relay and claim.relay.rewrites):
        marks += [("port", (host, port or SIP_PORT)) for host, port in places if host]
    return marks
