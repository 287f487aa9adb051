"""The default's true error and its estimate on drawn profiles and on openings."""

from collections.abc import Iterator

from benchmarks.accuracy import judged
from benchmarks.random_shapes import random_openings, random_profile
from benchmarks.table import Row

ON_REQUEST = True
_SEED = 1402  # no constant was set on these


def run() -> Iterator[Row]:
    yield from judged("Error estimate, profiles", [random_profile(n, _SEED) for n in range(24)])
    yield from judged("Error estimate, openings", [random_openings(n, _SEED) for n in range(14)])
