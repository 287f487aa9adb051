"""Eq. 37 in Tables 4 to 8, and the fold angles of Eq. 47 to 49 in Tables 6 and 8."""

from collections.abc import Iterator

import numpy as np

from corruweb.formulas import FoldAngles, fold_angles, wang2018
from validation_cases.framework import Block, Comparison, Plot, Row, Section, Solved
from validation_cases.framework.plots import Panel, panel_plot, series
from validation_cases.framework.printed import quietly
from validation_cases.wang2018.webs import PROJECTION_RULE, PrintedRow, keywords, label, rows_of

_ONE_IN = 12  # rows for each one in the sample


def theory_stress(row: PrintedRow) -> float:
    return float(quietly(wang2018, **keywords(row)))


def _angles(row: PrintedRow) -> dict[str, float]:
    return {name: float(angle) for name, angle in fold_angles(**keywords(row))._asdict().items()}


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    step = 1 if full else _ONE_IN
    rows = [
        Row(label(r), r["theory_mpa"], theory_stress(r)) for r in rows_of(4, 5, 6, 7, 8)[::step]
    ]
    yield "Each case is named by its table, its bridge, and its height × thickness in mm."
    yield Comparison(name="stress", title="Eq. 37 in Tables 4 to 8", rows=rows, tolerance=0.001)
    yield Comparison(
        name="angles",
        title="The fold angles in Tables 6 and 8",
        rows=[
            Row(f"{label(row)}, {name}", row[name], angle)
            for row in rows_of(6, 8)[::step]
            for name, angle in _angles(row).items()
        ],
        tolerance=0.02,
        absolute=True,
        unit="degrees",
        fitted=("projection b from c and h_r, not as printed",),
    )
    yield _fold_width_figure()
    yield from _angle_figures()


def _fold_width_figure() -> Plot:
    (row,) = (r for r in rows_of(7) if r["bridge"] == "Cognac" and r["radius"] == 110000)
    web, widths = keywords(row), np.linspace(250, 450, 9)
    varied = {
        "flat fold": {"flat_width": widths},
        "inclined fold": {
            "inclined_projection": np.sqrt(widths**2 - web["corrugation_depth"] ** 2)
        },
    }
    points = {
        name: list(zip(widths / web["height"], quietly(wang2018, **web | change), strict=True))
        for name, change in varied.items()
    }
    return panel_plot(
        "figure9",
        "Figure 9: Eq. 37 for the Cognac web, 4032 × 10 mm, as one fold's width varies.",
        Panel("fold width / height", "Eq. 37 (MPa)", points, joined=True),
    )


def _angle_figures() -> Iterator[Plot]:
    def panel(table: int, key: str, scale: float, x_label: str) -> Panel:
        rows = [row for row in rows_of(table) if row["bridge"] == "Dole"]
        points = {
            name: sorted((row[key] / scale, _angles(row)[name]) for row in rows)
            for name in FoldAngles._fields
        }
        return Panel(x_label, "angle (degrees)", points, title="Dole", joined=True)

    def stress_panel(table: int, title: str) -> Panel:
        points = series(
            rows_of(table), lambda r: r["bridge"], lambda r: (_angles(r)["outer"], theory_stress(r))
        )
        return Panel("outer angle (degrees)", "Eq. 37 (MPa)", points, title=title, joined=True)

    yield panel_plot(
        "figures11-15",
        "Figures 11 and 15: the three fold angles.",
        panel(6, "corrugation_depth", 1, "corrugation depth (mm)"),
        panel(8, "radius", 1000, "radius (m)"),
    )
    yield panel_plot(
        "figures12-16",
        "Figures 12 and 16: Eq. 37 against the outer angle.",
        stress_panel(6, "as the depth varies"),
        stress_panel(8, "as the radius varies"),
    )


SECTION = Section(
    title="Tables 4 to 8: the formula and the fold angles",
    order=10,
    compare=_compare,
    assumptions=(PROJECTION_RULE,),
)
