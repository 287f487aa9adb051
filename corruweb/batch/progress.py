"""Progress on standard error: a bar on a terminal, and now and then a line in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

_SECONDS_BETWEEN_LINES = 10


class _Tally:
    """The estimate counts only this run's cases: stored ones took no time."""

    def __init__(self, total: int, done: int) -> None:
        self.total, self.done, self._at_start = total, done, done
        self._started = time.monotonic()

    def __str__(self) -> str:
        elapsed, solved = time.monotonic() - self._started, self.done - self._at_start
        text = f"{self.done}/{self.total} cases, {timedelta(seconds=round(elapsed))} elapsed"
        if not solved or self.done == self.total:
            return text
        left = timedelta(seconds=round(elapsed / solved * (self.total - self.done)))
        return f"{text}, about {left} left"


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
    due = time.monotonic() + 1

    def advance() -> None:
        nonlocal due
        tally.done += 1
        if time.monotonic() >= due or tally.done == tally.total:
            print(tally, file=sys.stderr, flush=True)
            due = time.monotonic() + _SECONDS_BETWEEN_LINES

    yield advance
