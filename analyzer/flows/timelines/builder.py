"""Puts each event on the timeline of its UE."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from analyzer.common.health import Health
from analyzer.common.values import Stamp, Value
from analyzer.flows.catalogue import GROUPS
from analyzer.flows.fields import Fields
from analyzer.flows.model import Event, MediaStream, Timeline
from analyzer.flows.msrp.sessions import describe_msrp
from analyzer.flows.session.negotiation import follow_sessions
from analyzer.flows.signalling.dialog_fields import describe_dialogs
from analyzer.flows.signalling.purpose import IDMS, KMS
from analyzer.flows.signalling.services import in_scopes
from analyzer.flows.timelines.addresses import adopt_closed_web, join_moved
from analyzer.flows.timelines.behind_proxy import mark_relayed, share_hop_gaps, without_proxy_refusals
from analyzer.flows.timelines.calls import Calls
from analyzer.flows.timelines.claims import Claim
from analyzer.flows.timelines.control_losses import find_control_losses
from analyzer.flows.timelines.devices import Device, find_devices
from analyzer.flows.timelines.hiding import assign_gaps
from analyzer.flows.timelines.losses import find_losses
from analyzer.flows.timelines.marks import users_in
from analyzer.flows.timelines.moves import Presence
from analyzer.flows.timelines.nat import outer_addresses
from analyzer.flows.timelines.peers import name_peers
from analyzer.flows.timelines.roles import find_claims
from analyzer.flows.timelines.shared_ports import detach_unseen_calls
from analyzer.flows.timelines.undelivered import find_undelivered, postpone_endings


class Placed(NamedTuple):
    timelines: list[Timeline]
    strays: list[Event]  # on no timeline
    stray_streams: list[MediaStream]
    presences: list[Presence]


def build_timelines(
    events: list[Event], streams: list[MediaStream], health: Health, end: Stamp, servers: Mapping[str, int]
) -> Placed:
    """`end` is that of the capture, and `servers` as for `find_claims`."""
    events = sorted(events, key=attrgetter("at.frame"))
    order = {event: position for position, event in enumerate(events)}
    claims = without_proxy_refusals(find_claims(events, servers, health.ties), health)
    outer = outer_addresses(claims)
    devices = find_devices([claim for claim in claims if claim.own.address not in outer], health)
    presences: list[Presence] = []
    devices = join_moved(devices, presences)
    calls = Calls(devices, outer)
    claimed = {claim.event for claim in claims}
    possible = adopt_closed_web(devices, events, claimed, health.ties)
    for event in events:
        if event.protocol in ("control", "media", "msrp") and event not in claimed:
            for device, sender in calls.owners(event.dialog, event.src, event.dst):
                device.claims.append(Claim(event, sender))

    placed: set[Event] = set()
    timelines = {}
    for device in devices:
        once = {claim.event: claim for claim in reversed(device.claims)}  # a device may send to its own port
        device.claims = [once[event] for event in sorted(once, key=order.__getitem__)]
        if postpone_endings(device.claims):
            device.claims.sort(key=lambda claim: claim.event.at.frame)
        timelines[device] = _timeline(device, placed)

    strays = [event for event in events if event not in placed]
    for event in strays:
        event.fields.set("protocol", event.protocol)
    stray_streams = []
    for stream in streams:
        owners = calls.owners(stream.dialog, stream.src, stream.dst)
        for number, (device, sender) in enumerate(owners):
            own = replace(stream) if number else stream
            own.sender = sender
            timelines[device].streams.append(own)
        if not owners:
            stray_streams.append(stream)

    _assign_gaps(timelines, possible, health)
    for device, timeline in timelines.items():
        mark_relayed(timeline, device.claims, end, health)
    share_hop_gaps(list(timelines.values()), health.gaps)
    for timeline in timelines.values():
        find_losses(timeline, end.time, health)
        find_undelivered(timeline)
        detach_unseen_calls(timeline)
        find_control_losses(timeline)
        for gaps in timeline.gaps.values():
            gaps.sort(key=lambda gap: gap.start)
        describe_dialogs(timeline)
        follow_sessions(timeline)
        describe_msrp(timeline)
    return Placed(list(timelines.values()), strays, stray_streams, presences)


def _assign_gaps(timelines: dict[Device, Timeline], possible: dict[Device, set[str]], health: Health) -> None:
    """What an address hides that may be a UE's, it may hide of that UE."""
    for device, addresses in possible.items():
        timelines[device].addresses |= addresses
    assign_gaps(list(timelines.values()), health.gaps)
    for device, addresses in possible.items():
        timelines[device].addresses -= addresses


