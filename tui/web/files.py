"""The few files that the server gives out. No request ever names a path on disk."""

import re
from functools import cache
from http import HTTPStatus
from importlib.resources import files

from websockets.datastructures import Headers
from websockets.http11 import Response

from ...agents.net.browser import Site

_PAGE = "index.html"
_TYPES = {
    _PAGE: "text/html",
    "page.css": "text/css",
    "page.js": "text/javascript",
    "connection.js": "text/javascript",
    "picture.js": "text/javascript",
    "icon.svg": "image/svg+xml",
}
_HEADERS = {
    # Safari before 15.4 does not count a WebSocket to the same host as 'self'.
    "Content-Security-Policy": "default-src 'self'; connect-src 'self' ws: wss:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-cache",
    "Connection": "close",
}


class PageSite(Site):
    """A site whose visitors are given our page."""

    def respond(self, path: str) -> Response:
        """Any code gets the page, so that a request cannot test a guess."""
        if re.fullmatch(r"\w{1,64}/", path, re.ASCII):
            return _response(HTTPStatus.FOUND, b"", "text/plain", Location=f"../{path[:-1]}")
        name = _PAGE if re.fullmatch(r"\w{0,64}", path, re.ASCII) else path
        if name not in _TYPES:
            return _response(HTTPStatus.NOT_FOUND, b"There is no such page.\n", "text/plain")
        return _response(HTTPStatus.OK, _read(name), _TYPES[name])


@cache
def _read(name: str) -> bytes:
    return (files(__package__) / "page" / name).read_bytes()


def _response(status: HTTPStatus, body: bytes, kind: str, **more: str) -> Response:
    about = {"Content-Type": f"{kind}; charset=utf-8", "Content-Length": str(len(body))}
    return Response(status, status.phrase, Headers(_HEADERS | about | more), body)
