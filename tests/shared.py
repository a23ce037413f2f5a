"""Third-party captures and vectors, which live beside the checkout and are never committed."""

import json
import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
LAB = SHARED / "captures" / "lab"
PUBLIC = SHARED / "captures" / "public"

needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is not there")


def needs_tool(name):
    """Skips for want of a program, except in CI, where the test then fails."""
    return pytest.mark.skipif(not shutil.which(name) and not os.environ.get("CI"), reason=f"{name} is not installed")


def vectors(name):
    return json.loads((SHARED / "vectors" / f"{name}.json").read_text(encoding="utf-8"))


def manifest(folder):
    """The entries of a manifest, for `parametrize`; one skipped entry if it is not there."""
    if not folder.is_dir():
        return [pytest.param(None, id=folder.name, marks=needs_shared)]
    entries = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
    return [pytest.param(entry, id=entry["file"]) for entry in entries]
