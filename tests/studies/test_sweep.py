import csv
import json
from dataclasses import replace

import openpyxl
import pytest

import corruweb
from corruweb.batch.store import solver_fingerprint
from corruweb.cli.main import main
from corruweb.studies.results_reading import read_results
from corruweb.studies.run import Job, solve
from mesher.shapes import GmshError
from tests.studies.helper import QUICK_BASE, quick_study, rows_in, written

pytestmark = pytest.mark.usefixtures("solved", "no_report")

TABLE = (
    'Name;Thickness (cm);status;Load\n=cmd();1,2;built;-3,5\nbad;thin;;\n007;0,8;;1\n"a;b";1,2;;\n'
)


@pytest.fixture
def run_table(tmp_path):
    table, base = written(tmp_path, "t.csv", TABLE), written(tmp_path, "base.toml", QUICK_BASE)
    command = ["sweep", str(table), "--base", str(base), "--out", str(tmp_path / "out")]
    return lambda *flags: main([*command, *flags])


def test_each_row_holds_what_buckle_gives(tmp_path):
    base = corruweb.load_case(written(tmp_path, "base.toml", QUICK_BASE))
    cases = [replace(base, web=replace(base.web, thickness=t), title=f"t{t}") for t in (14, 8)]
    result = corruweb.sweep(cases, tmp_path / "out")
    for case, row, saved in zip(cases, result.rows, rows_in(result.path), strict=True):
        alone = corruweb.buckle(case)
        assert (row["title"], row["status"], row["mode"]) == (case.title, "ok", alone.mode)
        assert row["tau_cr_mpa"] == float(saved["tau_cr_mpa"])
        assert row["tau_cr_mpa"] == pytest.approx(alone.tau_cr_mpa, rel=1e-9)
        for formula in alone.formulas:
            assert row[f"{formula.name}_mpa"] == pytest.approx(formula.tau_mpa, rel=1e-9)


def test_a_bad_row_fails_alone_and_the_users_columns_are_kept(run_table, tmp_path, solved, capsys):
    assert run_table("--xlsx") == 2
    printed = capsys.readouterr()
    assert printed.err.index('row 3, column "Thickness (cm)"') < printed.err.index("to solve")
    assert printed.out.endswith("results.csv: 3 ok, 1 invalid (see the reason column)\n")
    rows = rows_in(tmp_path / "out/results.csv")
    assert [(r["Name"], r["thickness"], r["status"], r["status (given)"]) for r in rows] == [
        ("'=cmd()", "12", "ok", "built"),
        ("bad", "thin", "invalid", ""),
        ("007", "8", "ok", ""),
        ("a;b", "12", "ok", ""),
    ]
    assert "not a number" in rows[1]["reason"]
    assert rows[0]["tau_cr_mpa"] == rows[3]["tau_cr_mpa"]
    assert len(solved) == 2
    sheet = openpyxl.load_workbook(tmp_path / "out/results.xlsx")["results"]
    cells = [(sheet[name].value, sheet[name].data_type) for name in ("B2", "B4", "D2")]
    assert cells == [("=cmd()", "s"), ("007", "s"), (-3.5, "n")]


def test_check_solves_and_writes_nothing(run_table, tmp_path, solved, capsys):
    assert run_table("--check") == 2
    assert capsys.readouterr().out == "3 valid, 1 invalid\n"
    assert not solved
    assert not (tmp_path / "out").exists()


def test_the_version_and_the_settings_are_recorded(tmp_path):
    result = corruweb.sweep(quick_study(tmp_path), tmp_path / "out")
    manifest = json.loads((tmp_path / "out/sweep.json").read_text())
    assert manifest["version"] == result.rows[0]["version"] == corruweb.__version__
    assert manifest["study"]["grid"] == {"thickness": [8, 10, 12]}
    assert manifest["varied"] == ["thickness"]
    assert (result.rows[0]["element"], result.rows[0]["per_fold"]) == ("mitc4", 2)


def test_an_edited_study_solves_only_its_new_cases(tmp_path, solved):
    corruweb.sweep(quick_study(tmp_path, "[8, 10]"), tmp_path / "out")
    result = corruweb.sweep(quick_study(tmp_path, "[12, 10.0, 8]"), tmp_path / "out")
    assert [job.case["web"]["thickness"] for job in solved] == [8, 10, 12]
    assert (result.solved, result.reused) == (1, 2)
    assert [row["thickness"] for row in result.rows] == [12, 10, 8]


