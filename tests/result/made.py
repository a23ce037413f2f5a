"""Small readings and outcomes made by hand, for what no capture at hand shows."""

from analyzer.capture.model import CaptureFile
from analyzer.common.values import Endpoint, Stamp
from analyzer.conformance.judge.outcome import (
    CaseOutcome,
    CheckOutcome,
    Judgement,
    PurposeOutcome,
    StepOutcome,
    Verdict,
)
from analyzer.conformance.language.compare import COMPARISONS
from analyzer.conformance.language.matchers import MATCHERS
from analyzer.conformance.language.model import Check, Demand, Ref, Row
from analyzer.flows.model import Event, Ledger, Timeline
from analyzer.flows.reading_model import Reading
from analyzer.keys.keyring import Keyring
from analyzer.protocols.message import Headers, HttpMessage, SipMessage
from analyzer.result import build
from analyzer.triage.model import Finding, Triage

START = 1_797_848_170.0  # 2026-12-21 10:16:10 UTC
UE, CORE = "192.0.2.101", "192.0.2.1"


def event(frame, method="INVITE", target="sip:bob@example.com", headers=(), body=b"", fields=(), ue=UE, **more):
    http = method in ("GET", "POST")
    lines = Headers.of(list(dict(headers).items()), map(str.lower, dict(headers)))
    kind, version = (HttpMessage, "HTTP/1.1") if http else (SipMessage, "SIP/2.0")
    settings = {
        "protocol": "http" if http else "sip",
        "name": f"{'HTTP' if http else 'SIP'} {method}",
        "sender": "ue",
        "peer_role": "IdM server" if http else "SIP core",
        "message": kind(method=method, target=target, version=version, headers=lines, body=body),
    }
    made = Event(at=Stamp(frame, START + frame), src=Endpoint(ue, 5060), dst=Endpoint(CORE, 5060), **settings | more)
    for name, value in dict(fields).items():
        made.fields.set(name, value)
    return made


def timeline(*events, address=UE, identities=("sip:alice@mcx.example.com",), **more):
    return Timeline(address=address, addresses={address}, identities=list(identities), events=list(events), **more)


def reading(*timelines, keys=(), secrets=(), **more):
    keyring = Keyring()
    for key in keys:
        keyring.add(key)
    settings = {
        "files": [CaptureFile("trace.pcapng", "ab" * 32, 1000, 500)],
        "locate": lambda frame: (None, frame),
        "strays": [],
        "ledger": Ledger(secrets=set(secrets)),
    }
    return Reading(
        start=START,
        end=START + 500,
        timelines=list(timelines),
        stray_streams=[],
        gaps=[],
        notices=[],
        keyring=keyring,
        **settings | more,
    )


def row(field, sent, wanted, origin):
    """The outcome of a row that compares a field with a value from elsewhere."""
    source = Ref(origin, "pixit", origin)
    demand = Demand(MATCHERS["same_as"], ((source,),), None)
    rule = Row(Ref(field, "this", field), (demand,), COMPARISONS["text"], False, False)
    texts = dict.fromkeys(("needs", "clause", "why", "means", "owner", "place"), "")
    check = Check(row=rule, condition=None, note=False, test_only=False, **texts)
    return {"field": field, "check": check, "values": (sent,), "wanted": (((wanted,),),)}


def step(label, verdict, on=None, waiver=None, **check):
    check = {"field": "header.expires", "expected": "600", "observed": "60", "clause": "TS 24.379 7.2.2.1"} | check
    frame, side = on.at.frame if on else None, {"FAIL": "ue", "INCONCLUSIVE": "capture"}.get(verdict)
    checks = [CheckOutcome(verdict=Verdict(verdict), event=on, frame=frame, side=side, **check)]
    return StepOutcome(
        label=label,
        text="The UE sends it.",
        direction="-->",
        message="SIP INVITE",
        verdict=Verdict(verdict),
        event=on,
        checks=checks,
        waiver=waiver,
        explanation=["the first INVITE of the UE"],
    )


def case(of, *steps, id="a-case"):
    worst = next((s for verdict in ("FAIL", "INCONCLUSIVE") for s in steps if s.verdict == verdict), None)
    verdict = worst.verdict if worst else Verdict.PASS
    return CaseOutcome(
        id=id,
        title="A case",
        kind="test",
        source="TS 36.579-6 6.2.1.1",
        timeline=of,
        attempt=1,
        verdict=verdict,
        purposes=[PurposeOutcome(label="1", text="the UE calls", verdict=verdict)],
        steps=list(steps),
        first_problem=(worst, worst.checks[0]) if worst else None,
    )


def finding(code, on=None, of=None, **more):
    settings = {"severity": "warning", "side": "network", "text": f"About {code}.", "remedy": f"Mend {code}."}
    return Finding(code=code, event=on, timeline=of, **settings | {"frames": [on.at.frame] if on else []} | more)


def build_result(reading, cases, triaged, **options):
    return build.build_result(reading, Judgement(list(cases)), triaged, **options)


def result_of(*verdicts):
    """One case with a step for each verdict; "waived" is a failure that is accepted."""
    sent = event(7)
    line = timeline(sent)
    steps = [
        step(str(number), *(("FAIL", sent, "known, ticket 12") if verdict == "waived" else (verdict, sent)))
        for number, verdict in enumerate(verdicts, 1)
    ]
    return build_result(reading(line), [case(line, *steps)] if steps else [], Triage())


def planted(text):
    """A result with the same captured text in every place that an output shows."""
    sent = event(7, target=text, headers={"Subject": text}, body=text.encode(errors="replace"), fields={"x": text})
    sent.name, sent.dialog = text, text
    line = timeline(sent, identities=[text])
    failed = case(line, step("1", "FAIL", sent, observed=text))
    return build_result(reading(line), [failed], Triage([finding("odd", sent, line, text=text)]))
