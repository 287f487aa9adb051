"""A formula: an array function that carries its source and its range."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from corruweb.errors import InputError
from corruweb.formulas.keywords import webs_from
from corruweb.formulas.ranges import Limit
from corruweb.formulas.webs import Values, Webs

CORRUGATED = ("trapezoidal", "sinusoidal", "arc")


class OutOfRangeWarning(UserWarning):
    """A formula was evaluated outside its range of validity."""


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Formula:
    """Call it with the case file's keys as keywords, to get a stress in MPa.

    `junctures` are the edge conditions it has coefficients for. `covers` names which of
    "curved", "tapered" and "embedded" webs it was made for. The fields after `equation` are
    not public.
    """

    name: str
    label: str
    kind: str
    source: str
    equation: str
    stress: Callable[[Webs], Values]
    limits: tuple[Limit, ...] = ()
    profiles: tuple[str, ...] = ("trapezoidal",)
    junctures: tuple[str, ...] = ()
    covers: tuple[str, ...] = ("embedded",)
    needs: tuple[str, ...] = ()
    options: tuple[str, ...] = ()

    @property
    def profiles_in_words(self) -> str:
        return "corrugated" if self.profiles == CORRUGATED else " and ".join(self.profiles)

    @cached_property
    def validity(self) -> str:
        """The range of validity, in words."""
        return "; ".join(str(limit) for limit in self.limits) or "no bound is given"

    def __call__(self, **keywords: Any) -> Values:
        """The stress, NaN where a fit gives no positive one. Warns outside the range."""
        stress, outside = self._evaluated(keywords)
        if outside.any():
            warnings.warn(
                f"{self.name}: {outside.sum()} of {outside.size} webs lie outside its range "
                f"({self.validity}; {self._webs_covered}). See {self.name}.in_range.",
                OutOfRangeWarning,
                stacklevel=2,
            )
        return stress[()]

    def in_range(self, **keywords: Any) -> Any:
        """True for each web inside the range of validity."""
        return ~self._evaluated(keywords)[1]

    def __repr__(self) -> str:
        return f"<formula {self.name}: {self.source}, {self.equation}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self.name,)

    @property
    def _webs_covered(self) -> str:
        return f"not {' or '.join(k for k in ('curved', 'tapered') if k not in self.covers)}"

    def _evaluated(self, keywords: dict[str, Any]) -> tuple[Any, Any]:
        options = (*self.options, "juncture") if len(self.junctures) > 1 else self.options
        webs, shape = webs_from(
            keywords, needs=("height", "thickness", *self.needs), options=options
        )
        if webs.profile not in self.profiles:
            raise InputError(f"{self.name} is for {self.profiles_in_words} webs only.")
        with np.errstate(all="ignore"):
            stress = np.broadcast_to(self.stress(webs), shape)
            usable = np.isfinite(stress) & (stress > 0)
            outside = ~usable
            for limit in self.limits:
                outside = outside | limit.excludes(limit.value(webs))
        special = {
            "curved": np.isfinite(webs.radius),
            "tapered": webs.taper_angle > 0,
            "embedded": str(keywords.get("juncture")).lower() == "embedded",
        }
        for feature, present in special.items():
            if feature not in self.covers:
                outside = outside | present
        return np.where(usable, stress, np.nan), outside


def formula(label: str, kind: str, **facts: Any) -> Callable[[Callable[[Webs], Values]], Formula]:
    """Turn a function of `Webs` into a public formula of the same name and docstring."""

    def build(stress: Callable[[Webs], Values]) -> Formula:
        built = Formula(name=stress.__name__, label=label, kind=kind, stress=stress, **facts)
        object.__setattr__(built, "__doc__", stress.__doc__)
        return built

    return build


def _named(name: str) -> Formula:
    from corruweb import formulas

    return getattr(formulas, name)
