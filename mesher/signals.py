"""Starting Gmsh resets the process's signal handlers, so that a broken pipe would end it."""

import ctypes
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_ROOM_FOR_SIGACTION = 512


@contextmanager
def kept_signal_handlers() -> Iterator[None]:
    """Through the C library, because `signal.signal` works only on the main thread."""
    if sys.platform == "win32":
        yield
        return
    sigaction = ctypes.CDLL(None).sigaction
    saved = {}
    for number in map(int, signal.valid_signals()):
        action = ctypes.create_string_buffer(_ROOM_FOR_SIGACTION)
        if number < 32 and sigaction(number, None, action) == 0:
            saved[number] = action
    try:
        yield
    finally:
        for number, action in saved.items():
            sigaction(number, action, None)
