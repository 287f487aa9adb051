"""One case, as a worker solves it and as the store keeps it."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import corruweb
from corruweb.analyses.collapse_setup import collapse_problems, settings_of
from corruweb.batch.fingerprint import solver_fingerprint
from corruweb.case.model import Case
from corruweb.errors import AnalysisError, InputError

# The rest describes the formula and not the case, and would make each record four times as long.
_FORMULA_KEYS = ("name", "tau_mpa", "in_range")


class Job(NamedTuple):
    """The case travels as plain tables, which a worker of any version can unpack."""

    analysis: str
    case: dict[str, Any]
    solver: str


def ready_for(analysis: str, case: Case) -> Case:
    """The case with the analysis's own defaults. Raises InputError if it lacks something."""
    if analysis != "collapse":
        return case
    if problems := collapse_problems(case):
        raise InputError(*problems)
    return replace(case, collapse=settings_of(case))


def expected_bytes(analysis: str, case: Case) -> int:
    from corruweb.analyses.limits import estimated_bytes

    try:
        if analysis != "collapse":
            return estimated_bytes(case)
        from corruweb.analyses.collapse_mesh import collapse_bytes

        return max(estimated_bytes(case), collapse_bytes(case))
    except Exception:
        return 0  # The worker meets the same error, where it fails this case alone.


def solve(job: Job) -> dict[str, Any]:
    """The result's JSON object. It has a `reason` if the analysis would fail again as it did."""
    if job.solver != _loaded_solver():
        raise InputError(
            f"The worker has solver {_loaded_solver()}, and the sweep has {job.solver}. "
            "Install the same corruweb on both, and start them again."
        )
    case = Case.from_dict(job.case)
    try:
        result = getattr(corruweb, job.analysis)(case)
    except AnalysisError as error:
        return {"case": job.case, "reason": str(error)}
    record: dict[str, Any] = result.to_dict()
    record["formulas"] = [{k: item[k] for k in _FORMULA_KEYS} for item in record["formulas"]]
    if job.analysis == "collapse" and not result.reached_peak:
        record["reason"] = result.message
    return record


_loaded_solver = cache(solver_fingerprint)
