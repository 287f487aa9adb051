"""Tasks run on an existing Dask cluster.

Each Dask thread hands its task to a child process. Gmsh is not thread-safe, and this way a
crash fails one task and leaves the cluster's worker alive.
"""

import threading
import uuid
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from itertools import islice
from typing import Any

from corruweb.batch.pool import Task, WorkerPool
from corruweb.batch.worker import TaskFailure
from corruweb.errors import AnalysisError, InputError
from corruweb.io.machine import memory_budget

_CONNECT_SECONDS = 10
_WAKE_SECONDS = 1
_IDLE_SECONDS = 60

_pools: dict[str, "_BatchOnWorker"] = {}
_pools_lock = threading.Lock()


def connect(address: str) -> Any:
    """A client of the scheduler at `address`, whose workers have corruweb."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            'a scheduler needs Dask. Install it with: pip install "corruweb[dask]"'
        ) from None
    try:
        return Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, OverflowError) as error:
        raise InputError(
            f"no Dask scheduler answers at {address} ({error}). Give the address that "
            "`dask scheduler` printed, such as tcp://127.0.0.1:8786."
        ) from None


def run_on_cluster(
    function: Callable[[Any], Any],
    tasks: Iterable[Task],
    client: Any,
    *,
    jobs: int | None = None,
) -> Generator[tuple[Any, Any], None, None]:
    """As `run_tasks`. `jobs` limits the tasks on the cluster at one time."""
    batch, waiting = uuid.uuid4().hex, iter(tasks)
    running: dict[Any, Any] = {}
    news = threading.Event()
    try:
        while True:
            room = (jobs or 2 * max(_threads(client), 1)) - len(running)
            for task in islice(waiting, max(room, 0)):
                # Dask would look inside a tuple or a dictionary for tasks of its own.
                future = client.submit(_Call(batch, function, task), pure=False)
                future.add_done_callback(lambda _: news.set())
                running[future] = task.key
            if not running:
                return
            news.wait(_WAKE_SECONDS)
            news.clear()
            for future in [future for future in running if future.done()]:
                yield running.pop(future), _outcome(future)
    finally:
        with suppress(Exception):
            if client.status == "running":
                client.cancel(list(running))
                client.run(_end_batch, batch, callback_timeout=_CONNECT_SECONDS)


def _threads(client: Any) -> int:
    with suppress(OSError, AttributeError):
        if client.status == "running":
            return int(sum(client.nthreads().values()))
    raise AnalysisError("the connection to the Dask scheduler was lost.")


def _outcome(future: Any) -> Any:
    try:
        return future.result()
    except Exception as error:
        return TaskFailure(f"The Dask worker failed: {type(error).__name__}: {error}")


class _BatchOnWorker:
    """One batch's child processes on a Dask worker. They end if the client falls silent."""

    def __init__(self) -> None:
        from distributed import get_worker

        limit = get_worker().memory_manager.memory_limit
        self.pool = WorkerPool(min(filter(None, (limit, memory_budget())), default=0))
        self.calls = 0
        self.timer: threading.Timer | None = None


class _Call:
    def __init__(self, batch: str, function: Callable[[Any], Any], task: Task) -> None:
        self.batch, self.function, self.task = batch, function, task
        self.__name__ = "corruweb"

    def __call__(self) -> Any:
        with _pools_lock:
            here = _pools[self.batch] = _pools.get(self.batch) or _BatchOnWorker()
            here.calls += 1
            if here.timer:
                here.timer.cancel()
        try:
            return here.pool.call(self.function, self.task)
        finally:
            with _pools_lock:
                here.calls -= 1
                if not here.calls:
                    here.timer = threading.Timer(_IDLE_SECONDS, _end_if_idle, [self.batch])
                    here.timer.daemon = True
                    here.timer.start()


def _end_if_idle(batch: str) -> None:
    with _pools_lock:
        if batch in _pools and not _pools[batch].calls:
            _pools.pop(batch).pool.close()


def _end_batch(batch: str) -> None:
    with _pools_lock:
        if batch in _pools:
            _pools.pop(batch).pool.close()
