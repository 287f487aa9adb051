"""Table 4: the prismatic girders, as ratios to the equation of each printed mode."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from corruweb import formulas
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.framework.printed import quietly
from validation_cases.mode_letters import mode_comparison, mode_row
from validation_cases.tohamy2025.differences import mode_difference, stress_difference
from validation_cases.tohamy2025.girders import (
    ASSUMPTIONS,
    FITTED,
    HEIGHT,
    PAPER_MESH,
    on_both_meshes,
    specimen_of,
    web_loaded,
)
from validation_cases.tohamy2025.load_level import WEB_LOADED, rows_made_worse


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


def mesh_error(rows: Sequence[Row]) -> str:
    """A sentence on the row whose 25 mm mesh is furthest above its converged stress."""
    excess = {row.label: (row.ours or 0) / row.beside["converged"] - 1 for row in rows}
    label = max(excess, key=excess.__getitem__)
    return (
        "The 25 mm mesh is not converged, so agreement on it does not show that a printed stress "
        f"is right. Our stress on it is up to {100 * excess[label]:.0f} % above our converged one "
        f"({label})."
    )


def _jobs(full: bool) -> list[Job]:
    specimens = [specimen_of(row) for row in _rows(full)]
    return on_both_meshes(specimens) + (web_loaded(specimens) if full else [])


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
        if full:
            beside[WEB_LOADED] = solved.tau(specimen.web_loaded_case(PAPER_MESH)) / printed
        stresses.append(Row(specimen.label, printed, meshed, beside, stress_difference(specimen)))
        mode = mode_row(specimen.label, row["mode"], converged, mode_difference(specimen))
        coarse = solved(specimen.case(PAPER_MESH))["mode"]
        modes.append(replace(mode, beside={**mode.beside, "on the 25 mm mesh": coarse}))
    comparison = Comparison(
        name="stress",
        title="Table 4 on the 25 mm mesh",
        rows=stresses,
        tolerance=0.05,
        fitted=(*FITTED, "d read as the fold's projection"),
    )
    yield comparison
    yield from rows_made_worse(comparison)
    yield mesh_error(stresses)
    yield "The modes below are the converged ones."
    yield mode_comparison(modes, fitted=FITTED)


SECTION = Section(
    title="Table 4: prismatic girders",
    order=50,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        *ASSUMPTIONS,
        "The table prints ratios only. The printed stress is the ratio times Eq. 2, 3 or 5, by the "
        "row's mode letter. Their d is the inclined fold's projection, as in the paper's Table 2, "
        "although the equations' source means the corrugation depth. Either could be meant, and we "
        "chose by fit. A column shows the other reading.",
    ),
)
