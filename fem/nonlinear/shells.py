"""The MITC quadrilateral under large displacements and rotations (total Lagrangian).

The nine strains of `fem.elements.mitc` are written exactly in the current positions x and
the nodes' rotations R: x_a·x_b/2, x_a·d_b and x_a·d with the directors d = R·D, and the
drilling mismatch (a_2·x_1 − a_1·x_2)/2 with the rotated axes a_i = R·A_i. No rigid motion
changes them. Components come first in every array: (component, cell, node or point).
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fem.arrays import Floats, Ints, transposed
from fem.elements import mitc
from fem.elements.surface import Surface
from fem.factorisation import CellMatrices
from fem.mesh import Block
from fem.model import Model
from fem.nonlinear.cell_tangents import cell_tangents
from fem.nonlinear.rotations import Rotations
from fem.nonlinear.sections import Hardening, LayeredSections

_TIED_ROWS = (0, 1, 2, 6, 7)


def _apply(values: Floats, matrix: Floats) -> Floats:
    """values @ matrix over the last axis, as one large product."""
    return (values.reshape(-1, values.shape[-1]) @ matrix).reshape(*values.shape[:-1], -1)


def _products(first: Floats, second: Floats) -> Floats:
    return np.einsum("akcg,bkcg->abcg", first, second)


def _tensor(rows: Floats) -> Floats:
    return rows[[[0, 2], [2, 1]]]


@dataclass(frozen=True, eq=False)
class Shape:
    """Vectors at the Gauss points: x_a, d_a, d, and the drilling mismatch's derivative by x_a."""

    tangents: Floats
    director_slopes: Floats
    director: Floats
    drilling: Floats


@dataclass(frozen=True, eq=False)
class Response:
    """`resultants` work on the untied strains. `states` are the material's trial states."""

    shape: Shape
    strains: Floats
    resultants: Floats
    committed: Floats
    states: Floats


class Shells:
    """One block of cells."""

    def __init__(
        self, model: Model, block: Block, hardening: Sequence[Hardening], layers: int
    ) -> None:
        self.cells = block.cells
        self.surface = surface = Surface(model.mesh.points[block.cells])
        self._rule = surface.rule
        table = model.section_table(block.parts)
        self.sections = LayeredSections(surface, table, block.parts, hardening, layers)
        # A flat cell bends as it deflects, and would then lock in its membrane unless tied.
        ties = mitc.tying(surface, table[:, 0], np.ones(1, dtype=bool))
        self._drilling_filter = ties.pop(8)
        self._ties = np.array([ties[row].reshape(self._rule.values.shape) for row in _TIED_ROWS])
        self._positions = np.ascontiguousarray(np.moveaxis(surface.xyz, 2, 0))
        self._directors = np.ascontiguousarray(np.moveaxis(surface.directors, 2, 0))
        partners = np.stack([surface.axes[1], -surface.axes[0]]) / 2
        self._drilling = np.einsum("cgia,icgk->akcg", surface.inverse, partners, order="C")
        at_rest = np.zeros((3, len(model.mesh.points)))
        self._strains_at_rest = self._untied_strains(self._shape(at_rest, Rotations(at_rest)))

    def _shape(self, moves: Floats, rotations: Rotations) -> Shape:
        positions = self._positions + moves.take(self.cells, axis=1)
        matrices = rotations.matrices.take(self.cells, axis=2)
        directors = np.einsum("kjcn,jcn->kcn", matrices, self._directors)
        values, slopes = self._rule.values.T, transposed(self._rule.slopes)
        return Shape(
            np.stack([_apply(positions, slope) for slope in slopes]),
            np.stack([_apply(directors, slope) for slope in slopes]),
            _apply(directors, values),
            np.einsum("kjcg,ajcg->akcg", _apply(matrices, values), self._drilling),
        )

    @staticmethod
    def _untied_strains(shape: Shape) -> Floats:
        (g_rr, g_rs), (_, g_ss) = _products(shape.tangents, shape.tangents)
        (b_rr, b_rs), (b_sr, b_ss) = _products(shape.tangents, shape.director_slopes)
        shear = np.einsum("akcg,kcg->acg", shape.tangents, shape.director)
        mismatch = np.einsum("akcg,akcg->cg", shape.tangents, shape.drilling)
        return np.stack([g_rr / 2, g_ss / 2, g_rs, b_rr, b_ss, b_rs + b_sr, *shear, mismatch])

    def _tied(self, rows: Floats, ties: Floats, drilling_filter: Floats) -> Floats:
        for row, tie in zip(_TIED_ROWS, ties, strict=True):
            rows[row] = rows[row] @ tie.T
        rows[8] = (drilling_filter @ rows[8, :, :, None])[..., 0]
        return rows

    def respond(self, moves: Floats, rotations: Rotations, committed: Floats) -> Response:
        shape = self._shape(moves, rotations)
        untied = self._untied_strains(shape) - self._strains_at_rest
        strains = self._tied(untied, self._ties, self._drilling_filter)
        resultants, states = self.sections.respond(strains, committed)
        resultants = self._tied(
            resultants, transposed(self._ties), transposed(self._drilling_filter)
        )
        return Response(shape, strains, resultants, committed, states)

    def forces(self, response: Response) -> tuple[Floats, Floats]:
        """The energy's derivatives by each cell's x (3, cell, node) and R (3, 3, cell, node)."""
        shape, resultants = response.shape, response.resultants
        membrane, bending = _tensor(resultants[:3]), _tensor(resultants[3:6])
        shear, drilling = resultants[6:8], resultants[8]
        on_tangents = np.einsum("abcg,bkcg->akcg", membrane, shape.tangents)
        on_tangents += np.einsum("abcg,bkcg->akcg", bending, shape.director_slopes)
        on_tangents += shear[:, None] * shape.director
        on_tangents += drilling * shape.drilling
        on_slopes = np.einsum("abcg,bkcg->akcg", bending, shape.tangents)
        values, (slope_r, slope_s) = self._rule.values, self._rule.slopes
        on_directors = _apply(np.einsum("acg,akcg->kcg", shear, shape.tangents), values)
        on_directors += _apply(on_slopes[0], slope_r) + _apply(on_slopes[1], slope_s)
        on_rotations = np.einsum("akcg,ajcg->kjcg", drilling * shape.tangents, self._drilling)
        return (
            _apply(on_tangents[0], slope_r) + _apply(on_tangents[1], slope_s),
            _apply(on_rotations, values) + on_directors[:, None] * self._directors,
        )

    def tangents(
        self, response: Response, rotation_rates: Floats, places: Ints, elastic_share: float
    ) -> CellMatrices:
        """The tangents of any listed cells, but for the nodes' own ∂²R/∂ψ² terms.

        `rotation_rates` is ∂R/∂ψ_i as (node, i, 9). A cell's node n takes rows 6·places[n] on.
        """
        shape, rule = response.shape, self._rule
        basis = np.stack([*rule.slopes, rule.values])
        vectors = [*shape.tangents, *shape.director_slopes, shape.director, *shape.drilling]
        of_each_cell = (
            self._drilling_filter,
            np.transpose([*vectors, *self._drilling], (2, 3, 0, 1)),
            self.surface.directors,
            rotation_rates[self.cells],
            self.sections.laws(response.strains, response.committed, elastic_share),
            self.sections.elastic_laws,
            np.moveaxis(response.resultants, 0, 2),
        )

        def matrices(cells: Ints) -> Floats:
            chosen = (np.ascontiguousarray(values[cells]) for values in of_each_cell)
            return cell_tangents(basis, self._ties, places.astype(np.int64), *chosen)

        return matrices
