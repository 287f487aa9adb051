import errno
import json
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

import corruweb
from corruweb import AnalysisError, InputError
from corruweb.batch.store import ResultStore
from corruweb.studies.folder import SweepFolder
from corruweb.studies.results_reading import read_results
from tests.studies.helper import planned, quick_study, rows_in, stored_files, written

pytestmark = pytest.mark.usefixtures("solved", "no_report")

FORMAT_1 = Path(__file__).parent / "format_1"


@pytest.fixture
def out(tmp_path):
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.mark.parametrize("writes", [0, 1, 3, 4, 5])
def test_a_full_disk_loses_nothing(tmp_path, out, monkeypatch, writes):
    def filling_up(_, calls=count()):  # noqa: B008
        if next(calls) >= writes:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", filling_up)
        with pytest.raises(AnalysisError, match=r"No space.*same command resumes"):
            corruweb.sweep(quick_study(tmp_path), out)
    result = corruweb.sweep(quick_study(tmp_path), out)
    assert result.reused == min(max(writes - 1, 0), 3)
    assert result.rows == corruweb.sweep(quick_study(tmp_path), tmp_path / "whole").rows


def test_an_interrupted_sweep_does_not_leave_the_last_studys_table(tmp_path, out, monkeypatch):
    def interrupted(case):
        tables.append(rows_in(out / "results.csv"))
        raise KeyboardInterrupt

    corruweb.sweep(quick_study(tmp_path), out)
    monkeypatch.setattr("corruweb.analyses.buckling.solve.buckle", interrupted)
    tables = []
    with pytest.raises(KeyboardInterrupt):
        corruweb.sweep(quick_study(tmp_path, "[8, 9]"), out)
    assert [row["status"] for row in tables[0]] == ["ok", "pending"]


def test_a_second_sweep_on_one_folder_is_refused(tmp_path, out):
    with SweepFolder(out, (), print).in_use(), pytest.raises(InputError, match="another sweep"):
        corruweb.sweep(quick_study(tmp_path), out)
    assert corruweb.sweep(quick_study(tmp_path), out).ok == 3


def test_the_input_is_never_replaced(tmp_path, out):
    path = corruweb.sweep(quick_study(tmp_path), out).path
    before = path.read_bytes()
    with pytest.raises(InputError, match="is the input"):
        corruweb.sweep(out / ".." / "out" / "results.csv", out)
    assert path.read_bytes() == before


@pytest.mark.parametrize("name", ["results.csv", "results.xlsx", "sweep.json"])
def test_a_foreign_file_is_never_replaced(tmp_path, out, name):
    written(out, name, "mine")
    with pytest.raises(InputError, match="not written by a sweep"):
        corruweb.sweep(quick_study(tmp_path), out, xlsx=True)
    assert [(path.name, path.read_text()) for path in out.iterdir()] == [(name, "mine")]


def test_edited_results_are_set_aside(tmp_path, out):
    path = corruweb.sweep(quick_study(tmp_path), out).path
    table = path.read_bytes()
    for note in (b"my note", b"another"):
        path.write_bytes(table + note)
        corruweb.sweep(quick_study(tmp_path), out)
    assert path.read_bytes() == table
    assert (out / "results-edited-1.csv").read_bytes() == table + b"my note"
    assert (out / "results-edited-2.csv").read_bytes() == table + b"another"


def test_results_open_in_excel_go_beside_it(tmp_path, out, monkeypatch):
    def replace_as_on_windows(self, target, replace=Path.replace):
        if target.name == "results.csv":
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    corruweb.sweep(quick_study(tmp_path, "[8]"), out)
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", replace_as_on_windows)
        with pytest.raises(AnalysisError, match=r"open in another program.*results-new\.csv"):
            corruweb.sweep(quick_study(tmp_path), out)
    result = corruweb.sweep(quick_study(tmp_path), out)
    assert result.solved == 0
    assert result.path.read_bytes() == (out / "results-new.csv").read_bytes()


def test_an_earlier_workbook_does_not_go_stale(tmp_path, out):
    corruweb.sweep(quick_study(tmp_path, "[8]"), out, xlsx=True)
    corruweb.sweep(quick_study(tmp_path), out)
    assert len(read_results(out / "results.xlsx")) == 3


def test_damaged_files_cost_only_themselves(tmp_path, out):
    first = corruweb.sweep(quick_study(tmp_path), out)
    damaged = next(out.glob("solved/*/*.json"))
    for path in (damaged, out / "sweep.json"):
        path.write_bytes(path.read_bytes()[:40])
    draft = written(damaged.parent, ".draft-0123abcd.json", "{")
    again = corruweb.sweep(quick_study(tmp_path), out)
    assert (again.solved, again.rows) == (1, first.rows)
    assert not draft.exists()


def test_a_newer_folder_is_refused(tmp_path, out):
    written(out, "sweep.json", '{"kind": "corruweb sweep", "format": 2}')
    with pytest.raises(InputError, match="Upgrade corruweb"):
        corruweb.sweep(quick_study(tmp_path), out)


def test_a_study_of_format_1_still_gives_the_cases_that_it_gave():
    cases = [entry.case.resolved() for entry in planned(FORMAT_1 / "study.toml").entries]
    assert cases == [row.case.resolved() for row in read_results(FORMAT_1 / "swept/results.csv")]


def test_a_folder_of_format_1_still_opens(tmp_path):
    out = shutil.copytree(FORMAT_1 / "swept", tmp_path / "swept")
    store = ResultStore(out / "solved", json.loads((out / "sweep.json").read_text())["solver"])
    stored = [store.get(Path(name).stem)["tau_cr_mpa"] for name in stored_files(out)]
    printed = [row.values["tau_cr_mpa"] for row in read_results(out / "results.csv")]
    assert sorted(stored) == pytest.approx(sorted(printed))
    assert corruweb.sweep(FORMAT_1 / "study.toml", out).ok == len(printed)
    assert not list(out.glob("*edited*"))
