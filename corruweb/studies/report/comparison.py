"""Theory against FE for many cases."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from corruweb.formulas.webs import nearest_juncture
from corruweb.io.page import Document
from corruweb.io.scatter import dots_by_mode, equality_line, plot_grid, shared_legend
from corruweb.studies.agreement import RATIO_NOTE, Agreement, comparison_tables, formula_names
from corruweb.studies.rows import Row

_MOST_PLOTS = 12
_MIXED_JUNCTURES = (
    "These rows mix junctures. The tables compare a formula's simple and clamped forms with all "
    "of them; the plots show each form on its own juncture."
)


def add_comparison(
    document: Document, rows: Sequence[Row], comparison: Sequence[Agreement], figure_name: str
) -> None:
    document.heading("Theory against FE")
    if not comparison:
        document.paragraph("No formula applies to these cases.")
        return
    caption = "The main formulas against FE. Above the line, a formula is unsafe."
    document.figure(parity_figure(rows), figure_name, caption)
    document.paragraph(RATIO_NOTE)
    if len({nearest_juncture(row.case) for row in rows}) > 1:
        document.warnings([_MIXED_JUNCTURES])
    for table in comparison_tables(comparison):
        document.table(*table)


def _main_formulas(rows: Sequence[Row]) -> list[str]:
    names = formula_names(rows)
    headlines = {name for row in rows for name, item in row.formulas.items() if item.headline}
    return ([name for name in names if name in headlines] or names)[:_MOST_PLOTS]


def parity_figure(rows: Sequence[Row]) -> Figure:
    names = _main_formulas(rows)
    figure, grid = plot_grid(len(names))
    for axes, name in zip(grid, names, strict=True):
        covered = [row for row in rows if name in row.formulas]
        covered = [row for row in covered if row.formulas[name].suits_juncture] or covered
        solver = [row.tau_mpa for row in covered]
        theory = [row.formulas[name].tau_mpa for row in covered]
        dots_by_mode(axes, solver, theory, [row.mode for row in covered])
        equality_line(axes, solver + theory)
        axes.set_title(name, fontsize=9)
    figure.supxlabel("FE (MPa)", fontsize=10)
    figure.supylabel("Formula (MPa)", fontsize=10)
    shared_legend(figure)
    return figure
