"""One solve of a case on one mesh."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from time import perf_counter

from corruweb.analyses.buckling.result import Level
from corruweb.case.model import Case
from corruweb.errors import AnalysisError
from corruweb.model.endless import expected_phase
from corruweb.model.memory import require_memory
from corruweb.model.structure import Structure, build_structure
from fem.buckling import Buckling, BucklingProblem
from fem.endless.buckling import EndlessProblem
from fem.errors import SolverError
from fem.startup import one_blas_thread
from fem.transfer import interpolate
from mesher.shapes import ElementSizes


@dataclass(frozen=True, eq=False)
class Solution:
    """`stresses` multiply the reference load: each is τ, or under end moments the flange's."""

    structure: Structure
    buckling: Buckling
    stresses: list[float]
    level: Level


def solve(
    case: Case,
    sizes: ElementSizes,
    modes: int = 1,
    coarser: Solution | None = None,
    needs_sturm_check: Callable[[float], bool] | None = None,
) -> Solution:
    """Mesh the case, and find its lowest `modes` with a Sturm check.

    With `needs_sturm_check`, the lowest stress is first estimated. If that function then
    returns False for it, the estimate comes back unchecked, which saves a factorisation.
    A `coarser` solution on the same cells gives the estimate its start vector.
    """
    require_memory(case, sizes, modes)
    started = perf_counter()
    with one_blas_thread():
        structure = build_structure(case, sizes)
        mesh, guess = structure.model.mesh, None
        if coarser and replace(coarser.structure.sizes, order=sizes.order) == sizes:
            guess = interpolate(coarser.buckling.shapes[0], coarser.structure.model.mesh, mesh)
        try:
            problem = _problem(structure, coarser)
            if needs_sturm_check is None:
                buckling = problem.solve(modes)
            else:
                buckling = problem.estimate(guess)
                if needs_sturm_check(float(buckling.factors[0])):
                    buckling = problem.solve(modes)
        except SolverError as error:
            raise AnalysisError(str(error)) from None
    stresses = buckling.factors.tolist()
    level = Level(
        element="dkt" if sizes.triangles else "mitc4" if sizes.order == 1 else "mitc",
        order=sizes.order,
        elements=sum(len(block.cells) for block in mesh.blocks),
        unknowns=buckling.free_dofs,
        seconds=perf_counter() - started,
        **structure.load.critical_values(stresses[0]),
    )
    return Solution(structure, buckling, stresses, level)


def _problem(structure: Structure, coarser: Solution | None) -> BucklingProblem | EndlessProblem:
    if structure.model.period is None:
        return BucklingProblem(structure.model)
    phase = coarser.buckling.phase if coarser else None
    return EndlessProblem(
        structure.model, expected_phase(structure.case) if phase is None else phase
    )
