"""What is stated about the protection of a packet or a run, once the whole capture has shown which keys are right."""

from typing import NamedTuple

from analyzer.common.values import Cause, Unreadable
from analyzer.flows.fields import Fields
from analyzer.flows.media.codes import MEDIA_CUT, MEDIA_DAMAGED
from analyzer.flows.media.keys import key_type
from analyzer.keys.keyring import Key, McKey

CUT = Unreadable(Cause.BYTES_MISSING, "the packet is cut short in the capture", MEDIA_CUT.remedy)
DAMAGED = Unreadable(Cause.BYTES_MISSING, "the packet is damaged", MEDIA_DAMAGED.remedy, exists=True)
_GOOD_FOR_ONE_BAD = 3
_GOOD_FOR_EACH_BAD = 10


class Protection(NamedTuple):
    protected: bool | Unreadable
    tag: str | Unreadable | None = None
    key_type: str | None = None
    key_id: str | None = None

    def state(self, fields: Fields, *, encrypted: bool | None = None) -> None:
        """What is not known of something protected is unreadable, not absent."""
        fields.set("protected", self.protected)
        if self.protected is False:
            return
        why = self.tag if isinstance(self.tag, Unreadable) else None
        fields.set("srtp", self.tag)
        fields.set("srtp.encrypted", encrypted if encrypted is not None else why or True)
        fields.set("srtp.key_type", self.key_type or why)
        fields.set("srtp.key_id", self.key_id or why)


CLEAR = Protection(False)


def opened_by(key: Key) -> Protection:
    return Protection(True, "valid", key.type, key.id if isinstance(key, McKey) else None)


def naming(key_id: str, why: Unreadable | None) -> Protection:
    return Protection(True, why or "invalid", key_type(key_id), key_id)


def is_damage(bad: int, good: int) -> bool:
    """Whether so few packets fail that the path or the capture is to blame, and not their sender."""
    return good >= (_GOOD_FOR_ONE_BAD if bad == 1 else _GOOD_FOR_EACH_BAD * bad)
