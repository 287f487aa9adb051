"""The Study pane in Chromium, at 1280 px."""

import csv
import io
import re
import shlex
from contextlib import chdir

import openpyxl
from playwright.sync_api import expect

from tests.app.expected import BRIDGE, MARKUP, SMALL, printed, stress_of

PAPER = [
    ["Two webs of a paper"],
    ["Specimen", "b (mm)", "d (mm)", "hr", "hw (m)", "tw", "fy"],
    [MARKUP, 325, 274, 175, 2.4, 12, 355],
    ["B", 325, 274, 175, 2.4, -1, 355],
    ["C", 325, 274, 175, 2.4, 3, 355],
]


def workbook(*rows):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(stream)
    return stream.getvalue()


def rows_of(path):
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_papers_table_is_matched_run_and_kept(tab):
    tab.drop("<b>webs.xlsx", workbook(*PAPER))
    expect(tab.field("Column b (mm)")).to_have_value("Flat width (mm)")
    expect(tab.field("Column d (mm)")).to_have_value("Inclined projection (mm)")
    tab.choose("Column d (mm)", "not read")
    tab.button("Run the table").click()
    expect(tab.page.locator(".refused")).to_contain_text("inclined_projection is missing")
    expect(tab.shown).not_to_contain_text("--")
    tab.field("Column d (mm)").fill("Inclined proj")
    tab.page.get_by_role("option", name="Inclined projection (mm)").click()
    tab.button("Run the table").click()
    expect(tab.text("2 solved, 1 invalid")).to_be_visible()
    expect(tab.page.locator(".subject")).to_have_text("<b>webs.xlsx")

    head, rows = tab.page.locator(".rows th"), tab.page.locator(".rows tbody tr")
    expect(head).to_contain_text(["Row", "Specimen", "τcr (MPa)", "Yields first", "Thickness (mm)"])
    stress = stress_of(BRIDGE).removesuffix(" MPa")
    expect(rows.nth(0).locator("td")).to_contain_text(["3", MARKUP, stress, "YES"])
    expect(rows.nth(2).locator("td").nth(3)).to_have_text("no")
    assert tab.page.locator(".rows .scroll").evaluate("(e) => e.scrollWidth <= e.clientWidth")
    expect(tab.page.locator(".plot img")).to_be_visible()

    expect(mistake := tab.text('Row 4, column "tw"')).to_contain_text("greater than 0")
    expect(rows.nth(1).locator("td")).to_contain_text(["4", "B", "invalid"])
    assert "Row 4 – Invalid" in tab.download("Report").read_text("utf-8")
    found = [(row["input_row"], row["status"]) for row in rows_of(tab.download("results.csv"))]
    assert found == [("3", "ok"), ("4", "invalid"), ("5", "ok")]
    assert openpyxl.load_workbook(tab.download("results.xlsx")).active["B4"].value == "C"
    assert {"sweep", "<b>webs.xlsx", "b (mm)=flat_width (mm)"} <= set(tab.command())

    tab.upload("empty.csv", "height,thickness\n", "Choose a table")
    expect(tab.text("empty.csv has a header but no cases")).to_be_visible()
    tab.upload("short.csv", "height,thickness\n600,3\n", "Choose a table")
    expect(tab.text("short.csv has 1 row")).to_be_visible()
    tab.button("Run the table").click()
    expect(tab.text("no case can be solved")).to_be_visible()
    tab.fill({"Height": "600", "Thickness": "3"})
    tab.choose("Preset", "he")
    tab.field("Cases").fill("many")
    tab.button("Run the range").click()
    expect(tab.page.locator(".refused")).to_contain_text("Cases = 'many'")
    expect(rows).to_have_count(3)
    expect(mistake).to_be_visible()


def test_a_range_outlasts_a_reload_and_a_cancel_keeps_its_rows(tab):
    tab.open(SMALL, "Study")
    tab.fill({"From": "2", "To": "0.5 cm", "Cases": "1000"})
    tab.button("Run the range").click()
    solved = tab.page.locator(".rows tbody tr", has=tab.page.get_by_text("solved", exact=True))
    expect(solved.first).to_be_visible()
    tab.page.reload()
    expect(tab.field("To")).to_have_value("0.5 cm")
    expect(tab.field("Cases")).to_have_value("1000")
    expect(tab.button("Run the range")).to_be_disabled()
    tab.button("Cancel").click()
    state = tab.text(re.compile(r"Cancelled\. \d+ solved, \d+ not yet solved")).inner_text()
    count = int(re.search(r"\d+", state)[0])
    expect(solved).to_have_count(min(count, 200))
    assert sum(row["status"] == "ok" for row in rows_of(tab.download("results.csv"))) == count
    tab.field("Height").fill("700")
    expect(tab.text("the case has changed since this study began")).to_be_visible()

    tab.choose("Dimension", "Waves")
    tab.fill({"From": "2", "To": "3", "Cases": "4"})
    tab.button("Run the range").click()
    expect(tab.page.locator(".rows tbody td:nth-child(2)")).to_have_text(["2", "3"])
    expect(solved).to_have_count(2)
    with chdir(tab.folder):
        printed(shlex.join([*tab.command(), "--no-report", "--jobs", "1"]))
    stresses = [
        f"{float(row['tau_cr_mpa']):.4g}" for row in rows_of(tab.folder / "study/results.csv")
    ]
    expect(tab.page.locator(".rows tbody td:nth-child(3)")).to_contain_text(stresses)
