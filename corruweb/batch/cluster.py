"""Tasks run on an existing Dask cluster.

Each Dask thread hands its task to a child process. Gmsh is not thread-safe, and this way a
crash fails one task and leaves the cluster's worker alive.
"""

import pickle
import threading
import uuid
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from functools import lru_cache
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
                request = pickle.dumps(_Call(batch, function, task))
                future = client.submit(pickle.loads, request, key=f"corruweb-{uuid.uuid4().hex}")
                future.add_done_callback(lambda _: news.set())
                running[future] = task.key
            if not running:
                return
            news.wait(_WAKE_SECONDS)
            news.clear()
            for future in [future for future in running if future.done()]:
                yield running.pop(future), _outcome(future, client, function)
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


def _outcome(future: Any, client: Any, function: Callable[[Any], Any]) -> Any:
    try:
        return future.result()
    except Exception as error:
        reason = f"The Dask worker failed: {type(error).__name__}: {error}"
        if isinstance(error, ImportError | AttributeError):  # no corruweb, or another version
            with suppress(OSError):
                reason = _who_cannot_load(function, client, frozenset(client.nthreads())) or reason
        return TaskFailure(reason)


@lru_cache(maxsize=1)
def _who_cannot_load(function: Callable[[Any], Any], client: Any, workers: frozenset[str]) -> str:
    """Dask does not say which worker raised an error, so each is asked to import the function."""
    request = pickle.dumps((_run_on_worker, function))
    replies = client.run(pickle.loads, request, workers=sorted(workers), on_error="return")
    errors = {name: reply for name, reply in replies.items() if isinstance(reply, Exception)}
    if not errors:
        return ""
    who = f"worker{'s' * (len(errors) > 1)} at {', '.join(sorted(errors))}"
    return (
        f"The Dask {who} cannot load corruweb ({errors[min(errors)]}). Install the same "
        "corruweb on every worker, and start them again. The scheduler does not need it."
    )


class _BatchOnWorker:
    """One batch's child processes on a Dask worker. They end if the client falls silent."""

    def __init__(self) -> None:
        from distributed import get_worker

        limit = get_worker().memory_manager.memory_limit
        self.pool = WorkerPool(min(filter(None, (limit, memory_budget())), default=0))
        self.calls = 0
        self.timer: threading.Timer | None = None


class _Call:
    """Runs its task when it is unpickled.

    A scheduler unpickles whatever is submitted, and would need corruweb for that. So it is given
    only `pickle.loads` and the bytes of this object, which it passes on to a worker unread.
    """

    def __init__(self, batch: str, function: Callable[[Any], Any], task: Task) -> None:
        self._arguments = batch, function, task

    def __reduce__(self) -> tuple[Any, ...]:
        return _run_on_worker, self._arguments


def _run_on_worker(batch: str, function: Callable[[Any], Any], task: Task) -> Any:
    from distributed import get_worker

    with _pools_lock:
        here = _pools[batch] = _pools.get(batch) or _BatchOnWorker()
        here.calls += 1
        if here.timer:
            here.timer.cancel()
    try:
        outcome = here.pool.call(function, task)
    finally:
        with _pools_lock:
            here.calls -= 1
            if not here.calls:
                here.timer = threading.Timer(_IDLE_SECONDS, _end_if_idle, [batch])
                here.timer.daemon = True
                here.timer.start()
    if isinstance(outcome, TaskFailure):
        return TaskFailure(f"On the Dask worker at {get_worker().address}: {outcome.reason}")
    return outcome


def _end_if_idle(batch: str) -> None:
    with _pools_lock:
        if batch in _pools and not _pools[batch].calls:
            _pools.pop(batch).pool.close()


def _end_batch(batch: str) -> None:
    with _pools_lock:
        if batch in _pools:
            _pools.pop(batch).pool.close()
