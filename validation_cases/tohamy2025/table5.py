"""Table 5: the tapered girders, as ratios to Eq. 7 and Eq. 8."""

from collections.abc import Callable, Iterator
from typing import Any

from corruweb import Case, formulas
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.framework.printed import quietly
from validation_cases.tohamy2025.differences import taper_difference, tapered_stress_difference
from validation_cases.tohamy2025.girders import (
    FITTED,
    HEIGHT,
    PAPER_MESH,
    Specimen,
    on_both_meshes,
    specimen_of,
    web_loaded,
)
from validation_cases.tohamy2025.load_level import WEB_LOADED, rows_made_worse
from validation_cases.tohamy2025.table4 import mesh_error, printed_stress

_TOLERANCE = 0.05
_FITTED = (*FITTED, "τ taken at the deep end")
_SHALLOW = "ratio at the shallow end"


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tohamy2025", "table5")
    return rows if full else [row for row in rows if specimen_of(row) == (150, 2, 1, 10)]


def _jobs(full: bool) -> list[Job]:
    tapered = [specimen_of(row) for row in _rows(full)]
    specimens = [*tapered, *(specimen._replace(angle=0) for specimen in tapered)]
    return on_both_meshes(specimens) + (web_loaded(specimens) if full else [])


def _web(specimen: Specimen) -> dict[str, Any]:
    return {
        "preset": f"tohamy-{specimen.fold:g}",
        "height": HEIGHT,
        "thickness": specimen.thickness,
    }


def _at_deep_end(solved: Solved, case: Case) -> float:
    return float(1000 * solved(case)["shear_force_kn"] / (case.web.thickness * HEIGHT))


def _printed_stress(row: dict[str, Any]) -> float:
    equation = quietly(formulas.shariatyazdi, **_web(specimen_of(row)))
    return round(float(row["over_eq8"] * equation), 1)


def _stress_row(solved: Solved, row: dict[str, Any], full: bool) -> Row:
    specimen, printed = specimen_of(row), _printed_stress(row)
    meshed, converged = (_at_deep_end(solved, specimen.case(mesh)) for mesh in (PAPER_MESH, None))
    beside = {
        "converged": converged,
        "converged / printed": converged / printed,
        _SHALLOW: solved.tau(specimen.case(PAPER_MESH)) / printed,
    }
    if full:
        beside[WEB_LOADED] = _at_deep_end(solved, specimen.web_loaded_case(PAPER_MESH)) / printed
    return Row(specimen.label, printed, meshed, beside, tapered_stress_difference(specimen))


def _taper_row(solved: Solved, row: dict[str, Any], full: bool) -> Row:
    specimen = specimen_of(row)
    level = specimen._replace(angle=0)

    def over_eq7(tapered: float, prismatic: float) -> float:
        keywords = {"taper_angle": specimen.angle, "prismatic_tau_mpa": prismatic, **_web(specimen)}
        return float(tapered / quietly(formulas.hassanein_kharoob_tapered, **keywords))

    def ours(case_of: Callable[[Specimen], Case]) -> float:
        return over_eq7(_at_deep_end(solved, case_of(specimen)), solved.tau(case_of(level)))

    in_table4 = next(one for one in read_table("tohamy2025", "table4") if specimen_of(one) == level)
    implied = row["over_eq8"] and over_eq7(_printed_stress(row), printed_stress(in_table4))
    beside = {"converged": ours(Specimen.case), "from the printed stresses": implied}
    if full:
        beside[WEB_LOADED] = ours(lambda one: one.web_loaded_case(PAPER_MESH)) / row["over_eq7"]
    meshed = ours(lambda one: one.case(PAPER_MESH))
    return Row(specimen.label, row["over_eq7"], meshed, beside, taper_difference(specimen))


def _extent(values: list[float]) -> str:
    return " to ".join(dict.fromkeys(f"{value:.2f}" for value in (min(values), max(values))))


def _effect_of_taper(solved: Solved, specimens: list[Specimen]) -> str:
    def over_prismatic(key: str) -> str:
        pairs = ((one.case(), one._replace(angle=0).case()) for one in specimens)
        return _extent([solved(tapered)[key] / solved(level)[key] for tapered, level in pairs])

    return (
        "The paper finds that taper lowers τ_cr. That depends on where τ is taken. In our "
        "converged results, a tapered girder's V_cr, and so its stress at the deep end, is "
        f"{over_prismatic('shear_force_kn')} times the prismatic girder's. Its stress at the "
        f"shallow end is {over_prismatic('tau_cr_mpa')} times the prismatic girder's."
    )


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    stresses = Comparison(
        name="stress",
        title="Table 5 on the 25 mm mesh: the stress, from the ratio to Eq. 8",
        rows=[_stress_row(solved, row, full) for row in _rows(full) if row["over_eq8"]],
        tolerance=_TOLERANCE,
        fitted=_FITTED,
    )
    yield stresses
    yield from rows_made_worse(stresses)
    shallow = _extent([row.beside[_SHALLOW] for row in stresses.rows])
    yield f"With τ at the shallow end, ours / printed would be {shallow}."
    yield mesh_error(stresses.rows)
    ratios = Comparison(
        name="taper",
        title="Table 5 on the 25 mm mesh: the ratio to Eq. 7, with our own prismatic stress",
        rows=[_taper_row(solved, row, full) for row in _rows(full)],
        tolerance=_TOLERANCE,
        unit="",
        fitted=_FITTED,
    )
    yield ratios
    yield from rows_made_worse(ratios)
    yield _effect_of_taper(solved, [specimen_of(row) for row in _rows(full)])


SECTION = Section(
    title="Table 5: tapered girders",
    order=54,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        "The girders are those of Table 4.",
        "Here τ = V/(t·h) takes the deep end's height. The paper names the shallow end only for "
        "its collapse results. We chose by fit, and a column shows the other reading. A third "
        "fitted as well on five trial rows loaded down the web: τ at the shallow end of a girder "
        "that is shallowest under the load (our case III). The text puts the inclined flange in "
        "compression, which rules that out, but we do not have the figure. Everywhere else, "
        "corruweb's τ refers to the shallow end.",
        "Eq. 9 takes the web depth that the paper's Table 3 lists, which is the deep end's. It "
        "takes the fold's angle in degrees, since radians make its coefficient negative.",
    ),
)
