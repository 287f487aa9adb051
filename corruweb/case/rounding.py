"""Whether values that say the same thing agree, given that each may have been rounded."""

from collections.abc import Callable, Mapping
from itertools import product
from typing import Any

from mesher.profiles import maths

_CLOSE = 1e-3
_MOST_DECIMALS = 6
# "2 m" does not stand for anything from 1.5 to 2.5 m.
_COARSEST = 0.05


def anywhere(wrong: Any) -> bool:
    return bool(wrong if isinstance(wrong, bool) else wrong.any())


def differs(given: Any, exact: Any) -> Any:
    """Whether they are more than 0.1 % apart."""
    return abs(given - exact) > _CLOSE * maths(given, exact).maximum(given, exact)


def half_step(value: Any) -> Any:
    """Half a unit of the last digit written: 0.05 for 30.7, and 0.5 for 430.

    Zeros after the point do not count, because spreadsheets and programs add and drop them.
    """
    scale, on = getattr(value, "scale", 1.0), maths(value)
    half: Any = 0.0
    for decimals in range(_MOST_DECIMALS, -1, -1):
        ends_here = abs((value / scale * 10**decimals + 0.5) % 1 - 0.5) < 1e-7
        half = on.where(ends_here, scale * 0.5 / 10**decimals, half)
    return on.where(half < _COARSEST * value, half, _COARSEST * value)


def contradicts(
    given: Any, implied_by: Callable[[Mapping[str, Any]], Any], sources: Mapping[str, Any]
) -> Any:
    """Whether no rounding of `given` and of the `sources` explains their difference."""
    apart = differs(given, implied_by(sources))
    if not anywhere(apart):
        return apart
    # Each dimension rises or falls steadily with each other one, so its extremes are at corners.
    ends = [(value - half_step(value), value + half_step(value)) for value in sources.values()]
    slack = half_step(given) * (1 + 1e-9)
    above = below = apart
    for corner in product(*ends):
        implied = implied_by(dict(zip(sources, corner, strict=True)))
        above, below = above & (given - slack > implied), below & (given + slack < implied)
    return above | below
