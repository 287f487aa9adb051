"""A power-law correction to one formula, tested on cases that it has not seen."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from statistics import geometric_mean
from typing import Any

import numpy as np

from corruweb.errors import InputError
from corruweb.fitting.held_out import LOAD_PROPORTIONS, DistinctCase, held_out, held_out_count
from corruweb.fitting.power_law import (
    Estimate,
    PowerLaw,
    fewest_cases,
    fit_power_law,
    require_independent,
)
from corruweb.studies.agreement import ALL_MODES, Agreement, compare, statistics_of

CORRECTED, CONSTANT_ONLY = "corrected", "constant_only"


@dataclass(frozen=True, kw_only=True)
class FittedCase:
    """One distinct case. `rows` are all the rows that repeat it, and the first gives the scale."""

    rows: tuple[int, ...]
    held_out: bool
    ratios: Mapping[str, float]
    fe_mpa: float
    formula_mpa: float
    corrected_mpa: float


@dataclass(frozen=True, kw_only=True)
class Correction:
    """τ = coefficient × Π ratio^exponent × formula, fitted without the held-out cases.

    `held_out` starts with the corrected formula, then has the formula times `constant_only`,
    and then every uncorrected formula. `ranges` are those of the fitted cases.
    """

    formula: str
    label: str = ""
    source: str = ""
    coefficient: Estimate
    exponents: Mapping[str, Estimate]
    confidence: float
    r_squared: float
    constant_only: float
    seed: int
    ranges: Mapping[str, tuple[float, float]]
    fitted: Agreement
    held_out: tuple[Agreement, ...]
    cases: tuple[FittedCase, ...] = field(repr=False)

    @property
    def equation(self) -> str:
        powers = [f"({name})^{power.value:.4f}" for name, power in self.exponents.items()]
        return " × ".join([f"τ = {self.coefficient.value:#.5g}", *powers, self.formula])


def correct(
    cases: Sequence[DistinctCase], formula: str, *, holdout: float, seed: int, confidence: float
) -> Correction:
    _require_enough(cases, holdout)
    require_independent({name: np.log(column) for name, column in _columns(cases).items()})
    unseen_keys = held_out([case.key for case in cases], holdout, seed)
    seen = [case for case in cases if case.key not in unseen_keys]
    unseen = [case for case in cases if case.key in unseen_keys]
    factors = [1 / case.row.ratio_to_fe(formula) for case in seen]
    try:
        law = fit_power_law(_columns(seen), factors, confidence=confidence)
    except InputError as error:
        hint = f" Another {len(unseen)} cases are held out; --holdout 0 fits them too."
        raise InputError(f"{error}{hint if unseen else ''}") from None
    ranges, constant = _ranges(seen), geometric_mean(factors)
    tests = []
    if unseen:
        tests.append(_scored(CORRECTED, unseen, formula, law, ranges))
        tests.append(_scored(CONSTANT_ONLY, unseen, formula, lambda _: constant, ranges))
        tests += compare([case.row for case in unseen])
    return Correction(
        formula=formula,
        label=cases[0].row.formulas[formula].label,
        source=cases[0].row.formulas[formula].source,
        coefficient=law.coefficient,
        exponents=law.exponents,
        confidence=confidence,
        r_squared=law.r_squared,
        constant_only=constant,
        seed=seed,
        ranges=ranges,
        fitted=_scored(CORRECTED, seen, formula, law, ranges),
        held_out=tuple(tests),
        cases=tuple(_outcome(case, formula, law, case.key in unseen_keys) for case in cases),
    )


def _scored(
    name: str,
    cases: Sequence[DistinctCase],
    formula: str,
    factor: Callable[[Mapping[str, float]], Any],
    ranges: Mapping[str, tuple[float, float]],
) -> Agreement:
    to_fe = {c.row.number: float(factor(c.ratios)) * c.row.ratio_to_fe(formula) for c in cases}
    inside = [all(ranges[n][0] <= x <= ranges[n][1] for n, x in c.ratios.items()) for c in cases]
    found, base = statistics_of(to_fe, sum(inside)), cases[0].row.formulas[formula]
    label = f"{base.label}, {'corrected' if name == CORRECTED else 'times a constant'}"
    # A correction is made for the cases that were chosen, so all of them match it.
    return Agreement(formula=name, mode=ALL_MODES, label=label, matching=found, **vars(found))


def _outcome(case: DistinctCase, formula: str, law: PowerLaw, unseen: bool) -> FittedCase:
    stress = case.row.formulas[formula].tau_mpa
    return FittedCase(
        rows=case.numbers,
        held_out=unseen,
        ratios=case.ratios,
        fe_mpa=case.row.tau_mpa,
        formula_mpa=stress,
        corrected_mpa=float(law(case.ratios)) * stress,
    )


def _columns(cases: Sequence[DistinctCase]) -> dict[str, list[float]]:
    return {name: [case.ratios[name] for case in cases] for name in cases[0].ratios}


def _ranges(cases: Sequence[DistinctCase]) -> dict[str, tuple[float, float]]:
    found = defaultdict(list)
    for case in cases:
        for name, value in {**case.ratios, **case.proportions}.items():
            found[name].append(value)
    unused = [name for name in LOAD_PROPORTIONS if not any(found[name])]
    return {name: (min(v), max(v)) for name, v in found.items() if name not in unused}


def _require_enough(cases: Sequence[DistinctCase], holdout: float) -> None:
    ratios, rows = len(cases[0].ratios), sum(len(case.numbers) for case in cases)
    needed = next(n for n in count(1) if n - held_out_count(n, holdout) >= fewest_cases(ratios))
    if len(cases) < needed:
        distinct = f", of which {len(cases)} are distinct cases" if rows > len(cases) else ""
        tested = f" and hold out {100 * holdout:g} %" if holdout else ""
        raise InputError(
            f"too few rows to fit {ratios + 1} coefficients{tested}: {rows} can be used"
            f"{distinct}. Give at least {needed} distinct cases."
        )
