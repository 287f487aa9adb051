"""The default's true error and its estimate under the other loads, against a much finer solve."""

from collections.abc import Iterator

from benchmarks.accuracy import judged
from benchmarks.random_loads import random_loads
from benchmarks.table import Row

ON_REQUEST = True
_CASES = 56
_SEED = 1223  # the meshes were chosen on seed 1


def run() -> Iterator[Row]:
    return judged("Error estimate, other loads", random_loads(_CASES, _SEED))
