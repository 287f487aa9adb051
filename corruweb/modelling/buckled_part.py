"""Which part of a girder or stiffened panel a mode belongs to."""

import numpy as np

from corruweb.modelling.fold_motion import web_motion
from corruweb.modelling.structure import Structure
from fem.arrays import Floats
from fem.statics import cell_forces
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE, WEB


def buckled_part(structure: Structure, shape: Floats) -> str:
    """web, flange, stiffener or girder: the one that moves most against what holds it."""
    layout = structure.layout
    if not layout.outstanding:
        return "web"
    moved = shape[:, :3]
    peaks = {"web": _peak(web_motion(layout, shape)), "flange": 0.0, "stiffener": 0.0}
    peaks["girder"] = _peak(moved[layout.web[:, [0, -1]]][..., [0, 2]])
    for name, nodes in layout.outstanding:
        kind = _kind(name)
        peaks[kind] = max(peaks[kind], _peak(moved[nodes] - moved[nodes[:, :1]]))
    part = max(peaks, key=peaks.__getitem__)
    if part in ("web", "girder"):
        return part
    # A buckling web can swing a plate farther than it moves itself, but without straining it.
    energies = _strain_energies(structure, shape)
    return part if energies[part] > energies["web"] else "web"


def _kind(part_name: str) -> str:
    return {WEB: "web", TOP_FLANGE: "flange", BOTTOM_FLANGE: "flange"}.get(part_name, "stiffener")


def _peak(motion: Floats) -> float:
    return float(np.sqrt(np.square(motion).sum(axis=-1).max()))


def _strain_energies(structure: Structure, shape: Floats) -> dict[str, float]:
    mesh = structure.model.mesh
    (block,) = mesh.blocks
    in_cells = np.sum(cell_forces(structure.model, block, shape) * shape[block.cells], axis=(1, 2))
    energies = dict.fromkeys(("web", "flange", "stiffener"), 0.0)
    for name, energy in zip(mesh.part_names, np.bincount(block.parts, in_cells), strict=True):
        energies[_kind(name)] += energy / 2
    return energies
