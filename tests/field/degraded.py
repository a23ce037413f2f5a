"""Captures that were taken badly."""

from dataclasses import replace

from tests.field.recording import UE, fragmented


def snapped(length, recording, rng):
    return replace(recording, snap=length)


def only(keep, recording, rng):
    """As a capture filter does, which finds no ports in a later fragment."""
    return recording.of(filter(keep, fragmented(recording.packets, 1500)))


def has_port(*ports):
    return lambda packet: not (packet.fragment and packet.fragment[0]) and not set(ports).isdisjoint(packet.ports)


def is_uplink(packet):
    return packet.src == UE


def started_late(recording, rng):
    frames = list(fragmented(recording.packets, 1500))
    return recording.of(frames[rng.randrange(len(frames) // 4, len(frames) * 3 // 4) :])


def lossy(recording, rng):
    return only(lambda packet: rng.random() > 0.02, recording, rng)
