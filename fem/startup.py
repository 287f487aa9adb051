"""What the process needs before a solve: a warm allocator, and one BLAS thread."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import Any

import numpy as np
import scipy.linalg  # noqa: F401 - loads the BLAS libraries that the controller looks for
from threadpoolctl import ThreadpoolController

_lock = Lock()
_users: list[Any] = []


@cache
def start_solver() -> Any:
    """Runs once in a process, and gives the controller of its BLAS libraries."""
    # Once it has freed a block this large, glibc reuses smaller ones. Until then it maps fresh
    # pages for every temporary, which costs a small solve a fifth of its time.
    np.empty(4_000_000)
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The solver's dense blocks are too small to share out: more threads only wait.

    The limit is global to the process, so the last of several solving threads lifts it.
    """
    with _lock:
        _users.append(_users[0] if _users else start_solver().limit(limits=1))
    try:
        yield
    finally:
        with _lock:
            limit = _users.pop()
            if not _users:
                limit.restore_original_limits()
