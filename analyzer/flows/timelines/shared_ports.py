"""A call whose SDP is not in the capture may share the ports of one whose SDP is (TS 24.380 and TS 24.581 4.3.3.1).

Its control messages have SSRCs that the visible call never named. A side that merely ignores the SSRC which it was
given does the same, but then it never uses the right one, and the other side keeps to its own.
"""

from collections import defaultdict

from analyzer.flows.model import Event, Sender, Timeline

_NAMED = ("sdp.fmtp.mc_floor_ssrc", "sdp.fmtp.mc_transmission_ssrc")
_TALKERS = ("field.ssrc", "field.audio_ssrc", "field.video_ssrc")
_TALKERS_IN_SDP = ("sdp.fmtp.mc_ssrc", "sdp.fmtp.mc_audio_ssrc", "sdp.fmtp.mc_video_ssrc")
_GRANTS = ("Floor Granted", "Transmission Granted")


def detach_unseen_calls(timeline: Timeline) -> None:
    """Takes the control messages of such a call out of the visible one, with the media that may be its own."""
    controlled = {event.dialog for event in timeline.events if event.protocol == "control"}
    calls: dict[str, list[Event]] = defaultdict(list)
    for event in timeline.events:
        if event.dialog is not None and event.dialog in controlled:
            calls[event.dialog].append(event)
    for events in calls.values():
        if strays := _strays(events):
            for event in (*strays, *_unproven_media(events, strays)):
                event.dialog = None


def _numbers(event: Event, names: tuple[str, ...]) -> set[str]:
    return {text.lstrip("0") for name in names for text in event.fields.texts(name)}


def _strays(events: list[Event]) -> set[Event]:
    control = [event for event in events if event.protocol == "control" and event.fields.texts("ssrc")]
    if not control:
        return set()
    due: dict[Sender, set[str]] = {"ue": set(), "network": set()}  # by the side that is to send them
    for event in events:
        if event.protocol == "sip" and event.sdp:
            due["network" if event.sender == "ue" else "ue"] |= _numbers(event, _NAMED)
    if not all(due.values()):
        return set()
    strays = {event for event in control if _numbers(event, ("ssrc",)).isdisjoint(due[event.sender])}
    senders = {event.sender for event in strays}
    server_obeys = any(event.sender == "network" and event not in strays for event in control)
    return strays if "network" in senders and (server_obeys or "ue" in senders) else set()


def _unproven_media(events: list[Event], strays: set[Event]) -> list[Event]:
    """The UE's media is the visible call's only if the latest grant that names its SSRC is."""
    own: set[str] = set()
    unproven = []
    for event in events:
        if event.protocol == "media":
            if event.sender == "ue" and own.isdisjoint(_numbers(event, ("ssrc",))):
                unproven.append(event)
        elif event.name in _GRANTS and event in strays:
            own -= _numbers(event, _TALKERS)
        elif event.name in _GRANTS or (event.protocol == "sip" and event.sender == "network"):
            own |= _numbers(event, _TALKERS if event.protocol == "control" else _TALKERS_IN_SDP)
    return unproven
