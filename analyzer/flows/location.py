"""The location reporting configuration that a UE holds, and its reports against it (TS 24.379 13.3 and F.3)."""

from dataclasses import field

from analyzer.common.classes import dataclass
from analyzer.common.values import Unreadable
from analyzer.flows.fields import Fields
from analyzer.flows.gap_index import GapIndex
from analyzer.flows.model import Event, Timeline

# By ReportType: the elements of a configuration that list the information and the triggers.
_INFORMATION = {"NonEmergency": "NonEmergencyLocationInformation", "Emergency": "EmergencyLocationInformation"}
_CRITERIA = {"NonEmergency": "TriggeringCriteria", "Emergency": "EmergencyTriggeringCriteria"}
# What a configuration asks for, and the element of a report that gives it.
_REPORTED_AS = {
    "ServingEcgi": "CurrentServingEcgi",
    "NeighbouringEcgi": "NeighbouringEcgi",
    "MbmsSaId": "MbmsSaId",
    "MbsfnArea": "MbsfnArea",
    "GeographicalCoordinate": "CurrentCoordinate",
}
_TRIGGER_DEPTHS = range(1, 5)
_JITTER = 2.0  # seconds: a report whose first copies were lost is seen late


@dataclass(slots=True)
class _Demands:
    """What is configured for one ReportType."""

    information: set[str] | None = None
    interval: int | None = None
    triggers: set[str] = field(default_factory=set)
    period: int | None = None
    periodic_trigger: str | None = None


@dataclass(slots=True)
class _Configuration:
    message: Event  # the latest that changed it
    since: int  # the frame of the earliest that it rests on
    complete: bool  # false if it only adds to one that was not seen
    demands: dict[str, _Demands]
    reported: Event | None = None  # the latest accepted report that started the minimum interval
    periodic: Event | None = None  # the latest accepted report of the periodic trigger
    silent_since: float = 0.0


def describe_location(timeline: Timeline) -> None:
    """The timeline's gaps must be known by now."""
    requests = [(e, e.message) for e in timeline.events if e.protocol == "sip" and e.message and e.message.method]
    gaps = GapIndex(timeline)
    held: dict[str, _Configuration] = {}  # by service
    retries: set[Event] = set()
    for event, message in requests:
        fields = event.fields
        if held and event.sender == "ue" and message.method in ("REGISTER", "PUBLISH") and fields.get("token"):
            held.clear()  # a client that has started anew may have forgotten its configuration
        part = next(filter(_is_location, fields.texts("part")), None) if message.body else None
        if part is None:
            continue
        service = part.split(".")[-1].split("-")[0]
        _describe_body(fields)
        if event.sender == "network":
            _configure(held, service, event)
        elif fields.texts("location.Report") and service in held:
            if event.retry:
                retries.add(event.retry)
            _compare(held[service], event, gaps, retried=event in retries)


def _is_location(part: str) -> bool:
    return part.endswith("-location-info+xml")


def _describe_body(fields: Fields) -> None:
    """The text spells the IDs in two ways, and calls ReportType both an attribute and an element."""
    for name, paths in (
        ("RequestId", ("Request/@RequestId", "Request/@RequestID")),
        ("ReportID", ("Report/@ReportID", "Report/@ReportId")),
        ("ReportType", ("Report/@ReportType", "Report/ReportType")),
    ):
        fields.set(f"reporting.{name}", next(filter(None, (fields.get(f"location.{path}") for path in paths)), None))


def _answer(event: Event) -> Event | None:
    return next((reply for reply in event.replies if (reply.fields.first("status") or "").startswith("2")), None)


