import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

from rtts_voice.builder.support.cache import cached, caching_for, forget_speech
from rtts_voice.builder.support.progress import in_threads
from rtts_voice.builder.support.scratch import remove_abandoned
from rtts_voice.common.folders import user_cache


def test_forgetting_a_corpus_removes_its_speech_and_no_others(tmp_path):
    def kept(folder, sound):
        with caching_for(tmp_path / folder):
            [arrays] = in_threads(lambda key: cached(Path(__file__), key, lambda: {"sound": np.array(sound)}), ["key"])
        return arrays["sound"]

    assert (kept("ana", 1), kept("beto", 2), kept("ana", 3)) == (1, 2, 1)
    (user_cache() / "build" / "from-an-earlier-release.npz").touch()
    forget_speech(tmp_path / "ana")
    assert len(list(user_cache().rglob("*.npz"))) == 1
    assert (kept("ana", 4), kept("beto", 5)) == (4, 2)


def test_a_killed_builds_decoded_speech_is_removed_and_a_running_ones_stays(tmp_path, monkeypatch):
    program = "from rtts_voice.builder.support.scratch import *; scratch_path().touch(); print(); input()"
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with subprocess.Popen([sys.executable, "-uc", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as build:
        build.stdout.readline()
        remove_abandoned()
        assert len(list(tmp_path.glob("rtts-voice-sound-*/0"))) == 1
        build.kill()
    remove_abandoned()
    assert not list(tmp_path.glob("rtts-voice-sound-*"))
