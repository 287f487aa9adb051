"""Our own formula for a web with no ends, in any mode. docs/which-formula.md derives and tests it.

`python -m validation_cases.unified.refit` fits the constants to the table that is kept there.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from corruweb.case.model import Case
from corruweb.formulas.formula import Formula
from corruweb.formulas.interactive_buckling import interaction
from corruweb.formulas.local_buckling import fold_stress
from corruweb.formulas.ranges import Limit
from corruweb.formulas.webs import Values, Webs

Constants = Mapping[str, float]
# `m` only names the mode, and `safe` times the stress is under the finite elements'.
CONSTANTS: dict[tuple[str, str], Constants] = {
    ("trapezoidal", "simple"): {
        "g1": 1.376, "g2": 1.6, "g3": 1.554, "l1": 2.951, "l2": 3.258, "d1": 60.09, "d2": 0.3522,
        "d3": 0.4697, "d4": 0.7354, "d5": 2.028, "n": 10.96, "m": 0.95, "safe": 0.9,
    },
    ("trapezoidal", "clamped"): {
        "g1": 1.434, "g2": 1.55, "g3": 2.021, "f1": 2.032, "f2": 0.8668, "l1": 2.73, "l2": 5.624,
        "d1": 57.83, "d2": 0.415, "d3": 0.5416, "d4": 0.7696, "d5": 1.851, "n": 9.159, "m": 1.0,
        "safe": 0.91,
    },
    ("trapezoidal", "embedded"): {
        "g1": 2.759, "g2": 1.605, "g3": 5.532, "l1": 2.664, "l2": 5.617, "d1": 58.12, "d2": 0.4852,
        "d3": 0.6415, "d4": 0.7234, "d5": 1.673, "n": 11.8, "m": 1.0, "safe": 0.91,
    },
    ("sinusoidal", "simple"): {
        "g1": 1.464, "g2": 1.659, "g3": 1.728, "l1": 0.8167, "d1": 40.45, "d2": 2.508, "d3": 0.5798,
        "d4": 0.6616, "n": 50, "m": 3.65, "safe": 0.9,
    },
    ("sinusoidal", "clamped"): {
        "g1": 1.529, "g2": 1.657, "g3": 2.422, "f1": 1.718, "f2": 0.8014, "l1": 0.9713, "d1": 35.81,
        "d2": 2.451, "d3": 0.7472, "d4": 0.6453, "n": 50, "m": 3.55, "safe": 0.91,
    },
    ("sinusoidal", "embedded"): {
        "g1": 2.979, "g2": 1.685, "g3": 5.847, "l1": 0.7736, "d1": 43.65, "d2": 2.48, "d3": 0.5493,
        "d4": 0.7173, "n": 50, "m": 3.7, "safe": 0.89,
    },
}  # fmt: skip


class Branches(NamedTuple):
    """The stress of each mode alone. `z` is a wave's length over that of a global buckle."""

    local: Values
    distortional: Values
    overall: Values
    z: Values


def branches(web: Webs, k: Constants) -> Branches:
    shape, height, thickness = web.shape, web.height, web.thickness
    weak, strong = web.length_ratio * web.plate_stiffness, web.strong_stiffness
    twisting = (1 - web.poisson) * web.plate_stiffness / web.length_ratio / np.sqrt(weak * strong)
    z = shape.wavelength / height * (strong / weak) ** 0.25
    fixity = float(web.juncture == "embedded")
    if web.juncture == "clamped":  # a clamp on the plate alone is a spring to the whole section
        spring = k["f1"] * (web.plate_stiffness * height / strong / shape.wavelength) ** k["f2"]
        fixity = spring / (1 + spring)
    # The orthotropic strip of Seydel (1930), hinged and clamped.
    strip = 32.5 + 20.2 * twisting + fixity * (27.8 + 8.1 * twisting)
    few_waves = (1 + k["g1"] * z ** k["g2"]) / (1 + k["g3"] * z**2 * thickness / shape.depth)
    overall = strip * few_waves * weak**0.25 * strong**0.75 / (thickness * height**2)
    # The same strip, with the height at which its buckles are one corrugation long.
    ridges = weak**0.75 * strong**0.25 / (thickness * shape.wavelength**2)
    if web.profile == "sinusoidal":
        ridges = ridges * k["d1"] * web.length_ratio ** k["d2"] * (1 + k["d3"] * z ** k["d4"])
        return Branches(np.inf, ridges + fold_stress(web, k["l1"]), overall, z)
    b, c, w = shape.flat_width, shape.inclined_width, shape.widest_fold
    plate = 5.34 + k["l1"] * abs(b - c) / w + k["l2"] * (w / height) ** 2
    near_edges = 1 + k["d3"] * z ** k["d4"] * (2 * b * c / (b**2 + c**2)) ** k["d5"]
    ridges = ridges * k["d1"] * web.length_ratio * (2 * b / (b + c)) ** k["d2"] * near_edges
    return Branches(fold_stress(web, plate), ridges, overall, z)


