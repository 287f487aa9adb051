"""Findings as paragraphs, tables and plots for every format, and as the terminal's text."""

import textwrap
from collections.abc import Container, Iterator, Sequence
from typing import Any

from corruweb.io.text import aligned, cell_text
from validation_cases.framework.comparison import DOCUMENTED, PASS, Comparison, Row, worst
from validation_cases.framework.running import Entry, Findings
from validation_cases.framework.section import Plot, Table

SUMMARY_HEADERS = ("Section", "Compared", "Within", "Tolerance", "Mean", "Range", "Verdict")


def laid_out(findings: Findings, stated: Container[str] = ()) -> Iterator[str | Table | Plot]:
    """`stated` are the assumptions that the reader has already been given."""
    assumptions = findings.entry.section.assumptions
    yield from (f"Assumed: {text}" for text in assumptions if text not in stated)
    told = set()
    for block in findings.blocks:
        if not isinstance(block, Comparison):
            yield block
            continue
        yield as_table(block)
        yield _statistics(block)
        for known in block.differences:
            bounds = f"{_measure_name(block)} from {known.low:g} to {known.high:g}"
            reason = "as above." if known.reason in told else known.reason
            told.add(known.reason)
            yield f"Documented difference ({bounds}): {reason}"
    if findings.error:
        yield f"FAIL: a case could not be solved. {findings.error}"


def as_table(comparison: Comparison, *, rounded: bool = True) -> Table:
    further = list(dict.fromkeys(key for row in comparison.rows for key in row.beside))
    unit = f", {comparison.unit}" if comparison.unit else ""

    def cells(row: Row) -> list[Any]:
        values: list[Any] = [row.printed, row.ours if row.solved else None, row.ratio]
        if comparison.absolute:
            values.append(comparison.measure(row))
        verdict = comparison.row_verdict(row)
        if rounded:
            values = _rounded(comparison, values)
            verdict = "documented" if verdict == DOCUMENTED else verdict
        return [row.label, *values, *(row.beside.get(key) for key in further), verdict]

    measures = ["ratio", "difference"] if comparison.absolute else ["ratio"]
    return Table(
        name=comparison.name,
        title=comparison.title,
        headers=[
            "case",
            comparison.reference + unit,
            "ours" + unit,
            *measures,
            *further,
            "verdict",
        ],
        rows=[cells(row) for row in comparison.rows],
    )


def summary_rows(findings: Findings) -> list[list[str]]:
    """A row for each comparison, under SUMMARY_HEADERS."""
    rows = []
    for item in findings.comparisons:
        numbers = item.statistics
        mean, least, greatest = (_measure(item, numbers[k]) for k in ("mean", "least", "greatest"))
        within = f"{numbers['within_tolerance']} of {numbers['count']}"
        extent = f"{least} to {greatest}"
        rows.append([item.title, within, _tolerance(item), mean, extent, item.verdict])
    if findings.error or not rows:
        verdict = findings.verdict if findings.error else "nothing printed to compare"
        rows.append([findings.entry.section.title, "", "", "", "", verdict])
    return [[findings.entry.path, *row] for row in rows]


def text_rows(table: Table) -> list[list[str]]:
    return [[cell_text(value) for value in row] for row in table.rows]


def _rounded(comparison: Comparison, values: Sequence[float | None]) -> list[str]:
    printed, ours, ratio, *difference = values
    decimals = _decimals(comparison)
    return [
        f"{printed:.6g}",
        cell_text(None if ours is None else f"{ours:#.{2 * decimals - 2}g}".rstrip(".")),
        cell_text(None if ratio is None else f"{ratio:.{decimals}f}"),
        *(_measure(comparison, value) for value in difference),
    ]


def _measure(comparison: Comparison, value: float | None, sign: str = "+") -> str:
    if value is None:
        return cell_text(None)
    return f"{value:{sign if comparison.absolute else ''}z.{_decimals(comparison)}f}"


def _decimals(comparison: Comparison) -> int:
    return 4 if 0 < comparison.tolerance < 0.005 else 3


def _measure_name(comparison: Comparison) -> str:
    return f"ours {'−' if comparison.absolute else '/'} {comparison.reference}"


def _tolerance(comparison: Comparison) -> str:
    def shown(value: float) -> str:
        return (
            f"{value:g} {comparison.unit}".strip() if comparison.absolute else f"{100 * value:g} %"
        )

    mean = comparison.mean_tolerance
    return shown(comparison.tolerance) + (f", mean {shown(mean)}" if mean is not None else "")


def _statistics(comparison: Comparison) -> str:
    numbers = comparison.statistics
    mean, least, greatest = (
        _measure(comparison, numbers[k]) for k in ("mean", "least", "greatest")
    )
    missed_mean = "" if comparison.mean_verdict == PASS else " The mean is outside its tolerance."
    return (
        f"For {_measure_name(comparison)}: mean {mean}, standard deviation "
        f"{_measure(comparison, numbers['deviation'], '')}, from {least} to {greatest}. "
        f"{numbers['within_tolerance']} of {numbers['count']} rows are within the tolerance "
        f"({_tolerance(comparison)}).{missed_mean} Verdict: {comparison.verdict}."
    )


def text_lines(found: Sequence[Findings], skipped: Sequence[Entry]) -> Iterator[str]:
    for findings in found:
        heading = f"{findings.entry.path}: {findings.entry.section.title}"
        yield from (heading, "=" * len(heading))
        for block in laid_out(findings):
            if isinstance(block, str):
                yield from (textwrap.fill(block, 100), "")
            elif isinstance(block, Table):
                yield from (block.title, *aligned(block.headers, text_rows(block)), "")
    yield from ("Summary", "=======")
    yield from aligned(SUMMARY_HEADERS, [row for item in found for row in summary_rows(item)])
    yield ""
    if skipped:
        yield textwrap.fill(f"Not run: {', '.join(entry.path for entry in skipped)}.", 100)
    if not all(findings.full for findings in found):
        yield "This is a sample. --full runs every row, and --out DIR draws the figures."
    yield f"Verdict: {worst([findings.verdict for findings in found])}."
