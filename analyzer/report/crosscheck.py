"""Wireshark's second opinion, through pyshark, on which frames complete a SIP or HTTP message."""

import asyncio
import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from analyzer.common.errors import InputError
from analyzer.keys.keyring import Keyring, TlsSecret
from analyzer.result.model import CrossCheck, Difference, Place, Result
from analyzer.result.texts import printable

_FILTER = "(sip or http.request or http.response or http2.headers.method or http2.headers.status) and not icmp"
_START_LINES = {
    "sip": ("sip.Method", "sip.Status-Code"),
    "http": ("http.request.method", "http.response.code"),
    "http2": ("http2.headers.method", "http2.headers.status"),
}


def require_wireshark() -> None:
    try:
        from pyshark.tshark.tshark import TSharkNotFoundException, get_process_path
    except ImportError:
        raise InputError("--cross-check needs pyshark and tshark: pip install 'mcx-analyze[wireshark]'") from None
    try:
        get_process_path()
    except TSharkNotFoundException:
        raise InputError("--cross-check needs tshark: install Wireshark, and put tshark on the PATH") from None


def cross_check(result: Result, captures: Sequence[Path], keyring: Keyring) -> CrossCheck:
    """Wireshark is given the key log's secrets and no other key, and reads each file by itself."""
    require_wireshark()
    check = CrossCheck()
    with TemporaryDirectory() as folder:
        preferences = _preferences(keyring, Path(folder))
        for path, capture in zip(captures, result.captures, strict=True):
            _compare(check, result, capture.name if len(captures) > 1 else None, _listed(path, preferences))
    return check


def _compare(check: CrossCheck, result: Result, file: str | None, listed: list[tuple[int, str, str]]) -> None:
    ours: dict[int, Counter[str]] = {}
    for message in result.messages:
        if message.protocol in ("sip", "http"):
            what = (message.fields.get("status") or message.fields.get("method") or ["?"])[0]
            for place in (Place(frame=message.frame, file=message.file), *message.repeats):
                if place.file == file:
                    ours.setdefault(place.frame, Counter())[f"{message.protocol.upper()} {what}"] += 1
    theirs: dict[int, Counter[str]] = {}
    known = {identity for frame, name, identity in listed if name in ours.get(frame, ()) and identity}
    partial = result.only_ue is not None or result.messages_left_out > 0
    for frame, name, identity in listed:
        if name in ours.get(frame, ()) or not (identity in known or partial):  # we fold further copies
            theirs.setdefault(frame, Counter())[name] += 1
    for frame in sorted(ours.keys() | theirs.keys()):
        mine, other = ours.get(frame, Counter()), theirs.get(frame, Counter())
        check.agreed += (mine & other).total()
        if mine != other:
            only_mine, only_other = (", ".join(rest.elements()) for rest in (mine - other, other - mine))
            check.differences.append(Difference(frame=frame, file=file, ours=only_mine, wireshark=only_other))


def _preferences(keyring: Keyring, folder: Path) -> dict[str, str]:
    """Our own copy of the key log, since Wireshark reads only one, and only in ASCII."""
    log = folder / "keylog"
    lines = (f"{key.label} {key.id} {key.value.hex()}\n" for key in keyring.all(TlsSecret))
    log.write_text("".join(lines), encoding="utf-8")
    return {
        "tls.keylog_file": str(log),
        "tcp.reassemble_out_of_order": "TRUE",
        "esp.enable_null_encryption_decode_heuristic": "TRUE",
    }


def _listed(path: Path, preferences: dict[str, str]) -> list[tuple[int, str, str]]:
    """Frame, name and, for SIP, what its copies share."""
    import pyshark
    from pyshark.capture.capture import TSharkCrashException

    # pyshark may kill a tshark that has just ended; asyncio then logs a warning and makes up the status 255.
    logging.getLogger("asyncio").setLevel(logging.ERROR)
    loop = asyncio.new_event_loop()
    asyncio.set_event_loop(loop)
    options = [word for name, value in preferences.items() for word in ("-o", f"{name}:{value}")]
    capture = pyshark.FileCapture(
        str(path.absolute()), display_filter=_FILTER, keep_packets=False, custom_parameters=options, eventloop=loop
    )
    listed: list[tuple[int, str, str]] = []
    try:
        for packet in capture:
            listed += _messages(packet)
    except TSharkCrashException as error:
        if not listed and "retcode: 255" not in str(error):  # it also ends so after the last whole frame of a cut file
            raise InputError(f"{path}: --cross-check: tshark cannot read this file") from None
    finally:
        with suppress(TSharkCrashException):
            capture.close()
        capture._running_processes.clear()  # or pyshark closes a tshark that failed again, and prints a traceback
        asyncio.set_event_loop(None)
        loop.close()
    return listed


def _messages(packet: Any) -> Iterator[tuple[int, str, str]]:
    for layer in packet.layers:
        for field in _START_LINES.get(layer.layer_name, ()):
            if (value := layer.get_field_value(field)) is not None:
                name = printable(f"{layer.layer_name.upper().removesuffix('2')} {value}")
                call = (layer.get_field_value(part) for part in ("sip.Call-ID", "sip.CSeq"))
                yield int(packet.number), name, " ".join((name, *map(str, call))) if layer.layer_name == "sip" else ""
