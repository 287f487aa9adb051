"""The default's true error and its estimate on endless webs, against a much finer solve."""

from collections.abc import Iterator

from benchmarks.accuracy import judged
from benchmarks.random_webs import random_webs
from benchmarks.table import Row

ON_REQUEST = True
_WEBS = 44
_SEED = 1224  # no constant was set on these webs


def run() -> Iterator[Row]:
    webs = [case.vary(length="endless") for case in random_webs(_WEBS, _SEED)]
    return judged("Error estimate, endless webs", webs)
