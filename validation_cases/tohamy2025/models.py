"""All 120 elastic models. The paper prints no stress for half of them."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import TYPE_CHECKING

from validation_cases.framework import Block, Job, Plot, Section, Solved, Table
from validation_cases.tohamy2025.girders import (
    ASSUMPTIONS,
    PAPER_MESH,
    Specimen,
    all_specimens,
    on_both_meshes,
)

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_ANGLES = (0, 5, 10, 15)
_HEADERS = (
    "girder",
    "25 mm mesh, MPa",
    "converged, MPa",
    "error estimate, %",
    "V, kN",
    "web's share",
    "mode",
)


def _specimens(full: bool) -> list[Specimen]:
    return list(all_specimens()) if full else [Specimen(150, 2, 1.0, angle) for angle in _ANGLES]


def _jobs(full: bool) -> list[Job]:
    return on_both_meshes(_specimens(full))


def _draw(solved: Solved) -> "Figure":
    from corruweb.io.plot_style import math, new_plots, series_style

    figure, plots = new_plots(1, 4, 9, 3, sharey=True)
    for (axes, fold), thickness in product(zip(plots, (10, 50, 100, 150), strict=True), (2, 3, 4)):
        taus = [solved.tau(Specimen(fold, thickness, 1.0, angle).case()) for angle in _ANGLES]
        ratios = [tau / taus[0] for tau in taus]
        axes.plot(_ANGLES, ratios, label=f"t = {thickness}", **series_style(thickness - 2))
        axes.set(title=f"b = {fold}", xlabel="taper, degrees", xticks=_ANGLES)
    plots[0].set_ylabel(math(r"$\tau_{cr}$ / prismatic $\tau_{cr}$"))
    plots[-1].legend(frameon=False)
    return figure


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    rows = []
    for specimen in _specimens(full):
        result = solved(specimen.case())
        stresses = (solved.tau(specimen.case(PAPER_MESH)), result["tau_cr_mpa"])
        others = (result[key] for key in ("shear_force_kn", "web_shear_share", "mode"))
        rows.append([specimen.label, *stresses, 100 * result["error_estimate"], *others])
    yield Table(name="stress", title="Critical shear stress", headers=_HEADERS, rows=rows)
    if full:
        caption = "Converged stress at the shallow end, for a/h = 1."
        yield Plot("taper", caption, partial(_draw, solved))


SECTION = Section(
    title="The 120 elastic models",
    order=58,
    jobs=_jobs,
    compare=_compare,
    assumptions=ASSUMPTIONS,
    in_sample=False,
)
