"""Reproduced, calibrated or not reproduced, in every format. The sections are made here."""

import csv
import json

import pytest

from corruweb.cli.main import main
from corruweb.errors import AnalysisError
from validation_cases.framework import Comparison, Difference, Row, Section
from validation_cases.wang2018 import elements, theory

GUARD = Difference(1.08, 1.12, "The cause is unknown.")
FITTED = ("the span", "the modulus")
COUNTS = "Comparisons: 3 reproduced, 2 calibrated, 1 not reproduced."


def compared(name, ours=100, **settings):
    rows = [Row("a", 100, 100), Row("b", 100, ours, difference=GUARD)]
    return Comparison(name=name, title=name, rows=rows, tolerance=0.03, **settings)


MIXED = (
    *(compared(f"plain{n}") for n in range(3)),
    *(compared(f"tuned{n}", fitted=FITTED) for n in range(2)),
    compared("missed", 110, fitted=("the depth",)),
    compared("ours", own_check=True),
)


@pytest.fixture
def validate(monkeypatch, capsys):
    def run(blocks, *flags, module=elements, code=0, **settings):
        section = Section(
            title="Made", order=module.SECTION.order, compare=lambda *_: blocks, **settings
        )
        monkeypatch.setattr(module, "SECTION", section)
        path = "/".join(module.__name__.split(".")[1:])
        assert main(["validate", path, "--jobs", "1", *map(str, flags)]) == code
        return capsys.readouterr().out

    return run


def read(path):
    return path.read_text(encoding="utf-8")


def unwrapped(text):
    return " ".join(text.split())


@pytest.mark.parametrize(
    ("ours", "settings", "outcome", "verdict"),
    [
        (103, {}, "reproduced", "pass"),
        (103, {"fitted": FITTED}, "calibrated", "pass"),
        (110, {}, "not reproduced", "documented difference"),
        (110, {"fitted": FITTED}, "not reproduced", "documented difference"),
        (120, {"fitted": FITTED}, "not reproduced", "FAIL"),
        (None, {}, "not reproduced", "FAIL"),
        (
            103,
            {"mean_tolerance": 0.01, "mean_difference": Difference(1, 1.02, "")},
            "not reproduced",
            "documented difference",
        ),
        (100, {"own_check": True}, "own check", "pass"),
        (120, {"own_check": True}, "own check", "FAIL"),
    ],
)
def test_the_outcome_beside_the_verdict(ours, settings, outcome, verdict):
    comparison = compared("name", ours, **settings)
    assert (comparison.outcome, comparison.verdict) == (outcome, verdict)


def test_the_json_counts_outcomes_and_keeps_its_verdicts(validate):
    report = json.loads(validate(MIXED, "--full", "--json"))
    assert report["outcomes"] == {"reproduced": 3, "calibrated": 2, "not reproduced": 1}
    assert (report["own_checks"], report["verdict"]) == (1, "documented difference")
    *_, tuned, missed, ours = report["sections"][0]["comparisons"]
    assert [
        (item["outcome"], item["fitted"], item["verdict"]) for item in (tuned, missed, ours)
    ] == [
        ("calibrated", ["the span", "the modulus"], "pass"),
        ("not reproduced", ["the depth"], "documented difference"),
        ("own check", [], "pass"),
    ]
    assert missed["differences"] == [{"low": 1.08, "high": 1.12, "reason": GUARD.reason}]