def _seconds(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else None


def _configure(held: dict[str, _Configuration], service: str, event: Event) -> None:
    fields = event.fields
    if not fields.get("location.Configuration"):
        return
    earlier = held.pop(service, None)
    if isinstance(fields.get("location.Configuration"), Unreadable) or not _answer(event):
        return  # what the UE now holds is not known
    scope = fields.first("location.Configuration/@ConfigScope")
    if earlier is None or scope == "Full":
        now = _Configuration(event, event.at.frame, scope != "Update", {kind: _Demands() for kind in _CRITERIA})
    else:
        now = _Configuration(event, earlier.since, earlier.complete, earlier.demands)
    now.silent_since = event.at.time
    for kind, demands in now.demands.items():
        if scope != "Update":
            # Without a scope it may replace or add, so the old triggers stay allowed and nothing old is demanded.
            demands = now.demands[kind] = _Demands(triggers=demands.triggers)
        _read(fields, kind, demands)
    held[service] = now


def _read(fields: Fields, kind: str, demands: _Demands) -> None:
    information, criteria = f"location.{_INFORMATION[kind]}", f"location.{_CRITERIA[kind]}"
    if fields.texts(information):
        asked = {given for name, given in _REPORTED_AS.items() if fields.texts(f"{information}/{name}")}
        demands.information = asked | (demands.information or set())
        demands.interval = _seconds(fields.first(f"{information}/minimumIntervalLength"))
    for depth in _TRIGGER_DEPTHS:
        demands.triggers.update(text.strip() for text in fields.texts(f"{criteria}/{'*/' * depth}@TriggerId"))
    if period := _seconds(fields.first(f"{criteria}/PeriodicReport")):
        demands.period, demands.periodic_trigger = period, fields.first(f"{criteria}/PeriodicReport/@TriggerId")


def _compare(configuration: _Configuration, report: Event, gaps: GapIndex, retried: bool) -> None:
    fields = report.fields
    answer = _answer(configuration.message)
    if answer is None or answer.index > report.index:
        return  # the report crossed the configuration
    hidden = gaps.between("network", "sip", configuration.since, report.at.frame)

    def breach(name: str, found: list[str]) -> None:
        # A configuration that the capture lost could make it right.
        fields.set(f"reporting.{name}", (hidden or found) if found else None)

    fields.set("reporting.configured", True)
    asserted = configuration.message.fields.texts("value.p-asserted-identity")
    servers = [uri for uri in asserted if uri[:3].lower() == "sip"]
    fields.set("reporting.server", None if hidden else servers or None)
    triggers = set(fields.texts("location.Report/TriggerId"))
    if configuration.complete:
        kinds = {t: [kind for kind, each in configuration.demands.items() if t in each.triggers] for t in triggers}
        breach("unknown_trigger", sorted(trigger for trigger in triggers if not kinds[trigger]))
        sure = {tuple(found) for found in kinds.values()}
        if len(sure) == 1 and not hidden and len(only := sure.pop()) == 1:
            fields.set("reporting.trigger_type", only)
    demands = configuration.demands.get(fields.first("reporting.ReportType") or "")
    if demands is None:
        return
    asked = demands.information
    whole = configuration.complete and configuration.since == configuration.message.at.frame
    if asked is None and whole and not triggers and demands is configuration.demands["Emergency"]:
        asked = {"CurrentCoordinate"}  # TS 24.379 6.2.9.1 step 2d
    breach("missing", sorted(name for name in asked or () if not fields.get(f"location.CurrentLocation/{name}")))

    periodic = demands.periodic_trigger in triggers
    if triggers and not retried and not fields.get("reporting.ReportID"):
        breach("too_soon", _sooner(report, configuration.reported, demands.interval, "minimum interval"))
        if periodic and demands.period:
            # The report before may have waited for the minimum interval.
            wait = demands.interval or 0
            breach("off_period", _sooner(report, configuration.periodic, demands.period, "period", wait))
    silence = report.at.time - configuration.silent_since
    if periodic and demands.period and silence > demands.period + (demands.interval or 0) + _slack(demands.period):
        fields.set("reporting.late", f"{silence:.0f} s without a report; the period is {demands.period} s")
    configuration.silent_since = report.at.time
    if (triggers or fields.get("reporting.ReportID")) and _answer(report):
        configuration.reported = report
        configuration.periodic = report if periodic else configuration.periodic


def _slack(seconds: int) -> float:
    return max(_JITTER, seconds / 10)


def _sooner(report: Event, earlier: Event | None, seconds: int | None, name: str, wait: int = 0) -> list[str]:
    """Reports of different types are not compared, since each type has its own timing."""
    if (
        earlier is None
        or not seconds
        or earlier.fields.get("reporting.ReportType") != report.fields.get("reporting.ReportType")
    ):
        return []
    elapsed = report.at.time - earlier.at.time
    early = elapsed < seconds - wait - _slack(seconds)
    return [f"{elapsed:.1f} s after the report before; the {name} is {seconds} s"] if early else []
