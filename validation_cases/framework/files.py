"""Findings as JSON, CSV files and an HTML report."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Any

from corruweb.io.files import json_bytes
from corruweb.io.output_folder import new_run
from corruweb.io.page import Document
from corruweb.io.spreadsheets import csv_bytes
from corruweb.io.text import warn
from corruweb.version import __version__
from validation_cases.framework.comparison import OUTCOMES, OWN_CHECK, Comparison, worst
from validation_cases.framework.layout import (
    MEANINGS,
    SUMMARY_HEADERS,
    as_table,
    closing,
    laid_out,
    opening,
    summary_rows,
)
from validation_cases.framework.running import Entry, Findings, paper_named
from validation_cases.framework.section import Plot, Table

_SCHEMA = 1


def as_json(found: Sequence[Findings], skipped: Sequence[Entry]) -> dict[str, Any]:
    outcomes = [item.outcome for findings in found for item in findings.comparisons]
    return {
        "schema": _SCHEMA,
        "version": __version__,
        "full": all(findings.full for findings in found),
        "verdict": worst([findings.verdict for findings in found]),
        "outcomes": {outcome: outcomes.count(outcome) for outcome in OUTCOMES},
        "own_checks": outcomes.count(OWN_CHECK),
        "sections": [_section_json(findings) for findings in found],
        "not_run": [entry.path for entry in skipped],
    }


def _section_json(findings: Findings) -> dict[str, Any]:
    entry = findings.entry
    return {
        "paper": entry.paper,
        "section": entry.name,
        "title": entry.section.title,
        "verdict": findings.verdict,
        "error": findings.error,
        "assumptions": list(entry.section.assumptions),
        "notes": [block for block in findings.blocks if isinstance(block, str)],
        "comparisons": [_comparison_json(item, findings.sample) for item in findings.comparisons],
        "tables": [asdict(block) for block in findings.blocks if isinstance(block, Table)],
    }


def _comparison_json(comparison: Comparison, sample: bool) -> dict[str, Any]:
    keys = ("name", "title", "unit", "reference", "tolerance", "mean_tolerance", "absolute")
    return {
        **{key: getattr(comparison, key) for key in (*keys, "statistics", "verdict")},
        "outcome": comparison.outcome,
        "fitted": list(comparison.fitted),
        "sample": sample,
        "differences": [asdict(difference) for difference in comparison.differences],
        "rows": [
            {
                "case": row.label,
                "printed": row.printed,
                "ours": row.ours if row.solved else None,
                "ratio": row.ratio,
                "verdict": comparison.row_verdict(row),
                "beside": dict(row.beside),
            }
            for row in comparison.rows
        ],
    }


def write_folder(found: Sequence[Findings], report: dict[str, Any], path: Path) -> Path:
    """Returns the HTML report."""
    with new_run(path, "validate", json_bytes(report), warn) as folder:
        for findings in found:
            for block in findings.blocks:
                table = as_table(block, rounded=False) if isinstance(block, Comparison) else block
                if isinstance(table, Table):
                    name = f"tables/{findings.entry.paper}-{findings.entry.name}-{table.name}.csv"
                    folder.write(name, csv_bytes(table.headers, table.rows))
        folder.write_all(_report(found).files("report.html"))
    return folder.files[-1]


def _report(found: Sequence[Findings]) -> Document:
    document = Document("Validation", opening(found))
    document.paragraph(MEANINGS)
    document.paragraph(closing(found))
    for name, sections in groupby(found, key=lambda findings: findings.entry.paper):
        rows = [row[1:] for findings in sections for row in summary_rows(findings)]
        document.table(SUMMARY_HEADERS[1:], rows, paper_named(name).title)
    paper = None
    for findings in found:
        if findings.entry.paper != paper:
            paper = findings.entry.paper
            document.heading(paper_named(paper).title)
            document.paragraph(paper_named(paper).citation)
        document.heading(findings.entry.section.title, level=3)
        for block in laid_out(findings):
            if isinstance(block, Plot):
                name = f"{findings.entry.path}-{block.name}"
                document.figure(block.draw(), name, block.caption)
            elif isinstance(block, Table):
                document.table(block.headers, block.rows, block.title)
            else:
                document.paragraph(block)
    return document
