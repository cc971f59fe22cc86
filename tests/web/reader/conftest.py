import threading

import pytest

from rtts_voice.web.reader.server import ReaderServer
from rtts_voice.web.reader.service import Reader
from tests.web.reader.listener import borrowed_voice


@pytest.fixture(scope="session")
def other_scripts(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scripts")
    return {tag: borrowed_voice(folder, tag) for tag in ("ar", "th")}


@pytest.fixture(scope="module")
def server(other_scripts):
    with ReaderServer(Reader(["es", "yi", "dag", *other_scripts.values()])) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        yield server
        server.shutdown()
