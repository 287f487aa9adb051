"""Finding the sections, and choosing among them."""

import pkgutil
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from corruweb.errors import InputError, suggestion
from validation_cases import PAPERS
from validation_cases.framework.section import Paper, Section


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
