"""Findings as paragraphs, tables and plots for every format, and as the terminal's text."""

import textwrap
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any

from corruweb.io.text import aligned, cell_text
from validation_cases.framework.comparison import (
    DOCUMENTED,
    FAIL,
    OUTCOMES,
    OWN_CHECK,
    PASS,
    Comparison,
    Row,
)
from validation_cases.framework.running import Entry, Findings
from validation_cases.framework.section import Plot, Table

SUMMARY_HEADERS = (
    "Section",
    "Outcome",
    "Compared",
    "Within",
    "Tolerance",
    "Mean",
    "Range",
    "Fitted",
)
MEANINGS = (
    "Reproduced means that every row and the mean are within the tolerance, with nothing fitted. "
    "Calibrated means the same, but with a named input chosen by fit to the printed values. "
    "Anything else is not reproduced. A regression guard is a pair of bounds set from our own "
    "results. It catches a change in the program, and is no evidence of agreement."
)
NOTHING_PRINTED = "nothing printed to compare"
# Kept from a page whose summary had no outcomes.
NOT_STATED = "not stated"
_SAMPLE = "sample only"
_ROW_WORDS = {PASS: "within", DOCUMENTED: "outside", FAIL: FAIL}


def outcome_cell(outcome: str, *, sample: bool = False, failed: bool = False) -> str:
    notes = [note for note, holds in ((_SAMPLE, sample), (FAIL, failed)) if holds]
    return ", ".join([outcome, *notes])


def tally(outcome_cells: Iterable[str]) -> str:
    """The count of each outcome. It reads the summary's cells, as a page keeps earlier runs."""
    words = [word for cell in outcome_cells for word in cell.split(", ")]
    counts = ", ".join(f"{words.count(outcome)} {outcome}" for outcome in OUTCOMES)
    notes = {
        _SAMPLE: "Judged on a sample, which is no claim on the whole table",
        OWN_CHECK: "Checks of our own, not counted",
        NOT_STATED: "Written by an earlier version with no outcome, not counted",
        FAIL: FAIL,
    }
    more = (f" {text}: {words.count(word)}." for word, text in notes.items() if word in words)
    return f"Comparisons: {counts}.{''.join(more)}"


def opening(found: Sequence[Findings]) -> str:
    return tally(row[1] for findings in found for row in summary_rows(findings))


def closing(found: Sequence[Findings]) -> str:
    if any(findings.verdict == FAIL for findings in found):
        return f"Verdict: {FAIL}."
    return "Every case was solved, and no regression guard is broken."


def laid_out(findings: Findings, stated: Container[str] = ()) -> Iterator[str | Table | Plot]:
    """`stated` are the assumptions that the reader has already been given."""
    assumptions = findings.entry.section.assumptions
    yield from (f"Assumed: {text}" for text in assumptions if text not in stated)
    told = set()
    for block in findings.blocks:
        if not isinstance(block, Comparison):
            yield block
            continue
        yield _outcome(block, findings.sample)
        yield as_table(block)
        yield _statistics(block)
        for known in block.differences:
            bounds = f"{_measure_name(block)} from {known.low:g} to {known.high:g}"
            reason = "as above." if known.reason in told else known.reason
            told.add(known.reason)
            yield f"On the miss: {reason}"
            yield (
                "Regression guard, set from our own results and no evidence of agreement: "
                f"{bounds}."
            )
    if findings.error:
        yield f"FAIL: a case could not be solved. {findings.error}"


def _outcome(comparison: Comparison, sample: bool) -> str:
    words = comparison.outcome.capitalize()
    if sample:
        words += " on a sample, which is no claim on the whole table"
    sentences = [f"{words}: {comparison.title}."]
    if comparison.own_check:
        sentences.append("Both sides are our own output, so it reproduces nothing of the paper.")
    if comparison.fitted:
        sentences.append(f"Chosen by fit: {'; '.join(comparison.fitted)}.")
    if comparison.verdict == FAIL:
        sentences.append(
            f"{FAIL}: a value is missing, or is outside its tolerance and any regression guard."
        )
    return " ".join(sentences)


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
            verdict = _ROW_WORDS[verdict]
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
            "tolerance" if rounded else "verdict",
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
        outcome = outcome_cell(item.outcome, sample=findings.sample, failed=item.verdict == FAIL)
        fitted = "; ".join(item.fitted)
        rows.append([outcome, item.title, within, _tolerance(item), mean, extent, fitted])
    if findings.error or not rows:
        outcome = outcome_cell("not solved", failed=True) if findings.error else NOTHING_PRINTED
        rows.append([outcome, findings.entry.section.title, "", "", "", "", ""])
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
        f"({_tolerance(comparison)}).{missed_mean}"
    )


def text_lines(found: Sequence[Findings], skipped: Sequence[Entry]) -> Iterator[str]:
    counts = textwrap.fill(opening(found), 100)
    yield from (counts, "", textwrap.fill(MEANINGS, 100), "")
    for findings in found:
        heading = f"{findings.entry.path}: {findings.entry.section.title}"
        yield from (heading, "=" * len(heading))
        for block in laid_out(findings):
            if isinstance(block, str):
                yield from (textwrap.fill(block, 100), "")
            elif isinstance(block, Table):
                yield from (block.title, *aligned(block.headers, text_rows(block)), "")
    yield from ("Summary", "=======", counts, "")
    rows = [row for findings in found for row in summary_rows(findings)]
    # The fitted inputs go under their row, since a column of them would not fit a terminal.
    header, *lines = aligned(SUMMARY_HEADERS[:-1], [row[:-1] for row in rows])
    yield header
    for line, (*_, fitted) in zip(lines, rows, strict=True):
        yield line
        if fitted:
            yield f"    chosen by fit: {fitted}"
    yield ""
    if skipped:
        yield textwrap.fill(f"Not run: {', '.join(entry.path for entry in skipped)}.", 100)
    if any(findings.sample for findings in found):
        yield "This is a sample, and a table can miss on the rows that were left out."
        yield "--full runs every row, and --out DIR draws the figures."
    yield closing(found)
