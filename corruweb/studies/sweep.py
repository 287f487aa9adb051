"""`corruweb.sweep`: every case of a study or a table, solved into one folder."""

import errno
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, nullcontext
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import Any

from corruweb.analyses.records import ANALYSES
from corruweb.batch.cluster import connect, run_on_cluster
from corruweb.batch.pool import run_tasks
from corruweb.batch.running import Runner, Watcher, run_here
from corruweb.case.model import Case
from corruweb.errors import AnalysisError, InputError, Problem
from corruweb.io.machine import usable_cores
from corruweb.io.text import say, warn
from corruweb.studies.case_table import TableOptions
from corruweb.studies.folder import CSV_NAME, SweepFolder, add_report
from corruweb.studies.mistakes import listed
from corruweb.studies.plan import PathLike, Plan, make_plan, read_study
from corruweb.studies.result import SweepResult
from corruweb.studies.results_table import ResultsTable
from corruweb.studies.rows import measures_of
from corruweb.studies.run import Run
from corruweb.studies.variation import Study


def sweep(
    study: PathLike | Iterable[Case],
    out: PathLike,
    *,
    base: PathLike | Case | None = None,
    analysis: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    xlsx: bool = False,
    report: bool = True,
    sheet: str | None = None,
    decimal: str | None = None,
    keep: Collection[str] = (),
    columns: Mapping[str, str] | None = None,
    encoding: str | None = None,
    quiet: bool = False,
    progress: Watcher | None = None,
) -> SweepResult:
    """Solve many cases, and write their table to `out`/results.csv.

    Cases that `out` already holds are not solved again. A case that is invalid or fails raises
    nothing: its row has the reason.

    Parameters
    ----------
    study : path, DataFrame, or iterable of Case
        A TOML study, a CSV, XLSX or pandas table, or the cases themselves.
    out : path
        The folder for the results.
    base : path or Case, optional
        Gives the values that a study or a table leaves out.
    analysis : str, optional
        "buckle" (the default), "collapse", "check", "quick-check", which has no shell model, or
        "formulas", which only evaluates the closed-form formulas.
    jobs : int, optional
        How many cases to solve at a time. The default is one for each core.
    scheduler : str, optional
        The address of a Dask scheduler to solve on.
    xlsx, report : bool
        Whether to write results.xlsx, and report.html.
    sheet : str, optional
        The workbook's sheet, if several hold cases.
    decimal : str, optional
        "point" or "comma", which settles a number such as 10,000.
    keep : sequence of str
        Columns to carry along unread, though they look like keys.
    columns : dict, optional
        The key for each column that goes by another name, such as {"Steghöhe": "height (m)"}.
    encoding : str, optional
        That of the text table, or else of the study file, such as "cp1250". By default, detected.
    quiet : bool
        Whether to hide the progress.
    progress : function, optional
        It is called after each case, with how many distinct cases are done, and of how many.

    Examples
    --------
    A square plate buckles at 9.32·π²E/(12(1−ν²))·(t/h)².

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=10)
    >>> cases = [corruweb.Case(web=web).vary(thickness=t) for t in (4, 5)]
    >>> result = corruweb.sweep(cases, "plates", jobs=1, report=False, quiet=True)
    >>> [round(row["tau_cr_mpa"]) for row in result.rows]
    [28, 44]
    """
    if jobs is not None and (not isinstance(jobs, Integral) or jobs < 1):
        raise InputError(f"jobs must be a whole number, at least 1, not {jobs!r}.")
    kept = [keep] if isinstance(keep, str) else list(keep)
    options = TableOptions(
        sheet=sheet,
        decimal=decimal,
        keep=kept,
        columns=columns or {},
        encoding=encoding,
        analysis=analysis,
    )
    plan = reported_plan(read_study(study, base, options), analysis)
    folder = SweepFolder(Path(out), plan.study.sources, warn)
    with folder.in_use(), _naming_a_full_disk(folder.path):
        run = Run(plan, folder)
        workers = _runner(jobs, scheduler if run.left else None)
        with nullcontext(run_here) if plan.analysis.is_instant else workers as runner:
            asked = {"jobs": jobs, "scheduler": scheduler, "sheet": sheet, "decimal": decimal}
            reading = {"keep": kept, "columns": dict(options.columns), "encoding": encoding}
            settings = {**run.settings(), "options": asked | reading}
            folder.describe(settings)
            if not quiet:
                say(_outlook(run))
            run.solve(runner, progress=not quiet, watch=progress)
        for line in failures(run):
            say(f"failed: {line}")
        table = run.write_tables(xlsx=xlsx)
        if report and (warning := add_report(folder)):
            warn(warning)
    return result_of(run, table, settings)


def result_of(run: Run, table: ResultsTable, settings: dict[str, Any]) -> SweepResult:
    plan = run.plan
    rows = tuple(dict(zip(table.header, row, strict=True)) for row in table.rows)
    statuses = [row["status"] for row in rows]
    cases = {number: entry.case for number, entry in enumerate(plan.entries, 1) if entry.case}
    cases = cases if plan.analysis.name in ANALYSES else {}
    return SweepResult(
        path=run.folder.path / CSV_NAME,
        rows=rows,
        _settings=settings,
        _measures=dict(zip(cases, measures_of(list(cases.values())), strict=True)),
        solved=len(run.left),
        reused=len(run.cases) - len(run.left),
        **{status: statuses.count(status) for status in ("ok", "failed", "invalid")},
    )


def reported_plan(study: Study, analysis: str | None) -> Plan:
    plan = make_plan(study, analysis)
    for line in plan.warnings:
        warn(line)
    for line in plan.mistakes():
        say(f"error: {line}")
    return plan


@contextmanager
def _runner(jobs: int | None, scheduler: str | None) -> Iterator[Runner]:
    if scheduler is None:
        cores = usable_cores()
        if jobs and jobs > cores:
            warn(f"{jobs} jobs would share {cores} cores, so {cores} are used.")
        yield partial(run_tasks, jobs=min(jobs or cores, cores))
        return
    with closing(connect(scheduler)) as client:
        if not client.nthreads():
            warn(f"{scheduler} has no workers yet. The sweep waits for them.")
        yield partial(run_on_cluster, client=client, jobs=jobs)


@contextmanager
def _naming_a_full_disk(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        raise AnalysisError(
            f"{error.filename or folder} cannot be written: {error.strerror}. The finished cases "
            "are stored. Free some space, and the same command resumes."
        ) from None


def _outlook(run: Run) -> str:
    entries = run.plan.entries
    invalid = sum(entry.case is None for entry in entries)
    outdated = len(run.store.keys_of_other_solvers() & set(run.left)) if run.left else 0
    parts = [f"{len(run.left)} to solve"]
    if outdated:
        parts[0] += f" ({outdated} of them again, because the solver has changed)"
    others = {
        "already solved": len(run.answers),
        "repeated": len(entries) - invalid - len(run.cases),
        "invalid": invalid,
    }
    parts += [f"{count} {label}" for label, count in others.items() if count]
    return f"{len(entries)} case{'s' * (len(entries) != 1)}: {', '.join(parts)}."


def failures(run: Run) -> list[str]:
    reasons = ((e.place, run.answers.get(e.key, {}).get("reason")) for e in run.plan.entries)
    return listed(((place, [Problem("", text)]) for place, text in reasons if text), run.plan.noun)
