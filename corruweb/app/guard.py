"""Lets in only requests that the page itself makes, from a browser on this machine."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MOST_UPLOAD_BYTES = 10_000_000
_ROOM_FOR_HEADERS = 10_000  # those inside an upload's body
# Any port will do, since SSH may forward another. Another name may be a site that points at us.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?")
# Vue compiles its templates in the browser, which needs 'unsafe-eval'.
_POLICY = (
    "default-src 'self' data: blob:; script-src 'self' 'unsafe-inline' 'unsafe-eval'; "
    "style-src 'self' 'unsafe-inline'; connect-src 'self' ws://{host}; frame-ancestors 'none'"
)


def refusal(scope: Scope) -> PlainTextResponse | None:
    headers = Headers(scope=scope)
    host = headers.get("host", "")
    if not _OWN_HOST.fullmatch(host):
        return PlainTextResponse("Open this page as 127.0.0.1 or localhost.", 403)
    if headers.get("origin", f"http://{host}") != f"http://{host}":
        return PlainTextResponse("This page takes no request from another site.", 403)
    if "transfer-encoding" in headers:
        return PlainTextResponse("An upload must state its size.", 411)
    if int(headers.get("content-length", 0)) > MOST_UPLOAD_BYTES + _ROOM_FOR_HEADERS:
        return PlainTextResponse(f"An upload is at most {MOST_UPLOAD_BYTES / 1e6:g} MB.", 413)
    return None


class Guard:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                policy = _POLICY.format(host=Headers(scope=scope)["host"])
                MutableHeaders(scope=message)["Content-Security-Policy"] = policy
            await send(message)

        if scope["type"] == "lifespan" or not (refused := refusal(scope)):
            await self._app(scope, receive, send_with_policy)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            await refused(scope, receive, send)
