"""What the geometric stiffness leaves out: the work of moments and transverse shear in a mode.

It matters only where a load bends a plate that then buckles, as at a flange's unstiffened kink.
"""

from collections.abc import Iterator

import numpy as np

from benchmarks.load_decks import BUCKLING
from benchmarks.table import Row
from corruweb import BucklingResult, buckle
from fem.elements import mitc
from fem.elements.surface import Surface
from fem.statics import solve_static

ON_REQUEST = True


def omitted_share(result: BucklingResult) -> float:
    """That work over the membrane forces' own, from the Green strain of the shell as a solid."""
    model = result._structure.model
    (block,) = model.mesh.blocks
    surface, mode = Surface(model.mesh.points[block.cells]), result.modes[0].shape[block.cells]
    rule, local = surface.rule, mitc.local_map(surface)
    rates = mitc.covariant_rates(rule, surface.tangents, surface.directors)
    strains = np.einsum("cigna,cna->cig", rates, solve_static(model).displacements[block.cells])
    strains[:, 6], strains[:, 7] = strains[:, 6] @ rule.tie_r.T, strains[:, 7] @ rule.tie_s.T
    law = mitc.elastic_law(model.section_table(block.parts))
    forces = np.einsum("cgji,cjk,cgkl,clg->icg", local, law, local, strains, optimize=True)
    tilt = np.cross(mode[..., 3:], surface.directors)
    (u_r, u_s), (d_r, d_s) = (rule.slopes[:, None] @ field for field in (mode[..., :3], tilt))
    pairs = [u_r * u_r, u_s * u_s, 2 * u_r * u_s, 2 * u_r * d_r, 2 * u_s * d_s]
    pairs += [2 * (u_r * d_s + u_s * d_r), *(2 * u * (rule.values @ tilt) for u in (u_r, u_s))]
    work = (forces[:8] * surface.area * np.sum(pairs, axis=-1)).sum(axis=(1, 2))
    return float(work[3:].sum() / work[:3].sum())


def run() -> Iterator[Row]:
    thin = BUCKLING["end moments, thin flanges"]
    cases = {"prismatic": thin}
    cases |= {f"taper case {n}": thin.vary(taper_angle=8, taper_case=n) for n in ("I", "IV")}
    for name, case in cases.items():
        result = buckle(case.vary(tolerance=0.02))
        change = 1 / (1 + omitted_share(result)) - 1
        yield Row(f"Thin flanges, {name}", "change with the omitted work", f"{100 * change:+.1f} %")
