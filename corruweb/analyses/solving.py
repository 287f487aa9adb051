"""One solve of a case on one mesh."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from time import perf_counter

from corruweb.analyses.buckling_result import Level
from corruweb.analyses.limits import require_memory
from corruweb.case.model import Case
from corruweb.errors import AnalysisError
from corruweb.modelling.build import build_structure
from corruweb.modelling.structure import Structure
from fem.buckling import Buckling, BucklingProblem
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
    case: Case,
    density: Density,
    modes: int = 1,
    coarser: Solution | None = None,
    worth_proving: Callable[[float], bool] | None = None,
) -> Solution:
    """With `worth_proving`, the lowest mode is first estimated, and may come back unproven.

    A coarser solution on the same cells gives that its starting vector, and so the shift.
    """
    require_memory(case, density, modes)
    started = perf_counter()
    with one_blas_thread():
        structure = build_structure(case, density)
        reference_stress = structure.shear / (case.web.thickness * case.shear_depth)
        mesh, guess = structure.model.mesh, None
        if coarser and replace(coarser.structure.density, order=density.order) == density:
            guess = interpolate(coarser.buckling.shapes[0], coarser.structure.model.mesh, mesh)
        try:
            problem = BucklingProblem(structure.model)
            if worth_proving is None:
                buckling = problem.solve(modes)
            else:
                buckling = problem.estimate(guess)
                if worth_proving(reference_stress * float(buckling.factors[0])):
                    buckling = problem.solve(modes)
        except SolverError as error:
            raise AnalysisError(str(error)) from None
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
