"""The web server. It answers only this computer, and only the page that was opened with its secret address."""

import json
import secrets
import socketserver
import sys
import traceback
from contextlib import nullcontext
from http.server import BaseHTTPRequestHandler
from urllib.parse import parse_qsl

from .._errors import RttsError
from ..store.package import is_in_use
from .building import Builder
from .project import Project
from .refusal import PAGE, Refusal
from .routes import PREFIX, arguments, routes

_KINDS = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".json": "application/json"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' data:; media-src 'self' data: blob:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Studio(socketserver.ThreadingTCPServer):
    """Serves one project at `url`. Port 0 takes any that is free."""

    daemon_threads = True
    allow_reuse_address = sys.platform != "win32"  # there it would let another program take the port
    request_queue_size = 64

    def __init__(self, project: Project, port: int = 0) -> None:
        self.project, self._builder = project, Builder(project)
        self.routes = routes(project, self._builder)
        self.token = secrets.token_urlsafe(24)
        super().__init__(("127.0.0.1", port), _Handler)
        self.port = self.server_address[1]
        self.url = f"http://127.0.0.1:{self.port}/{self.token}/"

    def server_close(self) -> None:
        self._builder.stop()  # or its workers would keep the process alive
        with self.project.lock:  # a file that is being saved is finished first
            super().server_close()

    def handle_error(self, request: object, client_address: object) -> None:
        if not isinstance(sys.exception(), OSError):  # a closed tab is no error
            traceback.print_exc()


class _Handler(BaseHTTPRequestHandler):
    server: Studio
    timeout = 60

    def do_GET(self) -> None:
        try:
            status, (kind, content) = 200, self._answer()
        except Exception as error:
            status = getattr(error, "status", 400 if isinstance(error, RttsError) else 500)
            kind, content = "application/json", json.dumps(_explained(error)).encode()
        self.send_response(status)
        for name, value in {**_HEADERS, "Content-Type": kind, "Content-Length": str(len(content))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    do_POST = do_GET

    def log_message(self, *_: object, **__: object) -> None:
        """The addresses hold the token."""

    def _answer(self) -> tuple[str, bytes]:
        path, _, query = self.path.partition("?")
        token, slash, name = path[1:].partition("/")
        self._check_caller(token if slash else "")
        if not name.startswith(PREFIX):
            return self._page_file(name or "index.html")
        if not (route := self.server.routes.get((self.command, name.removeprefix(PREFIX)))):
            raise Refusal("not-found", 404)
        given = arguments(route, dict(parse_qsl(query)), self._body(route.limit))
        with self.server.project.lock if route.locks else nullcontext():
            result = route.action(**given)
        return route.kind, result if isinstance(result, bytes) else json.dumps(result).encode()

    def _check_caller(self, token: str) -> None:
        """Host stops a site that points its own name at this computer, and Origin one that posts from afar."""
        host = self.headers.get("Host", "")
        if (
            host not in (f"127.0.0.1:{self.server.port}", f"localhost:{self.server.port}")
            or self.headers.get("Origin", f"http://{host}") != f"http://{host}"
            or not secrets.compare_digest(token.encode(), self.server.token.encode())
        ):
            raise Refusal("forbidden", 403)

    def _page_file(self, name: str) -> tuple[str, bytes]:
        path = next((path for path in PAGE.iterdir() if path.name == name and path.suffix in _KINDS), None)
        if not path or self.command != "GET":
            raise Refusal("not-found", 404)
        return f"{_KINDS[path.suffix]}; charset=utf-8", path.read_bytes()

    def _body(self, limit: int) -> bytes:
        length = self.headers.get("Content-Length", "0")
        if not length.isdecimal() or "Transfer-Encoding" in self.headers:
            raise Refusal("bad-request")
        if len(length) > 10 or int(length) > limit:
            raise Refusal("too-large", 413)
        if len(body := self.rfile.read(int(length))) < int(length):
            raise Refusal("bad-request")
        return body


def _explained(error: Exception) -> dict[str, str]:
    if is_in_use(error):
        error = Refusal("in-use")
    if isinstance(error, OSError):
        return {"key": "disk", "message": f"{error.filename or ''}: {error.strerror or error}"}
    if not isinstance(error, RttsError):
        traceback.print_exception(error)
    return {"key": getattr(error, "key", ""), "message": str(error)}
