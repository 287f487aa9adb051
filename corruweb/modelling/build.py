"""Mesh a case, support it and load it."""

import numpy as np

from corruweb.case.model import Case
from corruweb.errors import AnalysisError
from corruweb.modelling.axes import Y
from corruweb.modelling.geometry import plates_of, shape_of
from corruweb.modelling.panel_supports import panel_restraint
from corruweb.modelling.structure import Structure
from fem.loads import line_shares
from fem.model import Model, Section
from mesher.density import Density
from mesher.errors import GmshError
from mesher.layout import count_shape, mesh_shape


def count_cells(case: Case, density: Density) -> tuple[int, int]:
    """About how many cells the mesh has, in all and in one cross-section, without meshing."""
    return count_shape(shape_of(case), density)


def build_structure(case: Case, density: Density) -> Structure:
    """The reference load gives τ = 1 MPa, so a load factor is a stress."""
    if case.girder or case.stiffeners:
        raise AnalysisError("girders and stiffeners cannot be meshed yet.")
    try:
        layout = mesh_shape(shape_of(case), density)
    except GmshError as error:
        raise AnalysisError(str(error)) from None
    mesh, plates = layout.mesh, plates_of(case)
    parts = [plates[name] for name in mesh.part_names]
    sections = tuple(Section(t, steel.elastic_modulus, steel.poisson) for t, steel in parts)
    shear = case.web.thickness * case.shear_depth
    load = np.zeros((len(mesh.points), 6))
    load[:, Y] = -shear * line_shares(mesh.points, mesh.lines["end"])
    held, axes, held_in_mode = panel_restraint(case, layout)
    return Structure(
        case=case,
        density=density,
        model=Model(mesh, sections, held, load, axes, held_in_mode),
        shear=shear,
        load=shear,
        loaded_line="end",
        materials=tuple(steel for _, steel in parts),
        layout=layout,
    )
