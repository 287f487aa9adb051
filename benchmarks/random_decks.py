"""The default on ten random webs, beside their exported S8R decks run in CalculiX."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import calculix
from benchmarks.random_webs import random_webs
from benchmarks.table import Row
from corruweb import Case, buckle, export
from corruweb.io.text import short
from corruweb.model.loads import STRESS

ON_REQUEST = True
_WEBS = 10
_AGREEMENT = 0.015


def compared(case: Case) -> Row:
    ours = buckle(case)
    with tempfile.TemporaryDirectory() as folder:
        (theirs,) = calculix.exported_stresses(export(case, Path(folder, "web.inp")))
    difference = theirs / STRESS.of(ours) - 1
    return Row(
        f"{case.title.capitalize()}, {case.supports.juncture}",
        f"{ours.mode}: {short(STRESS.of(ours))} MPa, CalculiX {short(theirs)} MPa",
        f"{100 * difference:+.2f} %",
        f"± {100 * _AGREEMENT:g} %",
        abs(difference) <= _AGREEMENT,
    )


def run() -> Iterator[Row]:
    return map(compared, random_webs(_WEBS))
