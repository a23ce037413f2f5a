"""Where a session description does not fit the offer that it answers, or what went before it.

Each function yields a field's name and one occurrence in plain words. Rules say which of them are faults.
"""

import ipaddress
from collections.abc import Iterator, Mapping, Sequence

from analyzer.flows.model import Sender
from analyzer.flows.session.model import WAYS, Session, common_formats, mirrored
from analyzer.protocols.message import Sdp, SdpMedia
from analyzer.protocols.sdp import control_parameters, directions, encodings, is_control, is_rtp

Facts = Iterator[tuple[str, str]]
PayloadTypes = Mapping[int, Mapping[str, str]]  # by position and number

_DYNAMIC = frozenset(map(str, range(96, 128)))
_NO_CODECS = ("TELEPHONE-EVENT/", "CN/")
_VERSION = 2  # its place in the o= line
_VERSION_DIGITS = 40

# Other clauses have a client put these into any answer: TS 24.380 14.3.2, and 6.2.2 of TS 24.379 and TS 24.281.
_ANSWERED_UNASKED = ("mc_queueing", "mc_floor_ssrc", "mc_transmission_ssrc")


def answer_against_offer(session: Session) -> Facts:
    """RFC 3264 6."""
    offer, answer = session.offer, session.answer
    if _types(answer) != _types(offer):
        yield "mismatch.lines", f"{_listed(answer)} in answer to {_listed(offer)}"
        return  # the lines cannot be paired
    if offer.times and answer.times and offer.times != answer.times:
        yield "mismatch.time", f"t={answer.times[0]} in answer to t={offer.times[0]}"
    if answer.origin and answer.origin == offer.origin and answer != offer:
        yield "mismatch.origin", "the o= line is that of the offer"
    lines = zip(offer.media, answer.media, directions(offer), directions(answer), strict=True)
    for position, (offered, answered, asked, given) in enumerate(lines):
        line = _line(position, answered)
        if not answered.port:
            continue
        if not offered.port:
            yield "mismatch.lines", f"{line} has a port, and was offered with port 0"
            continue
        if answered.proto.lower() != offered.proto.lower() and not _offers_protocols(offer):
            yield "mismatch.proto", f"{line} has {answered.proto} in answer to {offered.proto}"
        if not common_formats(offered, answered):
            yield "mismatch.formats", f"{line} has none of the offered formats"
        if is_rtp(answered):
            unmapped = [number for number, name in encodings(answered).items() if not name and number in _DYNAMIC]
            if unmapped:
                yield "mismatch.formats", f"{line} has no rtpmap for payload type {', '.join(unmapped)}"
            if WAYS[given] & ~mirrored(WAYS[asked]) and not _is_multicast(offered):
                yield "mismatch.direction", f"{line} is {given} in answer to {asked}"


def _offers_protocols(offer: Sdp) -> bool:
    """RFC 5939 lets the answer take up another protocol that the offer lists."""
    levels = (offer.attributes, *(media.attributes for media in offer.media))
    return any(name.lower() == "tcap" for level in levels for name, _ in level)


def declined(session: Session) -> list[str]:
    """The kinds of stream of which the offer has one and the answer accepts none."""
    accepted = {_kind(media) for media in session.answer.media if media.port}
    offered = dict.fromkeys(_kind(media) for media in session.offer.media if media.port)
    return [kind for kind in offered if kind not in accepted]


def against_earlier(sdp: Sdp, earlier: Sequence[Sdp], is_offer: bool) -> Facts:
    """RFC 3264 8. `earlier` is the sender's description in the session, and those that it has sent since.

    The RFC does not say whether a refused offer counts as the previous one, so any of them will do.
    """
    if not earlier or sdp in earlier or any(len(each.origin) <= _VERSION for each in (sdp, *earlier)):
        return
    if _identity(sdp) not in map(_identity, earlier):
        if is_offer:
            yield "mismatch.origin", f"o={' '.join(sdp.origin)} after o={' '.join(earlier[-1].origin)}"
        return
    version, versions = _version(sdp), [number for each in earlier if (number := _version(each)) is not None]
    if version is None or not versions or version - 1 in versions:
        return
    if version in versions:
        yield "mismatch.version", f"the description has changed, and its version is still {version}"
    elif is_offer:
        yield "mismatch.version", f"version {version} after {versions[-1]}"


