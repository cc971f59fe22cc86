"""A full disk, a home that can't be written, and being told to end."""

import os
import signal
import subprocess
import sys
import time

import pytest

from rtts_voice.cli import main
from tests.disks import room_for

TEXT = "El perro come en la casa."


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.ogg", "a.mp3", "a.opus", "a.html"])
def test_say_on_a_full_disk_gives_one_line_and_keeps_the_old_file(name, tmp_path, capfd):
    command = ["say", TEXT, "-o", str(path := tmp_path / name)]
    assert main(command) == 0
    whole = path.read_bytes()
    for room in (1000, len(whole) // 2, len(whole) - 200):  # the last fails only as the file is closed
        with room_for(room):
            assert main(command) == 1
        (line,) = capfd.readouterr().err.splitlines()
        assert name in line and "free space" in line
        assert os.listdir(tmp_path) == [name] and path.read_bytes() == whole


@pytest.mark.skipif(os.name != "posix", reason="Windows ends a process without telling it")
def test_being_told_to_end_leaves_no_unfinished_file(tmp_path):
    command = [sys.executable, "-m", "rtts_voice.cli", "say", f"{TEXT} " * 4000, "-o", tmp_path / "a.flac"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not os.listdir(tmp_path):
            time.sleep(0.02)
        process.terminate()
        assert (process.communicate()[1], process.returncode) == (b"", 128 + signal.SIGTERM)
    assert not os.listdir(tmp_path)


def test_the_builder_compiles_with_nowhere_to_keep_the_result(tmp_path):
    (tmp_path / "loops.py").write_text(
        "from rtts_voice.builder.support.compiled import compiled\nprint(compiled(lambda x: x + 1)(1))"
    )
    (blocked := tmp_path / "__pycache__").touch()  # a file in a folder's place stops even root
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    finished = subprocess.run([sys.executable, tmp_path / "loops.py"], env=os.environ | homes, capture_output=True)
    assert finished.stdout.strip() == b"2", finished.stderr
