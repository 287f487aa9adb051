"""How the inner loops are compiled."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numba

_compile = partial(numba.njit, error_model="numpy", fastmath={"contract", "reassoc", "arcp"})


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use, and keep the result on disk if any cache folder can be written."""
    try:
        return _compile(cache=True)(function)
    except RuntimeError:
        return _compile()(function)
