"""The panels of the speed benchmarks, and the meshes that both solvers may choose from."""

from typing import NamedTuple

import numpy as np

from corruweb import Case, Web
from mesher.shapes import ElementSizes

ACCURACY = 0.01
# CalculiX is told the answer to within 10 %, which is its best shift. We are told nothing.
CALCULIX_LOAD_SHARE = 0.9

PANELS = {
    "local": Case(web=Web(preset="tohamy-150", height=1000, thickness=2, waves=4)),
    "interactive": Case(web=Web(preset="hassanein", height=2400, thickness=12, waves=4)),
    "global": Case(web=Web(preset="1600", height=8000, thickness=24, waves=12)),
}
# From a separate order-4 shell program. Refined S8R comes down to 181.5, 903.0 and 463.9.
CONVERGED_MPA = {"local": 181.8, "interactive": 899.1, "global": 462.4}
# The same webs with no ends, from a separate Bloch analysis of order 6.
ENDLESS_MPA = {"local": 180.7, "interactive": 881.0, "global": 449.6}


class Grid(NamedTuple):
    """`graded` rows shrink towards the top and bottom. For CalculiX, order 2 is S8R."""

    order: int
    per_fold: int
    rows: int
    graded: bool = False

    def sizes(self, case: Case) -> ElementSizes:
        rows = np.linspace(0, 1, self.rows + 1)
        if self.graded:
            rows = (1 - np.cos(np.pi * rows)) / 2
        return ElementSizes(
            rows=tuple(rows.tolist()),
            size=case.web.height / self.rows,
            per_fold=self.per_fold,
            order=self.order,
        )

    def __str__(self) -> str:
        return f"{self.per_fold} × {self.rows}{' graded' if self.graded else ''}"
