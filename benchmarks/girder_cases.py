"""Girders of each kind, small enough for a refined CalculiX mesh."""

from dataclasses import replace

from benchmarks.panels import Grid
from corruweb import Case, Girder, MeshSettings, Stiffener, Web
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import Structure, build_structure
from validation_cases.tohamy2025.girders import Specimen

_VERTICAL = Stiffener(direction="vertical", width=25, thickness=3)
_HORIZONTAL = Stiffener(direction="horizontal", width=25, thickness=3, position=200)
_PRISMATIC = Specimen(100, 3).web_loaded_case()
_SHORT = Case(
    web=Web(preset="he", height=600, thickness=1.5),
    girder=Girder(
        flange_width=200, flange_thickness=15, shear_span=600, lateral_restraint="load-point"
    ),
)

GIRDERS = {
    "prismatic": _PRISMATIC,
    "tapered": Specimen(100, 2, angle=10).web_loaded_case(),
    "curved": replace(_PRISMATIC, web=replace(_PRISMATIC.web, radius=5000)),
    "vertical stiffeners": replace(_SHORT, stiffeners=(_VERTICAL,)),
    "horizontal stiffeners": replace(_SHORT, stiffeners=(_HORIZONTAL,)),
    "both stiffeners": replace(_SHORT, stiffeners=(_VERTICAL, _HORIZONTAL)),
    "sinusoidal cantilever": Case(
        web=Web(
            profile="sinusoidal", wavelength=155, corrugation_depth=40, height=600, thickness=1
        ),
        girder=Girder(
            flange_width=200,
            flange_thickness=12,
            bottom_flange_width=250,
            bottom_flange_thickness=15,
            shear_span=620,
            support="cantilever",
            taper_angle=10,
            taper_case="III",
        ),
    ),
    "thin flanges": Case(
        web=Web(preset="tohamy-150", height=600, thickness=4),
        girder=Girder(flange_width=300, flange_thickness=5, shear_span=1080),
    ),
}


# CalculiX converges from above, and slowly beside a weld line. Vertical stiffeners halve the local
# wave, and a buckling flange hangs on the web's edge, so those two girders need more.
COARSE, _REFINED = Grid(2, 4, 12), Grid(2, 8, 20)
REFINED = dict.fromkeys(GIRDERS, _REFINED) | {
    "both stiffeners": Grid(2, 10, 44),
    "thin flanges": Grid(2, 16, 8, graded=True),
}


def eight_node_model(case: Case, grid: Grid) -> Structure:
    """For S8R. Across a flange or stiffener, elements are three times as wide as on a fold."""
    mesh = MeshSettings(element="mitc", order=2, per_fold=grid.per_fold)
    meshed = replace(case, mesh=mesh)
    return build_structure(meshed, replace(grid.sizes(case), size=3 * element_sizes(meshed).size))
