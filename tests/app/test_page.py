"""The form and the Buckling pane in Chromium."""

import json
import re
import shlex
import tomllib
import zipfile

from playwright.sync_api import expect

import corruweb
from corruweb.cli.main import main
from corruweb.io.text import short
from tests.app.expected import BRIDGE, MARKUP, SMALL, printed, stress_of
from tests.app.girder import EVERY_KEY


def test_a_thickness_gives_the_commands_stress_and_a_reload_keeps_it(new_tab):
    tab = new_tab("A bridge web")
    tab.shows(stress_of(BRIDGE))
    expect(tab.page.locator(".verdict")).to_contain_text("The web yields in shear before")
    tab.button("Pin to compare").click()
    tab.field("Thickness").fill("3")
    tab.shows(thin := stress_of(f"{BRIDGE} --thickness 3"))
    expect(tab.page.locator(".verdict")).to_contain_text("Elastic buckling comes first")
    expect(tab.text("with 0.250 times the steel")).to_contain_text(stress_of(BRIDGE))
    expect(tab.page.locator(".theory").first).to_contain_text("Plate theory, simple")

    tab.button("Command").click()
    tab.button("Copy").click()
    command = tab.page.evaluate("navigator.clipboard.readText()")
    assert stress_of(command.removeprefix("corruweb ")) == thin

    tab.page.reload()
    expect(tab.field("Thickness")).to_have_value("3")
    tab.shows(thin)
    expect(tab.text("Pinned:")).to_contain_text(stress_of(BRIDGE))


def test_each_mistake_marks_its_own_field_and_takes_the_answer_away(new_tab, capsys):
    tab = new_tab("A bridge web")
    tab.shows(stress_of(BRIDGE))
    assert main([*shlex.split(BRIDGE), "--thickness=-3"]) == 2
    words = capsys.readouterr().err.removeprefix("error: ").strip()
    tab.field("Thickness").fill("-3")
    expect(tab.mistake("Thickness")).to_have_text(words, ignore_case=True)
    expect(tab.value).to_have_text("–")
    expect(tab.viewer).to_have_attribute("data-drawn", "")
    expect(tab.button("Command")).to_be_disabled()

    tab.field("Thickness").fill(MARKUP)
    expect(tab.mistake("Thickness")).to_contain_text(MARKUP)
    expect(tab.status).to_contain_text(MARKUP)
    tab.fill({"Thickness": "1.2 cm", "Height": "2.4"})
    expect(tab.mistake("Height")).to_contain_text("looks like metres")
    expect(tab.mistake("Thickness")).to_be_hidden()

    tab.fill({"Height": "", "Thickness": "", "Flat width": ""})
    expect(tab.status).to_contain_text("Still to fill in: Height, Thickness, Flat width.")
    tab.fill({"Height": "2400", "Thickness": "12", "Flat width": "325"})
    for number, x in ((1, "2000"), (2, "9 m")):
        tab.button("Add opening").click()
        expect(tab.status).to_contain_text(f"Opening {number} x, Opening {number} y")
        tab.fill(
            {f"Opening {number} {k}": v for k, v in {"x": x, "y": "900", "diameter": "300"}.items()}
        )
    expect(tab.mistake("Opening 2 x")).to_contain_text("leaves the web")
    expect(tab.mistake("Opening 1 x")).to_be_hidden()


def test_another_profile_is_no_stub_and_the_typed_dimensions_come_back(new_tab):
    tab, typed = new_tab(), {"Flat width": "330", "Inclined projection": "270"}
    tab.menu("New", "A panel of a bridge web")
    expect(tab.field("Waves")).to_be_visible()
    tab.fill(typed | {"Wavelength": "1300"})
    expect(tab.field("Flat width")).to_have_value("")
    tab.field("Wavelength").fill("")
    expect(tab.field("Flat width")).to_have_value("330")

    tab.choose("Profile", "sinusoidal")
    tab.fill({"Height": "600", "Thickness": "3", "Corrugation depth": "40", "Wavelength": "155"})
    sinusoid = "--profile sinusoidal --wavelength 155 --corrugation-depth 40"
    tab.shows(stress_of(f"buckle {sinusoid} --height 600 --thickness 3"))
    expect(tab.field("Length")).to_have_attribute("placeholder", "1860")  # 12 waves, and not 4

    tab.choose("Profile", "trapezoidal")
    for label, text in (typed | {"Corrugation depth": "175", "Waves": "4"}).items():
        expect(tab.field(label)).to_have_value(text)


def test_a_click_on_the_signature_curve_shows_that_mode(new_tab):
    tab = new_tab("A bridge web")
    points = json.loads(printed(f"{BRIDGE} --signature --json"))["signature"]
    longest = [point for point in points if point["mode"] == "interactive"][-1]
    expect(tab.text("Click a point")).to_be_visible()
    tab.page.locator(".signature .nicegui-echart path[fill='#009E73']").last.click()
    expect(tab.viewer).to_have_attribute("data-drawn", re.compile(f"{longest['tau_mpa']:.4g} MPa"))
    tab.button("The panel's mode").click()
    tab.shows(stress_of(BRIDGE))


def test_a_late_answer_is_never_shown_and_two_tabs_keep_apart(new_tab):
    first, second = new_tab("A bridge web"), new_tab("A bridge web")
    second.field("Thickness").fill("3")
    second.shows(own := stress_of(f"{BRIDGE} --thickness 3"))
    first.page.bring_to_front()
    first.field("Length").fill("60 m")
    expect(first.value).to_have_text("–")
    first.page.wait_for_timeout(200)
    first.field("Length").fill("2396")
    first.shows(stub := stress_of("buckle examples/bridge.toml --length 2396"))
    # This takes as long as the solve that was overtaken.
    assert stress_of("buckle examples/bridge.toml --length 60000") != stub
    first.shows(stub)
    second.shows(own)


