"""A plan carried out in a folder: what is stored, what is left, and the tables."""

import platform
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from corruweb.analyses.records import FORMULAS, RECORDS
from corruweb.batch.pool import Task
from corruweb.batch.running import Batch, Record, Runner, Watcher
from corruweb.batch.store import solver_fingerprint
from corruweb.case.model import Case
from corruweb.errors import AnalysisError, InputError
from corruweb.formulas import evaluate
from corruweb.formulas.webs import nearest_juncture
from corruweb.io.spreadsheets import csv_bytes
from corruweb.studies.folder import CSV_NAME, XLSX_NAME, SweepFolder
from corruweb.studies.plan import Plan
from corruweb.studies.result_columns import formula_column
from corruweb.studies.results_table import (
    Answer,
    ResultsTable,
    answer_from,
    results_table,
    varied_columns,
)
from corruweb.version import __version__
from mesher.shapes import GmshError

# The rest describes the formula and not the case, and would make each record four times as long.
_FORMULA_KEYS = ("name", "tau_mpa", "in_range")
_RESUME = "The finished cases are stored, and the same command resumes."


class Job(NamedTuple):
    """The case travels as plain tables, which a worker of any version can unpack."""

    analysis: str
    case: dict[str, Any]
    solver: str


def solve(job: Job) -> dict[str, Any]:
    """The result's JSON object. It has a `reason` if the analysis would fail again as it did."""
    if job.solver != _loaded_solver():
        raise InputError(
            f"The worker has solver {_loaded_solver()}, and the sweep has {job.solver}. "
            "Install the same corruweb on both, and start them again."
        )
    case = Case.from_dict(job.case)
    try:
        record = RECORDS[job.analysis].solve(case)
    except AnalysisError as error:
        if isinstance(error.__cause__, GmshError):
            raise  # It is this machine's fault, so it must not be stored as the case's answer.
        return {"case": job.case, "reason": str(error)}
    record["formulas"] = [{k: item[k] for k in _FORMULA_KEYS} for item in record["formulas"]]
    return record


_loaded_solver = cache(solver_fingerprint)


class Run:
    """Equal cases share a key, so they are solved once."""

    def __init__(self, plan: Plan, folder: SweepFolder) -> None:
        self.plan, self.folder, self.store = plan, folder, folder.store
        self.cases = {entry.key: entry.case for entry in plan.entries if entry.case}
        self.answers: dict[str, Answer] = {}
        store = None if plan.analysis.is_instant else self.store
        self._batch = Batch(self.cases, store, self._receive)
        self.left = self._batch.left

    def _receive(self, key: str, record: Record) -> None:
        self.answers[key] = answer_from(record, self.plan.analysis)

    def settings(self) -> dict[str, Any]:
        study = self.plan.study
        return {
            "version": __version__,
            "solver": self.store.solver,
            "python": platform.python_version(),
            "libraries": {name: _version_of(name) for name in ("numpy", "scipy", "gmsh")},
            "title": study.title,
            "analysis": self.plan.analysis.name,
            "cases": len(self.plan.entries),
            "varied": varied_columns(self.plan),
            "sources": [Path(source).name for source in study.sources],
            "base": study.base,
            "study": study.settings,
        } | ({"main_formulas": self._main_formulas()} if self.plan.analysis == FORMULAS else {})

    def _main_formulas(self) -> list[str]:
        """The columns of those that a summary shows, for a case of each profile and juncture."""
        kinds = {(c.web.profile, nearest_juncture(c)): c for c in self.cases.values()}
        values = (item for case in kinds.values() for item in evaluate(case))
        return list(dict.fromkeys(formula_column(item.name) for item in values if item.headline))

    def solve(self, runner: Runner, *, progress: bool, watch: Watcher | None = None) -> None:
        """Solve what is left. Whatever stops it, the table then shows how far it came."""
        if not self.left:
            return
        function = self.plan.analysis.solve if self.plan.analysis.is_instant else solve
        if (self.folder.path / CSV_NAME).exists():
            self._write_so_far()  # A kill must not leave an older study's table standing.
        try:
            self._batch.solve(function, self._task, runner, progress=progress, watch=watch)
        except BaseException as error:
            self._write_so_far()
            if isinstance(error, AnalysisError):
                raise AnalysisError(f"{error} {_RESUME}") from None
            raise

    def _task(self, key: str) -> Task:
        case, analysis = self.cases[key], self.plan.analysis
        if analysis.is_instant:
            return Task(key, case, 0)
        job = Job(analysis.name, case.to_dict(), self.store.solver)
        return Task(key, job, analysis.expected_bytes(case))

    def table(self) -> ResultsTable:
        return results_table(self.plan, self.answers, self.store.solver)

    def write_tables(self, *, xlsx: bool) -> ResultsTable:
        """A workbook from an earlier run is kept up to date, asked for or not."""
        table = self.table()
        contents = {CSV_NAME: csv_bytes(table.header, table.rows)}
        if xlsx or self.folder.wrote(XLSX_NAME):
            contents[XLSX_NAME] = table.workbook(self.settings())
        written = {name: self.folder.write_table(name, data) for name, data in contents.items()}
        for name, path in written.items():
            if path.name != name:
                raise AnalysisError(
                    f"{self.folder.path / name} is open in another program or is not a sweep's, so "
                    f"the results are in {path}. Close or move it, and run the same command: "
                    "nothing is solved again."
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
