"""One server and one Chromium for all tests, and a new tab for each."""

import tempfile
from contextlib import ExitStack
from functools import partial
from urllib.parse import urlsplit

import psutil
import pytest

from benchmarks.browser import chromium, chromium_path, served
from tests.app.tab import Tab


class Server(ExitStack):
    def start(self, log, port=0):
        with pytest.MonkeyPatch.context() as patch:
            # With this set, NiceGUI skips its shutdown, and Python reports leaked semaphores.
            patch.delenv("PYTEST_CURRENT_TEST")
            self.address, self.process = self.enter_context(served(port, log.fileno()))
        self.start_again = partial(self.start, log, urlsplit(self.address).port)

    def workers(self):
        children = psutil.Process(self.process.pid).children()
        found = psutil.process_iter(["cmdline"])
        return {p for p in found if p in children and "worker" in str(p.info["cmdline"])}


@pytest.fixture(scope="session")
def server():
    with tempfile.TemporaryFile("w+") as log:
        with Server() as running:
            running.start(log)
            yield running
        log.seek(0)
        assert not (complaints := log.read()), complaints


@pytest.fixture(scope="module")
def browser():
    """Playwright keeps an event loop running, so it must end before other tests begin."""
    if not chromium_path():
        pytest.skip("no Chromium or Chrome on PATH")
    with chromium() as running:
        yield running


@pytest.fixture
def new_tab(server, browser, tmp_path):
    """Every test also shows that the page logs no error and asks no other host for anything."""
    window = browser.new_context(permissions=["clipboard-read", "clipboard-write"])
    tabs = []

    def opened(start=None):
        tabs.append(Tab(window.new_page(), server.address, tmp_path))
        if start:
            tabs[-1].button(start).click()
        return tabs[-1]

    yield opened
    window.close()
    own = (server.address + "/", server.address.replace("http", "ws") + "/", "data:", "blob:")
    for tab in tabs:
        assert any(url.startswith("ws:") for url in tab.requests)
        assert [url for url in tab.requests if not url.startswith(own)] == []
        assert tab.errors == []


@pytest.fixture
def tab(new_tab):
    """At the start, with no case."""
    return new_tab()
