"""Media that is lost, late, missing or one-way."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from analyzer.flows.floor.messages import last_time, refuses_reception
from analyzer.flows.model import Call, Event, Floor, MediaStream
from analyzer.flows.timelines.losses import OTHER
from analyzer.triage import codes
from analyzer.triage.model import Talk
from analyzer.triage.scope import PARTY, Scope, is_closed

LOSS_PERCENT = 10
JITTER_MS = 50.0
JITTER_PACKETS = 20  # the estimate of RFC 3550 needs about 16 to settle
SILENT_SECONDS = 2.0  # a shorter hold is a tap on the key
ONE_WAY_SECONDS = 5.0
_OTHER_DELIVERY = ("Map Group To Bearer", "Unicast Media Flow Control")
_ON_HOLD = ("sendonly", "recvonly", "inactive")


def check_streams(scope: Scope) -> None:
    runs = {(e.at.frame, e.sender): e for e in scope.events if e.protocol == "media"}
    for stream in scope.timeline.streams:
        if stream.dialog is None or stream.dialog in scope.by_dialog:
            _check_stream(scope, stream, runs.get((stream.first.frame, stream.sender)))


def _check_stream(scope: Scope, stream: MediaStream, run: Event | None) -> None:
    uplink, lost = stream.sender == "ue", stream.expected - stream.packets
    name = f"the {stream.media or 'RTP'} stream {'from' if uplink else 'to'} the UE (SSRC 0x{stream.ssrc:08x})"
    if lost > 0 and 100 * lost >= LOSS_PERCENT * stream.expected:
        text = f"{name} lacks {lost} of {stream.expected} packets ({100 * lost / stream.expected:.0f}%)."
        # No frame shows a packet that is absent.
        scope.report(codes.UPLINK_LOSS if uplink else codes.MEDIA_LOSS, run, text, frames=[])
    # The packets of one video frame share a timestamp, so their spread says little about the path.
    if stream.media == "audio" and stream.packets >= JITTER_PACKETS and (stream.jitter_ms or 0) > JITTER_MS:
        text = f"{name} has {stream.jitter_ms:.0f} ms of jitter."
        scope.report(codes.MEDIA_JITTER, run, text, frames=[stream.first.frame])


def check_silence(scope: Scope, floor: Floor, talks: list[Talk]) -> None:
    """Only where some media is seen: a capture with none may be filtered, or off the media's path."""
    call = floor.call
    if not (scope.timeline.streams and call.dialog):
        return
    for hold in floor.holds:
        start = hold.grant.at.time
        end = hold.end.at.time if hold.end else scope.capture_end
        silent = not (hold.first_media or hold.obscured) and end - start >= SILENT_SECONDS
        if silent and not any(scope.hidden("ue", protocol, start, end) for protocol in ("media", "control")):
            text = f"The UE had permission to send for {end - start:.1f} s, and no media from it is seen."
            scope.report(codes.GRANT_WITHOUT_MEDIA, hold.grant, text)
    if any(event.protocol == "control" for event in call.events):
        _check_listening(scope, call, talks)
    elif call.answer and "application" not in call.answer.fields.texts("sdp.media"):
        _check_duplex(scope, call)


def _check_listening(scope: Scope, call: Call, talks: list[Talk]) -> None:
    if any(event.name in _OTHER_DELIVERY for event in call.events):
        return
    excuses = sorted(event.at.time for event in call.events if _excuses_silence(event))
    for talk, since in _awaited(call, talks):
        start = since.at.time
        if talk.end - start < SILENT_SECONDS or bisect_left(excuses, start) < bisect_right(excuses, talk.end):
            continue
        if not any(scope.hidden("network", protocol, start, talk.end) for protocol in ("media", "control")):
            text = f"For {talk.end - start:.1f} s {talk.talker} had permission to send, and no media reached the UE."
            scope.report(codes.ONE_WAY_MEDIA, since, text)


def _excuses_silence(event: Event) -> bool:
    """Media itself, the end of the reception, or a message that may have ended the talk."""
    if event.protocol == "media":
        return event.sender == "network"
    return event.name == "Media Reception End Request" or (event.protocol == "control" and is_closed(event, "message"))


def _awaited(call: Call, talks: list[Talk]) -> Iterator[tuple[Talk, Event]]:
    """Each talk of another user, with the message after which its media is due (TS 24.581 6.2.5)."""
    announced = {talk.event: talk for talk in talks if not talk.own and talk.event.protocol == "control"}
    offered: dict[str | None, Talk] = {}  # in manual mode, by talker; under None, the latest
    for event in call.events:
        fields = event.fields
        if talk := announced.get(event):
            if event.name == "Floor Taken" or fields.first("field.reception_mode") == "automatic":
                yield talk, event
            else:
                offered[talk.talker] = offered[None] = talk
        elif event.name == "Receive Media Response":
            talk = offered.pop(fields.first("field.granted_party"), None)
            if talk and not refuses_reception(event):
                yield talk, event


def _check_duplex(scope: Scope, call: Call) -> None:
    runs = [event for event in call.events if event.protocol == "media"]
    held = any(event.fields.get(f"sdp.attribute.{mode}") for event in call.events for mode in _ON_HOLD)
    if held or len({run.sender for run in runs}) != 1:
        return
    sender, start, end = runs[0].sender, runs[0].at.time, max(map(last_time, runs))
    if end - start >= ONE_WAY_SECONDS and not scope.hidden(OTHER[sender], "media", start, end):
        text = f"For {end - start:.1f} s of a call without floor control, only {PARTY[sender]} sends media."
        scope.report(codes.ONE_WAY_MEDIA, runs[0], text, side=OTHER[sender])
