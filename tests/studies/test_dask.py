"""A real scheduler and two worker processes, on loopback."""

import socket
import sys

import pytest

import corruweb
from corruweb.batch import cluster
from corruweb.batch.pool import Task
from corruweb.cli.main import main
from tests.batch import chores
from tests.studies.helper import quick_study, rows_in

distributed = pytest.importorskip("distributed")

pytestmark = pytest.mark.usefixtures("no_report")

ON_LOOPBACK = {
    "host": "127.0.0.1",
    "dashboard_address": None,
    "scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"},
}


@pytest.fixture(scope="module")
def address():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **ON_LOOPBACK) as running:
        yield running.scheduler_address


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
    assert not list(tmp_path.glob("out/solved/*/*"))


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
