"""Every solve and drawing runs in another process, so that none can freeze or crash the page."""

import asyncio
import time
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from nicegui import background_tasks, ui

from corruweb.app import jobs
from corruweb.batch.worker import TaskFailure, Worker
from corruweb.errors import AnalysisError

T = TypeVar("T")

_READY = 3  # for an answer, its drawing and its signature curve
_PATIENCE_SECONDS = 0.5  # for a free worker, before another is started
_GRACE_SECONDS = 4.0  # for a job that nobody awaits: to let it end is cheaper than a new worker
_LONG_SECONDS = 10.0  # after a longer job a worker is replaced, which frees its memory


def _ignore(news: Any) -> None:
    pass


class Pool:
    """Workers that have loaded the solver, shared by all tabs."""

    def __init__(self) -> None:
        self._idle: asyncio.LifoQueue[Worker] = asyncio.LifoQueue()
        self._workers: set[Worker] = set()
        self._threads = ThreadPoolExecutor(64)
        self._starting = 0
        self._closed = False
        # A worker that is stopped cannot tidy up, so all keep their files in one folder.
        self._folder = TemporaryDirectory(prefix="corruweb-", ignore_cleanup_errors=True)

    def start(self) -> None:
        """One worker goes first, so that the first answer need not share the cores."""
        self._add().add_done_callback(lambda _: self._top_up())

    def close(self) -> None:
        self._closed = True
        for worker in list(self._workers):
            worker.close()
        self._folder.cleanup()

    async def run(self, job: Callable[[], T], watch: Callable[[Any], object] = _ignore) -> T:
        """The job's value. `watch` hears what it tells, until the caller is cancelled."""
        loop, news = asyncio.get_running_loop(), asyncio.Queue[Any]()
        worker, start = await self._take(), time.monotonic()
        call = self._call(
            worker, job, lambda item: loop.call_soon_threadsafe(news.put_nowait, item)
        )
        call.add_done_callback(lambda _: self._give_back(worker, time.monotonic() - start))
        call.add_done_callback(news.put_nowait)
        try:
            while (item := await news.get()) is not call:
                watch(item)
        finally:
            grace = max(0, start + _GRACE_SECONDS - time.monotonic())
            loop.call_later(grace, lambda: None if call.done() else self._retire(worker))
        outcome = call.result()
        if isinstance(outcome, TaskFailure):
            raise AnalysisError(outcome.reason)
        return outcome

    def _call(
        self, worker: Worker, job: Callable[[], Any], watch: Callable[[Any], object]
    ) -> asyncio.Future[Any]:
        def call() -> Any:
            try:
                return worker.call(partial(jobs.within, self._folder.name), job, watch)
            except RuntimeError as closed:
                return TaskFailure(str(closed))

        return asyncio.get_running_loop().run_in_executor(self._threads, call)

    async def _take(self) -> Worker:
        while True:
            with suppress(TimeoutError):
                async with asyncio.timeout(_PATIENCE_SECONDS):
                    return await self._idle.get()
            if not self._starting:
                self._add()

    def _add(self) -> asyncio.Future[Any]:
        def ready(_: object) -> None:
            self._starting -= 1
            self._give_back(worker, 0)

        self._workers.add(worker := Worker())
        self._starting += 1
        call = self._call(worker, jobs.warm_up, _ignore)
        call.add_done_callback(ready)
        return call

    def _top_up(self) -> None:
        while len(self._workers) < _READY and not self._closed:
            self._add()

    def _give_back(self, worker: Worker, seconds: float) -> None:
        if seconds > _LONG_SECONDS or self._idle.qsize() > _READY:
            self._retire(worker)
        elif worker in self._workers:
            self._idle.put_nowait(worker)

    def _retire(self, worker: Worker) -> None:
        self._workers.discard(worker)
        self._threads.submit(worker.close)
        self._top_up()


class Lane:
    """One task at a time: a new one cancels the last, so a late answer is never shown."""

    def __init__(self) -> None:
        self._task: asyncio.Task[Any] | None = None
        self._client = ui.context.client
        self._client.on_delete(self.stop)

    @property
    def busy(self) -> bool:
        return bool(self._task and not self._task.done())

    def start(self, work: Callable[[], Coroutine[Any, Any, None]]) -> None:
        async def within_page() -> None:
            with self._client:
                await work()

        self.stop()
        self._task = background_tasks.create(within_page())

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
        self._task = None
