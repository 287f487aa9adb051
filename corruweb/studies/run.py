"""A plan carried out in a folder: what is stored, what is left, and the tables."""

import platform
from collections.abc import Callable, Generator, Iterable
from contextlib import closing, suppress
from importlib import metadata
from pathlib import Path
from typing import Any

from corruweb.batch.pool import Task, TaskFailure
from corruweb.batch.progress import progress_bar
from corruweb.errors import AnalysisError
from corruweb.studies.folder import CSV_NAME, XLSX_NAME, SweepFolder
from corruweb.studies.plan import Plan
from corruweb.studies.results_table import (
    Answer,
    ResultsTable,
    answer_from,
    results_table,
    varied_columns,
)
from corruweb.studies.solving import Job, expected_bytes, solve
from corruweb.tables.writing import csv_bytes, xlsx_bytes
from corruweb.version import __version__

Runner = Callable[[Callable[[Any], Any], Iterable[Task]], Generator[tuple[Any, Any], None, None]]

_RESUME = "The finished cases are stored, and the same command resumes."


class Run:
    """Equal cases share a key, so they are solved once."""

    def __init__(self, plan: Plan, folder: SweepFolder) -> None:
        self.plan, self.folder, self.store = plan, folder, folder.store
        self.cases = {entry.key: entry.case for entry in plan.entries if entry.case}
        self.answers: dict[str, Answer] = {}
        for key in self.cases:
            if record := self.store.get(key):
                self.answers[key] = answer_from(record, plan.analysis)
        self.left = [key for key in self.cases if key not in self.answers]

    def settings(self) -> dict[str, Any]:
        study = self.plan.study
        return {
            "version": __version__,
            "solver": self.store.solver,
            "python": platform.python_version(),
            "libraries": {name: _version_of(name) for name in ("numpy", "scipy", "gmsh")},
            "title": study.title,
            "analysis": self.plan.analysis,
            "cases": len(self.plan.entries),
            "varied": varied_columns(self.plan),
            "sources": [Path(source).name for source in study.sources],
            "base": study.base,
            "study": study.settings,
        }

    def solve(self, runner: Runner, *, progress: bool) -> None:
        """Solve what is left. Whatever stops it, the table then shows how far it came."""
        if not self.left:
            return
        if (self.folder.path / CSV_NAME).exists():
            self._write_so_far()  # A kill must not leave an older study's table standing.
        try:
            self._solve(runner, progress)
        except BaseException as error:
            self._write_so_far()
            if isinstance(error, AnalysisError):
                raise AnalysisError(f"{error} {_RESUME}") from None
            raise

    def _solve(self, runner: Runner, progress: bool) -> None:
        with (
            closing(runner(solve, map(self._task, self.left))) as outcomes,
            progress_bar(len(self.cases), len(self.answers), shown=progress) as advance,
        ):
            for key, outcome in outcomes:
                if isinstance(outcome, TaskFailure):
                    outcome = {"reason": outcome.reason}  # Not stored: the next run tries again.
                else:
                    self.store.put(key, outcome)
                self.answers[key] = answer_from(outcome, self.plan.analysis)
                advance()

    def _task(self, key: str) -> Task:
        case, analysis = self.cases[key], self.plan.analysis
        job = Job(analysis, case.to_dict(), self.store.solver)
        return Task(key, job, expected_bytes(analysis, case))

    def write_tables(self, *, xlsx: bool) -> ResultsTable:
        """A workbook from an earlier run is kept up to date, asked for or not."""
        table = results_table(self.plan, self.answers, self.store.solver)
        contents = {CSV_NAME: csv_bytes(table.header, table.rows)}
        if xlsx or self.folder.wrote(XLSX_NAME):
            facts = [(name, str(value)) for name, value in self.settings().items() if value]
            sheets = {"results": (table.header, table.rows_with_numbers())}
            contents[XLSX_NAME] = xlsx_bytes({**sheets, "settings": (("name", "value"), facts)})
        written = {name: self.folder.write_table(name, data) for name, data in contents.items()}
        for name, path in written.items():
            if path.name != name:
                raise AnalysisError(
                    f"{self.folder.path / name} is open in another program, so the results are in "
                    f"{path}. Close it and run the same command: nothing is solved again."
                )
        return table

    def _write_so_far(self) -> None:
        with suppress(OSError, AnalysisError):
            self.write_tables(xlsx=False)


def _version_of(package: str) -> str | None:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return None
