import os
import subprocess
import sys
import threading

import pytest

from rtts_voice.cli import main
from rtts_voice.cli._common.pipe import arrivals


@pytest.fixture
def writer(monkeypatch):
    reading, writing = os.pipe()
    with open(reading) as stdin, open(writing, "wb", buffering=0) as writer:
        monkeypatch.setattr(sys, "stdin", stdin)
        yield writer


def test_a_line_is_spoken_whole_while_the_pipe_is_still_open(spanish):
    command = [sys.executable, "-m", "rtts_voice.cli", "say", "-o", "-", "--format", "sln"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        for line in ("Mañana\n", "llegan 3\n"):
            process.stdin.write(line.encode())
            process.stdin.flush()
            wanted = spanish.synthesize(line, sample_rate=8000).samples.tobytes() + bytes(6400)
            assert process.stdout.read(len(wanted)) == wanted
        watchdog.cancel()
    assert process.returncode == 0


def test_lines_that_come_together_are_one_text_and_half_a_line_waits(writer):
    texts = arrivals(("cp1252",), None)
    writer.write(b"una frase\ncortada.\nma\xc3")
    assert next(texts) == ("una frase\ncortada.\n", False)
    writer.write(b"\xb1ana")
    writer.close()
    assert list(texts) == [("mañana", True)]


def test_utf_16_is_not_cut_inside_a_letter(writer):
    writer.write("ਊਠ\nsí\n".encode("utf-16"))
    threading.Timer(0.2, writer.close).start()
    assert list(arrivals(("cp1252",), None)) == [("ਊਠ\nsí\n", True)]


def test_markup_in_a_pipe_is_still_refused(writer, capsys):
    writer.write(b"<speak>\nHola\n")
    assert main(["say", "-o", "-"]) == 1 and "--ssml" in capsys.readouterr().err
