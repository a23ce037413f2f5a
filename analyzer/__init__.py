"""Offline analyser for captures of 3GPP mission-critical services. docs/result.md describes this interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from analyzer.common.version import __version__

if TYPE_CHECKING:
    from analyzer.api import analyze
    from analyzer.common.errors import InputError
    from analyzer.result.model import Result

__all__ = ["InputError", "Result", "__version__", "analyze"]

# Imported on first use, so that `--help` does not wait for the decoders.
_HOMES = {"analyze": "analyzer.api", "InputError": "analyzer.common.errors", "Result": "analyzer.result.model"}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'analyzer' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