def test_another_solvers_results_are_solved_again(tmp_path, monkeypatch, capsys):
    corruweb.sweep(quick_study(tmp_path), tmp_path / "out")
    monkeypatch.setattr("corruweb.batch.store.solver_fingerprint", lambda: "changed")
    monkeypatch.setattr("corruweb.studies.run._loaded_solver", lambda: "changed")
    result = corruweb.sweep(quick_study(tmp_path), tmp_path / "out")
    assert (result.solved, result.rows[0]["solver"]) == (3, "changed")
    assert "because the solver has changed" in capsys.readouterr().err


def test_a_failed_analysis_is_a_failed_row_and_is_not_repeated(tmp_path, monkeypatch, solved):
    buckle = corruweb.buckle

    def failing_once(case):
        if case.web.thickness == 10:
            raise corruweb.AnalysisError("The eigensolver did not converge.")
        return buckle(case)

    monkeypatch.setattr("corruweb.analyses.buckling.solve.buckle", failing_once)
    command = ["sweep", str(quick_study(tmp_path)), "--out", str(tmp_path / "out")]
    assert [main(command), main(command)] == [1, 1]
    rows = rows_in(tmp_path / "out/results.csv")
    assert [row["status"] for row in rows] == ["ok", "failed", "ok"]
    assert (rows[1]["tau_cr_mpa"], rows[1]["reason"]) == ("", "The eigensolver did not converge.")
    assert len(solved) == 3


def test_results_read_back_after_a_spreadsheet_saved_them(run_table, tmp_path):
    run_table("--xlsx")
    rows = rows_in(tmp_path / "out/results.csv")
    with (tmp_path / "saved.csv").open("w", encoding="cp1252", newline="") as file:
        lines = [rows[0], *([cell.replace(".", ",") for cell in row.values()] for row in rows)]
        csv.writer(file, delimiter=";").writerows(lines)
    for name in ("out/results.csv", "out/results.xlsx", "saved.csv"):
        first, bad, *_ = read_results(tmp_path / name)
        assert (first.case.web.thickness, first.values["Name"]) == (12, "=cmd()")
        assert first.values["tau_cr_mpa"] == float(rows[0]["tau_cr_mpa"])
        assert (bad.status, bad.case) == ("invalid", None)


def test_results_can_be_run_as_a_table_of_cases(tmp_path):
    text = f'{QUICK_BASE}[grid]\n"height/thickness" = [150, 175.5]\n'
    first = corruweb.sweep(written(tmp_path, "study.toml", text), tmp_path / "out")
    again = corruweb.sweep(written(tmp_path, "t.csv", first.path.read_bytes()), tmp_path / "out")
    assert again.solved == 0
    assert list(again.rows) == [row | {"input_row": n} for n, row in enumerate(first.rows, 2)]


def test_a_girder_has_its_own_columns(tmp_path):
    text = "flange_width,flange_thickness,shear_span\n500,30,2396\n"
    base = written(tmp_path, "base.toml", QUICK_BASE.replace("waves = 2\n", ""))
    [row] = corruweb.sweep(written(tmp_path, "t.csv", text), tmp_path / "out", base=base).rows
    assert row["load_kn"] == pytest.approx(2 * row["shear_force_kn"])
    assert 0.5 < row["web_shear_share"] <= 1


@pytest.mark.parametrize(
    ("flags", "message"), [([], "--out"), (["--out", "o", "--jobs", "0"], "jobs")]
)
def test_bad_flags(tmp_path, capsys, monkeypatch, flags, message):
    monkeypatch.chdir(tmp_path)
    assert main(["sweep", str(quick_study(tmp_path)), *flags]) == 2
    assert message in capsys.readouterr().err


def test_a_machine_without_gmsh_stores_no_answer(monkeypatch):
    def missing():
        raise GmshError("Gmsh is not installed.")

    monkeypatch.setattr("mesher.gmsh_session.load_gmsh", missing)
    case = corruweb.Case(web=corruweb.Web(preset="l1", height=371, thickness=2))
    with pytest.raises(corruweb.AnalysisError, match="Gmsh is not installed"):
        solve(Job("buckle", case.to_dict(), solver_fingerprint()))
