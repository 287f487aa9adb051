"""The [collapse] table."""

import re
from dataclasses import dataclass
from typing import Any

from corruweb.case.keys import Key, Table, choice, custom, number, switch, to_number

_NUMBER = r"\d+\.?\d*|\.\d+"
_RULE = re.compile(rf"(?:(?P<times>{_NUMBER})\*?)?(?P<of>[htl])(?:_?w)?(?:/(?P<over>{_NUMBER}))?")
_MOST_MODES = 50
_DEFAULT_RULE = "h/200"
BY_MODE = "by-mode"
# Chosen on half of the tests in Barakat et al. (2015), and judged on the other half.
RULE_OF_MODE = {"local": "t/2", "interactive": "t", "global": "h/200"}


def _to_amplitude(value: Any) -> float | str:
    text = "".join(str(value).lower().split())
    if re.sub("[-_]", "", text) == "bymode":
        return BY_MODE
    rule = _RULE.fullmatch(text)
    if rule and float(rule["over"] or 1) > 0:
        return text.replace("l", "L")
    try:
        amplitude = to_number(value, "mm")
    except ValueError:
        rules = f'"h/200", "t", "L/1000" or "{BY_MODE}"'
        raise ValueError(f"must be a number in mm, or a rule: {rules}") from None
    if amplitude < 0:
        raise ValueError('must not be negative. Set imperfection_sign = "negative" instead')
    return amplitude


def _to_modes(value: Any) -> int | tuple[int, ...]:
    words = re.split(r"[\s,;+]+", value.strip("[]() ")) if isinstance(value, str) else value
    try:
        modes = [
            to_number(word) for word in (words if isinstance(words, list | tuple) else [words])
        ]
    except ValueError:
        modes = []
    if not modes or not all(mode.is_integer() and 1 <= mode <= _MOST_MODES for mode in modes):
        raise ValueError(f"must be a mode's number from 1 to {_MOST_MODES}, or a list of them")
    distinct = tuple(sorted({int(mode) for mode in modes}))
    return distinct if len(distinct) > 1 else distinct[0]


@dataclass(frozen=True, kw_only=True, repr=False)
class CollapseSettings(Table):
    """The imperfection, the residual stress, and how far to follow the curve.

    Examples
    --------
    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=40)
    >>> settings = corruweb.CollapseSettings(imperfection="h/500", max_steps=2)
    >>> case = corruweb.Case(web=web, collapse=settings).vary(element="mitc", size=500)
    >>> result = corruweb.collapse(case.vary(yield_strength=355))
    >>> result.imperfection_mm, result.ending
    (2.0, 'max_steps')
    """

    name = "collapse"

    imperfection: float | str = custom(
        Key(
            "the amplitude: mm, or a rule such as h/200, t, L/1000 or by-mode", _to_amplitude, "mm"
        ),
        _DEFAULT_RULE,
    )
    imperfection_mode: int | tuple[int, ...] = custom(
        Key("the buckling mode that gives the shape, or several to add up", _to_modes), 1
    )
    imperfection_sign: str = choice(
        "the imperfection's direction; worse runs both",
        ("positive", "negative", "worse"),
        "positive",
    )
    residual_stress: bool = switch(
        "whether the welds leave residual stresses: true or false", False
    )
    stop_after_drop: float = number(
        "stop once the load has fallen by this share of the peak (0.1 is 10 %)",
        default=0.1,
        at_least=0.01,
        at_most=0.9,
    )
    max_deflection: float | None = number(
        "stop at this deflection (default: 1/20 of the length or of the height)", "mm"
    )
    max_steps: int = number("stop after this many steps", default=100, at_most=10000, whole=True)

    @property
    def modes(self) -> tuple[int, ...]:
        modes = self.imperfection_mode
        return modes if isinstance(modes, tuple) else (modes,)

    def amplitude(
        self, *, height: float, thickness: float, length: float, mode: str | None = None
    ) -> float:
        """The imperfection in mm. `mode` names its shape, for the rule by-mode."""
        given = str(self.imperfection)
        if given == BY_MODE:
            given = RULE_OF_MODE.get(mode or "", _DEFAULT_RULE)
        rule = _RULE.fullmatch(given.lower())
        if rule is None:
            return float(self.imperfection)
        size = {"h": height, "t": thickness, "l": length}[rule["of"]]
        return size * float(rule["times"] or 1) / float(rule["over"] or 1)
