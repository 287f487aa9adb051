"""How many threads BLAS may use."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import scipy.linalg  # noqa: F401 - loads the BLAS libraries that the controller looks for
from threadpoolctl import ThreadpoolController

_blas = ThreadpoolController().select(user_api="blas")
_lock = Lock()
_users: list[Any] = []


@contextmanager
def one_blas_thread() -> Iterator[None]:
    """The solver's dense blocks are too small to share out: more threads only wait.

    The limit is global to the process, so the last of several solving threads lifts it.
    """
    with _lock:
        _users.append(_users[0] if _users else _blas.limit(limits=1))
    try:
        yield
    finally:
        with _lock:
            limit = _users.pop()
            if not _users:
                limit.restore_original_limits()
