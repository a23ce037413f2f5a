"""UEs that a call leaves out, which only the other UEs' traffic shows."""

from analyzer.flows.calls.model import Reception
from analyzer.flows.reading_model import Reading
from analyzer.triage import codes
from analyzer.triage.model import Finding


def check_calls(reading: Reading, known: list[Finding]) -> list[Finding]:
    silent = {(f.timeline, f.event.index) for f in known if f.event and f.code == codes.ONE_WAY_MEDIA.name}
    findings = []
    for burst in (burst for call in reading.calls for burst in call.bursts):
        for got in burst.receptions:
            if not got.is_left_out:
                continue
            seconds = f"For {got.end - got.start:.1f} s {burst.talker}"
            if got.told == "no":
                text = f"{seconds} had permission to send, and the server did not tell {got.leg.user} in that call."
                findings.append(_about(Finding.of(codes.TALKER_NOT_ANNOUNCED, text, [burst.event.at.frame]), got))
            if got.got_media == "no" and not (
                got.announcement and (got.leg.timeline, got.announcement.index) in silent
            ):
                text = f"{seconds} talked, and the server sent none of the media to {got.leg.user} in that call."
                frame = (got.announcement or burst.media or burst.event).at.frame
                findings.append(_about(Finding.of(codes.MEDIA_NOT_FORWARDED, text, [frame]), got))
    return findings


def _about(finding: Finding, got: Reception) -> Finding:
    finding.timeline = got.leg.timeline
    finding.event = got.leg.timeline.event(got.announcement.index) if got.announcement else None
    return finding
