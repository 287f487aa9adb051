"""Tasks run side by side in worker processes, as far as the cores and the memory allow."""

import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from typing import Any, NamedTuple

from corruweb.batch.worker import Worker
from corruweb.io.machine import memory_budget, usable_cores

_IDLE_WORKER_BYTES = 250_000_000
_WAKE_SECONDS = 0.5  # Windows delivers Ctrl-C only between waits.


class Task(NamedTuple):
    """`bytes` is the memory that the task is expected to need."""

    key: Any
    argument: Any
    bytes: int = 0


class WorkerPool:
    """Lends a worker to each calling thread, first come first served, once its task fits.

    A task larger than the whole budget runs alone.
    """

    def __init__(self, memory: int) -> None:
        self._memory = memory
        self._idle: list[Worker] = []
        self._busy: dict[Worker, int] = {}
        self._queue: deque[object] = deque()
        self._changed = threading.Condition()
        self._closed = False

    def call(self, function: Callable[[Any], Any], task: Task) -> Any:
        worker = self._borrow(task.bytes + _IDLE_WORKER_BYTES)
        try:
            return worker.call(function, task.argument)
        finally:
            with self._changed:
                del self._busy[worker]
                self._idle.append(worker)
                self._changed.notify_all()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            workers = [*self._idle, *self._busy]
            self._changed.notify_all()
        for worker in workers:
            worker.close()

    def _borrow(self, size: int) -> Worker:
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
            self._changed.wait_for(
                lambda: self._closed or (self._queue[0] is ticket and self._fits(size))
            )
            self._queue.remove(ticket)
            self._changed.notify_all()
            if self._closed:
                raise RuntimeError("The pool is closed.")
            worker = self._idle.pop() if self._idle else Worker()
            self._busy[worker] = size
            while self._idle and not self._fits(len(self._idle) * _IDLE_WORKER_BYTES):
                self._idle.pop().close()
            return worker

    def _fits(self, size: int) -> bool:
        return not self._busy or sum(self._busy.values()) + size <= self._memory


def run_tasks(
    function: Callable[[Any], Any],
    tasks: Iterable[Task],
    *,
    jobs: int | None = None,
    memory: int | None = None,
) -> Generator[tuple[Any, Any], None, None]:
    """Each task's key with `function(argument)`, or with a TaskFailure, as they finish.

    `function` must be importable. Tasks are drawn only as they are needed, and closing the
    generator ends the workers at once.
    """
    jobs = jobs or usable_cores()
    pool, threads = WorkerPool(memory or memory_budget()), ThreadPoolExecutor(jobs)
    waiting = iter(tasks)
    running: dict[Future[Any], Any] = {}
    try:
        while True:
            # A task in reserve for each worker keeps it busy while the caller stores a result.
            for task in islice(waiting, 2 * jobs - len(running)):
                running[threads.submit(pool.call, function, task)] = task.key
            if not running:
                return
            for future in wait(running, _WAKE_SECONDS, FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    finally:
        pool.close()
        threads.shutdown(cancel_futures=True)
