import pytest

from analyzer.campaign import run
from analyzer.campaign.work import work


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def analysed(monkeypatch):
    """The names of the captures that were worked on; in this process, to save starting workers."""
    names = []

    def run_here(tasks, _):
        for task in tasks:
            names.append(task.capture.name)
            yield task, work(task)

    monkeypatch.setattr(run, "run_locally", run_here)
    return names
