"""`rtts-voice setup studio`, judged by the desktop's own tools."""

import shutil
import subprocess
import sys

import pytest

from rtts_voice.cli import main
from tests.hosts.common.waiting import wait_for
from tests.support import require

TOOLS = ("gio", "desktop-file-validate", "update-desktop-database", "update-mime-database")


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@pytest.mark.skipif(sys.platform != "linux", reason="it uses a Linux desktop's tools")
@pytest.mark.parametrize("kind", ["rttsvoice", "rttslang"])
def test_the_file_manager_opens_a_voice_in_the_studio(kind, tmp_path, monkeypatch):
    require(all(map(shutil.which, TOOLS)), "libglib2.0-bin, desktop-file-utils and shared-mime-info")
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "share"))
    (python := tmp_path / 'my $ "python"').write_text(
        f'#!/bin/sh\nprintf "%s\\n" "$@" > {tmp_path}/part\nmv {tmp_path}/part {tmp_path}/asked\n'
    )
    python.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    (voice := tmp_path / f"mi voz.{kind}").write_bytes(b"PK\x03\x04")

    assert main(["setup", "studio"]) == 0
    entry = tmp_path / "share/applications/rtts-voice.desktop"
    assert not run("desktop-file-validate", entry)
    assert f"application/x-{kind}" in run("gio", "info", "-a", "standard::content-type", voice)
    assert "rtts-voice.desktop" in run("gio", "mime", f"application/x-{kind}").splitlines()[0]
    run("gio", "launch", entry, voice)
    wait_for((tmp_path / "asked").exists)
    assert (tmp_path / "asked").read_text().splitlines() == ["-m", "rtts_voice.cli", "studio", "--desktop", str(voice)]

    assert main(["setup", "studio", "--remove"]) == 0
    assert not list(tmp_path.rglob("rtts-voice.*"))
    assert f"x-{kind}" not in run("gio", "info", "-a", "standard::content-type", voice).splitlines()[-1]
