"""Table 5: the tapered girders, as ratios to Eq. 7 and Eq. 8."""

from collections.abc import Iterator
from typing import Any

from corruweb import MeshSettings, formulas
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.framework.printed import quietly
from validation_cases.tohamy2025.differences import (
    RATIO_OF_TWO_DIFFERENCES,
    tapered_stress_difference,
)
from validation_cases.tohamy2025.girders import (
    HEIGHT,
    PAPER_MESH,
    Specimen,
    on_both_meshes,
    specimen_of,
)
from validation_cases.tohamy2025.table4 import printed_stress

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


def _at_deep_end(solved: Solved, specimen: Specimen, mesh: MeshSettings | None) -> float:
    return 1000 * solved(specimen.case(mesh))["shear_force_kn"] / (specimen.thickness * HEIGHT)


def _printed_stress(row: dict[str, Any]) -> float:
    equation = quietly(formulas.shariatyazdi, **_web(specimen_of(row)))
    return round(float(row["over_eq8"] * equation), 1)


def _stress_row(solved: Solved, row: dict[str, Any]) -> Row:
    specimen, printed = specimen_of(row), _printed_stress(row)
    meshed, converged = (_at_deep_end(solved, specimen, mesh) for mesh in (PAPER_MESH, None))
    beside = {
        "converged": converged,
        "converged / printed": converged / printed,
        "ratio at the shallow end": solved.tau(specimen.case(PAPER_MESH)) / printed,
    }
    return Row(specimen.label, printed, meshed, beside, tapered_stress_difference(specimen))


def _taper_row(solved: Solved, row: dict[str, Any]) -> Row:
    specimen = specimen_of(row)
    level = specimen._replace(angle=0)

    def over_eq7(tapered: float, prismatic: float) -> float:
        keywords = {"taper_angle": specimen.angle, "prismatic_tau_mpa": prismatic, **_web(specimen)}
        return float(tapered / quietly(formulas.hassanein_kharoob_tapered, **keywords))

    meshed, converged = (
        over_eq7(_at_deep_end(solved, specimen, mesh), solved.tau(level.case(mesh)))
        for mesh in (PAPER_MESH, None)
    )
    in_table4 = next(one for one in read_table("tohamy2025", "table4") if specimen_of(one) == level)
    implied = row["over_eq8"] and over_eq7(_printed_stress(row), printed_stress(in_table4))
    beside = {"converged": converged, "from the printed stresses": implied}
    return Row(specimen.label, row["over_eq7"], meshed, beside, RATIO_OF_TWO_DIFFERENCES)


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    stresses = [_stress_row(solved, row) for row in _rows(full) if row["over_eq8"]]
    ratios = [_taper_row(solved, row) for row in _rows(full)]
    title = "Table 5 on the 25 mm mesh: the stress, from the ratio to Eq. 8"
    yield Comparison(name="stress", title=title, rows=stresses, tolerance=_TOLERANCE)
    title = "Table 5 on the 25 mm mesh: the ratio to Eq. 7, with our own prismatic stress"
    yield Comparison(name="taper", title=title, rows=ratios, tolerance=_TOLERANCE, unit="")
    yield (
        "The paper finds that taper lowers τ_cr. In these girders it lowers V_cr, but the stress "
        "at the shallow end, where the web buckles, stays a little above the prismatic one."
    )


SECTION = Section(
    title="Table 5: tapered girders",
    order=54,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        "The girders are those of Table 4.",
        "Here τ = V/(t·h) takes the deep end's height. The paper names the shallow end only for "
        "its collapse results, and that reading puts us 11 to 69 % above this table. We chose the "
        "reading by that fit. One other fits as well: τ at the shallow end of a girder that is "
        "shallowest under the load (our case III) gives 0.96 to 1.04 on five rows tried. The "
        "text's 'inclined flange in compression' rules it out, and we do not have the figure. "
        "Everywhere else, corruweb's τ refers to the shallow end.",
        "Eq. 9 takes the deep end's height, and the fold's angle in degrees.",
    ),
)
