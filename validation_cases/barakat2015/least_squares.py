"""Least squares through the origin, as the paper fits it."""

from typing import Any, NamedTuple

import numpy as np

_FITTED_TESTS, _DRAWS = 73, 1000


class Fit(NamedTuple):
    """`uncentred` is R² about zero, as the paper gives it. `ordinary` is R² about the mean."""

    coefficients: Any
    t_values: Any
    uncentred: Any
    ordinary: Any
    f_value: Any


def fit_through_origin(columns: Any, values: Any) -> Fit:
    """`columns` is (test, variable)."""
    count, variables = columns.shape
    influence = np.linalg.pinv(columns)
    coefficients = influence @ values
    residual = np.sum((values - columns @ coefficients) ** 2)
    variance, total = residual / (count - variables), values @ values
    return Fit(
        coefficients=coefficients,
        t_values=coefficients / np.sqrt(variance * np.sum(influence**2, axis=1)),
        uncentred=float(1 - residual / total),
        ordinary=float(1 - residual / (count * values.var())),
        f_value=float((total - residual) / variables / variance),
    )


def typical_fit(columns: Any, values: Any) -> Fit:
    """The median of each figure over many draws of as many tests as the paper drew once."""
    random = np.random.default_rng(0)
    draws = (random.permutation(len(values))[:_FITTED_TESTS] for _ in range(_DRAWS))
    fits = [fit_through_origin(columns[draw], values[draw]) for draw in draws]
    return Fit(*(np.median(figure, axis=0).tolist() for figure in zip(*fits, strict=True)))