def _timeline(device: Device, placed: set[Event]) -> Timeline:
    timeline = Timeline(address=device.address, gaps={"ue": list(device.doubts), "network": list(device.doubts)})
    if not placed.isdisjoint([claim.event for claim in device.claims]):
        _copy_shared(device.claims, placed)
    events = timeline.events = [claim.event for claim in device.claims]
    placed.update(events)
    users = _users(device.claims)
    facts: dict[object, dict[str, Value]] = {}  # that the events of one flow share
    for index, claim in enumerate(device.claims):
        event = claim.event
        event.sender, event.index = claim.sender, index
        key = event.protocol, claim.sender, claim.own, claim.peer
        shared = facts.get(key)
        if shared is None:
            timeline.addresses.add(claim.own.address)
            shared = facts[key] = _flow_fields(claim, users)
        event.fields.update(shared)
        if event.protocol != "tls":
            timeline.services.update(event.fields.texts("service"))
    name_peers(events)
    if not timeline.services:
        timeline.services = in_scopes(scope for event in events for scope in event.fields.texts("token.claim.scope"))
    sip = [identity for claim in device.claims for identity in claim.identities]
    timeline.identities = list(_unique((*users, *sip)))
    return timeline


def _flow_fields(claim: Claim, users: tuple[str, ...]) -> dict[str, Value]:
    fields: dict[str, Value] = {
        "protocol": (claim.event.protocol,),
        "sender": (claim.sender,),
        "peer.address": (claim.peer.address,),
        "peer.port": (str(claim.peer.port),),
    }
    if users:
        fields["user"] = users
    return fields


def _unique(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(texts))


def _users(claims: list[Claim]) -> tuple[str, ...]:
    """A token that the UE presents stands in when the capture does not show what it was given."""
    given = [claim.event for claim in claims if claim.event.protocol == "http" and claim.sender == "network"]
    in_tokens = [user for event in given if event.peer_role == IDMS for user in users_in(event)]
    in_key_sets = (u for event in given if event.peer_role == KMS for u in event.fields.texts("xml.KmsKeySet/UserUri"))
    presented = (user for claim in claims if claim.sender == "ue" for user in users_in(claim.event))
    return _unique((*in_tokens, *in_key_sets)) or _unique(presented)


def _copy_shared(claims: list[Claim], placed: set[Event]) -> None:
    """What one UE sends straight to another is on both timelines, with another sender and place on each."""
    copies = {
        claim.event: replace(claim.event, fields=_copy(claim.event.fields)) for claim in claims if claim.event in placed
    }
    for copy in copies.values():
        copy.answers = copy.answers and copies.get(copy.answers, copy.answers)
        copy.retry = copy.retry and copies.get(copy.retry, copy.retry)
        copy.replies = [copies.get(reply, reply) for reply in copy.replies]
    for claim in claims:
        claim.event = copies.get(claim.event, claim.event)


def _copy(fields: Fields) -> Fields:
    copy = Fields()
    for name in (name for group in GROUPS.values() for name in group):
        family, dot, _ = name.partition(".")
        if dot:
            copy.resolve(family, partial(_in_family, fields, family))
        else:
            copy.set(name, fields.get(name) or None)
    for name, value in fields.stated():
        copy.set(name, value)
    copy.set("user", ())
    return copy


def _in_family(fields: Fields, family: str, rest: str) -> Value:
    return fields.get(f"{family}.{rest}")
