"""A local, an interactive and a global mode, beside CalculiX on its cheapest mesh within 1 %."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks import calculix, fresh
from benchmarks.panels import (
    ACCURACY,
    CALCULIX_LOAD_SHARE,
    CONVERGED_MPA,
    ENDLESS_MPA,
    PANELS,
    Grid,
)
from benchmarks.table import Row
from benchmarks.timing import fastest
from corruweb.io.files import json_bytes, write_bytes
from corruweb.model.structure import build_structure

# Ours and CalculiX's, as `python -m benchmarks mesh_search` finds them.
CHEAPEST = {
    "local": (Grid(6, 1, 2), Grid(2, 5, 24)),
    "interactive": (Grid(4, 1, 2), Grid(2, 6, 10)),
    "global": (Grid(5, 1, 1), Grid(2, 2, 8)),
}


def run() -> Iterator[Row]:
    for mode in PANELS:
        yield from _race(mode)


def _race(mode: str) -> Iterator[Row]:
    case, converged, (our_grid, their_grid) = PANELS[mode], CONVERGED_MPA[mode], CHEAPEST[mode]
    structure = build_structure(case, their_grid.sizes(case))
    theirs = fastest(calculix.buckle, structure, CALCULIX_LOAD_SHARE * converged, quick=True)
    their_error = theirs.tau_cr_mpa / converged - 1

    def row(
        what: str,
        mesh: str,
        seconds: float,
        ours: fresh.Solve,
        target: float,
        truth: float = converged,
    ) -> Row:
        """A speed counts only if both answers are accurate, and the mode is the one named."""
        error, ratio = ours.tau_cr_mpa / truth - 1, theirs.seconds / seconds
        sound = max(abs(error), abs(their_error)) <= ACCURACY and ours.mode == mode
        detail = f"{mesh}: {seconds:.3f} s, {100 * error:+.2f} %, {ours.mode}"
        verdict = sound and ratio >= target
        return Row(
            f"{mode.capitalize()}, {what}", detail, f"{ratio:.3g} ×", f"≥ {target} ×", verdict
        )

    detail = f"S8R {their_grid}: {100 * their_error:+.2f} % from {converged} MPa"
    yield Row(f"{mode.capitalize()}, CalculiX", detail, f"{theirs.seconds:.2f} s")
    fixed = fastest(fresh.solve, case, our_grid.sizes(case))
    yield row("to 1 %", f"order {our_grid.order}, {our_grid}", fixed.seconds, fixed, 30)
    default = fastest(fresh.solve, case)
    yield row("by default", f"{default.unknowns:,} unknowns", default.seconds, default, 20)
    endless = fastest(fresh.solve, case.vary(length="endless"))
    mesh = f"{endless.unknowns:,} unknowns"
    yield row("endless", mesh, endless.seconds, endless, 50, ENDLESS_MPA[mode])
    with tempfile.TemporaryDirectory() as folder:
        path = write_bytes(Path(folder, "case.json"), json_bytes(case.to_dict()))
        whole = fastest(fresh.command, "buckle", str(path))
    yield row("whole command", "with imports", whole.seconds, default, 1)
