"""Table 1: the ultimate loads of the four tested girders."""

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
from validation_cases.framework.plots import Panel, panel_plot
from validation_cases.framework.solving import collapsing
from validation_cases.he2020.girders import ASSUMPTIONS, girder_case

_ASSUMPTIONS = (
    *ASSUMPTIONS,
    "As in the paper, the web follows Ramberg and Osgood with n = 8, up to f_u = 524 MPa, and the "
    "other plates have a yield plateau. Their strengths are not printed, and are the web's.",
    "As in the paper, the first mode is an equivalent imperfection, with no residual stress: 6 mm "
    "(h/200) without vertical stiffeners and 3 mm (t) with them. The paper chose those two "
    "amplitudes to match its tests, so this table is not a blind prediction.",
)
_DIFFERENCES = {
    "W2": Difference(
        0.84,
        0.9,
        "W2 carried 1.07 times its web's shear yield, and our shortfall is not explained. Two "
        "findings come from trial models, which are not part of this run. Stiffeners on both faces "
        "are not the cause: that model reaches the load only at a deflection of 19.9 mm, and the "
        "test peaked at 14.7 mm. On the span that we assume, the paper's own result of 1714 kN at "
        "13.47 mm takes a stronger steel than the paper states.",
    )
}


def tests() -> dict[str, dict[str, Any]]:
    return {row["specimen"]: row for row in read_table("he2020", "table1")}


def collapse_case(name: str) -> Case:
    case = girder_case(name)
    plates = replace(case.material, law="yield-plateau", ultimate_strength=524)
    return replace(
        case,
        material=replace(plates, law="ramberg-osgood"),
        flange_material=plates,
        stiffener_material=plates,
        collapse=CollapseSettings(imperfection=tests()[name]["imperfection"], stop_after_drop=0.02),
    )


def _names(full: bool) -> list[str]:
    return list(tests()) if full else ["W1"]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    results = {name: solved(collapse_case(name), collapsing) for name in _names(full)}
    rows, curves, peaks = [], {}, {}
    for name, result in results.items():
        test = tests()[name]
        beside = {
            "their FE (kN)": test["fe_load"],
            "tested deflection (mm)": test["test_deflection"],
            "our deflection (mm)": result["deflection_at_peak_mm"],
        }
        rows.append(
            Row(name, test["test_load"], result["peak_load_kn"], beside, _DIFFERENCES.get(name))
        )
        curves[name] = [(point["deflection_mm"], point["load_kn"]) for point in result["curve"]]
        peaks[name] = [(test["test_deflection"], test["test_load"])]
    yield Comparison(
        name="loads",
        title="Ultimate load",
        rows=rows,
        tolerance=0.1,
        unit="kN",
        reference="test",
        fitted=("imperfection amplitudes, which the paper chose to match these tests",),
    )
    panel = Panel("mid-span deflection (mm)", "load (kN)", peaks, curves)
    yield panel_plot("curves", "Our curves (lines), and the tested peaks (markers).", panel)


SECTION = Section(
    title="Table 1: ultimate loads",
    order=90,
    jobs=lambda full: (Job(collapse_case(name), collapsing) for name in _names(full)),
    compare=_compare,
    assumptions=_ASSUMPTIONS,
    collapse=True,
    in_sample=False,
)
