"""Links SIP responses and ACKs to what they answer.

Links are made for each hop. One wrong identifier does not break a link, so that a rule can say which is wrong. Such a
loose link is made only to a message that still awaits its answer, or the answer to a lost message would take it.
"""

from collections.abc import Hashable
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Cause, Unreadable
from analyzer.flows.model import Event
from analyzer.flows.signalling.identifiers import SipIds
from analyzer.flows.signalling.retries import Retries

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
        self._retries = Retries()

    def request(self, event: Event, ids: SipIds) -> Event | None:
        """Gives the request that it tries again. Responses come first if its first copy was not captured."""
        client = event.src.address
        keys = _keys(client, event.dst.address, ids)
        transaction = self._index.get(keys[0])
        if transaction is None or transaction.request not in (None, event):
            transaction = _Transaction(ids, event)
        transaction.request = event
        for key in keys:
            self._index[key] = transaction
        for response in transaction.early:
            link(response, event)
        transaction.early.clear()
        return self._retries.link(event, ids)

    def response(self, event: Event, ids: SipIds, status: int) -> None:
        client = event.dst.address
        keys = _keys(client, event.src.address, ids)
        transaction = self._index.get(keys[0]) or self._awaiting(keys[1:3])
        if transaction is None and (other := self._awaiting(keys[3:])) and other.ids.branch == ids.branch:
            transaction = other  # with another branch too, it answers another fork
        if transaction is None:
            transaction = self._index[keys[0]] = self._index[keys[1]] = _Transaction(ids, None)
            self._retries.answer_first(event, ids)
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
        if status >= 300 and transaction.request is not None:
            self._retries.refuse(transaction.request, transaction.ids, event, status)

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


def _keys(client: str, server: str, ids: SipIds) -> tuple[Hashable, Hashable, Hashable, Hashable]:
    """Exact; with a wrong branch; with a wrong CSeq or Call-ID; with another server address."""
    number = (ids.call_id, ids.cseq, ids.method)
    # A CANCEL has the branch of its INVITE (RFC 3261 9.1).
    branch = (ids.branch or ids.call_id, ids.method == "CANCEL")
    return (client, server, number, ids.branch), (client, server, number), (client, server, branch), (client, number)


def _dialog_keys(client: str, server: str, ids: SipIds) -> tuple[Hashable, Hashable]:
    return (client, ids.call_id), (client, server, ids.from_tag, ids.to_tag)


def _owed_ack(final: Event) -> bool:
    return not final.replies or bool(final.repeats and final.repeats[-1].frame > final.replies[-1].at.frame)
