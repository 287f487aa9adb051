import pytest


@pytest.fixture
def solved(monkeypatch):
    """Solves in this process, which spares starting workers, and lists the jobs."""
    jobs_seen = []

    def run_here(function, tasks, jobs):
        for task in tasks:
            jobs_seen.append(task.argument)
            yield task.key, function(task.argument)

    monkeypatch.setattr("corruweb.studies.sweep.run_tasks", run_here)
    return jobs_seen


@pytest.fixture
def no_report(monkeypatch):
    """Drawing the plots takes longer than the whole of a small sweep."""
    monkeypatch.setattr("corruweb.studies.sweep.add_report", lambda folder: None)
