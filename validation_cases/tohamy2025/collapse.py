"""Tables 6 and 7: the ultimate shear of prismatic and tapered girders."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from corruweb import Case, CollapseSettings
from validation_cases.framework import (
    Block,
    Comparison,
    Job,
    Row,
    Section,
    Solved,
    read_table,
)
from validation_cases.framework.solving import collapsing
from validation_cases.tohamy2025.girders import ASSUMPTIONS, FITTED, STEEL, Specimen
from validation_cases.tohamy2025.load_level import WEB_LOADED, rows_made_worse

_THICKNESS = 4
_ASSUMPTIONS = (
    *ASSUMPTIONS,
    "The imperfection is the first mode at L/1000, with L the girder's length. The paper gives "
    "f_y = 355 MPa and f_u = 510 MPa, but no curve; ours hardens linearly at E/100.",
    "These results depend on the load stiffener, whose thickness is not printed and was not "
    "tuned. In a trial, doubling it brought back the strength of a girder loaded down the web. So "
    "our girders seem to fail by crushing under the load. The paper reports shear buckling and "
    "flange yielding, and that its girders crushed too is only our guess.",
    "Table 6's P_ul is the shear force V, as the text calls it and Table 7 heads it. The text "
    "gives t = 4 mm and a slope of 5°, and with them V/(t·h) returns the table's own stresses, so "
    "none of this was fitted. Table 7 repeats the nine tapered girders.",
)


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tohamy2025", "table6")
    return rows if full else rows[1:2]


def _specimen(row: dict[str, Any]) -> Specimen:
    return Specimen(row["fold"], _THICKNESS, row["aspect"], row["angle"])


def _to_collapse(case: Case) -> Case:
    return replace(
        case,
        material=replace(STEEL, law="linear-hardening", ultimate_strength=510),
        collapse=CollapseSettings(imperfection="L/1000", stop_after_drop=0.02),
    )


def case_of(specimen: Specimen) -> Case:
    return _to_collapse(specimen.case())


def _jobs(full: bool) -> Iterator[Job]:
    for specimen in map(_specimen, _rows(full)):
        yield Job(case_of(specimen), collapsing)
        if full:
            yield Job(_to_collapse(specimen.web_loaded_case()), collapsing)


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    for name, title, tapered in (
        ("prismatic", "Table 6: prismatic girders", False),
        ("tapered", "Tables 6 and 7: girders of case I", True),
    ):
        rows = [_row(row, solved, full) for row in _rows(full) if bool(row["angle"]) == tapered]
        if rows:
            comparison = Comparison(
                name=name, title=title, rows=rows, tolerance=0.1, unit="kN", fitted=FITTED
            )
            yield comparison
            yield from rows_made_worse(comparison)
    yield from _cautions(solved, [_specimen(row) for row in _rows(full)])


def _cautions(solved: Solved, specimens: list[Specimen]) -> Iterator[str]:
    results = {one.label: solved(case_of(one), collapsing) for one in specimens}

    def warned(words: str) -> list[str]:
        return [label for label, one in results.items() if words in " ".join(one["warnings"])]

    if strained := warned("plastic strain"):
        yield (
            f"In {len(strained)} of {len(results)} analyses, the largest plastic strain at the "
            "peak is beyond the small strains that our model assumes. That weakens the agreement "
            "as evidence, and so does the hardening, which is assumed."
        )
    if cut_short := warned("cut short"):
        yield (
            "The iterations stopped converging soon after the peak, so a later, higher one is not "
            f"ruled out, for: {'; '.join(cut_short)}."
        )


def _row(row: dict[str, Any], solved: Solved, full: bool) -> Row:
    specimen = _specimen(row)
    result = solved(case_of(specimen), collapsing)
    beside = {
        "printed τ_u/τ_y": row["strength_ratio"],
        "our τ_u/τ_y": result["tau_u_over_tau_y"],
        "τ_cr/τ_y": result["tau_cr_mpa"] / result["tau_y_mpa"],
    }
    if row["modified_moon"]:
        beside["Table 7's formula"] = row["modified_moon"]
    if full:
        peak = solved(_to_collapse(specimen.web_loaded_case()), collapsing)["peak_shear_kn"]
        beside[WEB_LOADED] = None if peak is None else peak / row["shear"]
    return Row(specimen.label, row["shear"], result["peak_shear_kn"], beside)


SECTION = Section(
    title="Tables 6 and 7: ultimate shear",
    order=90,
    jobs=_jobs,
    compare=_compare,
    assumptions=_ASSUMPTIONS,
    collapse=True,
    in_sample=False,
)
