"""A Tohamy girder (b = 100, t = 3) to 1 %, beside CalculiX on its cheapest mesh within 1 %.

`python -m benchmarks.girder_speed` searches for the meshes again, which takes some minutes.
"""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks import calculix, fresh
from benchmarks.girder_cases import GIRDERS
from benchmarks.mesh_search import cheapest
from benchmarks.panels import ACCURACY, CALCULIX_LOAD_SHARE, Grid
from benchmarks.table import Row
from benchmarks.timing import fastest
from corruweb import MeshSettings, buckle
from corruweb.analyses.buckling.solve import buckle_on
from corruweb.model.loads import STRESS
from corruweb.model.structure import build_structure

CASE = GIRDERS["prismatic"]
CONVERGED_MPA = 722.9
OURS, THEIRS = Grid(4, 1, 3), Grid(2, 6, 14, graded=True)


def _calculix(grid: Grid) -> calculix.Buckling:
    structure = build_structure(CASE, grid.sizes(CASE))
    return calculix.buckle(structure, CALCULIX_LOAD_SHARE * CONVERGED_MPA, quick=True)


def run() -> Iterator[Row]:
    theirs = fastest(_calculix, THEIRS)
    their_error = theirs.tau_cr_mpa / CONVERGED_MPA - 1
    detail = f"S8R {THEIRS}: {100 * their_error:+.2f} % from {CONVERGED_MPA} MPa"
    yield Row("Girder, CalculiX", detail, f"{theirs.seconds:.2f} s")
    fixed = (f"order {OURS.order}, {OURS}", OURS.sizes(CASE), 10)
    for name, sizes, target in (fixed, ("by default", None, 8)):
        ours = fastest(fresh.solve, CASE, sizes)
        error, ratio = STRESS.of(ours) / CONVERGED_MPA - 1, theirs.seconds / ours.seconds
        met = max(abs(error), abs(their_error)) <= ACCURACY and ratio >= target
        detail = f"{ours.unknowns:,} unknowns: {ours.seconds:.3f} s, {100 * error:+.2f} %"
        yield Row(f"Girder, {name}", detail, f"{ratio:.3g} ×", f"≥ {target} ×", met)


def _search() -> None:
    converged = STRESS.of(buckle(replace(CASE, mesh=MeshSettings(tolerance=0.001))))
    print(f"converged: {converged:.1f} MPa")
    ours, theirs = [(4, 1), (5, 1), (3, 1)], [(2, 7), (2, 6), (2, 5), (2, 4)]
    print(cheapest(ours, lambda grid: STRESS.of(buckle_on(CASE, grid.sizes(CASE))), converged))
    print(cheapest(theirs, lambda grid: _calculix(grid).tau_cr_mpa, converged))


if __name__ == "__main__":
    _search()
