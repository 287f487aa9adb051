"""The 138 finite-element stresses of Tables 4, 5 and 7."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from corruweb import Case, MeshSettings, Supports, Web
from validation_cases.framework import (
    Block,
    Comparison,
    Difference,
    Job,
    Plot,
    Row,
    Section,
    Solved,
    Table,
)
from validation_cases.framework.plots import Panel, panel_plot, series
from validation_cases.framework.printed import LENGTH_RULE, with_length
from validation_cases.wang2018.theory import theory_stress
from validation_cases.wang2018.webs import PROJECTION_RULE, PrintedRow, keywords, label, rows_of

_ONE_IN = 23  # rows for each one in the sample
_ROW_HEIGHT = 80
_SOFT_TRIANGLES = Difference(
    0.96,
    0.97,
    "Our triangles are not the paper's quadrilaterals, and on this mesh they lie below the "
    "converged stress, most on thin webs. Halving the elements' height raises the Dole web by 3 %. "
    "Converged, both webs are within 1.3 % of the printed stress.",
)
_KNOWN = {("Shinkai", 3500, 6): _SOFT_TRIANGLES, ("Dole", 6000, 8): _SOFT_TRIANGLES}


def _rows(full: bool) -> list[PrintedRow]:
    return rows_of(4, 5, 7)[:: 1 if full else -_ONE_IN]


def converged(row: PrintedRow) -> Case:
    web = with_length(Web(**keywords(row)))
    return Case(web=web, supports=Supports(longitudinal="inclined-midpoints"))


def _on_paper_mesh(row: PrintedRow) -> Case:
    mesh = MeshSettings(element="dkt", per_fold=4, over_height=round(row["height"] / _ROW_HEIGHT))
    return replace(converged(row), mesh=mesh)


def _jobs(full: bool) -> list[Job]:
    return [Job(case(row)) for row in _rows(full) for case in (converged, _on_paper_mesh)]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    rows, meshed = [], []
    for row in _rows(full):
        result = solved(converged(row))
        beside = {"mode": result["mode"], "fold-line ratio": result["fold_line_ratio"]}
        rows.append(Row(label(row), row["fe_mpa"], result["tau_cr_mpa"], beside))
        known = _KNOWN.get((row["bridge"], row["height"], row["thickness"]))
        meshed.append(Row(label(row), row["fe_mpa"], solved.tau(_on_paper_mesh(row)), {}, known))
    yield Comparison(
        name="converged",
        title="FE stresses of Tables 4, 5 and 7, converged",
        rows=rows,
        tolerance=0.03,
        mean_tolerance=0.01,
    )
    interactive = sum(row.beside["mode"] == "interactive" for row in rows)
    yield (
        f"The paper calls these modes global. By their shape, {interactive} of {len(rows)} are "
        "interactive. That is why they follow the depth and the height far less than Eq. 37 does."
    )
    title = "The same, with DKT on the paper's mesh"
    yield Comparison(name="dkt", title=title, rows=meshed, tolerance=0.03)
    if full:
        yield _curvature_gain(solved)
        yield (
            "Eq. 37 overstates what curvature gains. The printed finite elements gain about 1 %, "
            "and ours nothing. That last 1 % is not explained."
        )
        yield from _figures(solved)


def _curvature_gain(solved: Solved) -> Table:
    measures: list[Callable[[PrintedRow], float]] = [
        theory_stress,
        lambda row: row["fe_mpa"],
        lambda row: solved.tau(converged(row)),
    ]
    straight, tightest = ([r for r in rows_of(7) if r["radius"] == x] for x in (None, 30000))
    return Table(
        name="curvature",
        title="What curvature gains: the stress at R = 30 m over the straight one",
        headers=["bridge", "Eq. 37", "printed FE", "our FE"],
        rows=[
            [curved["bridge"], *(measure(curved) / measure(flat) for measure in measures)]
            for flat, curved in zip(straight, tightest, strict=True)
        ],
    )


def _figures(solved: Solved) -> Iterator[Plot]:
    def ours(row: PrintedRow) -> float:
        return solved.tau(converged(row))

    def by_bridge(rows: Sequence[PrintedRow], x: Callable, y: Callable = ours) -> dict:
        return dict(series(rows, lambda row: row["bridge"], lambda row: (x(row), y(row))))

    every, stress = rows_of(4, 5, 7), "our FE (MPa)"
    slenderness = by_bridge(rows_of(4), lambda row: row["height"] / row["thickness"])
    yield panel_plot(
        "figures7-8",
        "Our stresses against the printed ones, and Figures 7 and 8 for the webs of Table 4.",
        Panel("printed FE (MPa)", stress, by_bridge(every, lambda row: row["fe_mpa"]), parity=True),
        Panel("height / thickness", stress, slenderness),
        Panel("Eq. 37 (MPa)", stress, by_bridge(rows_of(4), theory_stress), parity=True),
    )
    trends: dict[str, tuple[int, Callable[[PrintedRow], float]]] = {
        "corrugation depth (mm)": (5, lambda row: row["corrugation_depth"]),
        "curvature, 1/R (1/km)": (7, lambda row: 1e6 / (row["radius"] or float("inf"))),
    }
    yield panel_plot(
        "figures10-13-14",
        "Figures 10, 13 and 14. Markers are our finite elements, and dashes are Eq. 37.",
        *(
            Panel(
                name, "τ (MPa)", by_bridge(rows_of(n), x), by_bridge(rows_of(n), x, theory_stress)
            )
            for name, (n, x) in trends.items()
        ),
    )


SECTION = Section(
    title="Tables 4, 5 and 7: finite elements",
    order=20,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        LENGTH_RULE,
        PROJECTION_RULE,
        "The top and bottom edges are held radially everywhere, as the text says. Table 2 leaves "
        "them free at the middle of the inclined folds.",
        "The paper's mesh is 4 elements across a fold and 80 mm high. Its element, SHELL63, is a "
        "discrete-Kirchhoff quadrilateral. Ours splits each cell into DKT triangles.",
    ),
)
