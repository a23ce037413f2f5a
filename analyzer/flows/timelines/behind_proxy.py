"""What a capture beyond a proxy cannot show of a UE: the fields that a proxy changes, and the messages of its own."""

from collections import defaultdict
from dataclasses import replace
from functools import cache

from analyzer.common.health import Gap, Health
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.model import Event, Sender, Timeline
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.timelines.claims import Claim
from analyzer.flows.timelines.codes import BEHIND_PROXY, REFUSED_ON_THE_WAY
from analyzer.protocols.uris import is_loose_router

GAPS_PER_HOP = 64  # further ones are joined, since every UE behind the proxy gets them
_TRANSACTION_SECONDS = 32.0


def _of_headers(*names: str) -> tuple[str, ...]:
    return tuple(f"{family}.{name}" for name in names for family in ("header", "value", "param", "beside"))


# The starts of field names. RFC 3261 16.6 and 16.7, RFC 3325 5, RFC 3329 2.3, RFC 6050 4, TS 24.229 5.2.
_BY_A_PROXY = (
    *_of_headers("via", "route", "record-route", "max-forwards", "path", "privacy", "p-asserted-", "security-"),
    *_of_headers("authorization", "proxy-authorization", "proxy-require", "p-access-network-info"),
    *("via.", "route", "transaction.branch", "transaction.via", "esp", "tls", "aka", "peer."),
)
_IN_A_REQUEST = _of_headers("session-expires", "min-se")  # RFC 4028 8.1
_PREFERRED = _of_headers("p-preferred-")
_BY_A_B2BUA = (
    *_of_headers("from", "to", "call-id", "cseq", "contact", "supported", "require", "allow", "expires"),
    *(*_IN_A_REQUEST, "cseq", "dialog.", "transaction.", "timer.", "sdp.", "mismatch.", "defect", "target_dialog."),
)
_EVERYTHING = ("",)
# A proxy gives these itself when it cannot reach a UE (RFC 3261 16.3 to 16.9, RFC 5626 11.5).
_OF_A_PROXY = frozenset({403, 404, 407, 408, 410, 416, 430, 477, 478, 479, 480, 482, 483, 484, 500, 502, 503, 504, 513})

_NOT_PASSED_ON = Unreadable(
    Cause.BYTES_MISSING, "the capture is from beyond a proxy, which may not have passed it on", BEHIND_PROXY.remedy
)
_ELSEWHERE = Unreadable(
    Cause.BYTES_MISSING, "the capture is from the server's side, and the UE's HTTP goes elsewhere", BEHIND_PROXY.remedy
)


def without_proxy_refusals(claims: list[Claim], health: Health) -> list[Claim]:
    """A refusal that may be the proxy's own is not put down to the UE."""
    dropped: set[Event] = set()
    for claim in claims:
        event, request = claim.event, claim.event.answers
        if not (claim.relay and request):
            continue
        if request in dropped:
            dropped.add(event)
        elif claim.sender == "ue" and status_of(event) in _OF_A_PROXY and not event.fields.texts("warning"):
            dropped.add(event)
            request.replies.remove(event)
            text = (
                f"The server's {request.name} for {claim.relay.identity} got {event.name.removeprefix('SIP ')} "
                f"from the proxy {claim.relay.address}; the capture cannot show whether it reached the UE."
            )
            health.notice(REFUSED_ON_THE_WAY, event.at.frame, text, (claim.relay.ue,))
    return [claim for claim in claims if claim.event not in dropped]


def mark_relayed(timeline: Timeline, claims: list[Claim], end: Stamp, health: Health) -> None:
    relayed = [(claim, claim.relay) for claim in claims if claim.relay]
    if not relayed:
        return
    first, relay = relayed[0]
    timeline.proxy = relay.address
    kept = "bodies" if relay.rewrites else "bodies, most header fields"
    text = (
        f"The SIP of the UEs is seen only beyond the proxy {relay.address}. Their {kept}, floor control and media are "
        "judged. Not judged: registration, IPsec, routing, asserted identities, hop-by-hop messages, and whether a SIP "
        "message is missing."
    )
    health.notice(BEHIND_PROXY, first.event.at.frame, text)
    ue = Endpoint(timeline.address, 0)
    strict = not all(is_loose_router(uri) for claim, _ in relayed for uri in claim.event.fields.texts("route_set"))
    for claim, relay in relayed:
        event = claim.event
        event.altered = _altered(claim, rewrites=relay.rewrites, strict=strict)
        if claim.sender == "network" and _awaits_the_ue(event):
            until = Stamp(end.frame, event.at.time + _TRANSACTION_SECONDS)
            later = timeline.events[event.index : event.index + 256]
            until = next((other.at for other in later if other.at.time >= until.time), until)
            timeline.gaps["ue"].append(Gap(event.at, until, ue, None, frozenset({"sip"}), _NOT_PASSED_ON))
    start = Stamp(0, timeline.events[0].at.time - _TRANSACTION_SECONDS)
    timeline.gaps["ue"].append(Gap(start, end, ue, None, frozenset({"http", "tls"}), _ELSEWHERE))


def _awaits_the_ue(event: Event) -> bool:
    method = event.fields.first("method")
    if status_of(event):
        return method == "INVITE" and 200 <= status_of(event) < 300 and not event.replies
    return method != "ACK" and not any(status_of(reply) >= 200 for reply in event.replies)


def _altered(claim: Claim, *, rewrites: bool, strict: bool) -> tuple[str, ...]:
    event, method = claim.event, claim.event.fields.first("method")
    refused = bool(event.answers and status_of(event.answers) >= 300)
    hop_by_hop = status_of(event) == 100 or method == "CANCEL" or (method == "ACK" and refused)
    if claim.sender == "ue" and (hop_by_hop or status_of(event) == 487):
        return _EVERYTHING
    if claim.sender == "network":
        return _BY_A_PROXY if status_of(event) else _of_headers("p-asserted-", "record-route")
    retargets = rewrites or strict or not (claim.ids and claim.ids.to_tag)  # RFC 3261 16.5 and 16.6
    return _alterable(
        bool(status_of(event)), bool(event.fields.texts("header.p-preferred-service")), rewrites, retargets
    )


@cache
def _alterable(response: bool, prefers: bool, rewrites: bool, retargets: bool) -> tuple[str, ...]:
    names = _BY_A_PROXY + (() if response else _IN_A_REQUEST) + (() if prefers else _PREFERRED)
    return names + (("request_uri",) if retargets else ()) + (_BY_A_B2BUA if rewrites else ())


def share_hop_gaps(timelines: list[Timeline], gaps: list[Gap]) -> None:
    """What is lost between a proxy and the server may be any UE's."""
    proxies = {timeline.proxy for timeline in timelines if timeline.proxy}
    on_hop: dict[tuple[str, Sender], list[Gap]] = defaultdict(list)
    for gap in gaps if proxies else ():
        ends: tuple[tuple[Sender, Endpoint | None], ...] = (("ue", gap.src), ("network", gap.dst))
        for sender, end in ends:
            if end and end.address in proxies and "sip" in gap.hides:
                held = on_hop[end.address, sender]
                if len(held) < GAPS_PER_HOP:
                    held.append(replace(gap, hides=frozenset({"sip"})))
                else:
                    held[-1].start, held[-1].end = min(held[-1].start, gap.start), max(held[-1].end, gap.end)
    for timeline in timelines:
        for sender, own in timeline.gaps.items():
            own += on_hop.get((timeline.proxy or "", sender), ())
