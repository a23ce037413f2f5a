"""Finds the UE of each control message and media stream: by its call, then by the addresses of its SDP."""

from collections import defaultdict
from itertools import islice

from analyzer.common.values import Endpoint
from analyzer.flows.fields import Fields
from analyzer.flows.model import Sender
from analyzer.flows.timelines.claims import Claim
from analyzer.flows.timelines.devices import Device

PARTIES = 16

Owner = tuple[Device, Sender]
_Leg = dict[Sender, set[Endpoint]]  # one UE's part in a call: the endpoints that each side announced


def sdp_endpoints(fields: Fields) -> list[Endpoint]:
    return [
        Endpoint(address, int(port))
        for kind in dict.fromkeys(fields.texts("sdp.media"))
        for address, port in zip(fields.texts(f"sdp.{kind}.address"), fields.texts(f"sdp.{kind}.port"), strict=False)
    ]


class Calls:
    def __init__(self, devices: list[Device], outer: set[str]) -> None:
        self._outer = outer  # of a NAT whose inner side is captured too
        self._legs: dict[str | None, dict[Device, _Leg]] = defaultdict(dict)
        self._at_address: dict[str, dict[Device, None]] = defaultdict(dict)
        self._addresses: dict[Device, set[str]] = {}
        self._by_port: dict[Endpoint, Device] = {}
        self._found: dict[tuple[str | None, Endpoint, Endpoint], list[Owner]] = {}
        for device in devices:
            self._addresses[device] = {claim.own.address for claim in device.claims}
            for address in self._addresses[device]:
                self._at_address[address][device] = None
            for claim in device.claims:
                if claim.ids is None:
                    self._by_port[claim.own] = device
                elif claim.event.dialog:
                    self._take_sip(device, claim)

    def _take_sip(self, device: Device, claim: Claim) -> None:
        legs = self._legs[claim.event.dialog]
        if device not in legs:
            legs[device] = {"ue": set(), "network": set()}
        if claim.event.sdp:
            endpoints = sdp_endpoints(claim.event.fields)
            legs[device][claim.sender].update(endpoints)
            if claim.sender == "ue":
                self._by_port.update(dict.fromkeys(endpoints, device))

    def owners(self, dialog: str | None, src: Endpoint, dst: Endpoint) -> list[Owner]:
        """Two where UEs send to each other directly; none on a hop inside the core."""
        key = (dialog, src, dst)
        found = self._found.get(key)
        if found is None:
            ends: tuple[tuple[Sender, Endpoint, Endpoint], ...] = (("ue", src, dst), ("network", dst, src))
            fits = [(*fit, sender) for sender, own, far in ends if (fit := self._best(dialog, own, far))]
            fits.sort(key=lambda fit: -fit[0])
            if len(fits) == 2 and fits[0][1] is fits[1][1]:
                fits.pop()
            found = [(device, sender) for score, device, sender in fits if score >= min(fits[0][0], 3)]
            self._found[key] = found
        return found

    def _best(self, dialog: str | None, own: Endpoint, far: Endpoint) -> tuple[int, Device] | None:
        if own.address in self._outer:
            return None
        legs = self._legs.get(dialog, {})
        here = self._at_address.get(own.address, {})
        # A Call-ID that many UEs share, as those of a load generator may, tells none of them.
        parties = legs if len(legs) <= PARTIES else [device for device in islice(here, PARTIES) if device in legs]
        scores = [(self._score(device, legs[device], own, far), device) for device in parties]
        score, device = max(scores, key=lambda scored: scored[0], default=(0, None))
        if score and device:
            return score, device
        # The call may be known from another hop, or not at all.
        if own in self._by_port:
            return 4, self._by_port[own]
        return (1, next(iter(here))) if len(here) == 1 and own.address != far.address else None

    def _score(self, device: Device, leg: _Leg, own: Endpoint, far: Endpoint) -> int:
        at_its_address = own.address in self._addresses[device]
        elsewhere = not at_its_address and own.address in self._at_address
        to_its_peer = _is_announced(far, leg["network"]) and not elsewhere
        return 4 * _is_announced(own, leg["ue"]) + 2 * to_its_peer + at_its_address


def _is_announced(endpoint: Endpoint, announced: set[Endpoint]) -> bool:
    return endpoint in announced or Endpoint(endpoint.address, endpoint.port - 1) in announced  # RTCP, RFC 3550 11
