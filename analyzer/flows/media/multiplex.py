"""Calls that share their ports, and differ by SSRC (TS 24.379 6.2.10, TS 24.380 4.3.3.1, TS 24.581 4.3.3.1).

Each receiver names in its SDP the SSRC of the control messages that it is to get. Control names those of the media.
"""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Endpoint
from analyzer.flows.media.calls import CONTROL, Binding, Call, Line
from analyzer.flows.model import Event

_CALLS = 64  # between two hosts at a time
_TALKERS = 256
_IN_SDP = ("sdp.fmtp.mc_ssrc", "sdp.fmtp.mc_audio_ssrc", "sdp.fmtp.mc_video_ssrc")
_IN_CONTROL = ("field.ssrc", "field.ssrcs", "field.audio_ssrc", "field.video_ssrc")
_GRANTS = ("Floor Granted", "Transmission Granted", "Control message, subtype 1")
_ANNOUNCES = ("Floor Taken", "Media Transmission Notification", "Receive Media Response", "Control message, subtype 2")


@dataclass(slots=True)
class _Hop:
    """The calls between two hosts that name a control SSRC."""

    calls: dict[Call, dict[str, int]] = field(default_factory=dict)  # by address: the frame that last let it send
    talkers: dict[int, Call] = field(default_factory=dict)  # by the SSRC of their media


class Multiplex:
    def __init__(self) -> None:
        self._hops: dict[frozenset[str], _Hop] = {}

    def signal(self, call: Call, event: Event) -> None:
        if any(line.ssrc is not None for line in call.lines.get(CONTROL, {}).values()):
            hop = self._hops.setdefault(frozenset(call.hop), _Hop())
            if call not in hop.calls and len(hop.calls) >= _CALLS:
                del hop.calls[min(hop.calls, key=lambda other: (not other.ended, other.last))]
            hop.calls.setdefault(call, {})
            granted = event.message and event.message.status and event.fields.texts("sdp.fmtp.mc_granted")
            _note(hop, call, event, _IN_SDP, event.dst.address if granted else None)

    def control(self, call: Call, event: Event) -> bool:
        """Whether media on the call's ports may now belong to another call than before."""
        hop = self._hops.get(frozenset(call.hop)) if self._hops else None
        if hop is None or call not in hop.calls or event.name not in (*_GRANTS, *_ANNOUNCES):
            return False
        _note(hop, call, event, _IN_CONTROL, (event.dst if event.name in _GRANTS else event.src).address)
        return len(hop.calls) > 1

    def shares(self, call: Call) -> bool:
        """Whether another call may be on its ports."""
        hop = self._hops.get(frozenset(call.hop)) if self._hops else None
        return hop is not None and len(hop.calls) > (call in hop.calls)

    def choose(self, binding: Binding | None, src: Endpoint, dst: Endpoint, ssrc: int) -> Binding | None:
        """`binding` is by the ports alone, which give the latest call."""
        hop = self._hops.get(frozenset(binding.line.call.hop)) if binding and self._hops else None
        if binding is None or hop is None:
            return binding
        latest, kind = binding.line.call, binding.line.kind
        # Behind a NAT the receiver is not where its SDP says.
        ends = [dst] if dst in latest.lines[kind] else [dst, *(end for end in latest.lines[kind] if end != src)]
        lines = [
            line
            for call in reversed(hop.calls)
            if latest in hop.calls or not call.ended  # else a later call has simply taken the ports over
            for end in ends
            if (line := call.lines.get(kind, {}).get(end))
        ]
        line = _of_control(lines, ssrc) if kind == CONTROL else _of_media(hop, lines, latest, src, ssrc)
        if line is None or line.call is latest:
            return binding
        line.call.seen.add(kind)
        return Binding(line, None if line.callers is None else not line.callers)


def _note(hop: _Hop, call: Call, event: Event, names: tuple[str, ...], sender: str | None) -> None:
    if sender:
        hop.calls[call][sender] = event.at.frame
    for text in (text for name in names for text in event.fields.texts(name)):
        if text.isascii() and text.isdecimal() and len(text) <= 10:
            hop.talkers.pop(int(text), None)
            hop.talkers[int(text)] = call
            if len(hop.talkers) > _TALKERS:
                del hop.talkers[next(iter(hop.talkers))]


def _of_control(lines: list[Line], ssrc: int) -> Line | None:
    return min((line for line in lines if line.ssrc == ssrc), key=lambda line: line.call.ended, default=None)


def _of_media(hop: _Hop, lines: list[Line], latest: Call, src: Endpoint, ssrc: int) -> Line | None:
    """An SSRC that no readable message names goes to the live call that last let its sender talk."""
    if latest not in hop.calls:
        return None
    # The server may receive on one port from several of the UE's.
    lines = [line for line in lines if src not in latest.lines[line.kind] or src in line.call.lines[line.kind]]
    live = [line for line in lines if not line.call.ended]
    chosen = max(live, key=lambda line: hop.calls[line.call].get(src.address, 0), default=None)
    named = next((line for line in lines if line.call is hop.talkers.get(ssrc)), None)
    if named and named.call.ended and chosen and chosen.call.first > named.call.last:
        return chosen  # a sender may keep its SSRC from one call to the next
    return named or chosen
