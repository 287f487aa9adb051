"""The sections' cases, each solved once and kept."""

from collections.abc import Callable, Iterable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import corruweb
from corruweb.case.model import Case
from corruweb.errors import AnalysisError

Result = dict[str, Any]


def buckling(case: Case) -> Result:
    return _essentials(corruweb.buckle(case).to_dict())


def collapsing(case: Case) -> Result:
    return _essentials(corruweb.collapse(case).to_dict())


def _essentials(result: Result) -> Result:
    return {key: value for key, value in result.items() if key not in ("case", "formulas")}


@dataclass(frozen=True)
class Job:
    """`solve` is a module-level function that returns a dictionary fit for JSON."""

    case: Case
    solve: Callable[[Case], Result] = buckling

    @property
    def key(self) -> str:
        from corruweb.batch.store import key_of

        return key_of([self.solve.__module__, self.solve.__name__, self.case.to_dict()])


class Solved:
    """Call it with a job's case, and its `solve` if that is not the default, for the result."""

    def __init__(self, results: dict[str, Result | str]) -> None:
        self._results = results

    def __call__(self, case: Case, solve: Callable[[Case], Result] = buckling) -> Result:
        result = self._results[Job(case, solve).key]
        if isinstance(result, str):
            raise AnalysisError(f"{result} The web was {case.web.to_dict()}.")
        return result

    def tau(self, case: Case) -> float:
        return float(self(case)["tau_cr_mpa"])


def solve_all(jobs: Iterable[Job], *, workers: int | None, keep_in: Path | None) -> Solved:
    """Solve what `keep_in` does not hold yet. A failure is kept for this run only."""
    from corruweb.batch.pool import Task, TaskFailure, run_tasks
    from corruweb.batch.progress import progress_bar
    from corruweb.batch.store import ResultStore

    distinct = {job.key: job for job in jobs}
    store = ResultStore(keep_in) if keep_in else None
    results: dict[str, Result | str] = {
        key: kept for key in distinct if store and (kept := store.get(key))
    }
    waiting = [key for key in distinct if key not in results]
    tasks = (Task(key, distinct[key], _bytes(distinct[key])) for key in waiting)
    with (
        progress_bar(len(distinct), len(results)) as advance,
        closing(run_tasks(_run, tasks, jobs=workers)) as outcomes,
    ):
        for key, outcome in outcomes:
            results[key] = outcome.reason if isinstance(outcome, TaskFailure) else outcome
            if store and not isinstance(outcome, TaskFailure):
                store.put(key, outcome)
            advance()
    return Solved(results)


def _bytes(job: Job) -> int:
    from corruweb.analyses.collapse_mesh import collapse_bytes
    from corruweb.analyses.limits import estimated_bytes

    collapses = job.solve is collapsing or job.case.collapse is not None
    return collapse_bytes(job.case) if collapses else estimated_bytes(job.case)


def _run(job: Job) -> Result:
    return job.solve(job.case)
