"""An app that knows nothing of us, frozen with the real PyInstaller."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest
import soundfile

from rtts_hosts.common import Engine, EngineError
from rtts_voice import Voice
from tests.hosts.common.desktop import Desktop

ROOT = Path(__file__).parents[3]
SENTENCE = "Mañana llega Iván de 北京."
APP = f"""
import atexit, os, sys
with open("starts", "a") as starts:
    starts.write("x")
if os.path.getsize("starts") > 1:
    sys.exit("the app's own code ran again")
atexit.register(lambda: (engine.save_to_file('Adiós', 'last.wav'), engine.runAndWait()))
import pyttsx3
engine = pyttsx3.init("rtts")
engine.save_to_file({SENTENCE!r}, "out.wav")
engine.runAndWait()
"""


@pytest.mark.slow
def test_a_frozen_app_speaks_and_its_own_code_runs_once(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    (tmp_path / "app.py").write_text(APP, encoding="utf-8")
    freeze = [sys.executable, "-m", "PyInstaller", "--log-level=WARN", "app.py"]
    subprocess.run(freeze, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")}, check=True)
    with Desktop() as desktop:
        result = desktop.run(tmp_path / "dist/app/app", cwd=tmp_path)
    # pyttsx3 prints this as a frozen app ends, with its own dummy driver too once numpy is imported.
    complaints = result.stderr.partition("Exception ignored in: <function DriverProxy.__del__")[0]
    assert (result.returncode, complaints, (tmp_path / "starts").read_text()) == (0, "", "x")
    saved, _ = soundfile.read(tmp_path / "out.wav", dtype="int16")
    assert np.array_equal(saved, Voice.load("es").synthesize(SENTENCE).samples)
    assert soundfile.info(tmp_path / "last.wav").duration > 0.2
    assert not list(tmp_path.glob("dist/app/*/scipy")), "the builder's libraries are left out"


def test_an_app_frozen_without_the_hook_says_so_and_starts_nothing(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    with pytest.raises(EngineError, match="PyInstaller"):
        Engine()
