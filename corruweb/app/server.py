"""Starts the page on the loopback address."""

import errno
import socket
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import uvicorn
from fastapi import FastAPI
from nicegui import ui

from corruweb.app.guard import Guard
from corruweb.app.page import open_page
from corruweb.app.runs import Workspaces
from corruweb.app.workers import Pool
from corruweb.errors import InputError

_LOOPBACK, _USUAL_PORT = "127.0.0.1", 8357
# Windows' sockets have numbers of their own, which os.strerror does not know.
_PORT_ERRORS = {
    **dict.fromkeys((errno.EADDRINUSE, 10048), "it is already in use"),
    **dict.fromkeys((errno.EACCES, 10013), "the system reserves it"),
}
# After this long with no connection, a tab loads the page again. Its runs go on.
_RECONNECT_SECONDS = 20
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" '
    'rx="6" fill="#0b5c93"/><path d="M3 21h5l5-10h6l5 10h5" fill="none" stroke="#fff" '
    'stroke-width="3"/></svg>'
)


def serve(port: int | None, *, browser: bool) -> None:
    """Runs until Ctrl-C. With no `port` it takes the usual one, or else any that is free."""
    listener = _listener(port)
    address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}"

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        pool.start()
        print(f"The page is at {address}. Ctrl-C stops it.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        yield
        pool.close()

    pool, app = Pool(), FastAPI(lifespan=lifespan, openapi_url=None)
    workspaces = Workspaces(pool)

    @ui.page("/")
    async def index() -> None:
        await open_page(workspaces)

    ui.run_with(
        app,
        title="corruweb",
        favicon=_ICON,
        language="en-GB",
        tailwind=False,
        reconnect_timeout=_RECONNECT_SECONDS,
        gzip_middleware_factory=None,
        show_welcome_message=False,
    )
    config = uvicorn.Config(
        Guard(app), log_level="warning", ws_per_message_deflate=False, timeout_graceful_shutdown=2
    )
    with suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])


def _listener(port: int | None) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return socket.create_server((_LOOPBACK, 0))
        reason = _PORT_ERRORS.get(error.errno or 0, error.strerror)
        raise InputError(
            f"port {port} cannot be used: {reason}. Give another, or leave --port out."
        ) from None
