"""States the `mbms.` fields: a UE's reports against the bearers that were announced (TS 24.379 14.3 and 14B.3).

An MBS session is followed as a bearer, with its ID in place of the TMGI (TS 24.379 L.3.4).
"""

from collections import defaultdict
from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.patterns import rare_pattern
from analyzer.common.values import Unreadable, Value
from analyzer.flows.fields import Fields
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.mbms.subchannels import is_announcement
from analyzer.flows.model import Event, Timeline

_CROSSING = 2.0  # seconds in which a report may have been sent before an announcement arrived
_SERVERS = 64
_SERVICE_ID = 6  # the hex digits with which a TMGI begins
_USAGE = rare_pattern(r"application/vnd\.3gpp\.(mc[a-z]+)-mbm?s-usage-info\+xml")
# For each kind of report: the elements that tell it (the first has its status), and the one with its bearers.
_REPORTS = {
    "listening": (("mbms-listening-status",), "TMGI"),
    "suspension": (("mbms-suspension-status",), "suspended-TMGI"),
    "mbs-listening": (("mbs-listening-status",), "mbs-session-id"),
    "de-announcement": (("mbs-session-de-announcement-status",), "deleted-mbs-session-id"),
    "join": (("mbs-multicast-joining-status", "ue-session-join-notification"), "mbs-session-id"),
}
_COUNTS = {
    "suspension": ("number-of-reported-bearers", "other-TMGI"),
    "de-announcement": ("number-of-reported-sessions", "other-mbs-session-id"),
}
# Where an announcement has its ID, its areas, and whether a coming end of the bearer is to be reported.
_ANNOUNCED = (
    ("TMGI", "mbms-service-areas", "report-suspension"),
    ("mbs-session-id", "mbs-service-areas", "mbs-session-de-announcement-acknowledgement"),
)


@dataclass(slots=True)
class _Bearer:
    announcement: Event | None = None  # the latest in SIP
    has_areas: bool = False
    silenced: bool = False  # its suspension is not to be reported
    listening: set[str] = field(default_factory=set)  # session identities; "" for the general purpose subchannel
    joined: bool = False


@dataclass(slots=True)
class _Service:
    bearers: dict[str, _Bearer] = field(default_factory=dict)
    servers: dict[str, None] = field(default_factory=dict)  # the identities that the latest announcements asserted
    since: int | None = None  # the frame from which all that the UE was told is known
    has_listened: bool = False  # it may since have been told of bearers over the air


def describe_mbms(timeline: Timeline) -> None:
    """The timeline's gaps must be known by now."""
    parts = {
        part for event in timeline.events if event.message and event.message.body for part in event.fields.texts("part")
    }
    if any(map(_USAGE.fullmatch, parts)):
        follower = _Follower(GapIndex(timeline))
        for event in timeline.events:
            follower.take(event)


def _canonical(bearer: str) -> str:
    return "".join(bearer.lower().split()).removeprefix("0x")


def _ids(fields: Fields, name: str) -> list[str]:
    return [_canonical(text) for text in fields.texts(name) if text]


def _filled(value: Value) -> Value:
    """A status element stands inside another of the same name."""
    return value if isinstance(value, Unreadable) else tuple(dict.fromkeys(filter(None, value)))


