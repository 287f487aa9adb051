"""Findings as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from corruweb.output.report.cells import column_style
from validation_cases.framework.comparison import worst
from validation_cases.framework.layout import SUMMARY_HEADERS, laid_out, summary_rows, text_rows
from validation_cases.framework.running import Findings
from validation_cases.framework.section import Table
from validation_cases.framework.selection import Entry


def text_lines(found: Sequence[Findings], skipped: Sequence[Entry]) -> Iterator[str]:
    for findings in found:
        heading = f"{findings.entry.path}: {findings.entry.section.title}"
        yield from (heading, "=" * len(heading))
        for block in laid_out(findings):
            if isinstance(block, str):
                yield from (textwrap.fill(block, 100), "")
            elif isinstance(block, Table):
                yield from (block.title, *_aligned(block.headers, text_rows(block)), "")
    yield from ("Summary", "=======")
    yield from _aligned(SUMMARY_HEADERS, [row for item in found for row in summary_rows(item)])
    yield ""
    if skipped:
        yield textwrap.fill(f"Not run: {', '.join(entry.path for entry in skipped)}.", 100)
    if not all(findings.full for findings in found):
        yield "This is a sample. --full runs every row, and --out DIR draws the figures."
    yield f"Verdict: {worst([findings.verdict for findings in found])}."


def _aligned(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    columns = list(zip(headers, *rows, strict=True))
    formats = [
        f"{'>' if column_style(column[1:]) == 'number' else '<'}{max(map(len, column))}"
        for column in columns
    ]
    for row in (headers, *rows):
        yield "  ".join(
            format(cell, spec) for cell, spec in zip(row, formats, strict=True)
        ).rstrip()