def test_a_file_with_mistakes_opens_and_open_works_after_a_failure(tab):
    tab.page.route("**/upload/**", lambda route: route.abort(), times=1)
    tab.upload("lost.toml", "[web]")
    expect(tab.text("The file did not arrive")).to_be_visible()
    tab.errors.clear()
    tab.upload("huge.csv", bytes(10_000_001))
    expect(tab.text("files of up to 10 MB")).to_be_visible()
    tab.upload("broken.toml", "[web\n")
    expect(tab.text("broken.toml was not opened")).to_contain_text("not valid TOML")

    web = '[web]\npreset = "hassanein"\nheigth = 2400\nthickness = -12\nwaves = 7'
    tab.upload("wrong.toml", web)
    expect(tab.mistake("Height")).to_contain_text("heigth = 2400")
    expect(tab.mistake("Thickness")).to_contain_text("greater than 0")
    tab.fill({"Height": "2400", "Thickness": "12"})
    tab.shows(stress_of(BRIDGE))

    tab.menu("New", "An empty panel")
    expect(tab.field("Height")).to_have_value("")
    tab.button("Undo").click()
    tab.shows(stress_of(BRIDGE))


def test_each_download_is_that_of_the_case_on_show(tab, tmp_path, capsys):
    tab.open(data := SMALL | {"title": MARKUP}, "Buckling")
    expect(tab.field("Title")).to_have_value(MARKUP)
    case = corruweb.load_case(file := tab.download("Download", "Case file"))
    assert case == corruweb.Case.from_dict(data)
    tab.shows(stress := stress_of(f"buckle '{file}'"))
    expect(tab.text("Click a point")).to_be_visible()
    report = tab.download("Report").read_text("utf-8")
    assert stress in report and "&lt;img src=x" in report and "Signature curve" in report
    with zipfile.ZipFile(tab.download("All (ZIP)")) as archive:
        stored = json.loads(archive.read("result.json"))["case"]
    assert corruweb.Case.from_dict(stored) == case.resolved()
    for name in ("CalculiX", "Abaqus", "ANSYS"):
        deck = tab.download("Download", f"{name} deck")
        own = tmp_path / f"own{deck.suffix}"
        own.unlink(missing_ok=True)
        printed(f"export '{file}' '{own}' --solver {name}")
        assert deck.read_bytes() == own.read_bytes()
    warning = capsys.readouterr().err.rpartition("warning: ")[2].splitlines()[0]
    expect(tab.page.locator(".q-notification", has_text=warning)).to_be_visible()


def test_the_keyboard_alone_will_do(tab):
    keys = tab.page.keyboard

    def go_to(locator):
        locator = locator.element_handle()
        for _ in range(70):
            keys.press("Tab")
            if locator.evaluate("(element) => element === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {locator}")

    go_to(tab.button("A bridge web"))
    keys.press("Enter")
    go_to(tab.field("Thickness"))
    keys.type("10")
    go_to(tab.page.get_by_role("combobox", name="Juncture"))
    keys.press("ArrowDown")
    expect(tab.page.get_by_role("option", name="embedded")).to_be_visible()
    keys.press("ArrowDown")
    keys.press("Enter")
    tab.shows(stress_of(f"{BRIDGE} --thickness 10 --juncture clamped"))

    expect(tab.text("Click a point")).to_be_visible()
    go_to(stage := tab.viewer.locator(".stage"))
    views = [stage.screenshot()]
    for key in ("ArrowLeft", "+", "Home"):
        keys.press(key)
        views.append(stage.screenshot())
    assert len(set(views[:3])) == 3 and views[3] == views[0]
    go_to(tab.button("Longer"))
    keys.press("Enter")
    expect(tab.viewer).to_have_attribute("data-drawn", re.compile("The web with no ends"))

    tab.button("Add opening").press("Enter")
    expect(tab.page.get_by_role("combobox", name="Opening 1 shape")).to_be_focused()


def test_a_girder_is_edited_and_solved_and_its_answer_outlasts_a_change(tab):
    tab.open(EVERY_KEY, "Buckling")
    tab.field("Load 2 x").fill("9 m")
    expect(tab.mistake("Load 2 x")).to_contain_text("off the girder")
    tab.field("Load 2 x").fill("1920")
    tab.button("Add load").click()
    expect(tab.status).to_contain_text("Still to fill in: Load 4 force or intensity.")
    tab.button("Remove load 4").click()
    tab.button("Web panel").click()
    expect(tab.button("Add load")).to_have_count(0)
    tab.button("Whole girder").click()
    file = tab.download("Download", "Case file")
    assert tomllib.loads(file.read_text("utf-8")) == {"format": 1, **EVERY_KEY}

    expect(tab.text("it waits for you")).to_be_visible()
    tab.field("Thickness").press("Enter")
    result = corruweb.buckle(corruweb.Case.from_dict(EVERY_KEY))
    expect(tab.value).to_have_text(factor := short(result.load_factor))
    expect(tab.text("Buckling load")).to_contain_text(f"{short(result.load_kn)} kN")
    tab.button("Pin to compare").click()
    expect(tab.page.locator(".pinned")).to_contain_text("flanges 200 x 12 mm")

    tab.fill({"Title": "G1", "Flange thickness": "14"})
    expect(tab.text("Out of date")).to_contain_text("with Flange thickness 12.")
    expect(tab.value).to_have_text(factor)
    tab.field("Flange thickness").fill("12")
    expect(tab.text("Out of date")).to_have_count(0)
    expect(tab.value).to_have_text(factor)
    expect(tab.button("Solve")).to_be_disabled()
    assert tab.command() == ["buckle", "case.toml"]
