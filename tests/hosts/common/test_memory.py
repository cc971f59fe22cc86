import mmap
import re
import sys
from pathlib import Path

import pytest

from rtts_hosts.common import Engine, Message, memory
from tests.hosts.common import stand_in


def test_five_voices_in_turn_load_once_and_a_sixth_unloads_the_longest_unused(tmp_path, monkeypatch):
    monkeypatch.setenv("STAND_IN_LOADS", str(tmp_path / "loads"))
    five = ["ana", "ion", "ioana", "vlad", "en"]
    engine = Engine(stand_in.COMMAND)
    for name in [*five * 3, "ana", "rosa", "ana", "ion"]:
        assert list(engine.stream(Message("one", name)))
    engine.close()
    names, others_in_memory = zip(*map(str.split, (tmp_path / "loads").read_text().splitlines()), strict=True)
    assert names == (*five, "rosa", "ion")
    assert "".join(others_in_memory) == "0123444"


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_released_recordings_leave_memory_and_can_still_be_read(tmp_path):
    def resident():
        return int(re.search(r"(?s)released\.rttsvoice\n.*?Rss: +(\d+)", Path("/proc/self/smaps").read_text())[1])

    content = bytes(range(256)) * 4096
    (tmp_path / "released.rttsvoice").write_bytes(content)
    with (
        open(tmp_path / "released.rttsvoice", "rb") as file,
        mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as held,
    ):
        assert held[:] == content and resident()
        memory.release_recordings()
        assert not resident() and held[:] == content
