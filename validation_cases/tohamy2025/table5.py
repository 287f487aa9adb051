"""Table 5: the tapered girders, as ratios to Eq. 7 and Eq. 8."""

from collections.abc import Iterator
from typing import Any

from corruweb import MeshSettings, formulas
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.tohamy2025.differences import stress_difference
from validation_cases.tohamy2025.girders import (
    HEIGHT,
    PAPER_MESH,
    Specimen,
    on_both_meshes,
    specimen_of,
)

_TOLERANCE = 0.05


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tohamy2025", "table5")
    return rows if full else [row for row in rows if specimen_of(row) == (150, 2, 1, 10)]


def _jobs(full: bool) -> list[Job]:
    tapered = [specimen_of(row) for row in _rows(full)]
    return on_both_meshes([*tapered, *(specimen._replace(angle=0) for specimen in tapered)])


def _web(specimen: Specimen) -> dict[str, Any]:
    return {
        "preset": f"tohamy-{specimen.fold:g}",
        "height": HEIGHT,
        "thickness": specimen.thickness,
    }


def _over_eq7(solved: Solved, specimen: Specimen, mesh: MeshSettings | None) -> float:
    prismatic = solved.tau(specimen._replace(angle=0).case(mesh))
    equation = formulas.hassanein_kharoob_tapered(
        **_web(specimen), taper_angle=specimen.angle, prismatic_tau_mpa=prismatic
    )
    return float(solved.tau(specimen.case(mesh)) / equation)


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    stresses, ratios = [], []
    for row in _rows(full):
        specimen = specimen_of(row)
        meshed, converged = (_over_eq7(solved, specimen, mesh) for mesh in (PAPER_MESH, None))
        ratios.append(Row(specimen.label, row["over_eq7"], meshed, {"converged": converged}))
        if row["over_eq8"]:
            printed = float(row["over_eq8"] * formulas.shariatyazdi(**_web(specimen)))
            result = solved(specimen.case())
            beside = {
                "converged": result["tau_cr_mpa"],
                "converged / printed": result["tau_cr_mpa"] / printed,
                "our mode": result["mode"],
            }
            meshed = solved.tau(specimen.case(PAPER_MESH))
            stresses.append(
                Row(specimen.label, printed, meshed, beside, stress_difference(specimen))
            )
    title = "Table 5 on the 25 mm mesh: the stress, from the ratio to Eq. 8"
    yield Comparison(name="stress", title=title, rows=stresses, tolerance=_TOLERANCE)
    title = "Table 5 on the 25 mm mesh: the ratio to Eq. 7, with our own prismatic stress"
    yield Comparison(name="taper", title=title, rows=ratios, tolerance=_TOLERANCE, unit="")


SECTION = Section(
    title="Table 5: tapered girders",
    order=54,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        "The girders are those of Table 4. τ refers to the shallow end, as the paper states for "
        "its collapse results.",
        "Eq. 9 takes the deep end's height, and the fold's angle in degrees.",
    ),
)
