"""A plain web host on this computer."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


class _Handler(SimpleHTTPRequestHandler):
    def send_head(self):
        self.server.asked.append(self.path)
        if self.server.is_cut(self.path):
            return None  # the connection closes with no answer
        return super().send_head()

    def log_message(self, *_):
        pass


@contextmanager
def hosted(folder):
    """The server has `url` and the paths that were `asked` for. Replace `is_cut` to take the network away."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        server.url, server.asked, server.is_cut = f"http://127.0.0.1:{server.server_port}/", [], lambda path: False
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
