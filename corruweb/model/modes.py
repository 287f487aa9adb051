"""Name a buckling mode from its shape. docs/theory.md explains the measures."""

from typing import NamedTuple

import numpy as np

from corruweb.case.model import Case
from corruweb.model.endless import EndlessMode
from corruweb.model.structure import Structure
from corruweb.model.supports import X, Z
from fem.arrays import Complexes, Floats
from fem.buckling import Buckling
from fem.stress_work import StressWork, stress_work
from mesher.named_mesh import NamedMesh
from mesher.shapes import BOTTOM_FLANGE, TOP_FLANGE, WEB

LOCAL_BELOW = 0.25  # the fold lines move a third as far as the folds bulge
GLOBAL_ABOVE = 0.8  # a sine wave whose half-wave spans two folds
_MOVING = 0.3  # of a mode's peak
_STRAINED = 1e-4  # of the energy of its most strained cell


class ModeKind(NamedTuple):
    """`mode` is local, interactive, global or patch for the web; else flange, stiffener or
    sideways. `shear_governs` if the web buckles, and mostly by the work of its shear stress."""

    mode: str
    part: str
    fold_line_ratio: float | None
    shear_governs: bool

    def takes_shear_formulas(self, case: Case) -> bool:
        """Whether a result lists them. Under the default load, programs expect them in any mode."""
        return self.shear_governs or case.has_default_load


def classify(structure: Structure, found: Buckling, index: int = 0) -> ModeKind:
    """Of that one of the modes."""
    case, part = structure.case, buckled_part(structure, found, index)
    shape, phase = found.shapes[index], found.phase
    if part != "web":
        return ModeKind("sideways" if part == "girder" else part, part, None, False)
    stress = _driving_stress(structure, found, index)
    if stress == "vertical" and case.can_fail_in_bearing:
        return ModeKind("patch", "web", None, False)
    shear_governs = stress == "shear" and structure.load.shear is not None
    if not case.web.shape.depth:
        return ModeKind("local", "web", 0.0, shear_governs)
    if phase is None:
        ratio = fold_line_ratio(structure.named, shape)
    else:
        moves, onwards = EndlessMode(structure, shape, phase).along_centre_line()
        ratio = fold_line_ratio(structure.named, moves, onwards)
    mode = "local" if ratio < LOCAL_BELOW else "global" if ratio > GLOBAL_ABOVE else "interactive"
    return ModeKind(mode, "web", ratio, shear_governs)


def opening_at_peak(structure: Structure, shape: Floats) -> int | None:
    """The number of the opening beside which the mode moves most, if there is one."""
    if not structure.case.openings:
        return None
    return structure.named.opening_near(int(np.square(shape[:, :3]).sum(axis=1).argmax()))


def is_within_a_thickness(structure: Structure, shape: Floats) -> bool:
    """Such a mode is false: small cells find it at a corner, where the stress is infinite."""
    moves = np.linalg.norm(shape[:, :3], axis=1)
    moving = structure.model.mesh.points[moves > _MOVING * moves.max()]
    return bool(np.ptp(moving, axis=0).max() < structure.case.web.thickness)


def _driving_stress(structure: Structure, found: Buckling, index: int) -> str:
    """horizontal, vertical or shear: the web's stress that does the most work in the mode."""
    case, mesh = structure.case, structure.model.mesh
    if case.has_default_load and not (case.girder and case.web.shape.axial_share):
        return "shear"  # only a flat web takes a girder's bending stress
    (block,), (membrane,), energies = mesh.blocks, found.static.membrane, found.energies[index]
    own = mesh.are_named(WEB)[block.parts]
    own &= energies >= _STRAINED * energies[own].max()
    cells, parts = block.cells[own], _real_parts(found.shapes[index])
    work = [stress_work(mesh.points[cells], membrane[own], part[cells, :3]) for part in parts]
    return StressWork._fields[np.sum(work, axis=0).argmax()]


def _real_parts(shape: Complexes) -> list[Floats]:
    """A complex mode's mean energy over many waves is that of its two parts in one."""
    return [shape.real, shape.imag] if np.iscomplexobj(shape) else [shape]


def buckled_part(structure: Structure, found: Buckling, index: int = 0) -> str:
    """web, flange, stiffener or girder: the one that moves most against what supports it."""
    named, shape = structure.named, found.shapes[index]
    moved = shape[:, :3]
    if not named.outstands:
        return "web"
    peaks = {"web": _peak(_web_motion(named, shape)), "flange": 0.0, "stiffener": 0.0}
    peaks["girder"] = _peak(moved[named.nodes("top", "bottom")][:, [X, Z]])
    for name, (nodes, roots, _) in named.outstands.items():
        peaks[_kind(name)] = max(peaks[_kind(name)], _peak(moved[nodes] - moved[roots]))
    part = max(peaks, key=peaks.__getitem__)
    if part in ("web", "girder"):
        return part
    # A buckling web can swing a plate farther than it moves itself, but without straining it.
    energies = _strain_energies(structure, found.energies[index])
    return part if energies[part] > energies["web"] else "web"


def _kind(part_name: str) -> str:
    return {WEB: "web", TOP_FLANGE: "flange", BOTTOM_FLANGE: "flange"}.get(
        part_name.partition(".")[0], "stiffener"
    )


def _peak(motion: Floats) -> float:
    return float(np.sqrt(np.square(np.abs(motion)).sum(axis=-1).max()))


def _strain_energies(structure: Structure, in_cells: Floats) -> dict[str, float]:
    mesh = structure.model.mesh
    (block,) = mesh.blocks
    energies = dict.fromkeys(("web", "flange", "stiffener"), 0.0)
    for name, energy in zip(mesh.part_names, np.bincount(block.parts, in_cells), strict=True):
        energies[_kind(name)] += energy
    return energies


def _web_motion(named: NamedMesh, shape: Floats) -> Floats:
    """The web's horizontal displacements, relative to the chord from its bottom to its top."""
    motion = shape[named.nodes(WEB)][:, [X, Z]]
    return motion - named.between_edges(motion)


def fold_line_ratio(named: NamedMesh, shape: Complexes, onwards: Complexes | None = None) -> float:
    """0 when the fold lines stand still, and 1 when the folds between them stay straight."""
    sway, bulge = named.sway_and_bulge(_web_motion(named, shape), onwards)
    return sway / (sway + bulge) if sway else 0.0