def stress_with(web: Webs, k: Constants) -> Values:
    local, distortional, overall, _ = branches(web, k)
    return interaction(interaction(local, distortional, k["n"]), overall, k["n"])


def mode_with(web: Webs, k: Constants) -> Any:
    local, distortional, overall, z = branches(web, k)
    is_local = z < k["m"] if web.profile == "sinusoidal" else local < k["m"] * distortional
    is_global = overall < np.minimum(local, distortional)
    return np.select([is_global, is_local], ["global", "local"], "interactive")


def constants_of(web: Webs) -> Constants:
    """`clamped-flats` lies between two junctures, and takes the weaker."""
    return CONSTANTS.get((web.profile, web.juncture)) or CONSTANTS[web.profile, "simple"]


class _Unified(Formula):
    def mode(self, case: Case | None = None, /, **keywords: Any) -> Any:
        """local, interactive or global, for each web. It takes what the formula takes."""
        webs, shape = self.webs(case, keywords)
        with np.errstate(all="ignore"):
            return np.broadcast_to(mode_with(webs, constants_of(webs)), shape)[()]

    def lower_bound(self, case: Case | None = None, /, **keywords: Any) -> Values:
        """A stress in MPa that 99 % of the webs in its range exceed. It takes the same."""
        return constants_of(self.webs(case, keywords)[0])["safe"] * self(case, **keywords)

    def details(self, web: Webs, stress: float) -> dict[str, Any]:
        constants = constants_of(web)
        return {
            "mode": str(mode_with(web, constants)),
            "lower_bound_mpa": constants["safe"] * stress,
        }

    def not_covered(self, web: Webs) -> dict[str, Any]:
        return super().not_covered(web) | {"sliding": web.slides}


def _of(profile: str, quantity: str, low: float, high: float) -> Limit:
    """A bound on one profile alone."""
    measure = Limit(quantity).value
    return Limit(
        f"a {profile} web's {quantity}", low, high,
        measure=lambda web: measure(web) if web.profile == profile else np.nan,
    )  # fmt: skip


unified = _Unified(
    name="unified",
    label="Unified (ours, not peer-reviewed)",
    kind="interactive",
    source="corruweb's own, not peer-reviewed",
    equation="docs/which-formula.md",
    stress=lambda web: stress_with(web, constants_of(web)),
    limits=(
        Limit("height/depth", 5, 130),
        Limit("depth/thickness", 6, 50),
        _of("trapezoidal", "flat/depth", 1, 3.5),
        _of("trapezoidal", "angle", 24, 50),
        _of("sinusoidal", "wavelength/depth", 2.5, 8),
    ),
    profiles=("trapezoidal", "sinusoidal"),
    options=("juncture",),
).documented(
    """τ⁻ⁿ = τ_L⁻ⁿ + τ_D⁻ⁿ + τ_G⁻ⁿ: a fold, the fold lines, and the whole web. It is fitted to our
    own finite elements. `unified.mode` and `unified.lower_bound` take the same arguments.

    Examples
    --------
    Tong et al. (2024) give 478.9 MPa for this web, by a fit that scatters by 5 %.

    >>> web = dict(preset="1600", height=8000, thickness=30)
    >>> print(f"{corruweb.formulas.unified(**web) / 478.9:.1f}")
    1.0
    >>> print(corruweb.formulas.unified.mode(**web))
    global
    """
)