def test_every_format_leads_with_the_outcome_and_names_guards(validate, tmp_path):
    text = validate(MIXED, "--full", "--out", tmp_path)
    page, index = read(tmp_path / "validation" / "wang2018.md"), read(tmp_path / "validation.md")
    assert text.startswith(COUNTS)
    assert page.splitlines()[2].startswith(COUNTS)
    assert index.splitlines()[2] == f"{COUNTS} Checks of our own, not counted: 1."
    for shown in map(unwrapped, (text, page, read(tmp_path / "report.html"))):
        assert shown.index(COUNTS) < shown.index("plain0")
        assert "Calibrated: tuned0. Chosen by fit: the span; the modulus." in shown
        assert "Not reproduced: missed. Chosen by fit: the depth." in shown
        assert "Regression guard, set from our own results and no evidence of agreement" in shown
        assert "documented" not in shown.lower()
        assert "on a sample" not in shown
    assert "chosen by fit: the depth" in text.partition("Summary")[2]
    row = "| not reproduced | missed | 1 of 2 | 3 % | 1.050 | 1.000 to 1.100 | the depth |"
    assert row in index
    with (tmp_path / "tables" / "wang2018-elements-missed.csv").open(encoding="utf-8-sig") as file:
        assert [row["verdict"] for row in csv.DictReader(file)] == ["pass", "documented difference"]


@pytest.mark.parametrize(
    ("flags", "whole", "sample"), [([], False, True), ([], True, False), (["--full"], False, False)]
)
def test_a_sample_claims_nothing_for_the_whole_table(flags, whole, sample, validate, tmp_path):
    text = validate([compared("plain")], *flags, "--out", tmp_path, always_whole=whole)
    report = json.loads(read(tmp_path / "results.json"))
    assert report["sections"][0]["comparisons"][0]["sample"] is sample
    for shown in (text, read(tmp_path / "report.html"), read(tmp_path / "validation.md")):
        assert ("reproduced, sample only" in shown) is sample
        assert ("no claim on the whole table: 1." in unwrapped(shown)) is sample
    assert ("Reproduced on a sample" in read(tmp_path / "validation" / "wang2018.md")) is sample


def unsolved():
    raise AnalysisError("It is a mechanism.")
    yield


@pytest.mark.parametrize(
    ("blocks", "cell"),
    [
        ([compared("broken", 113)], "not reproduced, FAIL"),
        ([compared("broken", 113, own_check=True)], "own check, FAIL"),
        (unsolved(), "not solved, FAIL"),
    ],
)
def test_a_broken_guard_or_an_unsolved_case_shows_as_fail(blocks, cell, validate, tmp_path):
    text = validate(blocks, "--full", "--out", tmp_path, code=1)
    for shown in (text, read(tmp_path / "report.html"), read(tmp_path / "validation.md")):
        assert cell in shown
        assert "FAIL: 1." in unwrapped(shown)
    assert "\nFAIL: a case" in text or "FAIL: a value" in unwrapped(text)
    assert text.endswith("Verdict: FAIL.\n")


def test_the_pages_count_the_sections_that_they_keep(validate, tmp_path):
    validate(MIXED[:4], "--full", "--pages", tmp_path, module=theory)
    for _ in range(2):
        validate(MIXED[4:], "--full", "--pages", tmp_path)
    assert COUNTS in read(tmp_path / "validation.md")
    assert COUNTS in read(tmp_path / "validation" / "wang2018.md")


def test_released_pages_are_updated_and_their_passes_are_not_counted(validate, tmp_path):
    link = "[wang2018/theory](validation/wang2018.md#theory)"
    index, page = tmp_path / "validation.md", tmp_path / "validation" / "wang2018.md"
    page.parent.mkdir()
    page.write_text("[Validation](../validation.md) explains the verdicts.\n")
    index.write_text(
        "`corruweb validate` reproduces the tables of five papers.\n\n"
        "| Section | Compared | Within | Tolerance | Mean | Range | Verdict |\n"
        f"| {link} | Old | 2 of 2 | 3 % | 1.000 | 0.990 to 1.010 | pass |\n"
        f"| {link} | Stopped |  |  |  |  | FAIL |\n"
    )
    for _ in range(2):
        validate(MIXED, "--full", "--pages", tmp_path)
        assert f"| {link} | not stated | Old | 2 of 2 | 3 % | 1.000 | 0.990 to 1.010 |  |" in read(
            index
        )
        assert f"| {link} | not stated, FAIL | Stopped |  |  |  |  |  |" in read(index)
        assert COUNTS in read(index)
    page.write_text("My own notes.\n")
    validate(MIXED, "--full", "--pages", tmp_path, code=2)
    assert read(page) == "My own notes.\n"
