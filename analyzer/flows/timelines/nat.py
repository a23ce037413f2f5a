"""Finds the outer address of a NAT that was captured on both sides, where each message of a UE appears twice."""

import ipaddress
from functools import lru_cache

from analyzer.flows.timelines.roles import Claim, sent_by

CROSSING_SECONDS = 1.0
_PRIVATE = tuple(map(ipaddress.ip_network, ("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10")))


def outer_addresses(claims: list[Claim]) -> set[str]:
    requests = [
        (claim, claim.event.message.headers)
        for claim in claims
        if claim.ids
        and claim.ids.branch
        and claim.sender == "ue"
        and claim.event.message
        and claim.event.message.method
    ]
    inside = {
        claim.ids: claim.event.at.time
        for claim, headers in requests
        if _is_private(claim.own.address) and sent_by(headers)[0] == claim.own.address
    }
    return {
        claim.own.address
        for claim, _ in requests
        if claim.ids in inside
        and abs(claim.event.at.time - inside[claim.ids]) < CROSSING_SECONDS
        and not _is_private(claim.own.address)
    }


@lru_cache(maxsize=1024)
def _is_private(address: str) -> bool:
    parsed = ipaddress.ip_address(address)
    return any(parsed in network for network in _PRIVATE)
