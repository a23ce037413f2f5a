"""Scripts an exchange for a stream parser, one line for each thing that happens on the wire."""

from dataclasses import dataclass

from hypothesis import strategies as st

from analyzer.common.values import Cause, Stamp, Unreadable

LOST = Unreadable(Cause.BYTES_MISSING, "a segment is missing", "Capture again.")
CLIENT, SERVER = True, False

# How to cut the input: the sizes of the pieces, used in turn.
cuts = st.lists(st.integers(1, 90), min_size=1, max_size=8)


@dataclass
class Lose:
    length: int | None


@dataclass
class Close:
    clean: bool


class Heard:
    def __init__(self):
        self.messages, self.senders, self.frames, self.losses = [], [], [], []

    def message(self, from_client, message, at):
        self.messages.append(message)
        self.senders.append(from_client)
        self.frames.append(at.frame)

    def lost(self, from_client, hides, why, since, at):
        self.losses.append((from_client, why))

    @property
    def starts(self):
        return [message.method or message.status for message in self.messages]

    @property
    def pairs(self):
        """For each response, the target of its request."""
        return [m.request and m.request.target for m in self.messages if m.status]

    @property
    def defects(self):
        return [defect for message in self.messages for defect in message.defects]

    def summary(self):
        return [
            (
                (sender, frame, m.method, m.target, m.status, m.headers.lines, m.headers.lost),
                (m.body, m.body_lost, m.defects, getattr(getattr(m, "request", None), "target", None)),
            )
            for sender, frame, m in zip(self.senders, self.frames, self.messages, strict=True)
        ]


def pieces(data, sizes):
    at = turn = 0
    while at < len(data):
        size = sizes[turn % len(sizes)] if sizes else len(data)
        yield data[at : at + size]
        at, turn = at + size, turn + 1


def run(handler, script, sizes=None):
    """Step n of the script is frame n, at second n. The capture ends after the last."""
    closed = set()
    for frame, (side, step) in enumerate(script, 1):
        at = Stamp(frame, float(frame))
        if isinstance(step, Lose):
            handler.gap(side, step.length, LOST, Stamp(frame - 1, frame - 1.0), at)
        elif isinstance(step, Close):
            closed.add(side)
            handler.close(side, at, step.clean)
        else:
            for piece in pieces(step, sizes):
                handler.data(side, piece, at)
    for side in (CLIENT, SERVER):
        if side not in closed:
            handler.close(side, Stamp(len(script) + 1, len(script) + 1.0), False)


def play(make, script, sizes=None):
    heard = Heard()
    run(make(heard), script, sizes)
    return heard


def with_hole(side, data, start, end):
    steps = [(side, data[:start]), (side, Lose(len(data[start:end]))), (side, data[end:])]
    return [step for step in steps if step[1]]


def sip(start="INVITE sip:bob@example.org SIP/2.0", body=b"", extra="", length=None):
    method = "INVITE" if start.startswith("SIP/") else start.split()[0]
    head = (
        f"{start}\r\nVia: SIP/2.0/TCP ue.example.org;branch=z9hG4bK1\r\nFrom: <sip:alice@example.org>;tag=1\r\n"
        f"To: <sip:bob@example.org>\r\nCall-ID: c1\r\nCSeq: 1 {method}\r\n{extra}"
        f"Content-Length: {len(body) if length is None else length}\r\n\r\n"
    )
    return head.encode() + body


def request(target="/", method="GET", body=b"", extra=""):
    length = f"Content-Length: {len(body)}\r\n" if body else ""
    return f"{method} {target} HTTP/1.1\r\nHost: example.org\r\n{extra}{length}\r\n".encode() + body


def response(body=b"ok", status=200, extra=""):
    return f"HTTP/1.1 {status} Fine\r\n{extra}Content-Length: {len(body)}\r\n\r\n".encode() + body


def websocket_frame(payload, first=0x81, mask=b""):
    size = len(payload)
    short, long = (size, b"") if size < 126 else (126, size.to_bytes(2)) if size < 65536 else (127, size.to_bytes(8))
    masked = bytes(octet ^ mask[index % 4] for index, octet in enumerate(payload)) if mask else payload
    return bytes([first, short | (0x80 if mask else 0)]) + long + mask + masked
