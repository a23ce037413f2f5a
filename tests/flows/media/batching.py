"""Forces or forbids reading in batches."""

import math
from contextlib import contextmanager
from unittest.mock import patch

from analyzer.capture import batches
from analyzer.flows import feed, pending
from analyzer.flows.media import backlog, packets


@contextmanager
def batched(frames=None, longest=backlog.LONGEST, room=pending.ROOM):
    """With `frames` in a batch, or without batches. Even two packets are authenticated as a chain.

    With no `room`, no message waits for others.
    """
    least = 0 if frames else math.inf
    with (
        patch.multiple(feed, BATCHED_OCTETS=least, BATCHED_FRAMES=least),
        patch.object(batches, "FRAMES", frames or batches.FRAMES),
        patch.object(backlog, "LONGEST", longest),
        patch.object(pending, "ROOM", room),
        patch.object(packets, "SHORTEST_CHAIN", 2),
    ):
        yield
