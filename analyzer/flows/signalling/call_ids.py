"""The call or subscription that each SIP message belongs to: as a rule, that of its Call-ID."""

from collections.abc import Hashable

from analyzer.flows.model import Event
from analyzer.flows.signalling.dialogs import KEPT
from analyzer.flows.signalling.identifiers import SipIds


class CallIds:
    def __init__(self) -> None:
        self._known: dict[str, str] = {}
        self._by_tags: dict[Hashable, str] = {}
        self._invites: dict[Hashable, str] = {}  # by sender and branch
        self._forks: dict[Hashable, dict[str, bool]] = {}  # of a caller, by To tag: whether it is confirmed and running

    def place(self, event: Event, ids: SipIds, refused: Event | None) -> str | None:
        """`refused` is the request that this one tries again. A wrong Call-ID leaves a message in its call."""
        call = (event.answers and event.answers.dialog) or self._known.get(ids.call_id)
        if not call and ids.method == "CANCEL":
            call = self._invites.get((event.src.address, ids.branch))
        if not call and ids.from_tag and ids.to_tag:
            call = self._by_tags.get(_tags(event, ids))
        if not call and ids.call_id:
            retried = refused.dialog if refused and ids.method == "INVITE" else None
            call = self._known[ids.call_id] = retried or ids.call_id
        if not call:
            return None
        status = event.message.status if event.message else 0
        if ids.from_tag and ids.to_tag and ids.method in ("INVITE", "SUBSCRIBE", "REFER", "NOTIFY"):
            self._by_tags[_tags(event, ids)] = call
        if ids.method == "INVITE" and not status and ids.branch:
            self._invites[event.src.address, ids.branch] = call
        elif ids.method == "INVITE" and 100 < status < 300 and event.fields.first("initial") == "true":
            forks = self._forks.setdefault((event.dst.address, call), {})
            if len(forks) < KEPT:
                forks[ids.to_tag] = forks.get(ids.to_tag, False) or status >= 200
        elif ids.method == "BYE" and not status:
            return self._ended_by(event, ids, call)
        return call

    def _ended_by(self, bye: Event, ids: SipIds, call: str) -> str:
        """A BYE that ends one fork while another runs does not end the call (RFC 3261 13.2.2.4)."""
        for caller, tag in ((bye.src.address, ids.to_tag), (bye.dst.address, ids.from_tag)):
            forks = self._forks.get((caller, call), {})
            if tag in forks and any(running for other, running in forks.items() if other != tag):
                forks[tag] = False
                return f"{call};tag={tag}"
        return call


def _tags(event: Event, ids: SipIds) -> Hashable:
    return frozenset((event.src.address, event.dst.address)), frozenset((ids.from_tag, ids.to_tag))
