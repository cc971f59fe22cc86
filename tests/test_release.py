import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest

from rtts_voice.installers.windows.programs import can_make
from rtts_voice.synthesis.kernel.build import WINDOWS, library_name
from scripts import release
from tests.installers.test_addon import embeddable, write_zip
from tests.support import require


@pytest.mark.slow
def test_the_release_wheel_makes_an_installer_with_no_compiler(tmp_path):
    require(can_make() and all(map(shutil.which, ("git", "clang", "ld.lld"))), "git, MinGW, nsis, clang and lld")
    source = release.tracked_copy(tmp_path / "source")
    release.add_compiled_parts(source)
    for_windows = release.build_wheel(source, tmp_path / "dist", WINDOWS)
    assert for_windows.name.endswith("-py3-none-win_amd64.whl")
    compiled = [name for name in zipfile.ZipFile(for_windows).namelist() if re.search(r"/kernel/.*(so|dll)$", name)]
    assert compiled == [f"rtts_voice/synthesis/kernel/{library_name(WINDOWS)}"]
    zipfile.ZipFile(release.build_wheel(source, tmp_path / "dist")).extractall(site := tmp_path / "site")
    carried = site / "rtts_voice" / "_bundled"
    assert (carried / "integrations/sapi/engine.c").exists() and (carried / "packaging/windows/installer.nsi").exists()

    write_zip(tmp_path / "numpy-2.0-cp313-cp313-win_amd64.whl", {"numpy/__init__.py": ""})
    runtime = write_zip(tmp_path / "python.zip", embeddable() | {"python313.zip": b""})
    command = [
        sys.executable,
        "-m",
        "rtts_voice.cli",
        "package",
        "windows",
        "-ven",
        "--runtime",
        runtime,
        "-osetup.exe",
    ]
    subprocess.run(command, cwd=site, env={**os.environ, "PATH": ""}, check=True)
    made = zipfile.ZipFile(site / "setup.exe")
    for part in ("windows/sapi-32.dll", f"kernels/{library_name(WINDOWS)}"):
        assert (carried / part).read_bytes() in map(made.read, made.namelist())


def test_every_shipped_voice_is_released_with_spanish_first():
    names = list(release.shipped_voices(release.ROOT))
    assert names[0] == "es" and {"en", "tar-borrowed", "ro-tuxpaint"} <= set(names)


def test_the_checksums_are_in_the_usual_form(tmp_path):
    require(shutil.which("sha256sum"), "sha256sum")
    (tmp_path / "a voice.exe").write_text("whole")
    release.write_checksums(tmp_path)
    assert subprocess.run(["sha256sum", "--check", release.SUMS], cwd=tmp_path).returncode == 0
    (tmp_path / "a voice.exe").write_text("altered")
    assert subprocess.run(["sha256sum", "--check", release.SUMS], cwd=tmp_path).returncode == 1
