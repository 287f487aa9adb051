"""Papers, their sections, and what a section can say."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from validation_cases.framework.comparison import Comparison
from validation_cases.framework.solving import Job, Solved

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True)
class Table:
    """Results with no printed value to judge them by. `name` names the CSV file."""

    name: str
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Plot:
    """`draw` is called only if files are written."""

    name: str
    caption: str
    draw: Callable[[], Figure]


Block = str | Comparison | Table | Plot


def _no_jobs(full: bool) -> Iterable[Job]:
    return ()


@dataclass(frozen=True, kw_only=True)
class Section:
    """Sections appear by `order`. One that is not `in_sample` runs only when named or in full.

    One that is `always_whole` compares every row even in a sample run.
    """

    title: str
    order: int
    compare: Callable[[Solved, bool], Iterable[Block]]
    jobs: Callable[[bool], Iterable[Job]] = _no_jobs
    assumptions: tuple[str, ...] = ()
    collapse: bool = False
    in_sample: bool = True
    always_whole: bool = False


@dataclass(frozen=True, kw_only=True)
class Paper:
    title: str
    citation: str
