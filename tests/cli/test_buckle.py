import json
import re
import subprocess
import sys

import meshio
import numpy as np
import pytest
from matplotlib.image import imread

import corruweb
from tests.cli.running import BRIDGE, SMALL, run, run_apart

CONVERGED_MPA = 899.1  # the bridge panel in an independent order-4 solver; CalculiX gives 903


def test_the_summary_has_the_answer_and_the_formulas(capsys):
    status, out, err = run(capsys, "buckle", BRIDGE, "--modes", 2)
    assert (status, err) == (0, "")
    stress = float(re.search(r"τ_cr +([\d.]+) MPa +\(estimated error 0\.\d\d %\)", out)[1])
    assert stress == pytest.approx(CONVERGED_MPA, rel=0.005)
    shear = float(re.search(r"V_cr +([\d.]+) kN", out)[1])
    assert shear == pytest.approx(stress * 12 * 2400 / 1000, rel=1e-3)
    assert re.search(r"Mode +interactive", out)
    assert re.search(r"(?m)^ +2 +[\d.]+ +interactive", out)
    easley, ratio = re.search(r"(?m)^ +Easley, simple +global +([\d.]+) +([\d.]+)$", out).groups()
    assert float(ratio) == pytest.approx(float(easley) / stress, abs=0.006)
    assert re.search(r"Modified Easley.*out of range", out)
    assert all(name in out for name in ("Wang 2018", "Plate theory", "Yi"))


def test_json_is_one_object_that_python_agrees_with(capsys):
    status, out, _ = run(capsys, "buckle", BRIDGE, "--json", "--modes", 3)
    data = json.loads(out)
    assert (status, data["schema"], data["version"]) == (0, 1, corruweb.__version__)
    assert (data["mode"], data["warnings"]) == ("interactive", [])
    assert 0 < data["error_estimate"] <= 0.005 and data["unknowns"] > 0 and data["seconds"] > 0
    stresses = [mode["tau_cr_mpa"] for mode in data["modes"]]
    assert len(stresses) == 3 and stresses == sorted(stresses) and stresses[0] == data["tau_cr_mpa"]
    assert all({"name", "tau_mpa", "ratio_to_fe", "in_range"} <= set(f) for f in data["formulas"])
    again = corruweb.buckle(corruweb.Case.from_dict(data["case"]), modes=3)
    assert again.shear_force_kn == pytest.approx(data["shear_force_kn"], rel=1e-6)


def test_flags_override_the_file_and_warnings_go_to_standard_error(capsys):
    flags = ("--thickness", 60, "--waves", 1, "--element", "dkt", "--per-fold", 2, "--json")
    status, out, err = run(capsys, "buckle", BRIDGE, *flags)
    data = json.loads(out)
    assert (status, data["case"]["web"]["thickness"], data["error_estimate"]) == (0, 60, None)
    assert err.count("too thick for shell theory") == 1
    assert err.splitlines() == [f"warning: {warning}" for warning in data["warnings"]]


def test_out_writes_everything_with_no_display_and_an_ascii_locale(tmp_path):
    folder = tmp_path / "Ergebnisse für" / "web 1"
    bare = {"DISPLAY": None, "PYTHONIOENCODING": "ascii"}
    status, out, err = run_apart("buckle", *SMALL, "--out", folder, folder=tmp_path, **bare)
    assert status == 0 and "τ_cr" in out and "warning" not in err
    names = {path.name for path in folder.iterdir() if path.is_file()}
    assert names == {"result.json", "mode-1.vtu", "mode-1.png", "report.html"}
    mode = meshio.read(folder / "mode-1.vtu")
    moves = mode.point_data["displacement"]
    assert np.linalg.norm(moves, axis=1).max() == pytest.approx(1)
    assert not moves[mode.points[:, 1] == 0, 2].any()
    assert np.ptp(imread(folder / "mode-1.png")[..., :3], axis=2).max() > 0.3
    assert corruweb.load_case(folder / "result.json").web.height == 360


@pytest.fixture
def broken_pictures(monkeypatch):
    def fail(*_, **__):
        raise RuntimeError("no pixels")

    monkeypatch.setattr("corruweb.output.pictures.rendering.render", fail)
    monkeypatch.setattr("corruweb.analyses.buckling.report.case_report", fail)


def test_a_failed_picture_loses_nothing_and_no_old_mode_is_left(capsys, tmp_path, broken_pictures):
    run(capsys, "buckle", *SMALL, "--modes", 2, "--out", tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    status, out, err = run(capsys, "buckle", *SMALL, "--json", "--out", tmp_path)
    assert status == 0 and "no pixels" in err
    assert json.loads(out) == json.loads((tmp_path / "result.json").read_text())
    names = {path.name for path in tmp_path.iterdir() if path.is_file()}
    assert names == {"result.json", "mode-1.vtu", "notes.txt"}


def test_convergence_gives_a_table_plots_and_json(capsys, tmp_path, broken_pictures):
    status, out, _ = run(capsys, "buckle", *SMALL, "--waves", 1, "--convergence", "--out", tmp_path)
    data = json.loads((tmp_path / "result.json").read_text())
    assert status == 0 and len(data["convergence"]) == 3
    for name, levels in data["convergence"].items():
        errors = [abs(level["tau_cr_mpa"] / data["tau_cr_mpa"] - 1) for level in levels]
        assert errors[-1] < errors[0] / 4
        assert len(re.findall(rf"(?m)^ +{name} +\d", out)) == len(levels)
    assert re.search(r"1e\d unknowns", out)
    assert all((tmp_path / f"convergence.{kind}").stat().st_size for kind in ("png", "svg", "pdf"))


@pytest.mark.parametrize("command", ["buckle", "export"])
def test_help_imports_nothing_heavy(command):
    script = (
        "import sys, contextlib; from corruweb.cli.main import main\n"
        f"with contextlib.suppress(SystemExit): main(['{command}', '--help'])\n"
        "assert not {'numpy', 'scipy', 'gmsh', 'matplotlib', 'pyvista'} & set(sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert done.returncode == 0 and "--corrugation-depth" in done.stdout, done.stderr
