"""Arc-length continuation (Riks 1979) with automatic steps, which keeps to the stable branch."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from fem.arrays import Floats
from fem.errors import SolverError
from fem.nonlinear.body import Body, States, Trial
from fem.nonlinear.corrector import Corrector, Iterate, Linearisation

_LOAD_MISS, _PATH_MISS = 0.04, 0.35
_PEAK_RESOLUTION, _BIFURCATION_RESOLUTION = 0.001, 0.01
_MOST_CUTS = 8


class ConvergenceError(SolverError):
    """No equilibrium was found, however short the step."""


@dataclass(frozen=True, eq=False)
class Point:
    """An equilibrium. `direction` has unit length, and `slope` is the load factor's rate
    along it. The tangent has `negatives` negative eigenvalues."""

    trial: Trial
    factor: float
    direction: Floats
    slope: float
    negatives: int
    switched: bool = False


class Continuation:
    """`largest_rise` bounds the load factor's rise in one step. `fineness` divides the steps."""

    def __init__(
        self, body: Body, largest_rise: float, *, fineness: float = 1, tolerance: float = 1e-3
    ) -> None:
        self._body, self._rise = body, largest_rise / fineness
        self._fineness, self._tolerance = fineness, tolerance
        self._highest = 0.0
        self._tangents = self._wary = 0

    def follow(self, states: States) -> Iterator[Point]:
        """Equilibria without end, from the unloaded one. Raises ConvergenceError."""
        corrector = Corrector(self._body, states, None, self._rise, self._tolerance)
        found = corrector.run(np.zeros(len(self._body.load)), 0.0, None)
        if found is None:
            raise ConvergenceError("the initial stresses find no equilibrium")
        point, linear = self._linearised(found, None)
        length, before = self._rise / point.slope, None
        while True:
            yield point
            self._highest = max(self._highest, point.factor)
            rise = max(self._rise, 0.25 * self._highest / self._fineness)
            length = min(length, rise / point.slope) if point.slope > 0 else length
            following, linear, length = self._step(before, point, linear, length)
            length *= self._growth(point, following, length)
            length = max(length, self._shortest(following))
            before, point = point, following

    def _shortest(self, point: Point) -> float:
        """Shorter steps than this drown in the tolerance, and would creep on for ever."""
        return 20 * self._tolerance * self._body.length(point.trial.displacements) / self._fineness

    def _linearised(self, found: Iterate, start: Point | None) -> tuple[Point, Linearisation]:
        linear = Linearisation.at(self._body, found.trial)
        slope = 1 / self._body.length(linear.rate)
        if start is not None:
            travelled = found.trial.displacements - start.trial.displacements
            slope = np.copysign(slope, self._body.dot(travelled, linear.rate))
        negatives = linear.tangent.negatives
        return Point(found.trial, found.factor, slope * linear.rate, slope, negatives), linear

    def _solve(
        self, before: Point | None, point: Point, linear: Linearisation, length: float
    ) -> tuple[Point, Linearisation] | None:
        body, start = self._body, point.trial.displacements
        guess, factor = start + length * point.direction, point.factor + length * point.slope
        normal = body.metric * point.direction
        if before is not None and not point.switched:
            # The parabola that also passes through the point before.
            back = before.trial.displacements - start
            along = normal @ back
            if along < -0.3 * length:
                share = (length / along) ** 2
                guess += min(share, 2) * (back - along * point.direction)
                factor += min(share, 2) * (before.factor - point.factor - along * point.slope)
        corrector = Corrector(
            body,
            point.trial.states,
            normal,
            self._highest or factor,
            self._tolerance,
            reach=max(length, 2 * self._shortest(point)),
        )
        found = corrector.run(guess, factor, linear)
        self._tangents = int(corrector.effort)
        if found is None or body.length(
            found.trial.displacements - start
        ) > 2.5 * length + 0.02 * body.length(start):
            return None
        return self._linearised(found, point)

    def _step(
        self, before: Point | None, point: Point, linear: Linearisation, length: float
    ) -> tuple[Point, Linearisation, float]:
        """The next point, its linearisation, and the length that reached it."""
        for cuts_left in reversed(range(_MOST_CUTS)):
            solved = self._solve(before, point, linear, length)
            if solved is None:
                length *= 0.4
                self._wary = 2
                continue
            following = solved[0]
            share = self._retake(point, following, length)
            if share < 1 and cuts_left:
                length *= share
                continue
            if _has_bifurcated(point, following):
                return self._switch(point, linear, *solved) or (*solved, length)
            return *solved, length
        raise ConvergenceError("the iterations find no equilibrium, however short the step")

    def _retake(self, point: Point, following: Point, length: float) -> float:
        """The share of the step to take instead, if it skipped a peak or a bifurcation."""
        rise = following.factor - point.factor
        suspect = (
            _has_bifurcated(point, following) or point.negatives == 0 < following.negatives - 1
        )
        if suspect and abs(rise) > _BIFURCATION_RESOLUTION * following.factor:
            return 0.5
        if self._load_miss(point, following, length) > 5 * _LOAD_MISS:
            return 0.5
        if point.slope <= 0 or (following.slope > 0 and rise > 0):
            return 1
        # The cubic through both loads and slopes.
        chord = self._body.length(following.trial.displacements - point.trial.displacements)
        first, last, s = point.slope * chord, following.slope * chord, np.linspace(0, 1, 41)
        loads = (
            point.factor + rise * s + s * (1 - s) * ((first - rise) * (1 - s) - (last - rise) * s)
        )
        seen = max(self._highest, following.factor)
        missed = loads.max() > seen * (1 + _PEAK_RESOLUTION / self._fineness)
        return float(np.clip(s[loads.argmax()], 0.15, 0.85)) if missed else 1

    def _switch(
        self, point: Point, linear: Linearisation, beyond: Point, unstable: Linearisation
    ) -> tuple[Point, Linearisation, float] | None:
        """Leave a stable point along the mode that has turned unstable just beyond it."""
        body, root = self._body, np.sqrt(self._body.metric)
        flexibility = LinearOperator(
            (len(root),) * 2, lambda v: root * unstable.tangent.solve(root * v), dtype=float
        )
        start = np.random.default_rng(0).standard_normal(len(root)) * body.free
        mode = eigsh(flexibility, 1, which="SA", v0=start, tol=1e-3)[1][:, 0] / root
        mode *= np.copysign(1, body.dot(mode, point.direction))
        size = body.length(point.trial.displacements)
        for length in (0.05 * size, 0.015 * size, 0.15 * size):
            turned = replace(point, direction=mode, slope=0.0, switched=True)
            solved = self._solve(None, turned, unstable, length)
            if solved and not _has_bifurcated(point, solved[0]):
                return replace(solved[0], switched=True), solved[1], length
        return None

    def _load_miss(self, point: Point, following: Point, length: float) -> float:
        miss = abs(following.factor - point.factor - length * point.slope)
        return miss / max(self._highest, abs(following.factor))

    def _growth(self, point: Point, following: Point, length: float) -> float:
        """Aim the next step at fixed errors of the straight prediction."""
        if following.switched:
            return 1.0
        straight = point.trial.displacements + length * point.direction
        path_miss = self._body.length(following.trial.displacements - straight) / length
        load_miss = self._load_miss(point, following, length)
        growth = min(_PATH_MISS / (path_miss + 1e-9), (_LOAD_MISS / (load_miss + 1e-9)) ** 0.5)
        most = min((2.0, 1.7, 1.2, 0.9, 0.7)[min(4, self._tangents)], (2, 1.5, 1.1)[self._wary])
        self._wary = max(0, self._wary - 1)
        return float(np.clip(growth / self._fineness, 0.5, most))


def _has_bifurcated(point: Point, following: Point) -> bool:
    """A rising path cannot lose its stability in any other way."""
    return point.negatives == 0 and following.negatives > 0 and following.slope > 0
