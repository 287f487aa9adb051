"""The exported .inp file, run in CalculiX and read as its header says."""

from dataclasses import replace

import pytest

import corruweb
from benchmarks import calculix
from corruweb import MeshSettings
from tests.cli.running import BRIDGE, run
from tests.output.webs import STIFFENERS, WAVE, girder, panel

pytestmark = [
    pytest.mark.skipif(calculix.CCX is None, reason=calculix.MISSING),
    pytest.mark.filterwarnings("ignore:this deck has a fixed mesh"),
]
S8R = MeshSettings(element="mitc", order=2, per_fold=7, over_height=16)


def stresses(deck):
    return calculix.exported_stresses(deck, threads=1)


def test_the_bridge_panel_gives_the_independent_decks_value(capsys, tmp_path):
    mesh = ("--element", "mitc", "--order", 2, "--per-fold", 6, "--over-height", 12)
    assert run(capsys, "export", BRIDGE, tmp_path / "web.inp", *mesh).status == 0
    assert stresses(tmp_path / "web.inp") == pytest.approx([906.5], abs=0.1)


def test_the_default_deck_is_a_fair_check(tmp_path):
    flat = {"profile": "flat", "height": 1000, "length": 1000, "thickness": 5}
    case = panel(web=flat, title="*END STEP\n*STEP")
    (stress,) = stresses(corruweb.export(case, tmp_path / "web.inp"))
    assert stress == pytest.approx(corruweb.buckle(case).tau_cr_mpa, rel=0.01)


def test_mitc4_becomes_s4_on_the_same_mesh(tmp_path):
    case = panel(mesh={"element": "mitc4", "per_fold": 8})
    deck = corruweb.export(case, tmp_path / "web.inp", modes=2)
    assert "TYPE=S4," in deck.read_text()
    ours = [mode.tau_cr_mpa for mode in corruweb.buckle(case, modes=2).modes]
    assert stresses(deck) == pytest.approx(ours, rel=0.02)


@pytest.mark.parametrize(("order", "per_fold", "claimed"), [(1, 2, 1.7), (2, 1, 1.3)])
def test_a_coarse_deck_reads_as_high_as_its_warning_says(tmp_path, order, per_fold, claimed):
    mesh = MeshSettings(element="mitc", order=order, per_fold=per_fold)
    with pytest.warns(UserWarning, match=f"{100 * (claimed - 1):.0f} % high"):
        deck = corruweb.export(replace(corruweb.load_case(BRIDGE), mesh=mesh), tmp_path / "web.inp")
    (stress,) = stresses(deck)
    assert claimed < stress / 903.3 < claimed + 0.1  # CalculiX on a fine mesh, in docs/export.md


CASES = {
    "clamped": panel("clamped"),
    "clamped-flats, curved": panel("clamped-flats", "top-and-bottom", {"radius": 1000}),
    "embedded, curved": panel("embedded", "inclined-midpoints", {"radius": 1000}),
    "sinusoid": panel("clamped", web={**WAVE, "profile": "sinusoidal"}),
    "arcs": panel("embedded", web={**WAVE, "profile": "arc"}),
    "stiffened": panel(stiffeners=STIFFENERS),
    "tapered, curved girder": girder(
        {"radius": 3000},
        girder={"support": "cantilever", "shear_span": 180, "taper_angle": 8},
        flange_material={"elastic_modulus": 70000},
    ),
    "compression, curved": panel("clamped", web={"radius": 1000}, load={"compression_ratio": 2}),
    "tension, embedded": panel("embedded", load={"compression_ratio": -0.5}),
}


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_calculix_agrees_with_us(tmp_path, case):
    (stress,) = stresses(corruweb.export(replace(case, mesh=S8R), tmp_path / "web.inp"))
    assert stress == pytest.approx(corruweb.buckle(case).tau_cr_mpa, rel=0.02)
