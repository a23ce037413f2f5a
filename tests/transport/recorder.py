"""A stream handler that writes down what it is given."""

from typing import NamedTuple


class Hole(NamedTuple):
    length: int | None
    why: object
    since: int
    at: int


class Recorder:
    def __init__(self, connection):
        self.connection = connection
        self.events = []  # (from_client, bytes or Hole, frame)
        self.closes = []

    def data(self, from_client, data, at):
        assert data
        self.events.append((from_client, data, at.frame))

    def gap(self, from_client, length, why, since, at):
        assert since <= at
        self.events.append((from_client, Hole(length, why, since.frame, at.frame), at.frame))

    def close(self, from_client, at, clean):
        self.closes.append((from_client, clean))

    def read(self, from_client):
        return b"".join(item for side, item, _ in self.events if side == from_client and isinstance(item, bytes))

    @property
    def holes(self):
        return [item for _, item, _ in self.events if isinstance(item, Hole)]

    @property
    def story(self):
        """Each event as "c" or "s", its bytes or the length of its gap, and its frame."""
        return [
            ("c" if side else "s", item.length if isinstance(item, Hole) else item, frame)
            for side, item, frame in self.events
        ]


class Recorders(list):
    """An `accept` that keeps the handlers that it made."""

    def __call__(self, connection):
        self.append(Recorder(connection))
        return self[-1]
