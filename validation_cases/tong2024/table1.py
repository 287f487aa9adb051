"""Table 1: the panel that the paper checks against Hassanein and Kharoob (2013)."""

from collections.abc import Iterator
from statistics import fmean
from typing import Any

from corruweb import Case, Supports
from validation_cases.framework import (
    Block,
    Comparison,
    Job,
    Row,
    Section,
    Solved,
    Table,
    read_table,
)
from validation_cases.framework.printed import LENGTH_RULE, with_length
from validation_cases.tong2024.models import HELD_ENDS, PAPER_MESH, web_of

_SET_UPS = (
    ("the paper's", "held (the default)"),
    ("auto (the default)", "held (the default)"),
    ("the paper's", "free, as the text reads"),
    ("auto (the default)", "free, as the text reads"),
)


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tong2024", "table1")
    return rows if full else [rows[0], rows[-1]]


def _cases(row: dict[str, Any]) -> tuple[Case, ...]:
    """In the order of _SET_UPS."""
    web = with_length(web_of(row))
    as_worded = Supports(longitudinal="top-and-bottom")
    return (
        Case(web=web, mesh=PAPER_MESH),
        Case(web=web),
        Case(web=web, mesh=PAPER_MESH, supports=as_worded),
        Case(web=web, supports=as_worded),
    )


def _jobs(full: bool) -> list[Job]:
    return [Job(case) for row in _rows(full) for case in _cases(row)]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    rows, ratios = [], []
    for row in _rows(full):
        stresses = [solved.tau(case) for case in _cases(row)]
        meshed, converged, free_ends, converged_free_ends = stresses
        ratios.append([stress / row["tau_mpa"] for stress in stresses])
        beside = {
            "converged": converged,
            "converged / printed": converged / row["tau_mpa"],
            "ends free / printed": free_ends / row["tau_mpa"],
            "converged, ends free / printed": converged_free_ends / row["tau_mpa"],
            "Hassanein": f"{row['hassanein_tau_mpa']:g}",
        }
        rows.append(Row(f"t = {row['thickness']:g}", row["tau_mpa"], meshed, beside))
    title = "Table 1 on the paper's mesh"
    yield Comparison(name="stress", title=title, rows=rows, tolerance=0.03, fitted=(HELD_ENDS,))
    yield Table(
        name="set-ups",
        title=f"Ours / printed for each mesh and support, on {len(rows)} of the 6 rows",
        headers=["mesh", "end edges, along the girder", "mean", "least", "greatest"],
        rows=[
            [*set_up, fmean(values), min(values), max(values)]
            for set_up, values in zip(_SET_UPS, zip(*ratios, strict=True), strict=True)
        ],
    )
    yield (
        "The first line is the comparison above, and the second is what a user gets by default. "
        "The paper's mesh is not converged, so the printed stresses lie above the converged ones. "
        "With the ends free along the girder, the panel buckles at its loaded edge. Why the table "
        "matches held ends, when the text leaves them free, is not known."
    )


SECTION = Section(
    title="Table 1: the verification panel",
    order=10,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        LENGTH_RULE,
        "E = 210 GPa. The table uses Hassanein and Kharoob's material, which it does not print. "
        "The 206 GPa of the paper's other models would lower each of our stresses by 1.9 %.",
        "The paper's mesh is taken as MITC4, with the printed 6 elements across a fold. The number "
        "over the height is not printed, and 44 makes the elements square.",
        "All four edges are held along the girder, because that matches the table. The paper's "
        "text holds only the top and bottom, which gives the columns 'ends free'.",
    ),
)
