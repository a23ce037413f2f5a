"""Groups the UEs' messages into devices. One address is one device, unless the traffic shows otherwise."""

from collections import defaultdict
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.health import Gap, Health
from analyzer.common.sets import DisjointSets
from analyzer.common.values import Cause, Stamp, Unreadable
from analyzer.flows.signalling.purpose import IDMS
from analyzer.flows.timelines.claims import Claim
from analyzer.flows.timelines.codes import SHARED_ADDRESS
from analyzer.flows.timelines.marks import Marker
from analyzer.flows.timelines.moves import SHARERS, Mark

_ACROSS_ADDRESSES = ("token", "sign-in", "identity")  # the kinds of mark, strongest first
_UNTOLD = Unreadable(
    Cause.UNSUPPORTED, "several devices share the address, and some messages may be of any", SHARED_ADDRESS.remedy
)


@dataclass(slots=True, eq=False)
class Device:
    address: str
    claims: list[Claim] = field(default_factory=list)
    marks: set[Mark] = field(default_factory=set)
    doubts: list[Gap] = field(default_factory=list)  # where messages that may be its own went to no timeline
    has_sip: bool = False
    named: bool = False  # its SIP gives an identity or a contact of its own
    has_service: bool = False  # its SIP names an MC service
    has_mc_http: bool = False
    signs_in: bool = False
    issued: bool = False
    users: set[str] = field(default_factory=set)

    def take(self, claim: Claim) -> None:
        self.claims.append(claim)
        event = claim.event
        if claim.ids is not None:
            self.has_sip = True
            self.has_service = self.has_service or bool(event.fields.texts("service"))
            self.named = self.named or bool(
                claim.identities or (claim.sender == "ue" and event.fields.texts("header.contact"))
            )
        elif event.peer_role:
            self.has_mc_http = True
            self.signs_in |= event.peer_role == IDMS
            self.issued = self.issued or (
                event.fields.resolves("json") and bool(event.fields.texts("json.access_token"))
            )

    def absorb(self, other: "Device") -> None:
        self.claims += other.claims
        self.has_sip |= other.has_sip
        self.has_service |= other.has_service
        self.has_mc_http |= other.has_mc_http
        self.signs_in |= other.signs_in
        self.issued |= other.issued
        self.users |= other.users
        self.marks |= other.marks
        self.doubts += other.doubts

    def start(self) -> Stamp:
        return min([claim.event.at for claim in self.claims])

    def span(self, protocol: str | None = None) -> tuple[Stamp, Stamp]:
        stamps = [claim.event.at for claim in self.claims if protocol is None or claim.event.protocol == protocol]
        return min(stamps), max(stamps)


def find_devices(claims: list[Claim], health: Health) -> list[Device]:
    by_address: dict[str, list[Claim]] = defaultdict(list)
    for claim in claims:
        by_address[claim.own.address].append(claim)
    devices = [device for address, own in by_address.items() for device in _at_address(_groups(address, own), health)]
    for device in devices:
        frame = device.claims[0].event.at.frame
        for mark in [mark for mark in device.marks if mark[0] in _ACROSS_ADDRESSES]:
            (health.ties.have if device.has_sip else health.ties.share)(mark, frame)
    return sorted(_join_addresses(devices), key=Device.start)


def _groups(address: str, claims: list[Claim]) -> list[Device]:
    """The claims that share a mark, directly or through others."""
    marker = Marker()
    holders: dict[Mark, int] = {}  # the first claim with each
    leaders = list(range(len(claims)))  # for each claim, an earlier one of its group; for the first, itself
    for number, claim in enumerate(claims):
        for mark in marker.marks_of(claim):
            holder = holders.setdefault(mark, number)
            if leaders[holder] != leaders[number]:
                one, other = _first_of_group(leaders, holder), _first_of_group(leaders, number)
                leaders[one] = leaders[other] = leaders[holder] = leaders[number] = min(one, other)
    groups: list[Device] = []
    group_of: list[Device] = []
    for number, claim in enumerate(claims):
        if leaders[number] == number:
            groups.append(group := Device(address))
        else:
            group = group_of[leaders[number]]
        group_of.append(group)
        group.take(claim)
        if claim in marker.users:
            group.users.update(marker.users[claim])
    for mark, holder in holders.items():
        group_of[holder].marks.add(mark)
    return groups


