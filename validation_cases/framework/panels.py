"""The one rule for the length of a panel whose paper does not print it."""

import math
from dataclasses import replace

from corruweb import Web

LENGTH_IN_HEIGHTS = 2.5
LENGTH_RULE = (
    "The panels' length is not printed. Each has the fewest whole waves that reach "
    f"{LENGTH_IN_HEIGHTS:g} heights."
)


def with_length(web: Web, heights: float = LENGTH_IN_HEIGHTS) -> Web:
    wavelength = replace(web, waves=1).panel_length
    return replace(web, waves=math.ceil(heights * web.height / wavelength - 1e-9))
