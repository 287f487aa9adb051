"""The factorisations beside SuperLU and CHOLMOD: planning, two factorisations and 20 solves.

That is the work of one buckling solve. Ours start from the cell matrices; the libraries get
the assembled matrix for nothing. The nested one shares repeated fronts.
CHOLMOD is included where cvxopt is installed.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib.util import find_spec
from time import process_time
from unittest.mock import patch

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from benchmarks.table import Row
from corruweb import Case, MeshSettings, Web
from corruweb.model.sizing import element_sizes
from corruweb.model.structure import build_structure
from fem import factorisation
from fem.assembly import Elements
from fem.factorisation.banded import BandedPlan
from fem.model import Model
from fem.startup import one_blas_thread
from fem.system import System
from validation_cases.tohamy2025.girders import Specimen

ON_REQUEST = True
_FACTORISATIONS, _SOLVES = 2, 20


def _ours(model: Model, elements: Elements, widest_band: float) -> None:
    with patch.multiple(factorisation, WIDEST_BAND=widest_band, LARGEST_BAND=np.inf):
        system = System(model.mesh.points, [elements], model.constrained)
    for _ in range(_FACTORISATIONS):
        factor = system.factorise()
    for _ in range(_SOLVES):
        factor.backward(factor.forward(model.load.ravel()))


def _assembled(model: Model, elements: Elements) -> sparse.csc_array:
    values = elements.stiffness[elements.kind]
    rows, columns = np.broadcast_arrays(elements.dofs[:, :, None], elements.dofs[:, None])
    whole = sparse.csc_array((values.ravel(), (rows.ravel(), columns.ravel())))
    free = np.setdiff1d(elements.dofs, np.flatnonzero(model.constrained))
    return whole[free][:, free]


def _superlu(matrix: sparse.csc_array) -> None:
    for _ in range(_FACTORISATIONS):
        factor = splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    for _ in range(_SOLVES):
        factor.solve(np.ones(matrix.shape[0]))


def _cholmod(matrix: sparse.csc_array) -> Callable[[], None]:
    import cvxopt.cholmod

    lower = sparse.tril(matrix, format="coo")
    converted = cvxopt.spmatrix(lower.data, lower.row.tolist(), lower.col.tolist())

    def work() -> None:
        factor = cvxopt.cholmod.symbolic(converted)
        for _ in range(_FACTORISATIONS):
            cvxopt.cholmod.numeric(converted, factor)
        for _ in range(_SOLVES):
            cvxopt.cholmod.solve(factor, cvxopt.matrix(1.0, (matrix.shape[0], 1)))

    return work


def _seconds(work: Callable[[], None]) -> float:
    started = process_time()
    with one_blas_thread():
        work()
    return process_time() - started


def run() -> Iterator[Row]:
    panel = Case(web=Web(preset="hassanein", height=2400, thickness=12, waves=4))
    cases = {
        "panel, order 4": panel,
        "panel, MITC4 6 × 44": replace(panel, mesh=MeshSettings(element="mitc4")),
        "panel, MITC4 12 × 89": replace(panel, mesh=MeshSettings(element="mitc4", per_fold=12)),
        "girder, order 4": Specimen(100, 3, 1, 0).web_loaded_case(),
    }
    for name, case in cases.items():
        model = build_structure(case, element_sizes(case)).model
        elements = Elements(model, model.mesh.blocks[0])
        matrix = _assembled(model, elements)
        methods: dict[str, Callable[[], None]] = {
            "banded": partial(_ours, model, elements, np.inf),
            "nested": partial(_ours, model, elements, -np.inf),
            "SuperLU": partial(_superlu, matrix),
        }
        if find_spec("cvxopt"):
            methods["CHOLMOD"] = _cholmod(matrix)
        seconds = {method: _seconds(work) for method, work in methods.items()}
        plan = System(model.mesh.points, [elements], model.constrained).plan
        chosen = "banded" if isinstance(plan, BandedPlan) else "nested"
        ratios = [f"{m} {s / seconds[chosen]:.2g} ×" for m, s in seconds.items() if m != chosen]
        yield Row("Factorisation", f"{name}: {chosen}, {seconds[chosen]:.2g} s", ", ".join(ratios))
