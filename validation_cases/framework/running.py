"""Solve the chosen sections' cases, and collect what each section finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from corruweb.errors import AnalysisError
from validation_cases.framework.comparison import FAIL, Comparison, worst
from validation_cases.framework.section import Block
from validation_cases.framework.selection import Entry
from validation_cases.framework.solving import Solved, solve_all


@dataclass(frozen=True)
class Findings:
    """`error` says why a section stopped before its end."""

    entry: Entry
    full: bool
    blocks: tuple[Block, ...]
    error: str | None = None

    @property
    def comparisons(self) -> list[Comparison]:
        return [block for block in self.blocks if isinstance(block, Comparison)]

    @property
    def verdict(self) -> str:
        return FAIL if self.error else worst([item.verdict for item in self.comparisons])


def run_sections(
    entries: Sequence[Entry], *, full: bool, workers: int | None, keep_in: Path | None
) -> list[Findings]:
    jobs = [job for entry in entries for job in entry.section.jobs(full)]
    solved = solve_all(jobs, workers=workers, keep_in=keep_in)
    return [_findings(entry, solved, full) for entry in entries]


def _findings(entry: Entry, solved: Solved, full: bool) -> Findings:
    blocks: list[Block] = []
    try:
        blocks.extend(entry.section.compare(solved, full))
    except AnalysisError as error:
        return Findings(entry, full, tuple(blocks), str(error))
    return Findings(entry, full, tuple(blocks))
