"""What importing corruweb does, and what it leaves until the solver starts."""

import os
import subprocess
import sys

import pytest

from tests.cli.running import BRIDGE, ROOT, run_apart


def python(code, folder=ROOT):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize("name", ["fem.py", "mesher.py", "fem/__init__.py"])
def test_a_users_module_that_hides_ours_is_named(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("raise SystemExit('it was run')")
    said = f"{tmp_path / name.split('/')[0]} hides corruweb's own package"
    status, _, error = run_apart("buckle", BRIDGE, folder=tmp_path)
    assert status == 2 and said in error and "Rename it" in error and "Traceback" not in error
    assert said in python("from corruweb import buckle", tmp_path).stderr


def test_the_formulas_work_beside_a_users_fem(tmp_path):
    (tmp_path / "fem.py").write_text("raise SystemExit('it was run')")
    assert "Easley" in run_apart("formulas", BRIDGE, folder=tmp_path).out


def test_importing_the_solver_starts_nothing():
    done = python(
        "import corruweb, fem.startup as startup\n"
        "corruweb.buckle\n"
        "print(startup.start_solver.cache_info().currsize)\n"
        "web = corruweb.Web(profile='flat', height=100, length=100, thickness=1)\n"
        "corruweb.buckle(corruweb.Case(web=web))\n"
        "print(startup.start_solver.cache_info().currsize)"
    )
    assert done.stdout.split() == ["0", "1"]