def offer_against_session(offer: Sdp, session: Session) -> Facts:
    """RFC 3264 8. A line may change its media type (8.3.3), so only their number is fixed."""
    if len(offer.media) < min(len(session.offer.media), len(session.answer.media)):
        yield "mismatch.lines", f"{_listed(offer)} after {_listed(session.offer)}"


def remapped(sdp: Sdp, known: PayloadTypes) -> Facts:
    """RFC 3264 8.3.2."""
    for position, media in enumerate(sdp.media):
        for number, name in dynamic_types(media).items():
            if (before := known.get(position, {}).get(number, name)) != name:
                yield (
                    "mismatch.payload_types",
                    f"{_line(position, media)} has {number} for {name}, and had it for {before}",
                )


def dynamic_types(media: SdpMedia) -> dict[str, str]:
    if not (media.port and is_rtp(media)):
        return {}
    return {number: name for number, name in encodings(media).items() if name and number in _DYNAMIC}


def changes(offer: Sdp, sender: Sender, session: Session) -> Facts:
    """Where an offer departs from the established media. Another address, port or further format is no departure."""
    before, asked = session.description(sender).media, directions(offer)
    for position, stream in session.streams.items():
        line = _line(position, stream.offered)
        media = offer.media[position] if position < len(offer.media) else None
        if media is None or not media.port:
            yield "sdp.change", f"{line} is removed"
            continue
        if media.type.lower() != stream.type:
            yield "sdp.change", f"{line} becomes {media.type}"
            continue
        if media.proto.lower() not in (stream.offered.proto.lower(), stream.answered.proto.lower()):
            yield "sdp.change", f"{line} goes from {stream.answered.proto} to {media.proto}"
        kept = {name or number for number, name in encodings(media).items()}
        for name in common_formats(stream.offered, stream.answered):
            if name not in kept and not name.startswith(_NO_CODECS):
                yield "sdp.change", f"{line} loses {name}"
        if is_rtp(media) and session.ways(stream, sender) & ~WAYS[asked[position]]:
            yield "sdp.change", f"{line} becomes {asked[position]}"
    for position, media in enumerate(offer.media):
        # The sender may repeat a line of its own that the other side declined.
        repeated = position < len(before) and before[position].port and _kind(before[position]) == _kind(media)
        if media.port and position not in session.streams and not repeated:
            yield "sdp.change", f"{_line(position, media)} is added"


def _kind(media: SdpMedia) -> str:
    return "control" if is_control(media) else media.type.lower()


def _types(sdp: Sdp) -> list[str]:
    return [media.type.lower() for media in sdp.media]


def _listed(sdp: Sdp) -> str:
    return f"m= lines ({' '.join(_types(sdp))})" if sdp.media else "no m= line"


def _line(position: int, media: SdpMedia) -> str:
    return f"m= line {position + 1} ({media.type})"


def _identity(sdp: Sdp) -> list[str]:
    return [word.lower() for place, word in enumerate(sdp.origin) if place != _VERSION]


def _version(sdp: Sdp) -> int | None:
    text = sdp.origin[_VERSION]
    return int(text) if text.isascii() and text.isdigit() and len(text) <= _VERSION_DIGITS else None


def _is_multicast(media: SdpMedia) -> bool:
    try:
        return ipaddress.ip_address(media.address or "").is_multicast
    except ValueError:
        return False


def control_against_offer(session: Session, established: Sdp | None) -> Facts:
    """The fmtp parameters of an answer's control line (TS 24.380 14.3, TS 24.581 14.3).

    A later answer may repeat those of its sender's `established` description, as a refresh does (RFC 3264 8).
    """
    repeatable = [control_parameters(media) for media in established.media] if established else []
    for stream in session.streams.values():
        offered, answered = control_parameters(stream.offered), control_parameters(stream.answered)
        if answered in repeatable:
            continue
        for name in answered:
            if name not in offered and name.startswith("mc_") and name not in _ANSWERED_UNASKED:
                yield "mismatch.parameters", name
        asked, given = offered.get("mc_priority"), answered.get("mc_priority")
        if asked and given is not None and asked.lstrip("0") != given.lstrip("0"):
            yield "mismatch.priority", f"mc_priority={given}, and the offer has {asked}"
