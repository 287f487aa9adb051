"""The page, served by the real command and opened in the system's Chromium."""

import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")


class Server(NamedTuple):
    address: str
    process: "subprocess.Popen[str]"


def chromium_path() -> str | None:
    return next(filter(None, map(shutil.which, _NAMES)), None)


@contextmanager
def served(port: int = 0, stderr: int | None = None) -> Iterator[Server]:
    command = [sys.executable, "-m", "corruweb", "serve", "--port", str(port), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=stderr, text=True) as process:
        try:
            assert process.stdout
            if not (address := re.search(r"http://[\d.]+:\d+", process.stdout.readline())):
                raise RuntimeError("corruweb serve did not start.")
            yield Server(address[0], process)
        finally:
            process.send_signal(signal.SIGTERM)


@contextmanager
def chromium() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    if not (path := chromium_path()):
        raise RuntimeError("There is no Chromium or Chrome on PATH.")
    with sync_playwright() as playwright:
        # Without a graphics card, WebGL is drawn in software.
        yield playwright.chromium.launch(executable_path=path, args=["--enable-unsafe-swiftshader"])
