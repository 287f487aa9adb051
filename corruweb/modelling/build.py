"""Mesh a case, support it and load it."""

import numpy as np

from corruweb.case.model import Case
from corruweb.errors import AnalysisError, InputError, Problem
from corruweb.modelling.geometry import plates_of, shape_of
from corruweb.modelling.girder_supports import girder_restraint
from corruweb.modelling.panel_supports import panel_restraint
from corruweb.modelling.restraint import Y
from corruweb.modelling.structure import Structure
from fem.loads import line_shares
from fem.model import Model, Section
from mesher.counting import count_shape
from mesher.density import Density
from mesher.errors import GmshError, ShapeError
from mesher.layout import Layout, mesh_shape

_UNMESHABLE = {
    "flange": Problem(
        "girder.flange_width",
        "flange_width leaves too little flange beside the folds to mesh. Widen the flanges.",
    ),
    "rib": Problem(
        "stiffeners.width",
        "the width of the vertical stiffeners crowds them too closely on these folds to join "
        "them to the flanges. Reduce it.",
    ),
    "ledge": Problem(
        "stiffeners.width",
        "the horizontal stiffeners cannot be meshed in these troughs. Change their width.",
    ),
}


def count_cells(case: Case, density: Density) -> tuple[int, int]:
    """About how many cells the mesh has, in all and in one cross-section, without meshing."""
    return count_shape(shape_of(case), density)


def build_structure(case: Case, density: Density) -> Structure:
    """The reference load gives τ = 1 MPa, so a load factor is a stress."""
    girder, layout = case.girder, _meshed(case, density)
    mesh, plates = layout.mesh, plates_of(case)
    parts = [plates[name] for name in mesh.part_names]
    sections = tuple(Section(t, steel.elastic_modulus, steel.poisson) for t, steel in parts)
    shear = case.web.thickness * case.shear_depth
    load = 2 * shear if girder and girder.support == "simple" else shear
    loaded_line = "load" if girder else "end"
    forces = np.zeros((len(mesh.points), 6))
    forces[:, Y] = -load * line_shares(mesh.points, mesh.lines[loaded_line])
    restraint = girder_restraint(girder, layout) if girder else panel_restraint(case, layout)
    return Structure(
        case=case,
        density=density,
        model=Model(mesh, sections, load=forces, **restraint._asdict()),
        shear=shear,
        load=load,
        loaded_line=loaded_line,
        materials=tuple(steel for _, steel in parts),
        layout=layout,
    )


def _meshed(case: Case, density: Density) -> Layout:
    try:
        return mesh_shape(shape_of(case), density)
    except GmshError as error:
        raise AnalysisError(str(error)) from None
    except ShapeError as error:
        raise InputError(_UNMESHABLE[error.culprit]) from None
