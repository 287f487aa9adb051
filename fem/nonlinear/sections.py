"""Layered sections: from a block's covariant strains to the resultants that work on them."""

from collections.abc import Sequence

import numpy as np

from fem.arrays import Floats, Ints, transposed
from fem.elements import mitc
from fem.elements.surface import Surface
from fem.nonlinear.plasticity import MISES_WEIGHTS, STRAIN_AXES, integrate_layers, simpson_layers

# Pairs of equivalent plastic strain and yield stress, from first yield. None stays elastic.
Hardening = Sequence[tuple[float, float]] | None

_NEVER_YIELDS = ((0.0, 1e100),)
_NO_LAWS = np.zeros((0, 0, 6, 6))


def _curve_table(hardening: Sequence[Hardening]) -> Floats:
    """(part, 2, point), with each curve's last point repeated to fill its row."""
    curves = [np.array(curve or _NEVER_YIELDS, dtype=float) for curve in hardening]
    longest = max(len(curve) for curve in curves)
    padded = [np.pad(curve, ((0, longest - len(curve)), (0, 0)), "edge").T for curve in curves]
    return np.ascontiguousarray(padded)


class LayeredSections:
    """The plane-stress layers yield. Transverse shear and drilling stay elastic.

    Strains and resultants are (9, cell, point); resultants carry the integration weights.
    """

    def __init__(
        self,
        surface: Surface,
        table: Floats,
        parts: Ints,
        hardening: Sequence[Hardening],
        layers: int,
    ) -> None:
        thickness, modulus, poisson = table.T
        self._thickness = np.ascontiguousarray(thickness)
        self._moduli = modulus[:, None] / 2 / np.stack([1 - poisson, 1 + poisson, 1 + poisson], 1)
        self._curves, self._parts = _curve_table(hardening), parts.astype(np.int64)
        self._layers = simpson_layers(layers)
        self._surface = surface
        self._map = STRAIN_AXES @ surface.strain_map()
        self._map_first = np.ascontiguousarray(np.moveaxis(self._map, (2, 3), (0, 1)))
        across = mitc.local_map(surface)[..., 6:, 6:]
        elastic = transposed(across) @ mitc.elastic_law(table)[:, None, 6:, 6:] @ across
        self.elastic_laws = elastic * surface.area[..., None, None]
        self._elastic_first = np.ascontiguousarray(np.moveaxis(self.elastic_laws, (2, 3), (0, 1)))

    def initial_states(self, stresses: Floats | None = None) -> Floats:
        """States (cell, point, layer, 4) that hold stress tensors (cell, point, 3, 3) unstrained.

        A stress beyond the first yield stress starts out hardened, as far as its law allows.
        """
        states = np.zeros((*self._surface.area.shape, self._layers.shape[1], 4))
        if stresses is not None:
            axes = self._surface.axes
            (s11, s12), (_, s22) = np.einsum("icgk,cgkl,jcgl->ijcg", axes, stresses, axes)
            stress = np.stack([(s11 + s22) / 2, (s11 - s22) / 2, s12], axis=-1)
            states[..., :3] = -(stress / self._moduli[:, None])[:, :, None]
            mises = np.sqrt(stress**2 @ MISES_WEIGHTS)
            for part, (strains, strengths) in enumerate(self._curves):
                own = self._parts == part
                hardened = np.interp(mises[own] * (1 - 1e-9), strengths, strains)
                states[own, :, :, 3] = hardened[..., None]
        return states

    def _local(self, strains: Floats) -> Floats:
        pairs = strains[:6].reshape(2, 3, *strains.shape[1:])
        local = np.einsum("ijcg,ajcg->aicg", self._map_first, pairs, order="C")
        return local.reshape(6, *strains.shape[1:])

    def _integrate(self, strains: Floats, states: Floats, laws: Floats) -> Floats:
        material = self._thickness, self._moduli, self._curves, self._parts, self._layers
        return integrate_layers(self._local(strains), *material, states, laws)

    def respond(self, strains: Floats, committed: Floats) -> tuple[Floats, Floats]:
        """The resultants and the trial states."""
        trial = committed.copy()
        local = self._integrate(strains, trial, _NO_LAWS) * self._surface.area
        in_plane = np.einsum(
            "ijcg,aicg->ajcg", self._map_first, local.reshape(2, 3, *local.shape[1:])
        )
        across = np.einsum("ijcg,jcg->icg", self._elastic_first, strains[6:])
        return np.concatenate([*in_plane, across]), trial

    def laws(self, strains: Floats, committed: Floats, elastic_share: float) -> Floats:
        """The consistent tangent (cell, point, 6, 6) of the membrane and bending resultants."""
        laws = np.zeros((*self._surface.area.shape, 6, 6))
        self._integrate(strains, committed.copy(), laws)
        heights, weights = self._layers
        integrals = np.stack([self._thickness, weights @ heights**2 * self._thickness**3], axis=1)
        elastic = (integrals[..., None] * self._moduli[:, None]).reshape(-1, 1, 6)
        laws *= 1 - elastic_share
        laws[..., range(6), range(6)] += elastic_share * elastic
        mapping = np.zeros(laws.shape)
        mapping[..., :3, :3] = mapping[..., 3:, 3:] = self._map
        return transposed(mapping) @ laws @ mapping * self._surface.area[..., None, None]

    def von_mises(self, strains: Floats, states: Floats) -> Floats:
        """(cell, point, layer), in the states that those strains led to."""
        local = np.moveaxis(self._local(strains), 0, -1)[:, :, None]
        heights = (self._thickness[:, None] * self._layers[0])[:, None, :, None]
        elastic = local[..., :3] + heights * local[..., 3:] - states[..., :3]
        return np.sqrt((self._moduli[:, None, None] * elastic) ** 2 @ MISES_WEIGHTS)
