"""A roof beam in Chromium, from an empty form to its calculation sheet."""

import json
import shlex
import zipfile
from contextlib import chdir

from playwright.sync_api import expect

import corruweb
from corruweb.io.text import short
from tests.app.expected import printed

FIELDS = {
    "Flat width": "140", "Inclined projection": "50", "Corrugation depth": "50",
    "Clear height": "400", "Thickness": "3", "Flange width": "160", "Flange thickness": "12",
    "Span 1": "4 m",
}  # fmt: skip
BEAM = {
    "web": {
        "flat_width": 140,
        "inclined_projection": 50,
        "corrugation_depth": 50,
        "clear_height": 400,
        "thickness": 3,
    },
    "material": {"yield_strength": 355},
    "girder": {
        "flange_width": 160,
        "flange_thickness": 12,
        "spans": [4000],
        "lateral_restraint": "ends",
    },
    "loads": [{"intensity": 30, "level": "top"}],
    "restraints": [{"x": 1000}, {"x": 2000}, {"x": 3000}],
}


def test_a_roof_beam_is_entered_checked_sized_and_printed(new_tab):
    tab, case = new_tab("An empty girder"), corruweb.Case.from_dict(BEAM)
    for label in FIELDS.keys() - {"Clear height"}:
        expect(tab.status).to_contain_text(label)
    tab.fill(FIELDS)
    tab.button("Add load").click()
    tab.field("Load 1 intensity").fill("30")
    tab.choose("Load 1 level", "top")
    tab.field("Spacing of restraints").fill("1 m")
    tab.button("Add a row of restraints").click()
    # w·L/2 and w·L²/8, and then 1.5 times those.
    expect(tab.page.locator(".shear_kn span")).to_have_text(["60.00", "−60.00"])
    expect(tab.page.locator(".moment_knm span")).to_have_text(["60.00"])
    expect(tab.status).to_contain_text("No check yet. Still to fill in: Yield strength.")
    tab.field("Yield strength").fill("S355")
    expect(tab.page.locator(".moment_knm span")).to_have_text(["90.00"])
    quick = corruweb.check(case, quick=True)
    expect(tab.status).to_contain_text(f"The utilisation is {quick.utilisation:.3f}")

    tab.pane("Size")
    choose = {"thickness": [2, 3], "flange_width": [120, 160], "flange_thickness": [6, 8, 10]}
    for key, values in choose.items():
        tab.field(f"{key.replace('_', ' ').capitalize()} choices").fill(str(values)[1:-1])
    tab.page.get_by_role("checkbox", name="Confirm with the shell model").click()
    tab.button("Find the lightest").click()
    best = corruweb.size(case, choose, quick=True)
    expect(tab.page.locator(".choices tbody tr").first).to_contain_text(short(best.mass_kg))
    with chdir(tab.folder):
        assert json.loads(printed(shlex.join([*tab.command(), "--json"])))["chosen"] == best.chosen
    tab.button("Take").first.click()
    expect(tab.button("In the form")).to_be_visible()
    expect(tab.field("Flange thickness")).to_have_value(f"{best.chosen['flange_thickness']:g}")
    expect(tab.status).to_contain_text(f"The utilisation is {best.utilisation:.3f}")
    expect(tab.text("Out of date")).to_have_count(0)
    assert "The lightest of 12 candidates" in tab.download("Sheet of the lightest").read_text(
        "utf-8"
    )
    assert "size.json" in zipfile.ZipFile(tab.download("All (ZIP)")).namelist()

    tab.pane("Check")
    expect(tab.page.locator(".utilisation img")).to_be_visible()
    tab.field("Title").fill("Roof R1")
    tab.button("Check with the shell model").click()
    expect(tab.status).to_contain_text("With the shell model")
    sheet = tab.download("Calculation sheet").read_text("utf-8")
    with zipfile.ZipFile(tab.download("All (ZIP)")) as archive:
        stored = json.loads(archive.read("check.json"))
    assert "Roof R1" in sheet and stored["shell"] and not stored["quick"]
    assert corruweb.Case.from_dict(stored["case"]) == best.check.case.vary(title="Roof R1")
    expect(tab.page.locator(".checks")).to_contain_text(f"{stored['utilisation']:.3f}")
