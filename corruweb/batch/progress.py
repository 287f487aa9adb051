"""Progress on standard error: a bar on a terminal, and now and then a line in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from corruweb.io.text import say

_SECONDS_BETWEEN_LINES = 10
_CASES_TO_JUDGE = 8


class _Tally:
    """The estimate counts only this run's cases: stored ones took no time."""

    def __init__(self, total: int, done: int) -> None:
        self.total, self.done, self._at_start = total, done, done
        self._started = time.monotonic()

    def seconds_left(self) -> float | None:
        """None at first, while the workers' start would swamp the estimate."""
        elapsed, solved = time.monotonic() - self._started, self.done - self._at_start
        if not solved or (solved < _CASES_TO_JUDGE and elapsed < _SECONDS_BETWEEN_LINES):
            return None
        return elapsed / solved * (self.total - self.done)

    def __str__(self) -> str:
        elapsed = timedelta(seconds=round(time.monotonic() - self._started))
        left = self.seconds_left()
        estimate = f", about {timedelta(seconds=round(left))} left" if left else ""
        return f"{self.done}/{self.total} cases, {elapsed} elapsed{estimate}"


@contextmanager
def progress_bar(total: int, done: int = 0, *, shown: bool = True) -> Iterator[Callable[[], None]]:
    """Gives the function to call after each case."""
    if not shown or done == total:
        yield lambda: None
        return
    display = _bar if sys.stderr.isatty() else _lines
    with display(_Tally(total, done)) as advance:
        yield advance


@contextmanager
def _bar(tally: _Tally) -> Iterator[Callable[[], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress

    columns = (BarColumn(bar_width=28), "{task.fields[tally]}")
    with Progress(*columns, console=Console(stderr=True), refresh_per_second=2) as bar:
        line = bar.add_task("", total=tally.total, completed=tally.done, tally=tally)

        def advance() -> None:
            tally.done += 1
            bar.advance(line)

        yield advance


@contextmanager
def _lines(tally: _Tally) -> Iterator[Callable[[], None]]:
    due = time.monotonic()

    def advance() -> None:
        nonlocal due
        tally.done += 1
        if (tally.seconds_left() and time.monotonic() >= due) or tally.done == tally.total:
            say(str(tally))
            due = time.monotonic() + _SECONDS_BETWEEN_LINES

    yield advance
