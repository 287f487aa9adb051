"""A study's failures, warnings and error estimates."""

from statistics import median

from matplotlib.ticker import MaxNLocator

from corruweb.io.page import Document
from corruweb.io.plot_style import new_plot
from corruweb.io.text import percent
from corruweb.studies.mistakes import grouped, listed_rows
from corruweb.studies.rows import Results, status_of

_FEWEST_IN_A_HISTOGRAM = 20


def add_problems(document: Document, results: Results) -> None:
    if results.unsolved:
        document.heading("Rows with no result")
        reasons = (
            (row.row, f"{status_of(row).capitalize()}: {row.values.get('reason', '')}".strip(": "))
            for row in results.unsolved
        )
        document.warnings(grouped(reasons))
    warned = [
        (row.number, str(row.values["warnings"]))
        for row in results.solved
        if "warnings" in row.values
    ]
    if warned:
        document.heading("Warnings")
        document.warnings(grouped(warned))


def add_error_estimates(document: Document, results: Results) -> None:
    estimates = {
        row.number: (estimate, row.case.mesh.tolerance)
        for row in results.solved
        if isinstance(estimate := row.values.get("error_estimate"), float)
    }
    document.heading("Error estimates")
    if missing := len(results.solved) - len(estimates):
        why = results.analysis.no_estimate
        document.paragraph(f"{missing:,} of the solved rows have no error estimate: {why}.")
    if not estimates:
        return
    errors = [estimate for estimate, _ in estimates.values()]
    over = [number for number, (estimate, tolerance) in estimates.items() if estimate > tolerance]
    worst = max(estimates, key=estimates.__getitem__)
    document.facts(
        {
            "Median": percent(median(errors), 2),
            "Largest": f"{percent(max(errors), 2)}, in row {worst}",
            "Above the mesh's tolerance": listed_rows(over) if over else "none",
        }
    )
    if len(errors) >= _FEWEST_IN_A_HISTOGRAM:
        figure, axes = new_plot(height=2.0)
        percents = [100 * error for error in errors]
        axes.hist(percents, bins=25, range=(0, max(percents) or 1), edgecolor="white")
        axes.set(xlabel="Estimated mesh error (%)", ylabel="Cases")
        axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
        document.figure(figure, "error-estimates", "The estimated mesh error of each case.")
