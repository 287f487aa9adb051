"""A real scheduler that cannot import corruweb, and worker processes, on loopback."""

import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

import corruweb
from corruweb.batch import cluster
from corruweb.batch.pool import Task
from corruweb.cli.main import main
from tests.batch import chores
from tests.studies.helper import quick_study, rows_in

distributed = pytest.importorskip("distributed")

pytestmark = pytest.mark.usefixtures("no_report")

ROOT = Path(__file__).parents[2]
ON_LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}


@contextmanager
def started(*arguments):
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=ROOT) as process:
        try:
            yield process
        finally:
            process.kill()


@contextmanager
def without_corruweb(*scheduler):
    with started("-P", Path(__file__).with_name("bare_dask.py"), *scheduler) as process:
        yield process.stdout.readline().strip()


@pytest.fixture(scope="module")
def address():
    options = "--nthreads 2 --no-nanny --host 127.0.0.1 --no-dashboard --dashboard-address"
    with (
        without_corruweb() as scheduler,
        started("-m", "distributed.cli.dask_worker", scheduler, *options.split(), "127.0.0.1:0"),
    ):
        with cluster.connect(scheduler) as client:
            client.wait_for_workers(1, timeout=120)
            with pytest.raises(ImportError):
                client.run_on_scheduler(exec, "import corruweb")
        yield scheduler


def test_a_cluster_gives_the_table_that_this_machine_gives(tmp_path, address, solved):
    study = quick_study(tmp_path, "{ from = 8, to = 15, step = 1 }")
    assert main(["sweep", str(study), "--out", str(tmp_path / "far"), "--scheduler", address]) == 0
    assert not solved
    near = corruweb.sweep(study, tmp_path / "near")
    assert rows_in(tmp_path / "far/results.csv") == rows_in(near.path)


def test_a_crash_fails_one_task_and_spares_the_clusters_workers(address):
    with cluster.connect(address) as client:
        workers = client.nthreads()
        tasks = [Task(argument, argument) for argument in (2, "crash", 3, 4)]
        outcomes = dict(cluster.run_on_cluster(chores.square_or_fail, tasks, client))
        assert "exit status 7" in outcomes.pop("crash").reason
        assert outcomes == {2: 4, 3: 9, 4: 16}
        assert client.nthreads() == workers
        [(_, child)] = cluster.run_on_cluster(chores.process_id, [Task(0, None)], client)
        assert chores.has_ended(child)


def test_a_cluster_with_another_solver_gives_no_results(tmp_path, address, monkeypatch):
    monkeypatch.setattr("corruweb.batch.store.solver_fingerprint", lambda: "newer")
    result = corruweb.sweep(quick_study(tmp_path, "[8]"), tmp_path / "out", scheduler=address)
    assert result.failed == 1
    assert "Install the same corruweb" in result.rows[0]["reason"]
    with cluster.connect(address) as client:
        [worker] = client.nthreads()
    assert f"worker at {worker}" in result.rows[0]["reason"]
    assert not list(tmp_path.glob("out/solved/*/*"))


def test_a_worker_without_corruweb_is_named_and_its_cases_are_solved_later(tmp_path, address):
    study = quick_study(tmp_path)
    with without_corruweb(address) as bare, cluster.connect(address) as client:
        result = corruweb.sweep(study, tmp_path / "out", scheduler=address)
        client.retire_workers([bare])
    [reason] = {row["reason"] for row in result.rows if row["status"] == "failed"}
    assert reason.startswith(f"The Dask worker at {bare} cannot load corruweb")
    again = corruweb.sweep(study, tmp_path / "out", scheduler=address)
    assert (again.ok, again.solved) == (3, result.failed)


def test_a_lost_scheduler_ends_the_wait():
    def tasks():
        yield Task(0, 1)
        running.close()

    with (
        distributed.LocalCluster(n_workers=0, **ON_LOOPBACK) as running,
        cluster.connect(running.scheduler_address) as client,
        pytest.raises(corruweb.AnalysisError, match="connection to the Dask scheduler was lost"),
    ):
        list(cluster.run_on_cluster(chores.square_or_fail, tasks(), client))


def test_a_scheduler_that_does_not_answer_is_bad_input(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent, pytest.raises(corruweb.InputError, match="no Dask scheduler"):
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        corruweb.sweep(quick_study(tmp_path), tmp_path / "out", scheduler=address)


def test_a_missing_dask_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(corruweb.InputError, match=r"corruweb\[dask\]"):
        cluster.connect("unused")
