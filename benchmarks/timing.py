"""Other work on the machine only ever adds time, so each solver gets the best of a few runs."""

from collections.abc import Callable
from typing import ParamSpec, Protocol, TypeVar

_RUNS = 3


class _Timed(Protocol):
    @property
    def seconds(self) -> float: ...


_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result", bound=_Timed)


def fastest(
    work: Callable[_Arguments, _Result], *arguments: _Arguments.args, **options: _Arguments.kwargs
) -> _Result:
    return min((work(*arguments, **options) for _ in range(_RUNS)), key=lambda run: run.seconds)
