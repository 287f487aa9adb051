"""The load-deflection curve: when to stop following it, and what counts as its peak."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

# A highest load is a peak once the load has fallen by this share.
LEAST_FALL = 0.01
# A plateau stays within this share over a stretch as long as the elastic deflection.
PLATEAU_BAND = 0.01
_MOST_UNSTABLE_GAIN = 0.02


@dataclass(frozen=True)
class CurvePoint:
    """One equilibrium. `deflection_mm` is that of the load, and `lateral_mm` the web's largest
    lateral movement. `plastic_strain` is the largest equivalent one. A point is `stable` if
    its tangent stiffness is positive definite."""

    step: int
    deflection_mm: float
    load_kn: float
    shear_kn: float
    lateral_mm: float
    plastic_strain: float
    stable: bool


class Curve:
    """`stiffness` is the first slope, in kN/mm."""

    def __init__(self, points: Sequence[CurvePoint], stiffness: float) -> None:
        self.points, self._stiffness = points, stiffness
        self._loads = np.array([point.load_kn for point in points])

    @property
    def top(self) -> CurvePoint:
        """The highest load that is stable, or a single short step from a stable one."""
        reachable = [p for p in self.points if p.stable or self.points[max(0, p.step - 1)].stable]
        return max(reachable or self.points[:1], key=lambda point: point.load_kn)

    @property
    def fall(self) -> float:
        """The deepest fall after the top, as a share of it."""
        top = self.top
        return 1 - self._loads[top.step :].min() / top.load_kn if top.load_kn > 0 else 0.0

    @property
    def climbs_unstably(self) -> bool:
        return bool(self._loads.max() > (1 + _MOST_UNSTABLE_GAIN) * self.top.load_kn)

    @property
    def ends_on_plateau(self) -> bool:
        deflections, load = [point.deflection_mm for point in self.points], self._loads[-1]
        start = deflections[-1] - load / self._stiffness
        before = [step for step, deflection in enumerate(deflections) if deflection < start]
        if not before or load <= 0:
            return False
        entry = slice(before[-1], before[-1] + 2)
        first = np.interp(start, deflections[entry], self._loads[entry])
        return bool(np.ptp([first, *self._loads[before[-1] + 1 :]]) < PLATEAU_BAND * load)

    @property
    def peak_kind(self) -> str | None:
        """`limit-point`, `plateau`, or None while the curve shows no peak."""
        if self.climbs_unstably:
            return None
        if self.fall >= LEAST_FALL:
            return "limit-point"
        return "plateau" if self.ends_on_plateau else None

    def ending(self, *, drop: float, max_deflection: float, max_steps: int) -> str | None:
        """Why the run stops here, if it does."""
        last = self.points[-1]
        reasons = {
            "unstable": self.climbs_unstably,
            "drop": self.fall >= drop,
            "plateau": self.ends_on_plateau,
            "max_deflection": abs(last.deflection_mm) >= max_deflection,
            "max_steps": last.step >= max_steps,
        }
        return next((name for name, holds in reasons.items() if holds), None)
