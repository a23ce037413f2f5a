"""Whether a SIP request meets the challenge to its predecessor (RFC 3261 22.2 and 22.3, TS 24.229 5.1.1.5)."""

from analyzer.common.health import Gap
from analyzer.common.values import Cause, Endpoint, Stamp, Unreadable
from analyzer.flows.model import Event, Timeline

_FIELDS = {401: ("www-authenticate", "authorization"), 407: ("proxy-authenticate", "proxy-authorization")}
_FILTERED = Unreadable(
    Cause.BYTES_MISSING,
    "the answer to this challenge goes in ESP, and the capture holds only the SIP port",
    "Filter by host, not by port, and supply the USIM secret or the ESP keys with --keys.",
)


def is_challenge(event: Event) -> bool:
    message = event.message
    if message is None or message.status not in _FIELDS or event.protocol != "sip":
        return False
    return bool(event.fields.get(f"header.{_FIELDS[message.status][0]}"))


def meets(request: Event, challenge: Event) -> bool:
    """A UE that rejects an AKA challenge reacts too: it quotes the nonce, with an empty response."""
    assert challenge.message
    asked, given = _FIELDS[challenge.message.status]
    fields, nonces = request.fields, challenge.fields.texts(f"param.{asked}.nonce")
    if not isinstance(fields.get(f"header.{given}"), tuple):
        return True
    return any(fields.texts(f"param.{given}.response")) or any(
        nonce and nonce in nonces for nonce in fields.texts(f"param.{given}.nonce")
    )


def refuses_credentials(challenge: Event, earlier: Event | None) -> bool:
    """`earlier` is the challenge to the try before. A stale nonce and AKA resynchronisation call for a second one."""
    request = challenge.answers
    if not (earlier and request and earlier.message and challenge.message and meets(request, earlier)):
        return False
    asked, given = _FIELDS[challenge.message.status]
    stale = "true" in map(str.lower, challenge.fields.texts(f"param.{asked}.stale"))
    same_server = earlier.message.status == challenge.message.status
    return same_server and not stale and not request.fields.get(f"param.{given}.auts")


def hide_protected_answers(timeline: Timeline) -> None:
    """For a capture that may be filtered to the SIP port. After a security agreement, the UE leaves that port."""
    gaps = timeline.gaps["ue"]
    for event in timeline.events:
        if is_challenge(event) and event.answers and "ipsec-3gpp" in event.fields.texts("value.security-server"):
            retry = event.answers.retry
            if not (retry and meets(retry, event)):
                end = retry.at if retry else Stamp(event.at.frame, event.at.time + 1)
                gaps.append(Gap(event.at, end, Endpoint(timeline.address, 0), None, frozenset({"sip"}), _FILTERED))
    gaps.sort(key=lambda gap: gap.start)


def earlier_challenges(events: list[Event]) -> dict[Event, Event]:
    """For each request that follows a challenge, that challenge."""
    return {e.answers.retry: e for e in events if e.answers and e.answers.retry and is_challenge(e)}
