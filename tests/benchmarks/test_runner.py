import sys
from types import SimpleNamespace

import pytest

from benchmarks import __main__ as runner
from benchmarks import fresh
from benchmarks.equal_accuracy import CHEAPEST
from benchmarks.mesh_search import cheapest
from benchmarks.panels import ACCURACY, CONVERGED_MPA, PANELS, Grid
from benchmarks.processes import watched
from benchmarks.table import at_least


def test_every_benchmark_imports_and_says_what_it_is():
    known = runner.discovered()
    assert {"same_mesh", "equal_accuracy", "million"} <= set(known) and "calculix" not in known
    assert all(module.__doc__ for module in known.values())


def test_a_missed_target_fails_the_run(capsys, monkeypatch):
    known = {
        "quick": SimpleNamespace(run=lambda: [at_least("Quick", "", 9, 8)]),
        "slow": SimpleNamespace(run=lambda: [at_least("Slow", "", 7, 8)], ON_REQUEST=True),
    }
    monkeypatch.setattr(runner, "discovered", lambda: known)
    assert (runner.main([]), runner.main(["slow"])) == (0, 1)
    rows = [line for line in capsys.readouterr().out.splitlines() if "×" in line]
    assert rows == ["| Quick |  | 9 × | ≥ 8 × | met |", "| Slow |  | 7 × | ≥ 8 × | **missed** |"]


def test_the_search_finds_the_smallest_accurate_grid():
    def stress(grid):
        return 1 + 0.08 / grid.per_fold**2 + 0.3 / grid.rows**2 + grid.graded

    grid, error, _ = cheapest([(2, 6), (2, 4), (2, 2), (2, 8)], stress, 1)
    assert grid == Grid(2, 4, 8) and error == pytest.approx(0.005 + 0.3 / 64)


def test_peak_memory_is_the_childs():
    script = "import time; data = b'x' * 200_000_000; time.sleep(0.5)"
    assert 2e8 < watched([sys.executable, "-c", script]).peak_bytes < 3e8


def test_a_fresh_process_solves_on_the_benchmarks_mesh():
    case = PANELS["interactive"]
    solve = fresh.solve(case, CHEAPEST["interactive"][0].sizes(case))
    assert solve.tau_cr_mpa == pytest.approx(CONVERGED_MPA["interactive"], rel=ACCURACY)
