"""The reference load as forces on the nodes."""

from typing import NamedTuple

import numpy as np

from corruweb.case.model import Case
from corruweb.formulas.beam import Beam
from corruweb.model.geometry import plates_of
from corruweb.model.loads import ReferenceLoad
from corruweb.model.supports import X, Y, Z, centre_line_axes
from fem.arrays import Floats
from fem.loads import area_shares, line_length, line_shares
from mesher.named_mesh import NamedMesh
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE, WEB

_LOADED_PART = {"web": WEB, "top": TOP_FLANGE, "bottom": BOTTOM_FLANGE}
_NO_LENGTH = 1e-6  # of the girder's; a shorter bearing is a line


class NodalLoads(NamedTuple):
    """As the fields of `fem.model.Model`."""

    load: Floats
    imposed: Floats | None = None


def nodal_loads(case: Case, named: NamedMesh, reference: ReferenceLoad) -> NodalLoads:
    mesh = named.mesh
    forces = np.zeros((len(mesh.points), 6))
    if case.girder is None:
        forces[:, Y] = -reference.size * line_shares(mesh.points, mesh.lines["end"])
        if case.is_endless:  # it has no supported end to take the shear
            forces[:, Y] += reference.size * line_shares(mesh.points, mesh.lines["start"])
        if reference.compression:
            return _with_compression(case, named, forces, reference.compression)
    elif case.loading.load_type == "moment":
        forces[:, :3] = reference.size * _end_couples(Beam(case, case.girder), named)
    else:
        forces[:, Y] = -reference.size * _downward_shares(Beam(case, case.girder), named)
    return NodalLoads(forces)


def _downward_shares(beam: Beam, named: NamedMesh) -> Floats:
    load, mesh = beam.case.loading, named.mesh
    part, (start, end) = _LOADED_PART[load.load_level], beam.loaded_length
    if end - start <= _NO_LENGTH * beam.girder.length:
        edges = mesh.lines["load"] if part == WEB else named.across_flange(part, "load")
        return line_shares(mesh.points, edges)
    cells, places = mesh.part_block(part).cells, named.unrolled(part)
    if load.load_type == "uniform":
        return area_shares(places, cells)
    # The mesher may move the load's section a little, to leave no sliver of a fold beside it.
    moved = named.unrolled(WEB)[named.nodes("load")[0], 0] - beam.girder.shear_span
    return area_shares(places, cells, (start + moved, end + moved))


def _end_couples(beam: Beam, named: NamedMesh) -> Floats:
    """Level forces across the flanges' ends, for end moments of 1 that compress the top flange."""
    points = named.mesh.points
    along = centre_line_axes(points, beam.case.web.radius)[:, 0, 0]
    shares = np.zeros(len(points))
    for section, inwards in (("start", 1), ("end", -1))[int(beam.is_cantilever) :]:
        top, bottom = (
            line_shares(points, named.across_flange(flange, section))
            for flange in (TOP_FLANGE, BOTTOM_FLANGE)
        )
        shares += inwards * (top - bottom) / ((top - bottom) @ points[:, Y])
    return shares[:, None] * along


def _with_compression(case: Case, named: NamedMesh, forces: Floats, stress: float) -> NodalLoads:
    """The supports follow the panel's free shortening and spreading, so that the stress is uniform.

    If they stood still, they would add a stress of ν·σ along a flat web.
    """
    points, plates, steel = named.mesh.points, plates_of(case), case.material
    strain = stress / steel.elastic_modulus
    for edge, inwards in (("bottom", 1), ("top", -1)):
        for part, edges in named.plate_edges(edge).items():
            thickness, own = plates[part]
            force = strain * own.elastic_modulus * thickness * line_length(points, edges)
            forces[:, Y] += inwards * force * line_shares(points, edges)
    imposed = np.zeros_like(forces)
    imposed[:, [X, Y, Z]] = strain * points * [steel.poisson, -1, steel.poisson]
    return NodalLoads(forces, imposed)
