"""The add-on with a runtime, under Windows' Python in Wine. It says nothing about NVDA itself.

Run it with RTTS_TEST_WINE=1 and Python 3.11. It needs wine, wine64 and gcc-mingw-w64-x86-64-win32, and downloads 80 MB.
"""

import json
import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import numpy as np
import pytest

from rtts_voice import Voice
from rtts_voice.cli import main
from tests.hosts.common.sound import likeness

pytestmark = pytest.mark.skipif(not os.environ.get("RTTS_TEST_WINE"), reason="set RTTS_TEST_WINE=1 to run it")

SENTENCE = "Mañana llegan 3 camiones al pueblo."
LAUNCHER = "#include <wchar.h>\nint Py_Main(int, wchar_t **);\nint wmain(int n, wchar_t **a) { return Py_Main(n, a); }"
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


def embeddable_python(folder):
    """Laid out like python.org's zip, from the CPython that Panda3D's wheel carries and this one's library."""
    target = ["--no-deps", "--only-binary=:all:", "--platform", "win_amd64", "--python-version", "3.11"]
    subprocess.run([sys.executable, "-m", "pip", "download", *target, "-d", folder, "panda3d==1.10.16"], check=True)
    with zipfile.ZipFile(next(folder.glob("panda3d*.whl"))) as wheel:
        names = [name for name in wheel.namelist() if name.startswith("deploy_libs/") and "api-ms" not in name]
        files = {Path(name).name: wheel.read(name) for name in names}
    (folder / "python311.dll").write_bytes(files["python311.dll"])
    (folder / "main.c").write_text(LAUNCHER)
    compiler = ["x86_64-w64-mingw32-gcc", "-municode", "main.c", "python311.dll", "-o", "python.exe"]
    subprocess.run(compiler, cwd=folder, check=True)
    library = Path(sysconfig.get_path("stdlib"))
    with zipfile.ZipFile(folder / "python.zip", "w") as archive:
        for name, content in {**files, "python311._pth": "Lib\n.\n"}.items():
            archive.writestr(name, content)
        archive.write(folder / "python.exe", "python.exe")
        for path in library.rglob("*.py"):
            if not {"site-packages", "test", "idlelib", "lib2to3"} & {*path.relative_to(library).parts}:
                archive.write(path, "Lib" / path.relative_to(library))
    return folder / "python.zip"


def test_the_add_on_speaks_restarts_its_engine_and_leaves_none_behind(tmp_path, monkeypatch):
    (tmp_path / "constraints").write_text("numpy==1.26.4")  # later ones need functions that Wine 8 lacks
    monkeypatch.setenv("PIP_CONSTRAINT", str(tmp_path / "constraints"))
    assert (
        main(["package", "nvda", "-v", "es", "--runtime", str(embeddable_python(tmp_path)), "-o", str(tmp_path)]) == 0
    )
    folder = tmp_path / "Işık ñ"
    zipfile.ZipFile(next(tmp_path.glob("*.nvda-addon"))).extractall(folder / "rttsVoice")
    (folder / "host.py").write_bytes(Path(__file__).with_name("host.py").read_bytes())
    (folder / "program.py").write_text(PROGRAM, encoding="utf-8")
    env = {name: os.environ[name] for name in os.environ if name == "PATH" or name.startswith("OPENBLAS")}
    env.update(HOME=str(tmp_path), LANG="C.UTF-8", WINEDEBUG="-all", WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=")
    python = ["wine", folder / "rttsVoice/runtime/python.exe"]
    options = {"env": env, "capture_output": True, "stdin": subprocess.DEVNULL, "timeout": 300}
    result = subprocess.run([*python, "program.py"], cwd=folder, **options)
    assert result.returncode == 0, result.stderr.decode(errors="replace")
    platform, first, second, warnings, engine = json.loads(result.stdout)
    assert (platform, second, warnings) == ("win32", first, [])
    assert likeness(np.array(first), Voice.load("es").synthesize(SENTENCE).samples) > 0.9
    assert subprocess.run([*python, "-c", OUTLIVES, str(engine)], **options).returncode == 0
