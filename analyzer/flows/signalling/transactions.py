"""Links SIP responses and ACKs to what they answer, and a challenged request to its retry.

Links are made for each hop. One wrong identifier does not break a link, so that a rule can say which is wrong. Such a
loose link is made only to a message that still awaits its answer, or the answer to a lost message would take it.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field

from analyzer.common.values import Cause, Unreadable
from analyzer.flows.model import Event
from analyzer.flows.signalling.identifiers import SipIds

CHALLENGES = (401, 407, 422, 423)
RETRY_SECONDS = 32.0  # for a retry under a new Call-ID
FORKS_KEPT = 16
REQUEST_LOST = Unreadable(
    Cause.BYTES_MISSING,
    "the request that this response answers is not in the capture",
    "Capture both directions without loss, from before the device connects.",
)


@dataclass(slots=True)
class _Transaction:
    ids: SipIds
    request: Event | None
    early: list[Event] = field(default_factory=list)  # responses seen before any copy of the request
    finals: list[tuple[Event, SipIds]] = field(default_factory=list)


def link(answer: Event, answered: Event) -> None:
    answer.answers = answered
    answered.replies.append(answer)


class Transactions:
    def __init__(self) -> None:
        self._index: dict[Hashable, _Transaction] = {}
        self._last_final: dict[Hashable, Event] = {}  # to an INVITE, by Call-ID and by tags
        self._challenged: dict[Hashable, Event] = {}

    def request(self, event: Event, ids: SipIds) -> None:
        """Responses come before their request when its first copy was not captured."""
        client = event.src.address
        exact, *loose = _keys(client, event.dst.address, ids)
        transaction = self._index.get(exact)
        if transaction is None or transaction.request not in (None, event):
            transaction = _Transaction(ids, event)
        transaction.request = event
        for key in (exact, *loose):
            self._index[key] = transaction
        for response in transaction.early:
            link(response, event)
        transaction.early.clear()
        self._note_retry(event, ids)

    def response(self, event: Event, ids: SipIds, status: int) -> None:
        client = event.dst.address
        keys = _keys(client, event.src.address, ids)
        transaction = self._index.get(keys[0]) or self._awaiting(keys[1:])
        if transaction is None:
            transaction = self._index[keys[0]] = self._index[keys[1]] = _Transaction(ids, None)
        if transaction.request is None:
            transaction.early.append(event)
        else:
            link(event, transaction.request)
        if status < 200:
            return
        if len(transaction.finals) < FORKS_KEPT:
            transaction.finals.append((event, ids))
        if transaction.ids.method == "INVITE":
            for key in _dialog_keys(client, event.src.address, ids):
                self._last_final[key] = event
        if status in CHALLENGES and transaction.request is not None:
            for key in _retry_keys(transaction.request, transaction.ids):
                self._challenged[key] = transaction.request

    def ack(self, event: Event, ids: SipIds) -> None:
        client, server = event.src.address, event.dst.address
        _, by_number, by_branch, elsewhere = _keys(client, server, ids._replace(method="INVITE"))
        invite = self._index.get(by_branch) or self._index.get(by_number) or self._index.get(elsewhere)
        named = None
        if invite is not None:
            if not invite.finals:
                return
            named = next((final for final, its in invite.finals if its.to_tag == ids.to_tag), invite.finals[-1][0])
        if named is None or not _owed_ack(named):
            latest = (self._last_final.get(key) for key in _dialog_keys(client, server, ids))
            named = next((final for final in latest if final and not final.replies), named)
        if named is not None:
            link(event, named)

    def _awaiting(self, keys: tuple[Hashable, ...]) -> _Transaction | None:
        for key in keys:
            transaction = self._index.get(key)
            if transaction and not transaction.finals:
                return transaction
        return None

    def _note_retry(self, event: Event, ids: SipIds) -> None:
        same_call, same_parties = (self._challenged.pop(key, None) for key in _retry_keys(event, ids))
        if same_call and same_call.retry is None:
            same_call.retry = event
        elif same_parties and same_parties.retry is None and event.at.time - same_parties.at.time < RETRY_SECONDS:
            same_parties.retry = event


def _keys(client: str, server: str, ids: SipIds) -> tuple[Hashable, Hashable, Hashable, Hashable]:
    """Exact; with a wrong branch; with a wrong CSeq or Call-ID; with another server address."""
    number = (ids.call_id, ids.cseq, ids.method)
    # A CANCEL has the branch of its INVITE (RFC 3261 9.1).
    branch = (ids.branch or ids.call_id, ids.method == "CANCEL")
    return (client, server, number, ids.branch), (client, server, number), (client, server, branch), (client, number)


def _dialog_keys(client: str, server: str, ids: SipIds) -> tuple[Hashable, Hashable]:
    return (client, ids.call_id), (client, server, ids.from_tag, ids.to_tag)


def _retry_keys(request: Event, ids: SipIds) -> tuple[Hashable, Hashable]:
    topic = (request.src.address, ids.method, request.message and request.message.headers.first("event"))
    return (topic, request.dst.address, ids.call_id), (topic, request.dst.address, ids.from_uri, ids.to_uri)


def _owed_ack(final: Event) -> bool:
    return not final.replies or bool(final.repeats and final.repeats[-1].frame > final.replies[-1].at.frame)
