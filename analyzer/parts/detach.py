"""Frees what a part found from the parsers, connections and keys that it was read with, so that it can be pickled."""

from analyzer.capture.index import Recording
from analyzer.parts.abridge import abridge
from analyzer.parts.keys import used_keys
from analyzer.parts.model import Examined
from analyzer.result.meaning import meaning


def detach(examined: Examined) -> None:
    """An event keeps the fields that were set on it. Those that are worked out on demand are gone."""
    reading = examined.reading
    if examined.chosen is not None:
        others = {timeline for timeline in reading.timelines if timeline.services}.difference(examined.chosen)
        abridge(examined, others, ())
    events = [*reading.strays, *(event for timeline in reading.timelines for event in timeline.events)]
    for event in events:
        if event.summary is None:
            event.summary = meaning(event)
    for event in events:
        event.fields = event.fields.only()
        event.sdp = event.connection = None
    examined.judgement.harmful = []  # they have become findings
    for timeline in reading.timelines:
        timeline.floors = []
    examined.events = sorted(events, key=lambda event: -event.at.frame)
    reading.keyring, reading.calls = used_keys(reading.keyring), []
    reading.files, reading.locate, reading.damage = [], Recording([]).locate, {}
