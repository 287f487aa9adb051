"""Table 1: the panel that the paper checks against Hassanein and Kharoob (2013)."""

from collections.abc import Iterator
from typing import Any

from corruweb import Case, Supports
from validation_cases.framework import Block, Comparison, Job, Row, Section, Solved, read_table
from validation_cases.framework.printed import LENGTH_RULE, with_length
from validation_cases.tong2024.models import PAPER_MESH, web_of


def _rows(full: bool) -> list[dict[str, Any]]:
    rows = read_table("tong2024", "table1")
    return rows if full else [rows[0], rows[-1]]


def _cases(row: dict[str, Any]) -> tuple[Case, Case, Case]:
    """On the paper's mesh; converged; and on the paper's mesh with the ends free along x."""
    web = with_length(web_of(row))
    as_worded = Supports(longitudinal="top-and-bottom")
    return (
        Case(web=web, mesh=PAPER_MESH),
        Case(web=web),
        Case(web=web, mesh=PAPER_MESH, supports=as_worded),
    )


def _jobs(full: bool) -> list[Job]:
    return [Job(case) for row in _rows(full) for case in _cases(row)]


def _compare(solved: Solved, full: bool) -> Iterator[Block]:
    rows = []
    for row in _rows(full):
        meshed, converged, free_ends = map(solved.tau, _cases(row))
        beside = {
            "converged": converged,
            "converged / printed": converged / row["tau_mpa"],
            "ends free / printed": free_ends / row["tau_mpa"],
            "Hassanein": f"{row['hassanein_tau_mpa']:g}",
        }
        rows.append(Row(f"t = {row['thickness']:g}", row["tau_mpa"], meshed, beside))
    yield Comparison(name="stress", title="Table 1 on the paper's mesh", rows=rows, tolerance=0.03)
    yield (
        "The paper's mesh is not converged, so the printed stresses lie above the converged ones. "
        "With the ends free along the girder, the panel buckles at its loaded edge."
    )


SECTION = Section(
    title="Table 1: the verification panel",
    order=10,
    jobs=_jobs,
    compare=_compare,
    assumptions=(
        LENGTH_RULE,
        "E = 210 GPa. The table uses Hassanein and Kharoob's material, which it does not print.",
        "The paper's mesh is MITC4, with 6 elements across a fold and 44 over the height.",
        "All four edges are held along the girder. The paper's text holds only the top and bottom, "
        "which gives the column 'ends free'.",
    ),
)
