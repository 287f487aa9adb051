"""A long run in Chromium, against all that can happen to it."""

import re
import zipfile

from playwright.sync_api import expect

import corruweb
from tests.app.expected import SMALL
from tests.batch.chores import wait_until
from tests.collapse.cases import COARSE


def test_a_collapse_outlasts_a_change_a_reload_a_cut_connection_and_a_closed_tab(new_tab):
    tab = new_tab()
    tab.open(SMALL, "Collapse")
    tab.button("Run collapse").click()
    tab.field("Height").fill("6000")
    expect(tab.text("Out of date")).to_contain_text("with Height 600.")
    tab.page.reload()
    expect(tab.field("Height")).to_have_value("6000")
    result = corruweb.collapse(corruweb.Case.from_dict(SMALL))
    peak = f"{result.peak_shear_kn:.1f} kN"
    expect(tab.text("at a deflection of")).to_contain_text(peak)
    expect(tab.text("Out of date")).to_be_visible()
    tab.button("Bring that case back").click()
    expect(tab.field("Height")).to_have_value("600")

    tab.field("Height").press("7")
    expect(tab.text("Out of date")).to_be_visible()
    tab.field("Height").press("Backspace")
    expect(tab.text("Out of date")).to_have_count(0)

    tab.page.context.set_offline(True)
    tab.page.evaluate("socket.io.engine.close()")
    expect(tab.field("Height")).to_be_hidden()  # nothing can be typed, and lost
    tab.page.context.set_offline(False)
    tab.field("Title").fill("Panel 7")
    expect(tab.text("at a deflection of")).to_contain_text(peak)
    report = tab.download("Report").read_text("utf-8")
    assert "Panel 7" in report and peak in report
    tab.errors.clear()
    tab.page.close()

    tab = new_tab("Go on with the last case")
    assert len(tab.download("Curve (CSV)").read_text("utf-8").splitlines()) == len(result.curve) + 1
    assert "collapse.pvd" in zipfile.ZipFile(tab.download("All (ZIP)")).namelist()
    assert "NLGEOM" in tab.download("CalculiX deck").read_text()


def test_a_cancel_a_dead_worker_and_a_restarted_server_each_say_so(tab, server):
    # It must outlast the few seconds for which a cancelled solve is left to end by itself.
    tab.open(SMALL | {"mesh": COARSE | {"over_height": 140}}, "Collapse")
    expect(tab.button("Cancel")).to_be_disabled()
    tab.button("Run collapse").click()
    expect(tab.text(re.compile(r"step [1-9]"))).to_be_visible()
    expect(tab.page.locator(".curve svg")).to_contain_text("Shear V (kN)")
    expect(tab.button("Run collapse")).to_be_disabled()
    before = server.workers()
    tab.button("Cancel").click()
    expect(tab.text("The curve so far is not a result")).to_be_visible()
    wait_until(lambda: not before <= server.workers(), seconds=60)  # the solve really ends
    expect(tab.button("Curve (CSV)")).to_have_count(0)

    tab.button("Run collapse").click()
    expect(tab.text(re.compile(r"step \d"))).to_be_visible()
    for worker in server.workers():
        worker.kill()
    expect(tab.text("The worker process was killed")).to_be_visible()
    expect(tab.button("Run collapse")).to_be_enabled()

    server.close()
    expect(tab.field("Height")).to_be_hidden()
    server.start_again()
    expect(tab.text("The server no longer has this tab's results")).to_be_visible()
    expect(tab.field("Over height")).to_have_value("140")
    expect(tab.button("Run collapse")).to_be_enabled()
    tab.errors.clear()
