"""Mesh files, read back by Gmsh, meshio and VTK."""

import math

import meshio
import numpy as np
import pytest
import pyvista

import corruweb
from mesher.gmsh_session import private_model
from tests.output.webs import girder, panel

MESHES = [{"element": "dkt"}, {"element": "mitc4"}, {"element": "mitc", "order": 2}, {}]
MESHES += [{"element": "mitc", "order": order} for order in (3, 8)]
WEB_AREA = 400 * 4 * 100  # one wave of four folds, each 100 wide


@pytest.mark.parametrize("mesh", MESHES, ids=str)
def test_gmsh_reads_named_folds_of_the_right_area(tmp_path, mesh):
    path = corruweb.export(panel(mesh=mesh), tmp_path / "web.msh")
    with private_model() as gmsh:
        gmsh.merge(str(path))
        sizes = {}
        for dimension, group in gmsh.model.getPhysicalGroups():
            size = 0
            for tag in gmsh.model.getEntitiesForPhysicalGroup(dimension, group):
                (kind,) = gmsh.model.mesh.getElementTypes(dimension, tag)
                stations, weights = gmsh.model.mesh.getIntegrationPoints(kind, "Gauss7")
                scales = gmsh.model.mesh.getJacobians(kind, stations, tag)[1]
                size += (scales.reshape(-1, len(weights)) @ weights).sum()
            sizes[gmsh.model.getPhysicalName(dimension, group)] = size
    folds = {"flat_1": 50, "inclined_2": 100, "flat_3": 100, "inclined_4": 100, "flat_5": 50}
    lines = {"top": 400, "bottom": 400, "start": 400, "end": 400, "fold_lines": 1600}
    areas = {"web": WEB_AREA, **{name: 400 * width for name, width in folds.items()}}
    assert sizes == pytest.approx(areas | lines)


@pytest.mark.parametrize("mesh", MESHES, ids=str)
def test_vtk_and_meshio_read_cells_of_the_right_area(tmp_path, mesh):
    path = corruweb.export(panel(mesh=mesh), tmp_path / "web.vtu")
    assert pyvista.read(path).compute_cell_sizes()["Area"].sum() == pytest.approx(WEB_AREA)
    assert set(meshio.read(path).cell_data["fold"][0]) == {1, 2, 3, 4, 5}


def test_meshio_reads_a_girders_parts(tmp_path):
    case = girder(mesh={"element": "mitc4", "per_fold": 2})
    mesh = meshio.read(corruweb.export(case, tmp_path / "girder.msh"), "gmsh")
    flange = mesh.points[mesh.cells_dict["quad"][mesh.cell_sets_dict["top_flange"]["quad"]]]
    assert np.ptp(flange, axis=(0, 1)) == pytest.approx([720, 0, 120])
    load = mesh.points[mesh.cells_dict["line"][mesh.cell_sets_dict["load"]["line"]]]
    assert math.isclose(load[..., 0].mean(), 360)
