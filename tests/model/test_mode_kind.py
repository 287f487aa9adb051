import numpy as np
import pytest

from corruweb.model.modes import GLOBAL_ABOVE, fold_line_ratio
from tests.model.cases import REFERENCE, VERTICAL, buckled, built, girder, panel

WIDE_THIN_FOLDS = {"preset": "tohamy-150", "height": 600, "thickness": 1, "waves": 1.5}
DENSE_FOLDS = {"preset": "s1", "height": 600, "thickness": 1.5, "waves": 8}


def sine_wave(structure, half_wave):
    """Lateral motion with this half-wave along the developed web, and one over the height."""
    named, shape = structure.named, np.zeros((len(structure.model.constrained), 6))
    along = np.sin(np.pi * named.stations / half_wave)
    shape[named.nodes("web"), 2] = along * np.sin(np.pi * named.levels)
    return shape


@pytest.mark.parametrize(("folds", "ratio"), [(1, 0), (2, GLOBAL_ABOVE), (16, 0.997)])
def test_the_ratio_of_a_sine_wave_over_some_folds(folds, ratio):
    web = {**REFERENCE, "preset": None, "flat_width": 0, "inclined_projection": 80}
    structure = built(panel({**web, "corrugation_depth": 60, "waves": 8}))
    found = fold_line_ratio(structure.named, sine_wave(structure, 100 * folds))
    assert found == pytest.approx(ratio, abs=0.01)


@pytest.mark.parametrize(
    ("web", "mode"),
    [(WIDE_THIN_FOLDS, "local"), (REFERENCE, "interactive"), (DENSE_FOLDS, "global")],
)
def test_the_name_and_the_ratio_do_not_depend_on_the_mesh(web, mode):
    kinds = [
        buckled(panel(web), rows=3, order=5)[1],
        buckled(panel(web), rows=24, order=1, per_fold=6)[1],
        buckled(panel(web), rows=16, order=1, per_fold=4, triangles=True)[1],
    ]
    assert {(kind.mode, kind.part) for kind in kinds} == {(mode, "web")}
    assert np.ptp([kind.fold_line_ratio for kind in kinds]) < 0.04


def test_a_flat_web_buckles_locally():
    web = {"profile": "flat", "height": 1000, "thickness": 5}
    assert buckled(panel(web), per_fold=4)[1].mode == "local"


SLENDER = {"shear_span": 5400, "flange_width": 100, "flange_thickness": 10}
THIN_VERTICAL = {**VERTICAL, "width": 100, "thickness": 0.5}


@pytest.mark.parametrize(
    ("case", "mode", "part"),
    [
        (girder({"thickness": 1}), "local", "web"),
        (girder({"thickness": 5}, flange_width=400, flange_thickness=4), "flange", "flange"),
        (girder(lateral_restraint="ends", **SLENDER), "sideways", "girder"),
        (girder({"thickness": 5}, load_stiffener_thickness=0.3), "stiffener", "stiffener"),
        (girder({"thickness": 5}, [THIN_VERTICAL], flange_width=300), "stiffener", "stiffener"),
        (panel(WIDE_THIN_FOLDS, [{**VERTICAL, "width": 90, "thickness": 1.5}]), "local", "web"),
    ],
)
def test_the_part_that_buckles_is_named(case, mode, part):
    kind = buckled(case, rows=2)[1]
    assert (kind.mode, kind.part) == (mode, part)
    assert (kind.fold_line_ratio is None) == (part != "web")
