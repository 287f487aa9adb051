"""How values are written in a report's tables."""

import math
import re
from collections.abc import Iterable
from numbers import Integral, Real

from corruweb.output.summary import short

ABSENT = "–"
_NUMBER = re.compile(r"[-+−±<>≤≥]?\s?[\d.,]+(e[-+]?\d+)?( to [-−]?[\d.,]+)?\s?[%°]?")
_LONGEST_UNBROKEN, _LONGEST_WORD = 22, 32


def cell_text(value: object) -> str:
    if value is None:
        return ABSENT
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Real) and not isinstance(value, Integral):
        return short(float(value)) if math.isfinite(value) else ABSENT
    return str(value)


def percent(share: float | None, decimals: int = 1) -> str:
    return ABSENT if share is None or math.isnan(share) else f"{100 * share:.{decimals}f} %"


def column_style(texts: Iterable[str]) -> str:
    """The CSS class of a column: numbers, short words, running text, or text broken anywhere."""
    shown = [text for text in texts if text not in ("", ABSENT)]
    if all(_NUMBER.fullmatch(text) for text in shown):
        return "number"
    if any(len(word) > _LONGEST_WORD for text in shown for word in text.split()):
        return "breakable"
    return "word" if max(map(len, shown)) <= _LONGEST_UNBROKEN else "text"
