"""A formula: an array function that carries its source and its range."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, Self

import numpy as np

from corruweb.case.keys import Key, before_examples
from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.formulas.ranges import Limit
from corruweb.formulas.webs import KEYWORDS, OPTIONS, Values, Webs, webs_from

# The kinds of `Webs.profile` that a formula may be for.
ANY_FLATS = ("trapezoidal", "unequal")
FOLDED = (*ANY_FLATS, "points")
CORRUGATED = (*FOLDED, "sinusoidal", "arc")
_USAGE = """Returns the stress in MPa. Numbers may be arrays, which broadcast.

Parameters
----------
case : Case, optional and positional
    gives every value that no keyword gives"""


class OutOfRangeWarning(UserWarning):
    """A formula was evaluated outside its range of validity.

    Examples
    --------
    Easley's formula needs a depth of five thicknesses, and this web has three.

    >>> import warnings
    >>> with warnings.catch_warnings(action="error", category=corruweb.formulas.OutOfRangeWarning):
    ...     corruweb.formulas.easley(preset="shinkai", height=6000, thickness=50)
    Traceback (most recent call last):
    corruweb.formulas.formula.OutOfRangeWarning: easley: 1 of 1 webs lie outside its range ...
    """


@dataclass(frozen=True, kw_only=True, repr=False, eq=False)
class Formula:
    """Call it with a case, the case file's keys as keywords or both, to get a stress in MPa.

    `junctures` are the edge conditions that it has coefficients for. `covers` names the
    `Webs.features` that it was made for. `needs` are keywords that it cannot do without, and
    `options` those that only it takes. The fields after `equation` are not public.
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

    def webs_in_words(self, instead_of: str) -> str:
        """Those that it is for, as told to someone with another kind of profile."""
        if instead_of == "unequal" and "trapezoidal" in self.profiles:
            return "webs with equal flats"
        kinds = " and ".join(kind for kind in self.profiles if kind != "unequal")
        groups = {CORRUGATED: "corrugated", FOLDED: "drawn and trapezoidal"}
        return f"{groups.get(self.profiles, kinds)} webs"

    @cached_property
    def validity(self) -> str:
        """The range of validity, in words."""
        return "; ".join(str(limit) for limit in self.limits) or "no bound is given"

    def __call__(self, case: Case | None = None, /, **keywords: Any) -> Values:
        """The stress, NaN where a fit gives no positive one. Warns outside the range."""
        stress, outside = self._evaluated(case, keywords)
        if outside.any():
            warnings.warn(
                f"{self.name}: {outside.sum()} of {outside.size} webs lie outside its range "
                f"({self.validity}; {self._webs_covered}). See {self.name}.in_range.",
                OutOfRangeWarning,
                stacklevel=2,
            )
        return stress[()]

    def in_range(self, case: Case | None = None, /, **keywords: Any) -> Any:
        """True for each web inside the range of validity. It takes what the formula takes."""
        return ~self._evaluated(case, keywords)[1]

    def __repr__(self) -> str:
        return f"<formula {self.name}: {self.source}, {self.equation}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _named, (self.name,)

    @property
    def _webs_covered(self) -> str:
        return "not " + " or ".join(
            k for k in ("curved", "tapered", "stiffened", "perforated") if k not in self.covers
        )

    @property
    def _keywords(self) -> dict[str, Key]:
        options = (*self.options, "juncture") if len(self.junctures) > 1 else self.options
        return KEYWORDS | {name: OPTIONS[name] for name in options}

    def documented(self, text: str | None) -> Self:
        keys = [key.documented(name) for name, key in self._keywords.items()]
        object.__setattr__(self, "__doc__", before_examples(text, [_USAGE, *keys]))
        return self

    def details(self, web: Webs, stress: float) -> dict[str, Any]:
        """The fields of a `FormulaValue` that only some formulas have."""
        return {}

    def not_covered(self, web: Webs) -> dict[str, Any]:
        """For each feature that it was not made for, which of the webs have it."""
        return {name: has for name, has in web.features().items() if name not in self.covers}

    def webs(self, case: Case | None, keywords: dict[str, Any]) -> tuple[Webs, tuple[int, ...]]:
        """Those that a call describes, and the shape of their arrays."""
        needs = ("height", "thickness", *self.needs)
        webs, shape = webs_from(case, keywords, needs=needs, known=self._keywords)
        if webs.profile not in self.profiles:
            raise InputError(f"{self.name} is for {self.webs_in_words(webs.profile)} only.")
        if case and self.is_for_another_taper(case):
            raise InputError(f"{self.name} is for taper case I only.")
        return webs, shape

    def _evaluated(self, case: Case | None, keywords: dict[str, Any]) -> tuple[Any, Any]:
        webs, shape = self.webs(case, keywords)
        with np.errstate(all="ignore"):
            stress = np.broadcast_to(self.stress(webs), shape)
            usable = np.isfinite(stress) & (stress > 0)
            outside = ~usable
            for limit in self.limits:
                outside = outside | limit.excludes(limit.value(webs))
        for present in self.not_covered(webs).values():
            outside = outside | present
        return np.where(usable, stress, np.nan), outside

    def is_for_another_taper(self, case: Case) -> bool:
        girder, for_case_one = case.girder, {"taper_angle", "shear_span"} & set(self.needs)
        return bool(for_case_one and girder and girder.taper_angle and girder.taper_case != "I")


def formula(label: str, kind: str, **facts: Any) -> Callable[[Callable[[Webs], Values]], Formula]:
    """Turn a function of `Webs` into a public formula of the same name and docstring."""

    def build(stress: Callable[[Webs], Values]) -> Formula:
        built = Formula(name=stress.__name__, label=label, kind=kind, stress=stress, **facts)
        return built.documented(stress.__doc__)

    return build


def _named(name: str) -> Formula:
    return getattr(import_module(__package__), name)
