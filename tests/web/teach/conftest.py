import pickle

import pytest

from pcrit.classroom.papers.printer import PrintSettings
from pcrit.web.teach import jobs
from tests.web.teach.teaching import Instructor


@pytest.fixture
def instructor(tmp_path, monkeypatch):
    """Its jobs run in this process, which saves seconds each. test_jobs.py runs real ones."""

    def follow(job, work):
        outcome = pickle.loads(pickle.dumps(work))(PrintSettings(notify=job.notes.append))
        jobs._hear(job, "outcome", pickle.loads(pickle.dumps(outcome)))

    monkeypatch.setattr(jobs, "_follow", follow)
    return Instructor(tmp_path)
