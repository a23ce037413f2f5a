from contextlib import nullcontext

import pytest

from analyzer.campaign import run
from analyzer.campaign.work import work
from analyzer.workers import local
from analyzer.workers.model import InProcess
from tests.workers.cluster import node, start

__all__ = ["node", "start"]


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def analysed(monkeypatch):
    """The names of the captures that were worked on; in this process, to save starting workers."""
    names = []

    def noted(task):
        names.append(task.capture.name)
        return work(task)

    monkeypatch.setattr(run, "work", noted)
    monkeypatch.setattr(local, "start", lambda *_: nullcontext(InProcess()))
    return names
