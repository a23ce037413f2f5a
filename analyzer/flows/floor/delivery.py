"""A message that is seen on its way to the UE may be lost beyond the capture point. What follows can show it."""

from analyzer.flows.floor import messages
from analyzer.flows.floor.messages import RETRY_SECONDS, last_time
from analyzer.flows.model import Call, Event

_AT_ONCE = 0.5  # seconds within which the UE acts on a copy
_NEARBY = 8  # events
_ANSWERS = {
    **dict.fromkeys(messages.REQUESTS, (*messages.GRANTS, *messages.DENIALS, *messages.QUEUEINGS, "Floor Taken")),
    **dict.fromkeys(messages.RELEASES, messages.ANNOUNCEMENTS),
    "Floor Queue Position Request": messages.QUEUEINGS,
    "Queue Position Request": messages.QUEUEINGS,
    "Receive Media Request": ("Receive Media Response",),
    "Media Reception End Request": ("Media Reception End Response",),
}
_IDENTITY = ("field.sequence_number", "field.granted_party")


def mark_undelivered(call: Call) -> None:
    events = [event for event in call.events if event.protocol == "control" or event.sender == "ue"]
    asked: Event | None = None
    for position, event in enumerate(events):
        if event.protocol != "control":
            continue
        if event.sender == "ue":
            asked = event if event.name in _ANSWERS else asked
            continue
        # Only after a grant does media show that the UE has acted.
        later = events[position + 1 : position + 1 + _NEARBY]
        if event.name not in messages.GRANTS:
            later = [other for other in later if other.protocol != "media"]
        action = next((other for other in later if other.sender == "ue"), None)
        if action and (_asks_again(asked, event, action) or _acts_on_a_copy(event, later, action)):
            event.fields.set("undelivered", True)


def _asks_again(asked: Event | None, answer: Event, action: Event) -> bool:
    if not asked or answer.name not in _ANSWERS[asked.name] or action.payload != asked.payload:
        return False
    return action.at.time - last_time(asked) <= RETRY_SECONDS


def _acts_on_a_copy(event: Event, later: list[Event], action: Event) -> bool:
    """A copy need not ask for an Ack again."""
    times = [stamp.time for stamp in event.repeats]
    times += [last_time(other) for other in later[: later.index(action)] if _says_the_same(event, other)]
    if not times or action.at.time - event.at.time <= _AT_ONCE:
        return False
    # A grant waits for the user to speak.
    return 0 <= action.at.time - max(times) <= (RETRY_SECONDS if event.name in messages.GRANTS else _AT_ONCE)


def _says_the_same(event: Event, other: Event) -> bool:
    same = other.name == event.name and all(event.fields.get(name) == other.fields.get(name) for name in _IDENTITY)
    return same and other.at.time - last_time(event) <= RETRY_SECONDS
