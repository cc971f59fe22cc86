"""The add-on with a runtime, under Windows' Python in Wine. It says nothing about NVDA itself."""

import json
import subprocess
import zipfile
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from tests.hosts.common.sound import likeness
from tests.hosts.sapi.wine import RUNTIME, Windows, require_wine

pytestmark = pytest.mark.slow

SENTENCE = "Mañana llegan 3 camiones al pueblo."
PROGRAM = f"""
import json, os, sys
sys.path.insert(0, os.path.dirname(__file__))
from host import Host
with Host(os.path.join(os.path.dirname(__file__), "rttsVoice"), secure=True) as nvda:
    engine = nvda.load()._speaker.engine
    nvda.speak({SENTENCE!r})
    first = nvda.pump()
    os.kill(engine.pid, 9)
    nvda.speak({SENTENCE!r})
    print(json.dumps([sys.platform, first, nvda.pump(), nvda.warnings, engine.pid]), flush=True)
    os._exit(0)  # as in a crash of NVDA
"""
OUTLIVES = """
import _winapi, sys
try:
    sys.exit(_winapi.WaitForSingleObject(_winapi.OpenProcess(_winapi.SYNCHRONIZE, False, int(sys.argv[1])), 30000))
except OSError:
    pass
"""


def test_the_add_on_speaks_restarts_its_engine_and_leaves_none_behind(tmp_path):
    require_wine()
    assert main(["package", "nvda", "-v", "es", "--runtime", str(RUNTIME), "-o", str(tmp_path)]) == 0
    folder = tmp_path / "Işık ñ"
    zipfile.ZipFile(next(tmp_path.glob("*.nvda-addon"))).extractall(folder / "rttsVoice")
    (folder / "host.py").write_bytes(Path(__file__).with_name("host.py").read_bytes())
    (folder / "program.py").write_text(PROGRAM, encoding="utf-8")
    python = ["wine", folder / "rttsVoice/runtime/python.exe"]
    with Windows(tmp_path) as windows:
        options = {"env": windows.env, "capture_output": True, "stdin": subprocess.DEVNULL, "timeout": 300}
        result = subprocess.run([*python, "program.py"], cwd=folder, **options)
        assert result.returncode == 0, result.stderr.decode(errors="replace")
        platform, first, second, warnings, engine = json.loads(result.stdout)
        assert (platform, second, warnings) == ("win32", first, [])
        assert likeness(np.array(first), Voice.load("es").synthesize(SENTENCE).samples) > 0.9
        assert subprocess.run([*python, "-c", OUTLIVES, str(engine)], **options).returncode == 0