def _first_of_group(leaders: list[int], number: int) -> int:
    while leaders[number] != number:
        leaders[number] = number = leaders[leaders[number]]
    return number


def _at_address(groups: list[Device], health: Health) -> list[Device]:
    named = [group for group in groups if group.named]
    loose = [group for group in groups if not group.named]
    clients = [group for group in named if group.has_service or group.users]
    if len(clients) > 1:
        return named + _among_several(clients, loose, health)
    main = (clients or named or [group for group in loose if group.signs_in] or loose)[0]
    devices = named or [main]
    busy = main.span("http") if main.issued and any(group.issued for group in loose) else None
    for group in loose:
        if busy and group.issued and group.users - main.users and _overlap(busy, group.span("http")):
            devices.append(group)  # another user signs in at the same time
        elif group is not main:
            main.absorb(group)
    return devices


def _overlap(one: tuple[Stamp, Stamp], other: tuple[Stamp, Stamp]) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]


def _among_several(clients: list[Device], loose: list[Device], health: Health) -> list[Device]:
    """Places what shares no mark with any of the MC clients at one address. Returns the further devices."""
    unsigned = [client for client in clients if not client.signs_in]
    sign_ins = [group for group in loose if group.issued]
    untold = [group for group in loose if not group.issued and (group.has_mc_http or group.has_sip)]
    if len(unsigned) == len(sign_ins) == 1 and not unsigned[0].users:
        unsigned[0].absorb(sign_ins.pop())
    unknown = [client for client in unsigned if not client.users]
    if unknown and sign_ins:
        start, end = _whole(unknown + sign_ins)
        _doubt(unknown + sign_ins, start, end, health)
    if untold:
        _doubt(clients + sign_ins, *_whole(untold), health)
    return sign_ins


def _whole(groups: list[Device]) -> tuple[Stamp, Stamp]:
    spans = [group.span() for group in groups]
    return min(start for start, _ in spans), max(end for _, end in spans)


def _doubt(devices: list[Device], start: Stamp, end: Stamp, health: Health) -> None:
    health.notice(SHARED_ADDRESS, start.frame, addresses=(devices[0].address,))
    for device in devices:
        device.doubts.append(Gap(start, end, None, None, frozenset({"http", "sip", "tls"}), _UNTOLD))


def _join_addresses(devices: list[Device]) -> list[Device]:
    """An address that speaks only HTTP joins the one device that shares its token, its sign-in or its user."""
    if all(device.has_sip for device in devices):
        return devices
    holders: dict[Mark, list[Device]] = defaultdict(list)
    for device in devices:
        for mark in device.marks:
            holders[mark].append(device)
    hosts: DisjointSets[Device] = DisjointSets()
    for device in devices:
        if device.has_sip:
            continue
        for kind in _ACROSS_ADDRESSES:
            sharing = {other for mark in device.marks if mark[0] == kind for other in holders[mark][:SHARERS]}
            others = {hosts.root(other) for other in sharing} - {device}
            others = {other for other in others if not (other.issued and device.issued)}
            if kind == "identity":  # a user may have several devices
                others = {other for other in others if other.has_sip and not other.has_mc_http}
            others = {other for other in others if other.has_sip} or others
            if len(others) == 1:
                hosts.join(host := others.pop(), device)
                host.issued |= device.issued
                break
    for device in devices:
        if (host := hosts.root(device)) is not device:
            host.absorb(device)
    return [device for device in devices if hosts.root(device) is device]
