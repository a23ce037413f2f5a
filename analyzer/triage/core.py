"""Where a SIP message stopped, if the capture holds the core's legs as well as the UE's."""

from collections import defaultdict
from collections.abc import Iterator

from analyzer.flows.gap_index import END_OF_CAPTURE, GapIndex
from analyzer.flows.model import Event, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.flows.signalling.dialogs import status_of
from analyzer.flows.signalling.identifiers import SipEvent
from analyzer.triage import codes
from analyzer.triage.model import Finding
from analyzer.triage.scope import final

FORWARDING_SECONDS = 2.0
_KEPT = 16  # messages of one transaction
_Transaction = tuple[str, str, int | None, str]
_UNANSWERED = (codes.REQUEST_TIMED_OUT.name, codes.REQUEST_UNANSWERED.name)
_REFUSED = (codes.REQUEST_FAILED.name, codes.REQUEST_REJECTED.name, codes.CALL_NOT_TAKEN.name)


def _transaction(event: SipEvent) -> _Transaction:
    """A proxy keeps these (RFC 3261 16.6)."""
    return event.ids.call_id, event.ids.from_tag, event.ids.cseq, event.ids.method


def _short(event: Event) -> str:
    return event.name.removeprefix("SIP ")


def check_core(reading: Reading, known: list[Finding]) -> list[Finding]:
    """Also adds to the known findings what the core's legs say of them."""
    core = _Core(reading)
    if not core.by_dialog:
        return []
    clients = (timeline for timeline in reading.timelines if timeline.services and not timeline.proxy)
    found = [finding for timeline in clients for finding in core.withheld(timeline)]
    stopped = {finding.event: finding for finding in found}
    for finding in known:
        if finding.code in _UNANSWERED and finding.event in stopped:
            finding.cause = stopped[finding.event]
        elif isinstance(finding.event, SipEvent) and finding.code in (*_UNANSWERED, *_REFUSED):
            finding.text += core.evidence(finding.event)
    return found


class _Core:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._hops: dict[_Transaction, list[SipEvent]] = defaultdict(list)
        self.by_dialog: dict[tuple[str, str], list[SipEvent]] = defaultdict(list)
        self._sent: set[tuple[str, _Transaction, bool]] = set()  # by its sender: a request, or a final response
        for event in reading.strays:
            if isinstance(event, SipEvent):
                self.by_dialog[event.ids.call_id, event.ids.to_tag].append(event)
                if len(hops := self._hops[_transaction(event)]) < _KEPT:
                    hops.append(event)
        own = (event for timeline in reading.timelines for event in timeline.events) if self.by_dialog else ()
        for event in (*reading.strays, *own):
            if isinstance(event, SipEvent) and not 0 < status_of(event) < 200:
                self._sent.add((event.src.address, _transaction(event), bool(status_of(event))))

    def evidence(self, event: SipEvent) -> str:
        hops, cite = self._hops.get(_transaction(event), []), self._reading.cite
        if status_of(event):
            first = next((hop for hop in hops if status_of(hop) == status_of(event) and hop.at < event.at), None)
            if first and event.sender == "network":
                return f" The proxy passed it on from {first.src.address} ({cite(first.at.frame)})."
        elif event.sender == "ue" and (onward := [hop for hop in hops if not status_of(hop)]) and not final(onward[-1]):
            last = onward[-1]
            return f" It was forwarded to {last.dst.address} ({cite(last.at.frame)}), from which no answer is seen."
        return ""

    def withheld(self, timeline: Timeline) -> Iterator[Finding]:
        gaps = GapIndex(timeline)
        sip = [event for event in timeline.events if isinstance(event, SipEvent)]
        for request in sip:
            if request.sender != "ue" or status_of(request) or final(request) or request.ids.method == "ACK":
                continue
            proxy, hops = request.dst.address, self._hops.get(_transaction(request), ())
            got = next((hop for hop in hops if status_of(hop) >= 200 and hop.dst.address == proxy), None)
            # The UE's repeats show that nothing arrived, whatever the capture may have lost before them.
            repeated = got and request.repeats and request.repeats[-1].time > got.at.time + FORWARDING_SECONDS / 4
            if got and self._was_kept(got) and (repeated or not _may_hide(gaps, got)):
                yield self._finding(timeline, got, request, f"the {_short(got)} to the UE's {request.ids.method}")
        # By the UE's side of each dialog: the proxy, and the tag that a request for the UE has in its To.
        dialogs = {
            (e.ids.call_id, e.ids.to_tag if status_of(e) else e.ids.from_tag): e for e in sip if e.sender == "ue"
        }
        for dialog, sent in dialogs.items():
            for got in self.by_dialog.pop(dialog, ()) if dialog[1] else ():
                if got.dst.address == sent.dst.address and self._is_dropped_request(got, gaps):
                    yield self._finding(timeline, got, None, f"a {got.name} for the UE")

    def _is_dropped_request(self, got: SipEvent, gaps: GapIndex) -> bool:
        if status_of(got) or got.ids.method in ("ACK", "CANCEL") or 0 < status_of(final(got) or got) < 300:
            return False
        return self._was_kept(got) and not _may_hide(gaps, got)

    def _was_kept(self, got: SipEvent) -> bool:
        had_time = (self._reading.end or 0) > got.at.time + FORWARDING_SECONDS
        key = (got.dst.address, _transaction(got), bool(status_of(got)))
        return had_time and got.src.address != got.dst.address and key not in self._sent

    def _finding(self, timeline: Timeline, got: Event, request: Event | None, what: str) -> Finding:
        text = (
            f"The proxy {got.dst.address} got {what} from {got.src.address} "
            f"in {self._reading.cite(got.at.frame)}, and did not forward it."
        )
        frames = [*([request.at.frame] if request else []), got.at.frame]
        finding = Finding.of(codes.NOT_FORWARDED, text, frames)
        finding.timeline, finding.event = timeline, request
        return finding


def _may_hide(gaps: GapIndex, got: Event) -> bool:
    return bool(gaps.between("network", "sip", got.at.frame, END_OF_CAPTURE))
