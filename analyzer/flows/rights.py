"""What the user profile that a UE has fetched allows its user to do (TS 24.379 6.2.8.1.6 to 6.2.8.1.10, 6.2.8.3.1)."""

from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Event, Timeline

_RIGHTS = (
    "allow-activate-emergency-alert",
    "allow-cancel-emergency-alert",
    "allow-emergency-group-call",
    "allow-cancel-group-emergency",
    "allow-imminent-peril-call",
    "allow-cancel-imminent-peril",
    "allow-emergency-private-call",
    "allow-cancel-private-emergency-call",
)
_MAX_PROFILES = 16

_Profile = tuple[frozenset[str], frozenset[str]]  # the rights that it grants, and those that it denies


def describe_rights(timeline: Timeline) -> None:
    """A user may have several profiles, so only what all agree on is stated. Nothing is, if one could be hidden."""
    gaps = GapIndex(timeline)
    profiles: dict[str, dict[str | None, _Profile]] = {}  # by service and document
    first: dict[str, int] = {}
    for event in timeline.events:
        fields, message = event.fields, event.message
        if message is None:
            continue
        if event.protocol == "http" and event.sender == "network" and message.status == 200:
            root = fields.first("xml") or ""
            if root.endswith("-user-profile"):
                service = root.removesuffix("-user-profile")
                first.setdefault(service, event.at.frame)
                held = profiles.setdefault(service, {})
                held[fields.first("path")] = _read(event)
        elif profiles and message.method in ("INVITE", "MESSAGE"):
            _state(event, profiles, first, gaps)


def _read(profile: Event) -> _Profile:
    values = {right: {text.lower() for text in profile.fields.texts(f"xml.{right}")} for right in _RIGHTS}
    return (
        frozenset(right for right, found in values.items() if found and found <= {"true", "1"}),
        frozenset(right for right, found in values.items() if found and found <= {"false", "0"}),
    )


def _state(
    request: Event, profiles: dict[str, dict[str | None, _Profile]], first: dict[str, int], gaps: GapIndex
) -> None:
    services = request.fields.texts("service")
    held = profiles.get(services[0]) if len(services) == 1 else None
    if not held or len(held) > _MAX_PROFILES or gaps.between("network", "http", first[services[0]], request.at.frame):
        return
    request.fields.set("rights.known", True)
    for name, sets in zip(("granted", "denied"), zip(*held.values(), strict=True), strict=True):
        request.fields.set(f"rights.{name}", sorted(frozenset.intersection(*sets)) or None)
