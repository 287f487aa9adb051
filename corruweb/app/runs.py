"""A tab's runs and their results. They live on the server, so that they outlast a reload."""

import asyncio
import secrets
import time
from collections import defaultdict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from nicegui import background_tasks

from corruweb.app.draft import Draft
from corruweb.app.workers import Pool
from corruweb.errors import AnalysisError

T = TypeVar("T")
Job = Callable[[], Any]

_MOST_ASKED, _NEWEST, _MOST_UNASKED = 20, 5, 8  # of one kind in one tab
_MOST_CLOSED_TABS = 10


class Run:
    """One job in a worker. Of what it tells and returns, the last of each type is kept.

    `draft` is the form as it was when the user asked for it. One that started by itself has none.
    """

    def __init__(self, key: Hashable, draft: Draft | None, changed: Callable[[], None]) -> None:
        self.key, self.draft, self._changed = key, draft, changed
        self.busy, self.cancelled, self.error, self.seconds = False, False, "", 0.0
        self.files: dict[str, dict[str, bytes]] = {}  # those that were made, by the case's title
        self._news: dict[type, Any] = {}
        self._task: asyncio.Task[None] | None = None

    @property
    def finished(self) -> bool:
        return bool(self._task) and not (self.busy or self.cancelled or self.error)

    def last(self, kind: type[T]) -> T | None:
        return self._news.get(kind)

    def start(self, pool: Pool, job: Job, pause: float) -> None:
        self.busy, self._task = True, background_tasks.create(self._through(pool, job, pause))

    def cancel(self) -> None:
        if self.busy and self._task:
            self.busy, self.cancelled = False, True
            self._task.cancel()

    async def _through(self, pool: Pool, job: Job, pause: float) -> None:
        await asyncio.sleep(pause)
        started, result = time.monotonic(), None
        try:
            result = await pool.run(job, self._hear)
        except AnalysisError as error:
            self.error = str(error)
        self.busy, self.seconds = False, time.monotonic() - started
        self._hear(result)

    def _hear(self, news: Any) -> None:
        self._news[type(news)] = news
        self._changed()


NO_RUN = Run(None, None, lambda: None)


class Shelf(dict[Hashable, Run]):
    """The runs of one kind, by what decides their result, from the oldest on."""

    @property
    def asked_for(self) -> list[Run]:
        return [run for run in self.values() if run.draft]

    @property
    def running(self) -> Run | None:
        return next((run for run in self.asked_for if run.busy), None)

    def put(self, run: Run) -> None:
        """To make room, the oldest goes of those that started by themselves. Of those that were
        asked for, it is the one that is quickest to find again."""
        self.pop(run.key, None)
        self[run.key] = run
        dropped = [one for one in self.values() if not one.draft][:-_MOST_UNASKED]
        older = sorted(self.asked_for[:-_NEWEST], key=lambda one: -one.seconds)
        for one in [*dropped, *older[_MOST_ASKED - _NEWEST :]]:
            if not one.busy:
                del self[one.key]


class Workspace:
    """What one tab has on the server. `watchers` are its open pages."""

    def __init__(self, pool: Pool) -> None:
        self.pool, self.token = pool, secrets.token_urlsafe()
        self.shelves: defaultdict[str, Shelf] = defaultdict(Shelf)
        self.watchers: list[Callable[[], None]] = []
        self.table: tuple[str, bytes] | None = None  # the last that was uploaded, with its name

    @property
    def has_work(self) -> bool:
        return any(shelf.asked_for for shelf in self.shelves.values())

    def start(
        self, kind: str, key: Hashable, job: Job, draft: Draft | None = None, pause: float = 0
    ) -> Run:
        self.shelves[kind].put(run := Run(key, draft, self.changed))
        run.start(self.pool, job, pause)
        return run

    def changed(self) -> None:
        for watcher in list(self.watchers):
            watcher()

    def close(self) -> None:
        for shelf in self.shelves.values():
            for run in shelf.values():
                run.cancel()


class Workspaces:
    def __init__(self, pool: Pool) -> None:
        self.pool = pool
        self._known: dict[str, Workspace] = {}

    def find(self, token: str) -> Workspace | None:
        if found := self._known.pop(token, None):
            self._known[token] = found
        return found

    def new(self) -> Workspace:
        """Those of tabs that were closed long ago make room."""
        closed = [one for one in self._known.values() if not one.watchers]
        for old in sorted(closed, key=lambda one: one.has_work)[:-_MOST_CLOSED_TABS]:
            self._known.pop(old.token).close()
        workspace = Workspace(self.pool)
        self._known[workspace.token] = workspace
        return workspace
