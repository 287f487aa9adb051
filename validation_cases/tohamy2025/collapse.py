"""Tables 6 and 7: the ultimate shear of prismatic and tapered girders."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from corruweb import Case, CollapseSettings
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Job,
    Row,
    Section,
    Solved,
    read_table,
)
from validation_cases.framework.solving import collapsing
from validation_cases.tohamy2025.girders import ASSUMPTIONS, STEEL, Specimen

_THICKNESS = 4
_ASSUMPTIONS = (
    *ASSUMPTIONS,
    "The imperfection is the first mode at L/1000, with L the girder's length. The paper gives "
    "f_y = 355 MPa and f_u = 510 MPa, but no curve; ours hardens linearly at E/100.",
    "Table 6's P_ul is the shear force V at t = 4 mm, and its tapered girders slope at 5°. Table 7 "
    "repeats those nine.",
)
_PRISMATIC = Difference(
    1.1,
    1.32,
    "These webs buckle elastically at 3 to 5 times shear yield, so they should come close to "
    "yield, and ours do. The printed 0.73 to 0.80 lie below the paper's own tapered girders, which "
    "have less web. For b = 100, an imperfection of h/200 still gives 0.89 at a/h = 1, and steel "
    "with no hardening gives 0.86 at a/h = 1.5, where the flanges yield. We cannot explain the "
    "printed values.",
)
_TAPERED = Difference(
    1.1,
    1.13,
    "All three tapered girders with b = 50 are 10 to 11 % above the print. They yield before "
    "they buckle, so they depend on the hardening, which the paper does not give.",
)


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tohamy2025", "table6")
    return rows if full else rows[1:2]


def _specimen(row: dict[str, Any]) -> Specimen:
    return Specimen(row["fold"], _THICKNESS, row["aspect"], row["angle"])


def case_of(specimen: Specimen, imperfection: str = "L/1000") -> Case:
    return replace(
        specimen.case(),
        material=replace(STEEL, law="linear-hardening", ultimate_strength=510),
        collapse=CollapseSettings(imperfection=imperfection, stop_after_drop=0.02),
    )


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    for name, title, tapered in (
        ("prismatic", "Table 6: prismatic girders", False),
        ("tapered", "Tables 6 and 7: girders of case I", True),
    ):
        rows = [_row(row, solved) for row in _rows(full) if bool(row["angle"]) == tapered]
        if rows:
            yield Comparison(name=name, title=title, rows=rows, tolerance=0.1, unit="kN")


def _row(row: dict[str, Any], solved: Solved) -> Row:
    result = solved(case_of(_specimen(row)), collapsing)
    beside = {
        "printed τ_u/τ_y": row["strength_ratio"],
        "our τ_u/τ_y": result["tau_u_over_tau_y"],
        "τ_cr/τ_y": result["tau_cr_mpa"] / result["tau_y_mpa"],
    }
    if row["modified_moon"]:
        beside["Table 7's formula"] = row["modified_moon"]
    difference = _TAPERED if row["angle"] else _PRISMATIC
    return Row(_specimen(row).label, row["shear"], result["peak_shear_kn"], beside, difference)


SECTION = Section(
    title="Tables 6 and 7: ultimate shear",
    order=90,
    jobs=lambda full: (Job(case_of(_specimen(row)), collapsing) for row in _rows(full)),
    compare=_compare,
    assumptions=_ASSUMPTIONS,
    collapse=True,
    in_sample=False,
)
