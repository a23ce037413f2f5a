"""Who may be talking when the MKI of group media is the GMK-ID alone (TS 33.180 7.4.2).

The master key then follows from the talker's MC service ID, which the packets do not show.
"""

from collections import defaultdict

from analyzer.common.values import Cause, Unreadable
from analyzer.crypto import kdf
from analyzer.flows.model import Event
from analyzer.keys.keyring import McKey

Hop = tuple[str, str]

_KEPT = 12  # users at one address
_UNREAD = 2048  # messages
_NAMING_IN_BODY = ("info.*-calling-user-id", "mikey.csk.initiator")
_NAMING_IN_TOKEN = ("token.claim.mcptt_id", "token.claim.mcvideo_id")
_NAMING_IN_CONTROL = ("field.granted_party", "field.user_id")
_UNKNOWN = Unreadable(
    Cause.NO_KEY,
    "the MKI is the GMK-ID alone, and the packets fit none of the users that the capture names",
    "Capture the control messages that name the talker, and supply their CSK.",
    exists=True,
)


class Talkers:
    def __init__(self) -> None:
        self._named: defaultdict[str, dict[str, None]] = defaultdict(dict)  # by address, the latest last
        self._members: dict[str, list[str]] = {}  # whom the GMKs that went to an address were for
        self._asked: set[tuple[Hop, str]] = set()
        self._unread: list[Event] = []

    def note(self, event: Event) -> None:
        """It is read only if a talker is asked for, which is rare."""
        self._unread.append(event)
        if len(self._unread) >= _UNREAD:
            self._catch_up()

    def _catch_up(self) -> None:
        for event in self._unread:
            self._read(event)
        self._unread.clear()

    def _read(self, event: Event) -> None:
        fields, has_body = event.fields, event.message is None or bool(event.message.body)
        in_signalling = _NAMING_IN_BODY + _NAMING_IN_TOKEN if has_body else _NAMING_IN_TOKEN
        for name in _NAMING_IN_CONTROL if event.protocol == "control" else in_signalling:
            if users := fields.texts(name):
                self._name(event, users)
        if has_body and set(fields.texts("mikey.key_type")) == {"GMK"}:
            held = (*fields.texts("mikey.responder"), *self._members.get(event.dst.address, ()))
            self._members[event.dst.address] = list(dict.fromkeys(held))[:_KEPT]

    def _name(self, event: Event, named: tuple[str, ...]) -> None:
        for address in (event.src.address, event.dst.address):
            users = self._named[address]
            for user in named[:_KEPT]:
                users.pop(user, None)
                users[user] = None
                if len(users) > _KEPT:
                    del users[next(iter(users))]

    def guk_ids(self, key: McKey, hop: Hop) -> list[bytes]:
        """Likeliest first."""
        self._catch_up()
        self._asked.add((hop, key.id))
        named = (user for address in reversed(hop) for user in reversed(self._named.get(address, {})))
        users = dict.fromkeys((*self._members.get(hop[0], ()), *named))
        return [kdf.guk_id(key.value, bytes.fromhex(key.id), user) for user in users]

    def why_closed(self, key_id: str, hop: Hop) -> Unreadable | None:
        """A tag that fails proves something only if the sender is known to be the talker."""
        if (hop, key_id) not in self._asked:
            return None
        self._catch_up()
        return None if self._members.get(hop[0]) else _UNKNOWN
