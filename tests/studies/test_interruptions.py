"""Real sweeps in real processes, stopped at random moments."""

import random
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest

import corruweb
from tests.batch.chores import has_ended, wait_until
from tests.studies.helper import quick_study, rows_in, stored_files, written

CASES = 120


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    span = f"{{ from = 8, to = 20, count = {CASES} }}"
    return quick_study(tmp_path_factory.mktemp("study"), span)


@pytest.fixture(scope="module")
def whole_table(study):
    """From a script with no `__main__` guard."""
    code = "import corruweb\nprint(corruweb.sweep('study.toml', 'whole', report=False).ok)\n"
    script = written(study.parent, "script.py", code)
    done = subprocess.run([sys.executable, script], cwd=study.parent, capture_output=True)
    assert done.stdout.split() == [str(CASES).encode()], done.stderr
    return (study.parent / "whole/results.csv").read_bytes()


@contextmanager
def sweeping(study, out, rng):
    """A sweep, at a random moment after it has stored some more cases."""
    enough = len(stored_files(out)) + rng.randint(1, 10)
    command = [sys.executable, "-m", "corruweb", "sweep", study, "--out", out, "--no-report"]
    with subprocess.Popen([*command, "--jobs", "2"], stderr=subprocess.PIPE, text=True) as process:
        try:
            wait_until(lambda: len(stored_files(out)) >= enough)
            time.sleep(rng.uniform(0, 0.02))
            yield process, psutil.Process(process.pid).children(recursive=True)
        finally:
            process.kill()


def assert_resumes(study, out, whole_table):
    finished = stored_files(out)
    result = corruweb.sweep(study, out, report=False)
    assert result.solved == CASES - len(finished)
    assert finished.items() <= stored_files(out).items()
    assert result.path.read_bytes() == whole_table


def test_a_sweep_killed_again_and_again_loses_nothing(study, whole_table, tmp_path, solved):
    rng, finished = random.Random(1), {}
    for _ in range(3):
        with sweeping(study, tmp_path, rng) as (process, workers):
            process.kill()
        assert workers
        for worker in workers:
            wait_until(lambda pid=worker.pid: has_ended(pid), seconds=30)
        assert finished.items() < stored_files(tmp_path).items()
        finished = stored_files(tmp_path)
    assert len(finished) < CASES
    assert_resumes(study, tmp_path, whole_table)


def test_killed_workers_fail_their_own_cases_alone(study, whole_table, tmp_path, solved):
    with sweeping(study, tmp_path, random.Random(2)) as (process, workers):
        for worker in workers:
            worker.kill()
        process.communicate()
    failed = [row for row in rows_in(tmp_path / "results.csv") if row["status"] != "ok"]
    # A worker that dies between two cases fails neither.
    assert len(failed) <= len(workers)
    assert process.returncode == (1 if failed else 0)
    assert all("worker process" in row["reason"] for row in failed)
    assert len(stored_files(tmp_path)) == CASES - len(failed)
    assert_resumes(study, tmp_path, whole_table)


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C cannot be sent to one process")
def test_ctrl_c_leaves_a_table_of_what_is_done(study, whole_table, tmp_path, solved):
    # A shell starts background jobs with Ctrl-C ignored, and children would inherit that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with sweeping(study, tmp_path, random.Random(3)) as (process, workers):
            process.send_signal(signal.SIGINT)
            said = process.communicate()[1]
    finally:
        signal.signal(signal.SIGINT, inherited)
    assert process.returncode == 130
    assert "the same command resumes" in said
    assert "Traceback" not in said
    assert all(has_ended(worker.pid) for worker in workers)
    assert {row["status"] for row in rows_in(tmp_path / "results.csv")} == {"ok", "pending"}
    assert_resumes(study, tmp_path, whole_table)


def test_a_case_too_large_for_memory_fails_alone_and_is_tried_again(tmp_path, monkeypatch):
    study = quick_study(tmp_path, "[8]\nover_height = [6, 1e12]")
    monkeypatch.setenv("CORRUWEB_MEMORY_GB", "1e-6")
    rows = corruweb.sweep(study, tmp_path / "out", report=False).rows
    assert [row["status"] for row in rows] == ["failed", "failed"]
    assert all("too large for memory" in row["reason"] for row in rows)
    monkeypatch.delenv("CORRUWEB_MEMORY_GB")
    assert corruweb.sweep(study, tmp_path / "out", report=False).ok == 1
