"""The kernel in the installers. test_deb.py loads Debian's, and test_under_wine.py that of Windows."""

import gzip
import json
import shutil
import subprocess
from pathlib import Path

import pytest

from rtts_voice.installers import kernels
from rtts_voice.installers.nvda.addon import addon_files
from rtts_voice.installers.web.engine import CONTENTS, browser_engine
from rtts_voice.store.installed import find_voice
from rtts_voice.synthesis.kernel.build import WINDOWS, library_name
from tests.installers.browsers import runtime
from tests.support import require

COMPARING = Path(__file__).with_name("compares_the_kernel.py")
IN_PYODIDE = """
const [module, folder] = process.argv.slice(1);
const pyodide = await (await import(module)).loadPyodide();
pyodide.FS.mkdir("/site");
pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root: folder }, "/site");
pyodide.runPython(`
import runpy, sys
sys.argv[1:] = ["/site/lib/python3.12/site-packages", "/site/es.rttsvoice"]
runpy.run_path("/site/comparing.py")`);
"""


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def test_with_no_compiler_an_installer_is_still_made_and_says_what_it_lacks(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(kernels, "_library", kernels._library.__wrapped__)
    with pytest.warns(UserWarning, match="apt install gcc-mingw-w64-x86-64-win32"):
        files = addon_files([], ["python"])
    assert "engine/rtts_voice/synthesis/kernel/__init__.py" in files
    assert not [name for name in files if name.endswith((".so", ".dll"))]


def test_the_add_on_has_it_for_windows():
    require(shutil.which("x86_64-w64-mingw32-gcc"), "MinGW")
    assert addon_files([], ["python"])[f"engine/rtts_voice/synthesis/kernel/{library_name(WINDOWS)}"].startswith(b"MZ")


@pytest.mark.slow
def test_the_site_has_it_as_webassembly(tmp_path):
    require(all(map(shutil.which, ("node", "clang", "wasm-ld"))), "node, clang and lld")
    voice = find_voice("es")
    site = browser_engine([voice], runtime(), readers={})
    archive = gzip.decompress(b"".join(site[part] for part in json.loads(site[CONTENTS])["library"]))
    sizes, _, contents = archive.partition(b"\n")
    files, start = {"es.rttsvoice": voice.path.read_bytes(), "comparing.py": COMPARING.read_bytes()}, 0
    for name, size in json.loads(sizes):
        files[name.lstrip("/")] = contents[start : start + size]
        start += size
    write(tmp_path, files)
    module = Path(__file__).parents[2] / "node_modules/pyodide/pyodide.mjs"
    subprocess.run(["node", "--input-type=module", "--eval", IN_PYODIDE, module, tmp_path], check=True)