class _Follower:
    def __init__(self, gaps: GapIndex) -> None:
        self._gaps = gaps
        self._services: dict[str, _Service] = defaultdict(_Service)
        self._calls: dict[str | None, str] = {}  # that are up, each with its group
        self._in_sessions: list[_Bearer] = []  # on which the UE has reported listening to a call
        self._prompts: dict[str, Event] = {}  # subchannel control that awaits a report, by bearer

    def take(self, event: Event) -> None:
        fields = event.fields
        if event.protocol == "mbms":
            self._subchannel(event)
        elif event.name == "Disconnect":
            self._end_sessions()
        elif event.protocol == "sip" and fields.first("kind") == "request":
            self._follow_signalling(event)
            name = next((match[1] for match in map(_USAGE.fullmatch, fields.texts("part")) if match), None)
            if name is None:
                return
            if is_announcement(event):
                self._announce(self._services[name], event)
            elif isinstance(closed := fields.get("usage.announcement"), Unreadable):
                fields.close(closed, "mbms")
                self._services.pop(name, None)
            elif event.sender == "ue":
                self._report(self._services[name], event)

    def _follow_signalling(self, event: Event) -> None:
        fields, method = event.fields, event.fields.first("method")
        if method == "INVITE" and fields.first("initial") == "true":
            if not any((reply.fields.first("status") or "") >= "300" for reply in event.replies):
                group = "info.*-request-uri" if event.sender == "ue" else "info.*-calling-group-id"
                self._calls[event.dialog] = fields.first(group) or ""
        elif method in ("BYE", "REFER"):
            self._end_sessions()
            if method == "BYE":
                self._calls.pop(event.dialog, None)
        elif method in ("REGISTER", "PUBLISH") and event.sender == "ue" and fields.get("token"):
            # It may have started anew, or may only have renewed its token.
            for name in fields.texts("service"):
                service = self._services[name]
                if service.since is None and not service.bearers:
                    service.since = event.at.frame
                for bearer in service.bearers.values():
                    bearer.listening, bearer.joined = set(), False

    def _end_sessions(self) -> None:
        """Some call may be over, so none is known to be on a bearer any more."""
        while self._in_sessions:
            self._in_sessions.pop().listening &= {""}

    def _hidden(self, since: int, event: Event) -> bool:
        return any(self._gaps.between(sender, "sip", since, event.at.frame) for sender in ("ue", "network"))

    def _announce(self, service: _Service, event: Event) -> None:
        fields = event.fields
        accepted = any((reply.fields.first("status") or "").startswith("2") for reply in event.replies)
        for uri in fields.texts("value.p-asserted-identity"):
            service.servers.pop(uri, None)
            service.servers = dict.fromkeys([*service.servers, uri][-_SERVERS:])
        for name in _ids(fields, "usage.Alternative-TMGI-id"):
            service.bearers.setdefault(name, _Bearer())
        for element, areas_element, wanted in _ANNOUNCED:
            ids, areas = _ids(fields, f"usage.{element}"), len(fields.texts(f"usage.{areas_element}"))
            # Paths do not tell which of several announcements an element is in, so only what all say is taken.
            silenced = sum(text in ("false", "0") for text in fields.texts(f"usage.{wanted}")) == len(ids)
            for name in ids:
                bearer = service.bearers.setdefault(name, _Bearer())
                earlier = bearer.announcement
                if (
                    accepted
                    and not areas
                    and bearer.has_areas
                    and earlier
                    and not self._hidden(earlier.at.frame, event)
                ):
                    self._cancel(service, name, fields)
                bearer.announcement, bearer.silenced = event, silenced and accepted
                bearer.has_areas = accepted and areas == len(ids)

    def _cancel(self, service: _Service, name: str, fields: Fields) -> None:
        """In a call, the duty depends on where the call is mapped, which may not have been captured."""
        bearer = service.bearers[name]
        if not self._calls and service.since is not None:
            if "" in bearer.listening:
                fields.add("mbms.cancelled_listening", name)
            if bearer.joined:
                fields.add("mbms.cancelled_joined", name)
        elif bearer.listening - {""}:
            fields.add("mbms.cancelled_listening", name)

    def _subchannel(self, event: Event) -> None:
        fields = event.fields
        service = self._services[fields.first("service") or ""]
        ids = _ids(fields, "field.tmgi") + _ids(fields, "field.mbs_session_id")
        for name in ids:
            service.bearers.setdefault(name, _Bearer())
        if not ids or not service.has_listened or ids[0] in self._prompts:
            return
        listening = service.bearers[ids[0]].listening
        if event.name.startswith("Map"):
            due = fields.first("field.group_id") in self._calls.values() and not listening - {""}
        else:
            due = event.name.endswith("Announcement") and not listening
        if due:
            self._prompts[ids[0]] = event
            fields.set("mbms.report_due", True)
            fields.set("mbms.unreported", ids[0])

    def _report(self, service: _Service, event: Event) -> None:
        fields = event.fields
        kinds = [kind for kind, (names, _) in _REPORTS.items() if any(fields.get(f"usage.{name}") for name in names)]
        if not kinds:
            return
        kind = kinds[0]
        (status_element, *_), id_element = _REPORTS[kind]
        ids = _ids(fields, f"usage.{id_element}")
        fields.set("mbms.report", kind)
        fields.set("mbms.status", _filled(fields.get(f"usage.{status_element}")) or None)
        fields.set("mbms.bearer", ids or None)
        self._compare(service, event, ids)
        known = [service.bearers[name] for name in ids if name in service.bearers]
        if kind in _COUNTS:
            _count(fields, len(ids), *_COUNTS[kind])
            if known and len(known) == len(ids) and all(self._is_silenced(bearer, event) for bearer in known):
                fields.set("mbms.unwanted", ids)
            return
        statuses = fields.texts("mbms.status")
        for bearer in known:
            _note(bearer, statuses, fields)
        self._in_sessions += [bearer for bearer in known if bearer.listening - {""}]
        if "not-listening" in statuses and fields.first("usage.general-purpose") in ("false", "0"):
            self._end_sessions()  # TS 24.379 14.3.3.2 note 2
        service.has_listened |= bool(known) and ("listening" in statuses or "ue-session-join" in statuses)
        for name in ids:
            if kind != "join" and (prompt := self._prompts.pop(name, None)):
                prompt.fields.set("mbms.unreported", ())

    def _compare(self, service: _Service, event: Event, ids: list[str]) -> None:
        fields = event.fields
        complete = service.since is not None and not self._hidden(service.since, event)
        fields.set("mbms.all_seen", complete)
        unknown = [name for name in ids if name not in service.bearers]
        fields.set("mbms.unannounced", unknown or None)
        if complete and service.bearers and not service.has_listened and unknown == ids:
            # A TMGI may be given with or without its PLMN (TS 24.008 10.5.6.13).
            announced = {name[:_SERVICE_ID] for name in service.bearers}
            if announced.isdisjoint(name[:_SERVICE_ID] for name in unknown):
                fields.set("mbms.never_announced", unknown or None)
        told = [bearer.announcement for name in ids if (bearer := service.bearers.get(name)) and bearer.announcement]
        if told and not unknown and all(self._is_settled(announcement, event) for announcement in told):
            fields.set("mbms.server", list(service.servers) or None)

    def _is_settled(self, announcement: Event, report: Event) -> bool:
        return not self._gaps.between("network", "sip", announcement.at.frame, report.at.frame)

    def _is_silenced(self, bearer: _Bearer, report: Event) -> bool:
        told = bearer.announcement
        return bool(
            told and bearer.silenced and report.at.time - told.at.time > _CROSSING and self._is_settled(told, report)
        )


def _note(bearer: _Bearer, statuses: tuple[str, ...], fields: Fields) -> None:
    sessions = set(filter(None, fields.texts("usage.session-id")))
    general = fields.first("usage.general-purpose")
    if statuses == ("listening",):
        bearer.listening |= sessions | ({""} if general in ("true", "1") else set())
    elif statuses == ("not-listening",) and sessions and general not in ("false", "0"):
        bearer.listening -= sessions
    elif fields.first("mbms.report") == "join":
        bearer.joined = statuses == ("ue-session-join",)
    else:
        bearer.listening = set()


def _count(fields: Fields, named: int, element: str, others: str) -> None:
    """The schema makes the number an integer, and the text a hexadecimal one."""
    given = fields.first(f"usage.{element}")
    if given is None:
        return
    fields.set("mbms.count", given)
    total = named + len(fields.texts(f"usage.{others}"))
    right = {total, named} if (fields.first("mbms.status") or "").startswith("not-") else {total}
    if given.lower().lstrip("+0") not in {format(number, base).lstrip("0") for number in right for base in "dx"}:
        fields.set("mbms.miscount", f"{given}, but the report names {total}")
