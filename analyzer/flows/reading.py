"""One pass over a capture: wires the layers together, and goes again if a key or proof of damage came late."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from analyzer.capture.damage import Findings
from analyzer.capture.decoder import Decoder
from analyzer.capture.frames import Frames
from analyzer.capture.index import Index, Recording
from analyzer.capture.model import Datagram, Progress
from analyzer.common.health import Health
from analyzer.common.memory import MemoryBudget
from analyzer.common.ties import Elsewhere
from analyzer.common.values import Stamp
from analyzer.flows.calls.joining import join_calls
from analyzer.flows.calls.legs import find_legs
from analyzer.flows.dispatch import Dispatcher
from analyzer.flows.feed import Feed, is_large
from analyzer.flows.floor.follow import follow_calls
from analyzer.flows.ipsec import IpsecTracker
from analyzer.flows.location import describe_location
from analyzer.flows.mbms.reports import describe_mbms
from analyzer.flows.mbms.subchannels import place_subchannel_control
from analyzer.flows.media.plane import MediaPlane
from analyzer.flows.media.strays import report_malformed
from analyzer.flows.media.stream import Tap
from analyzer.flows.model import Ledger
from analyzer.flows.pending import Pending
from analyzer.flows.reachability.observer import Observer
from analyzer.flows.reading_model import Reading
from analyzer.flows.rights import describe_rights
from analyzer.flows.security.protection import Protection
from analyzer.flows.sign_in.describe import describe_sign_ins
from analyzer.flows.signalling.acknowledgements import describe_acknowledgements
from analyzer.flows.signalling.challenges import hide_protected_answers
from analyzer.flows.signalling.collector import Signalling
from analyzer.flows.signalling.readability import state_readability
from analyzer.flows.signalling.secrets import Secrets
from analyzer.flows.signalling.subscriptions import state_subscriptions
from analyzer.flows.timelines.builder import build_timelines
from analyzer.keys.keyring import Keyring

# Enough for damage, and the longest chain of late keys: TLS secrets, then a key set, then a call's key.
MAX_PASSES = 5

Watch = Callable[[Datagram], None]


def read_capture(
    frames: Frames,
    recording: Recording,
    keyring: Keyring,
    progress: Progress | None = None,
    elsewhere: Elsewhere | None = None,
) -> Reading:
    """Its notices and gaps include those of the `recording`. `elsewhere` is for the frames of a part.

    The `call` fields are left to the caller, since a call may have further UEs in other parts.
    """
    damage: Findings = {}
    for _ in range(MAX_PASSES):
        keyring.start_pass()
        reading, misjudged_damage = _read_once(frames, recording, keyring, damage, elsewhere or Elsewhere(), progress)
        if not (keyring.late or misjudged_damage):
            break
    return reading


def replay_media(index: Index, reading: Reading, sent: Watch, opened: Tap, progress: Progress | None = None) -> None:
    """One more pass, with the keys that `read_capture` has learnt. `sent` is given each datagram that may be RTP."""
    _read_once(index.frames(), index.recording, reading.keyring, reading.damage, Elsewhere(), progress, sent, opened)


def _read_once(
    frames: Frames,
    recording: Recording,
    keyring: Keyring,
    damage: Findings,
    elsewhere: Elsewhere,
    progress: Progress | None,
    sent: Watch | None = None,
    opened: Tap | None = None,
) -> tuple[Reading, bool]:
    stored, all_frames = sum(file.size for file in recording.files), sum(file.frames for file in recording.files)
    own = stored if len(frames) == all_frames else min(stored, frames.size)
    health, ledger = Health(), Ledger(budget=MemoryBudget.for_capture(own))
    decoder = Decoder(keyring, health, damage, Stamp(1, recording.start or 0.0))
    observer = Observer(health)
    decoder.on_icmp = observer.icmp
    ipsec = IpsecTracker(keyring, health, ledger)
    protection = Protection(keyring, health, ledger)
    media = MediaPlane(keyring, health, ledger, protection.open_sip)
    pending = Pending()
    signalling = Signalling(keyring, health, ledger, protection, media, ipsec, pending)
    media.tap = opened
    packet = _in_turn(sent, media.packet) if sent else media.packet
    dispatcher = Dispatcher(keyring, health, ledger, signalling.take, partial(pending.add, packet))

    feed = Feed(decoder, observer, dispatcher, pending, media, packet)
    feed.read(frames, progress, in_batches=is_large(recording.files))
    health.gaps += map(replace, recording.gaps)
    for datagram in decoder.finish():
        dispatcher.feed(datagram)
    connections = dispatcher.finish()
    ipsec.finish(decoder)
    reachability = observer.finish(connections, decoder.esp.associations, recording.end or 0.0)
    media_events, streams = media.finish()
    protection.finish()
    events = signalling.finish(connections) + media_events
    end = Stamp(all_frames, max(recording.end or 0.0, dispatcher.mirror.latest))
    timelines, strays, stray_streams, presences = build_timelines(events, streams, health, end, elsewhere.servers)
    strays = place_subchannel_control(timelines, strays, health)
    report_malformed(strays, health)
    for timeline in timelines:
        if reachability.only_sip_port and not elsewhere.other_ports:
            hide_protected_answers(timeline)
        describe_acknowledgements(timeline, recording.end or 0.0)
        state_subscriptions(timeline.events)
        state_readability(timeline.events)
        describe_location(timeline)
        describe_mbms(timeline)
        describe_rights(timeline)
    secrets = Secrets(ledger.secrets)
    for timeline in timelines:
        describe_sign_ins(timeline, secrets)
    for timeline in timelines:
        follow_calls(timeline)
    legs = [leg for timeline in timelines for leg in find_legs(timeline, recording.end or 0.0)]
    calls = join_calls(legs)
    health.ties.whole |= bool(dispatcher.mirror.latest)  # its times move the end of the capture
    ledger.traffic.update(decoder.traffic)
    ledger.counts.frames = len(frames)
    reading = Reading(
        files=recording.files,
        start=recording.start,
        end=recording.end and max(recording.end, dispatcher.mirror.latest),
        locate=recording.locate,
        timelines=timelines,
        strays=strays,
        stray_streams=stray_streams,
        gaps=health.gaps,
        notices=[*recording.notices, *health.notices],
        damage=damage,
        ledger=ledger,
        keyring=keyring,
        reachability=reachability,
        ties=health.ties,
        presences=presences,
        legs=legs,
        calls=calls,
    )
    return reading, decoder.damage.misjudged


def _in_turn(first: Watch, second: Watch) -> Watch:
    def both(datagram: Datagram) -> None:
        first(datagram)
        second(datagram)

    return both
