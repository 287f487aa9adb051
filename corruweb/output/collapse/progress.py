"""Progress on standard error: one changing line on a terminal, and a line a step in a log."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from corruweb.analyses.collapse_curve import CurvePoint

_STARTING = "Meshing and finding the imperfection (the first run also compiles the solver)"


def _line(point: CurvePoint) -> str:
    return (
        f"step {point.step}: V = {point.shear_kn:.5g} kN, deflection {point.deflection_mm:.3g} mm, "
        f"plastic strain {100 * point.plastic_strain:.2f} %"
    )


@contextmanager
def step_display() -> Iterator[Callable[[CurvePoint], None]]:
    """Gives the function to call with each new point."""
    if not sys.stderr.isatty():
        yield lambda point: print(_line(point), file=sys.stderr, flush=True)
        return
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TimeElapsedColumn

    columns = (SpinnerColumn(), TimeElapsedColumn(), "{task.description}")
    with Progress(*columns, console=Console(stderr=True), transient=True) as display:
        task = display.add_task(_STARTING, total=None)
        yield lambda point: display.update(task, description=_line(point))
