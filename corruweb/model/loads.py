"""The reference load of a case, and what a multiple of it means in stresses, forces and moments."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from corruweb.case.model import Case

if TYPE_CHECKING:
    from fem.arrays import Floats
    from fem.mesh import Mesh


@dataclass(frozen=True)
class ReferenceLoad:
    """A downward `force` in N, spread evenly along the mesh's `line`.

    It causes the shear force `shear` in N, on the web's section of `shear_area` in mm².
    `moment` is the largest bending moment of a straight girder in N·mm, and otherwise None.
    """

    line: str
    force: float
    shear: float
    shear_area: float
    moment: float | None

    def nodal_forces(self, mesh: Mesh) -> Floats:
        """As (node, 6) in global axes."""
        import numpy as np

        from fem.loads import line_shares

        forces = np.zeros((len(mesh.points), 6))
        forces[:, 1] = -self.force * line_shares(mesh.points, mesh.lines[self.line])
        return forces

    def tau_mpa(self, factor: float) -> float:
        """τ = V/(t·h)."""
        return float(factor * (self.shear / self.shear_area))

    def shear_kn(self, factor: float) -> float:
        return float(factor * self.shear / 1000)

    def load_kn(self, factor: float) -> float:
        return float(factor * self.force / 1000)

    def moment_knm(self, factor: float) -> float | None:
        return None if self.moment is None else float(factor * self.moment / 1e6)

    def factor_for(self, *, tau_mpa: float) -> float:
        return tau_mpa / self.tau_mpa(1)

    def shear_kn_at(self, tau_mpa: float) -> float:
        return self.shear_kn(self.factor_for(tau_mpa=tau_mpa))


def reference_load(case: Case) -> ReferenceLoad:
    """A panel's edge shear or a girder's point load, of the size that gives τ = 1 MPa."""
    girder, area = case.girder, case.web.thickness * case.shear_depth
    if girder is None:
        return ReferenceLoad("end", area, area, area, None)
    # In a curved girder, the moment depends on how the restraints share the torsion.
    moment = None if case.web.radius else area * girder.shear_span
    return ReferenceLoad(
        "load", area * (2 if girder.support == "simple" else 1), area, area, moment
    )
