"""The marks by which messages are told to be of one device."""

from analyzer.flows.fields import Fields
from analyzer.flows.model import Event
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
    fields, message = event.fields, event.message
    if message is None:
        return []
    if message.method and fields.texts("token"):
        return _users(fields, "token")
    if event.peer_role == IDMS and fields.resolves("json"):
        return [user for name in ISSUED if fields.texts(f"json.{name}") for user in _users(fields, name)]
    return []


def _users(fields: Fields, family: str) -> list[str]:
    return [user for claim in USER_CLAIMS for user in fields.texts(f"{family}.claim.{claim}")]


class Marker:
    """Finds the marks of the claims of one address."""

    def __init__(self) -> None:
        self.users: dict[Claim, list[str]] = {}  # of those that have tokens
        self._by_tokens: dict[tuple[str, ...], list[str]] = {}

    def marks_of(self, claim: Claim) -> list[Mark]:
        event, ids = claim.event, claim.ids
        marks: list[Mark] = []
        connection = None if claim.relay else event.connection
        while connection is not None:
            marks.append(("connection", connection))
            connection = connection.outer
        message = event.message
        if message is None:
            return marks
        if message.method and (tokens := event.fields.texts("token")):
            if tokens not in self._by_tokens:
                self._by_tokens[tokens] = _users(event.fields, "token")
            users = self.users[claim] = self._by_tokens[tokens]
            marks += [("token", token) for token in tokens]
            marks += [("identity", user) for user in users]
        elif event.peer_role == IDMS and (users := users_in(event)):
            self.users[claim] = users
            marks += [("identity", user) for user in users]
        if ids is not None:
            _add_dialog_marks(marks, claim, message, ids)
            if claim.sender == "ue":
                _add_sender_marks(marks, claim, message)
        elif event.peer_role == IDMS:
            marks += _sign_in_marks(event.fields)
        return marks


def _sign_in_marks(fields: Fields) -> list[Mark]:
    marks: list[Mark] = []
    if fields.resolves("json"):
        marks += [("token", token) for token in fields.texts("json.access_token")]
    if fields.resolves("redirect"):
        marks += [("sign-in", state) for state in fields.texts("redirect.query.state")]
    if fields.resolves("params"):
        challenges = map(code_challenge, fields.texts("params.code_verifier"))
        texts = (*fields.texts("params.state"), *fields.texts("params.code_challenge"), *challenges)
        marks += [("sign-in", text) for text in texts]
    return marks


def _add_dialog_marks(marks: list[Mark], claim: Claim, message: Message, ids: SipIds) -> None:
    if not claim.relay:
        marks.append(("port", claim.own))
    ue_is_client = (claim.sender == "ue") == bool(message.method)
    if tag := ids.from_tag if ue_is_client else ids.to_tag:
        marks.append(("dialog", (ids.call_id, tag)))
    for identity in claim.identities:
        marks.append(("identity", identity))


def _add_sender_marks(marks: list[Mark], claim: Claim, message: Message) -> None:
    """Of a SIP message that the UE sent."""
    places = []
    if message.method:
        for user in claim.event.fields.texts("mikey.initiator") if message.body else ():
            marks.append(("identity", user))
        if not claim.relay:
            places.append(sent_by(message.headers))
    for uri, parameters in items(message.headers, "contact"):
        place = uri_place(uri)
        if place[1] or place[0] == claim.own.address:  # a GRUU has the domain that all devices share
            places.append(place)
        for name, value in parameters:
            if name == "+sip.instance" and value:
                marks.append(("instance", value))
    if not (claim.relay and claim.relay.rewrites):
        for host, port in places:
            if host:
                marks.append(("port", (host, port or SIP_PORT)))
