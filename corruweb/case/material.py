"""The [material] table, and the tables that override it for flanges and stiffeners."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from corruweb.case.keys import Conflict, Key, Table, choice, custom, number, to_number

Points = tuple[tuple[float, float], ...]

_KEYS_OF_LAW = {
    "perfectly-plastic": (),
    "yield-plateau": ("ultimate_strength", "plateau_strain", "ultimate_strain"),
    "linear-hardening": ("ultimate_strength", "hardening_modulus"),
    "ramberg-osgood": ("ultimate_strength", "hardening_exponent"),
    "points": ("stress_strain",),
}
_HARDENING_KEYS = tuple(dict.fromkeys(key for keys in _KEYS_OF_LAW.values() for key in keys))
_PLATEAU_STRAIN, _ULTIMATE_STRAIN = 0.01, 0.15
_HARDENING_SHARE = 0.01
_EXPONENT, _PROOF_STRAIN = 8.0, 0.002
# Ramberg-Osgood is tabulated from a plastic strain of 2e-6 to 1, within 0.05 % of its stress.
_PLASTIC_STRAINS = tuple(_PROOF_STRAIN * 10 ** (power / 15) for power in range(-45, 42))
_ELASTIC_SLACK = 0.1
_STIFFEST_CONCRETE = 100_000


def _to_points(value: Any) -> Points:
    try:
        if isinstance(value, str):
            words = re.split(r"[\s,;:()\[\]]+", value)
            numbers = [word for word in words if word]
            value = zip(numbers[::2], numbers[1::2], strict=True)
        points = tuple(
            (to_number(strain, ""), to_number(stress, "MPa")) for strain, stress in value
        )
    except (TypeError, ValueError):
        raise ValueError(
            "must be pairs of strain and stress, such as [[0.0017, 355], [0.15, 510]]"
        ) from None
    points = points[1:] if points[:1] == ((0, 0),) else points
    if not points or min(min(point) for point in points) <= 0:
        raise ValueError("must hold positive total strains (not plastic strains) and stresses")
    if points[-1][0] > 1:
        raise ValueError("has a strain above 1. Give strain first, as a fraction: 2 % is 0.02")
    if any(b[0] <= a[0] or b[1] < a[1] for a, b in pairwise(points)):
        raise ValueError("must rise in strain and never fall in stress. End it at the top stress")
    return points


@dataclass(frozen=True, kw_only=True, repr=False)
class Material(Table):
    """A steel, or a flange's concrete. Only `collapse` reads `law` and the keys of a law.

    Examples
    --------
    A fold 250 mm wide buckles at 4.83·E·(t/w)².

    >>> steel = corruweb.Material(elastic_modulus="200 GPa", yield_strength="S355")
    >>> web = corruweb.Web(preset="shinkai", height=6000, thickness=10)
    >>> round(corruweb.formulas.en1993_local(corruweb.Case(web=web, material=steel)))
    1546
    """

    name = "material"

    elastic_modulus: float = number("Young's modulus", "MPa", 210000.0)
    poisson: float = number("Poisson's ratio", default=0.3, at_least=0, at_most=0.499)
    yield_strength: float | None = number(
        "the yield strength, or a grade such as S355 (nominal, with no reduction for thickness)",
        "MPa",
        grades=True,
    )
    law: str | None = choice("the law in collapse (default: the first)", tuple(_KEYS_OF_LAW))
    ultimate_strength: float | None = number("the stress at which hardening ends", "MPa")
    plateau_strain: float | None = number(
        "yield-plateau: the strain at which hardening starts (default: 0.01)", at_most=1
    )
    ultimate_strain: float | None = number(
        "yield-plateau: the strain at ultimate_strength (default: 0.15)", at_most=1
    )
    hardening_modulus: float | None = number(
        "linear-hardening: the slope after yield (default: 1 % of Young's modulus)", "MPa"
    )
    hardening_exponent: float | None = number(
        "ramberg-osgood: the exponent n (default: 8)", at_least=2, at_most=200
    )
    stress_strain: Points | None = custom(  # noqa: RUF009
        Key("points: pairs of total strain and stress, as in '0.0017:355 0.15:510'", _to_points)
    )
    kind: str | None = choice(
        "flanges may be of concrete, which stays elastic (default: steel)", ("steel", "concrete")
    )
    density: float | None = number(
        "the density (default: 7850 for steel, and 2500 for concrete)", "kg/m³", at_least=100
    )

    @property
    def law_name(self) -> str:
        return self.law or ("points" if self.stress_strain else "perfectly-plastic")

    def unused_keys(self) -> list[str]:
        """The hardening keys that are given, but that this law does not read."""
        given = [key for key in _HARDENING_KEYS if getattr(self, key) is not None]
        return [key for key in given if key not in _KEYS_OF_LAW[self.law_name]]

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + self.poisson))

    def conflicts(self) -> Iterator[Conflict]:
        law, strength, modulus = self.law_name, self.yield_strength or 0, self.elastic_modulus
        if self.kind == "concrete":
            yield from self._of_concrete()
        if (self.ultimate_strength or strength) < strength:
            yield "ultimate_strength", "ultimate_strength is below yield_strength. Raise it."
        if (self.hardening_modulus or 0) >= modulus:
            yield "hardening_modulus", "hardening_modulus must be less than elastic_modulus."
        if law == "yield-plateau" and self.ultimate_strength is None:
            yield "ultimate_strength", 'law = "yield-plateau" needs ultimate_strength, in MPa.'
        elif law == "yield-plateau":
            start, end = (strain for strain, _ in self._plateau(strength)[1:])
            if start <= 0:
                yield "plateau_strain", "plateau_strain must be greater than the yield strain."
            elif end <= start:
                yield "ultimate_strain", "ultimate_strain must lie well beyond plateau_strain."
        if law == "points" and self.stress_strain is None:
            yield "stress_strain", 'law = "points" needs stress_strain: pairs of strain and stress.'
        for strain, stress in self.stress_strain or ():
            if stress > (1 + _ELASTIC_SLACK) * modulus * strain:
                text = f"stress_strain has {stress:g} MPa at {strain:g}, above the elastic line."
                yield "stress_strain", f"{text} Give total strains, or correct elastic_modulus."

    def _of_concrete(self) -> Iterator[Conflict]:
        if self.elastic_modulus > _STIFFEST_CONCRETE:
            yield "elastic_modulus", 'concrete needs its own elastic_modulus, such as "35 GPa".'
        for key in self.to_dict().keys() & {"yield_strength", "law", *_HARDENING_KEYS}:
            yield key, f"{key} does not apply to concrete, which stays elastic. Remove it."

    def hardening_curve(self) -> Points:
        """Plastic strain and yield stress, from first yield. It is level beyond its end."""
        strength = self.yield_strength
        if strength is None:
            return ()
        if self.law_name == "yield-plateau":
            return self._plateau(strength)
        if self.law_name == "points":
            return self._tabulated(strength)
        if self.law_name == "linear-hardening":
            slope = self.hardening_modulus or _HARDENING_SHARE * self.elastic_modulus
            plastic_slope = slope / (1 - slope / self.elastic_modulus)
            return self._capped(((0.0, strength), (1.0, strength + plastic_slope)))
        if self.law_name == "ramberg-osgood":
            power = 1 / (self.hardening_exponent or _EXPONENT)
            points = [(e, strength * (e / _PROOF_STRAIN) ** power) for e in _PLASTIC_STRAINS]
            return self._capped(((0.0, points[0][1]), *points[1:]))
        return ((0.0, strength),)

    def _plateau(self, strength: float) -> Points:
        top = self.ultimate_strength or strength
        start = (self.plateau_strain or _PLATEAU_STRAIN) - strength / self.elastic_modulus
        end = (self.ultimate_strain or _ULTIMATE_STRAIN) - top / self.elastic_modulus
        return (0.0, strength), (start, strength), (end, top)

    def _tabulated(self, strength: float) -> Points:
        given = self.stress_strain or ()
        curve = [(0.0, min(strength, given[0][1]))]
        for strain, stress in given:
            plastic = strain - stress / self.elastic_modulus
            if plastic > curve[-1][0] + 1e-9:
                curve.append((plastic, stress))
            else:
                curve[-1] = curve[-1][0], stress
        return tuple(curve)

    def _capped(self, curve: Points) -> Points:
        top = self.ultimate_strength
        for index, (before, after) in enumerate(pairwise(curve), 1):
            if top is not None and after[1] >= top:
                share = (top - before[1]) / (after[1] - before[1])
                end = (before[0] + share * (after[0] - before[0]), top)
                return (*curve[:index], end) if share > 0 else curve[:index]
        return curve
