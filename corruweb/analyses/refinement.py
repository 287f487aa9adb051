"""`element = "auto"`: raises the order until the stress stops changing."""

from dataclasses import dataclass, replace

from corruweb.analyses.buckling_result import Level
from corruweb.analyses.sizing import density_for
from corruweb.analyses.solving import Solution, solve
from corruweb.case.model import Case


@dataclass(frozen=True, eq=False)
class Refinement:
    solution: Solution
    levels: tuple[Level, ...]
    error_estimate: float | None


def refine(case: Case, modes: int) -> Refinement:
    density, solution, levels = density_for(case), None, []
    for order in range(4, 8):
        solution = solve(case, replace(density, order=order), modes, solution)
        levels.append(solution.level)
        if len(levels) > 1:
            estimate = abs(levels[-2].tau_cr_mpa / levels[-1].tau_cr_mpa - 1)
            if estimate < case.mesh.tolerance:
                break
    assert solution
    return Refinement(solution, tuple(levels), estimate)
