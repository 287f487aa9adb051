"""One solve of a case on one mesh."""

from dataclasses import dataclass, replace
from time import perf_counter

from corruweb.analyses.buckling_result import Level
from corruweb.analyses.limits import require_memory
from corruweb.case.model import Case
from corruweb.errors import AnalysisError
from corruweb.modelling.build import build_structure
from corruweb.modelling.structure import Structure
from fem.buckling import Buckling, solve_buckling
from fem.errors import SolverError
from fem.threads import one_blas_thread
from fem.transfer import interpolate
from mesher.density import Density


@dataclass(frozen=True, eq=False)
class Solution:
    structure: Structure
    buckling: Buckling
    stresses: list[float]
    level: Level


def solve(
    case: Case, density: Density, modes: int = 1, coarser: Solution | None = None
) -> Solution:
    """A coarser solution on the same cells gives the starting vector."""
    require_memory(case, density, modes)
    started = perf_counter()
    with one_blas_thread():
        structure = build_structure(case, density)
        mesh, guess = structure.model.mesh, None
        if coarser and replace(coarser.structure.density, order=density.order) == density:
            guess = interpolate(coarser.buckling.shapes[0], coarser.structure.model.mesh, mesh)
        try:
            buckling = solve_buckling(structure.model, modes, guess)
        except SolverError as error:
            raise AnalysisError(str(error)) from None
    reference_stress = structure.shear / (case.web.thickness * case.shear_depth)
    stresses = (buckling.factors * reference_stress).tolist()
    level = Level(
        element="dkt" if density.triangles else "mitc4" if density.order == 1 else "mitc",
        order=density.order,
        elements=sum(len(block.cells) for block in mesh.blocks),
        unknowns=buckling.unknowns,
        tau_cr_mpa=stresses[0],
        seconds=perf_counter() - started,
    )
    return Solution(structure, buckling, stresses, level)
