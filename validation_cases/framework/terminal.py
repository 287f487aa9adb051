"""Findings as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from corruweb.io.text import aligned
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
                yield from (block.title, *aligned(block.headers, text_rows(block)), "")
    yield from ("Summary", "=======")
    yield from aligned(SUMMARY_HEADERS, [row for item in found for row in summary_rows(item)])
    yield ""
    if skipped:
        yield textwrap.fill(f"Not run: {', '.join(entry.path for entry in skipped)}.", 100)
    if not all(findings.full for findings in found):
        yield "This is a sample. --full runs every row, and --out DIR draws the figures."
    yield f"Verdict: {worst([findings.verdict for findings in found])}."
