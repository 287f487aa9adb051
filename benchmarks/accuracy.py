"""The default's true error and its estimate, on 100 random webs against a much finer solve."""

import sys
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.random_webs import random_webs
from benchmarks.table import Row, at_least, at_most
from corruweb import Case, buckle
from corruweb.analyses.buckling.level import solve
from corruweb.model.memory import needed_bytes
from corruweb.model.sizing import halved

ON_REQUEST = True
_WEBS = 100
_SEED = 1223  # no constant was set on these webs
_ORDER_6_UP_TO_BYTES = 1.5e9


def errors(case: Case) -> tuple[float, float]:
    """The true error and the estimate. The finer solve halves the cells and grades the edges."""
    result = buckle(case)
    fine = replace(halved(case, result._structure.sizes, 1), order=6)
    if needed_bytes(case, fine) > _ORDER_6_UP_TO_BYTES:
        fine = replace(fine, order=5)
    truth = solve(case, fine)
    error = result._measure.of(result) / result._measure.of(truth.level) - 1
    print(
        f"{case.title}, {case.supports.juncture}, {result.mode}: {error:+.3%} against an estimate "
        f"of {result.error_estimate:.3%}; {result.unknowns} and {truth.level.unknowns} unknowns",
        file=sys.stderr,
    )
    return abs(error), result.error_estimate or 0


def judged(name: str, cases: list[Case]) -> Iterator[Row]:
    true, estimated = 100 * np.array([errors(case) for case in cases]).T
    count, tolerance = len(cases), 100 * cases[0].mesh.tolerance
    yield at_least(
        name, "true error within it", (true <= estimated).sum(), 0.95 * count, f"of {count}"
    )
    yield at_most(name, "largest true error", true.max(), 2 * tolerance, "%")
    medians = f"{np.median(true):.2f} % and {np.median(estimated):.2f} %"
    yield Row(name, "median true error and median estimate", medians)


def run() -> Iterator[Row]:
    return judged("Error estimate", random_webs(_WEBS, _SEED))
