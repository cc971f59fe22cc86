import sys

import pytest

from rtts_voice.common.folders import user_data


@pytest.mark.skipif(sys.platform == "win32", reason="these variables are Unix's")
def test_the_users_folder_follows_the_environment(tmp_path, monkeypatch):
    monkeypatch.delenv("RTTS_VOICE_HOME")
    monkeypatch.delenv("XDG_DATA_HOME", raising=False)
    for variable, value, folder in [
        ("HOME", "first", "first/.local/share/rtts-voice"),
        ("HOME", "second", "second/.local/share/rtts-voice"),
        ("XDG_DATA_HOME", "data", "data/rtts-voice"),
        ("RTTS_VOICE_HOME", "own", "own"),
    ]:
        monkeypatch.setenv(variable, str(tmp_path / value))
        assert user_data() == tmp_path / folder
        assert user_data("dictionaries", "es.txt") == tmp_path / folder / "dictionaries" / "es.txt"
