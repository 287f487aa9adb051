"""A girder with one opening to 1 %, beside CalculiX on its cheapest mesh within 1 %.

`python -m benchmarks.opening_speed` lists the meshes that were tried, with their errors.
"""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks import calculix, fresh
from benchmarks.panels import ACCURACY, CALCULIX_LOAD_SHARE
from benchmarks.shape_decks import PLAIN_HOLE as CASE
from benchmarks.table import Row
from benchmarks.timing import fastest
from corruweb import buckle
from corruweb.analyses.buckling.solve import buckle_on
from corruweb.model.loads import STRESS
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import build_structure
from corruweb.output.decks.meshing import as_eight_node
from mesher.shapes import ElementSizes

ON_REQUEST = True
CONVERGED_MPA = 97.92
OUR_ORDER, THEIR_SPLIT = 3, (8, 4)


def _ours(order: int) -> ElementSizes:
    return replace(element_sizes(CASE), order=order)


def _calculix(split: tuple[int, int], at_corner: float = 1) -> calculix.Buckling:
    """Each of the cells of `auto` is split so many times, across and up."""
    sizes = replace(as_eight_node(element_sizes(CASE), *split), at_corner=at_corner)
    structure = build_structure(CASE, sizes)
    return calculix.buckle(structure, CALCULIX_LOAD_SHARE * CONVERGED_MPA, quick=True)


def run() -> Iterator[Row]:
    theirs = fastest(_calculix, THEIR_SPLIT)
    their_error = theirs.tau_cr_mpa / CONVERGED_MPA - 1
    detail = (
        f"S8R, {THEIR_SPLIT} for each cell: {100 * their_error:+.2f} % from {CONVERGED_MPA} MPa"
    )
    yield Row("Opening, CalculiX", detail, f"{theirs.seconds:.2f} s")
    for name, sizes in ((f"order {OUR_ORDER}", _ours(OUR_ORDER)), ("by default", None)):
        ours = fastest(fresh.solve, CASE, sizes)
        error, ratio = STRESS.of(ours) / CONVERGED_MPA - 1, theirs.seconds / ours.seconds
        detail = f"{ours.unknowns:,} unknowns: {ours.seconds:.3f} s, {100 * error:+.2f} %"
        met = max(abs(error), abs(their_error)) <= ACCURACY and ratio >= 5
        row = Row(f"Opening, {name}", detail, f"{ratio:.3g} ×")
        yield row._replace(target="≥ 5 ×", met=met) if sizes else row


def _search() -> None:
    print(f"converged: {STRESS.of(buckle(CASE.vary(tolerance=0.002))):.2f} MPa")
    for order in (2, 3, 4):
        result = buckle_on(CASE, _ours(order))
        print(f"order {order}: {result.tau_cr_mpa:.2f} MPa in {result.seconds:.1f} s")
    for split in ((4, 2), (6, 3), (8, 3), (8, 4), (10, 5)):
        for at_corner in (1, 0.3):
            found = _calculix(split, at_corner)
            print(f"S8R {split}, {at_corner}: {found.tau_cr_mpa:.2f} MPa in {found.seconds:.1f} s")


if __name__ == "__main__":
    _search()
