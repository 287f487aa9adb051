"""Finding the sections, choosing among them and running them."""

import pkgutil
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from corruweb.errors import AnalysisError, InputError, suggestion
from validation_cases import PAPERS
from validation_cases.framework.comparison import FAIL, Comparison, worst
from validation_cases.framework.section import Block, Paper, Section
from validation_cases.framework.solving import Solved, solve_all


class Entry(NamedTuple):
    paper: str
    name: str
    section: Section

    @property
    def path(self) -> str:
        return f"{self.paper}/{self.name}"


def paper_named(name: str) -> Paper:
    return import_module(f"validation_cases.{name}").PAPER


def sections_of(paper: str) -> list[Entry]:
    package = import_module(f"validation_cases.{paper}")
    entries = []
    for module in pkgutil.iter_modules(package.__path__):
        section = getattr(import_module(f"{package.__name__}.{module.name}"), "SECTION", None)
        if section:
            entries.append(Entry(paper, module.name, section))
    return sorted(entries, key=lambda entry: entry.section.order)


def select(words: Sequence[str], *, full: bool, collapse: bool) -> tuple[list[Entry], list[Entry]]:
    """The sections that PAPER and PAPER/SECTION words ask for, and those skipped as too long."""
    wanted: dict[str, set[str]] = {}
    for word in words or PAPERS:
        paper, _, name = word.lower().replace("\\", "/").partition("/")
        if paper not in PAPERS:
            raise InputError(f"{word} is not a paper. {suggestion(paper, PAPERS)}")
        wanted.setdefault(paper, set()).add(name)
    chosen, skipped = [], []
    for paper in sorted(wanted, key=PAPERS.index):
        entries, names = sections_of(paper), wanted[paper]
        known = [entry.name for entry in entries]
        for name in sorted(names - {"", *known}):
            raise InputError(f"{name} is not a section of {paper}. {suggestion(name, known)}")
        for entry in entries:
            affordable = (full or entry.section.in_sample) and (
                collapse or not entry.section.collapse
            )
            if entry.name in names or ("" in names and affordable):
                chosen.append(entry)
            elif "" in names:
                skipped.append(entry)
    return chosen, skipped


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
    def sample(self) -> bool:
        """Whether rows may have been left out, so that no outcome speaks for a whole table."""
        return not (self.full or self.entry.section.always_whole)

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
