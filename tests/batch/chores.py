"""Functions for worker processes to import."""

import os
import time
from pathlib import Path

import psutil

from corruweb.batch.worker import tell


def square_or_fail(number):
    if number == "crash":
        os._exit(7)
    print("noise on standard output")
    return number**2


def count_aloud(last):
    for number in range(last):
        tell(number)
    return "done"


def nap(seconds):
    start = time.time()
    time.sleep(seconds)
    return start, time.time()


def process_id(_):
    return os.getpid()


def announce_and_wait(path):
    Path(path).with_suffix(".draft").write_text(str(os.getpid()))
    Path(path).with_suffix(".draft").rename(path)
    time.sleep(120)


def blas_threads(_):
    import numpy  # noqa: F401
    from threadpoolctl import threadpool_info

    return {library["num_threads"] for library in threadpool_info()}


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.005)
    return value


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
