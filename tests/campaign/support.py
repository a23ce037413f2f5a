import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from click.testing import CliRunner

from analyzer.cli.analyze import main
from tests.shared import ROOT

SAMPLES = ROOT / "sample_pcaps"
CALL = "mcvideo-private-call-emergency-co"


def put(sample, path, keys=True):
    """A sample capture under another name, with its keys beside it."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(SAMPLES / f"{sample}.pcapng", path)
    for suffix in (".keylog", ".keys.yaml") if keys else ():
        shutil.copyfile(SAMPLES / f"{sample}{suffix}", path.with_name(path.stem + suffix))
    return path


def call(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def python(*arguments, hooks=None, **options):
    """`hooks` is Python text that the process and its children run first."""
    paths = [str(ROOT)]
    if hooks:
        Path("hooks").mkdir(exist_ok=True)
        Path("hooks/sitecustomize.py").write_text(hooks, encoding="utf-8")
        paths.append(str(Path("hooks").absolute()))
    settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
    environment.pop("SSLKEYLOGFILE", None)
    return subprocess.Popen([sys.executable, *map(str, arguments)], env=environment, **settings)


def summary(out="out"):
    return json.loads(Path(out, "campaign.json").read_text(encoding="utf-8"))


def verdicts(out="out"):
    return {entry["name"]: entry["verdict"] for entry in summary(out)["captures"]}


def contents(out):
    return {path.relative_to(out).as_posix(): path.read_bytes() for path in Path(out).rglob("*") if path.is_file()}
