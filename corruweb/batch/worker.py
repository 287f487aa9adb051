"""A child process that calls one function at a time.

`multiprocessing` would import the user's script again in each child, and its pools fail every
running task when one child dies. A plain interpreter on two pipes does neither.
"""

import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import IO, Any

from corruweb.errors import AnalysisError, InputError

_BLAS_THREADS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "NUMBA_NUM_THREADS",
)
_START = "import sys; sys.path[:] = sys.argv[1:]; from corruweb.batch.worker import serve; serve()"
_STARTS_PER_TASK = 3
_PIPE_BROKE = (EOFError, OSError, ValueError, pickle.UnpicklingError)


@dataclass(frozen=True)
class TaskFailure:
    """The function raised an exception, or its process died."""

    reason: str


@dataclass(frozen=True)
class _News:
    value: Any


_replies: list[IO[bytes]] = []  # in the child, its pipe to the parent


def tell(value: Any) -> None:
    """For a function that a worker is calling: pass `value` to the caller's `watch`."""
    for pipe in _replies:
        _send(pipe, _News(value))


class Worker:
    """Starts its process when first called, and again after a crash."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._starting = threading.Lock()

    def call(
        self,
        function: Callable[[Any], Any],
        argument: Any,
        watch: Callable[[Any], object] = lambda news: None,
    ) -> Any:
        """The function's value or a TaskFailure. A death between tasks costs no task."""
        request = pickle.dumps((function, argument))
        for _ in range(_STARTS_PER_TASK):
            process, begun = self._running(), False
            assert process.stdin and process.stdout
            try:
                _send(process.stdin, request)
                begun = pickle.load(process.stdout)
                while isinstance(reply := pickle.load(process.stdout), _News):
                    watch(reply.value)
                return reply
            except _PIPE_BROKE:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(timeout=2)
                self.release()
            if begun:
                break
        return TaskFailure(_cause_of_death(process.returncode))

    def release(self) -> None:
        """End the process, which frees its memory."""
        with self._starting:
            process, self._process = self._process, None
        if process:
            process.kill()
            process.wait()
            for pipe in filter(None, (process.stdin, process.stdout)):
                with suppress(OSError):
                    pipe.close()

    def close(self) -> None:
        """End the process for good, even while another thread waits in `call`."""
        self._closed = True
        self.release()

    def _running(self) -> "subprocess.Popen[bytes]":
        with self._starting:
            if self._closed:
                raise RuntimeError("The worker is closed.")
            if self._process is None:
                # A group of its own leaves Ctrl-C to the parent.
                self._process = subprocess.Popen(
                    [sys.executable, "-c", _START, *map(str, sys.path)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    env={**os.environ, **dict.fromkeys(_BLAS_THREADS, "1")},
                    start_new_session=True,
                    creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                )
            return self._process


def _cause_of_death(status: int) -> str:
    if status >= 0:
        return f"The worker process crashed with exit status {status}."
    name = next((known.name for known in signal.Signals if known == -status), f"signal {-status}")
    hint = ", perhaps for want of memory" if name == "SIGKILL" else ""
    return f"The worker process was killed by {name}{hint}."


def _send(pipe: IO[bytes], value: Any) -> None:
    pipe.write(pickle.dumps(value))
    pipe.flush()


def serve() -> None:
    """The child's side. The pipes leave descriptors 0 and 1, where libraries read and print."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    _replies.append(replies)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, inbox), daemon=True).start()
    try:
        while True:
            request = inbox.get()
            _send(replies, True)
            _send(replies, _outcome(request))
    except OSError:
        os._exit(1)


def _listen(requests: IO[bytes], inbox: "queue.SimpleQueue[bytes]") -> None:
    """However the parent ends, its pipe closes, and the child leaves in mid-task."""
    try:
        while True:
            inbox.put(pickle.load(requests))
    finally:
        os._exit(0)


def _outcome(request: bytes) -> Any:
    try:
        function, argument = pickle.loads(request)
        return function(argument)
    except (InputError, AnalysisError) as error:
        return TaskFailure(str(error))
    except MemoryError:
        return TaskFailure("The machine ran out of memory.")
    except Exception as error:
        return TaskFailure(f"{type(error).__name__}: {error}")
