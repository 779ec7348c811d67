"""Lets through only the requests of the dashboard's own pages.

Streamlit checks the Host of its WebSocket alone, and takes a page on any port of this machine for its own.
"""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from starlette.websockets import WebSocketClose

# Any port, since a tunnel has its own. Another name that resolves to this machine is somebody else's site.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]+)?")
# `none` is an address that was typed or bookmarked.
_OWN_SITES = ("same-origin", "none")


def is_own(headers: Headers) -> bool:
    host = headers.get("host", "")
    return (
        bool(_OWN_HOST.fullmatch(host))
        and headers.get("origin") in (None, f"http://{host}", f"https://{host}")
        and headers.get("sec-fetch-site", "none") in _OWN_SITES
    )


class SameOriginOnly:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_unframed(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append("Content-Security-Policy", "frame-ancestors 'self'")
            await send(message)

        if scope["type"] == "lifespan" or is_own(Headers(scope=scope)):
            await self.app(scope, receive, send_unframed)
        else:
            refusal = WebSocketClose() if scope["type"] == "websocket" else Response(status_code=403)
            await refusal(scope, receive, send)
