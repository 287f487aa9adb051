"""Table 4: the prismatic girders, as ratios to the equation of each printed mode."""

from collections.abc import Iterator
from typing import Any

from corruweb import formulas
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.framework.printed import quietly
from validation_cases.mode_letters import mode_comparison, mode_row
from validation_cases.tohamy2025.differences import mode_difference, stress_difference
from validation_cases.tohamy2025.girders import (
    ASSUMPTIONS,
    HEIGHT,
    PAPER_MESH,
    on_both_meshes,
    specimen_of,
)


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tohamy2025", "table4")
    return rows if full else [row for row in rows if specimen_of(row) == (150, 2, 1, 0)]


def printed_stress(row: dict[str, Any], d: str = "projection") -> float:
    """The printed ratio times Eq. 2, 3 or 5, with this dimension of the profile as their d."""
    profile = specimen_of(row).case().web.shape
    web = {
        "flat_width": row["fold"],
        "angle": 90,  # so that the widest fold is the flat, whatever d is
        "corrugation_depth": getattr(profile, d),
        "height": HEIGHT,
        "thickness": row["thickness"],
    }
    equation = {"L": formulas.local, "I": formulas.moon_interactive, "G": formulas.moon_global}
    return round(float(row["ratio"] * quietly(equation[row["mode"]], **web)), 1)


def _jobs(full: bool) -> list[Job]:
    return on_both_meshes(map(specimen_of, _rows(full)))


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    stresses, modes = [], []
    for row in _rows(full):
        specimen, printed = specimen_of(row), printed_stress(row)
        meshed, converged = solved.tau(specimen.case(PAPER_MESH)), solved(specimen.case())
        beside = {
            "converged": converged["tau_cr_mpa"],
            "converged / printed": converged["tau_cr_mpa"] / printed,
            "ratio if d is the depth": meshed / printed_stress(row, "depth"),
        }
        stresses.append(Row(specimen.label, printed, meshed, beside, stress_difference(specimen)))
        modes.append(mode_row(specimen.label, row["mode"], converged, mode_difference(specimen)))
    yield Comparison(
        name="stress", title="Table 4 on the 25 mm mesh", rows=stresses, tolerance=0.05
    )
    yield (
        "The 25 mm mesh is not converged for local modes: at b = 100 and t = 2, the printed stress "
        "is 24 % above the converged one. The modes below are the converged ones."
    )
    yield mode_comparison(modes)


SECTION = Section(
    title="Table 4: prismatic girders",
    order=50,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        *ASSUMPTIONS,
        "The table prints ratios only. The printed stress is the ratio times Eq. 2, 3 or 5, by the "
        "row's mode letter. Their d is the inclined fold's projection, as in the paper's Table 2: "
        "the last column shows that the corrugation depth, which the equations' source means, "
        "does not give the table.",
    ),
)
