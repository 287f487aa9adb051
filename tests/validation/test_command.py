"""corruweb validate, on real sections and on one made here."""

import csv
import json

import pytest

from corruweb import Case, Supports, Web
from corruweb.cli.main import main
from validation_cases.framework import Comparison, Job, Row, Section, Table
from validation_cases.framework.plots import Panel, panel_plot
from validation_cases.he2020 import table2 as he_table2
from validation_cases.wang2018 import elements, theory

PLATE = Case(web=Web(profile="flat", height=1000, length=1000, thickness=2))
PLATE_STRESS = 9.3245 * 189800 * (2 / 1000) ** 2


def plate_section(printed=PLATE_STRESS, case=PLATE, **settings):
    def compare(solved, full):
        rows = [Row("square | <b>", printed, solved.tau(case))]
        yield Comparison(name="plate", title="A square plate", rows=rows, tolerance=0.01)
        yield Table(name="extent", title="Extent", headers=["full"], rows=[[full]])
        yield panel_plot("line", "A line.", Panel("x", "y", {"points": [(0, 0), (1, 1)]}))

    return Section(
        title="Plate", order=99, jobs=lambda full: [Job(case)], compare=compare, **settings
    )


def test_a_run_writes_its_files_and_resumes_without_solving(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(elements, "SECTION", plate_section())
    monkeypatch.setattr("corruweb.batch.store.solver_fingerprint", lambda: "one solver")
    command = ["validate", "wang2018/elements", "--jobs", "1", "--out", str(tmp_path)]
    assert main([*command, "--json"]) == 0
    first = capsys.readouterr()
    assert "1/1 cases" in first.err
    report = json.loads(first.out)
    assert report == json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    with (tmp_path / "tables" / "wang2018-elements-plate.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert float(row["ours, MPa"]) == pytest.approx(PLATE_STRESS, rel=0.01)
    assert "square | &lt;b&gt;" in (tmp_path / "report.html").read_text(encoding="utf-8")
    page = (tmp_path / "validation" / "wang2018.md").read_text(encoding="utf-8")
    assert r"square \| \<b>" in page
    assert (tmp_path / "validation" / "images" / "wang2018-elements-line.png").exists()

    monkeypatch.setattr(elements, "SECTION", plate_section(printed=1.05 * PLATE_STRESS))
    assert main(command) == 1
    second = capsys.readouterr()
    assert "cases" not in second.err
    assert second.out.endswith("Verdict: FAIL.\n")


def test_a_case_that_cannot_be_solved_fails_its_section_only(monkeypatch, capsys):
    stub = Web(preset="1600", height=1000, thickness=10, length=100)
    case = Case(web=stub, supports=Supports(longitudinal="inclined-midpoints"))
    monkeypatch.setattr(elements, "SECTION", plate_section(case=case))
    assert main(["validate", "wang2018", "--jobs", "1", "--json"]) == 1
    sound, broken = json.loads(capsys.readouterr().out)["sections"]
    assert (sound["verdict"], broken["verdict"]) == ("pass", "FAIL")
    assert "inclined-midpoints" in broken["error"]


def test_regenerating_one_section_keeps_the_others(tmp_path, monkeypatch):
    def regenerate(module, text):
        section = Section(title=text, order=module.SECTION.order, compare=lambda *_: [text])
        monkeypatch.setattr(module, "SECTION", section)
        path = "/".join(module.__name__.split(".")[1:])
        assert main(["validate", path, "--full", "--pages", str(tmp_path)]) == 0

    for module, text in ((elements, "Stale"), (he_table2, "Other"), (theory, "First")):
        regenerate(module, text)
    regenerate(elements, "Second")
    page = (tmp_path / "validation" / "wang2018.md").read_text(encoding="utf-8")
    index = (tmp_path / "validation.md").read_text(encoding="utf-8")
    assert "Stale" not in page + index
    assert page.index("## First") < page.index("## Second")
    assert index.index("| First |") < index.index("| Second |") < index.index("| Other |")


@pytest.mark.parametrize(
    ("settings", "flags"),
    [({"in_sample": False}, []), ({"collapse": True}, ["--full", "--no-collapse"])],
)
def test_long_sections_are_skipped_and_named(settings, flags, monkeypatch, capsys):
    monkeypatch.setattr(elements, "SECTION", plate_section(**settings))
    assert main(["validate", "wang2018", "--json", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["not_run"] == ["wang2018/elements"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["tong"], "Did you mean tong2024"),
        (["wang2018/theroy"], "Did you mean theory"),
        (["--jobs", "0"], "at least 1"),
        (["--pages", "docs"], "Add --full"),
        (["--out", __file__], "a file is in the way"),
    ],
)
def test_bad_arguments_are_refused(arguments, message, capsys):
    assert main(["validate", *arguments]) == 2
    assert message in capsys.readouterr().err
