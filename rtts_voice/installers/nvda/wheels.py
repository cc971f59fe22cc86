"""Getting numpy for a Python that is not this one, with whichever installer this computer has."""

import importlib.util
import os
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from ... import RttsError

_WANTED = "numpy>=1.24"
_UV_PLATFORMS = {"win_amd64": "x86_64", "win32": "i686", "win_arm64": "aarch64"}


def wheel_in(folder: Path, platform: str, release: str) -> Path | None:
    python = f"cp{release.replace('.', '')}"
    return max(folder.glob(f"numpy-*-{python}-{python}-{platform}.whl"), default=None)


def fetch_numpy(folder: Path, platform: str, release: str) -> None:
    """Leaves in `folder` a wheel, or else what a wheel holds. `release` is such as `3.13`."""
    why = "neither pip nor uv was found"
    if command := next(_commands(str(folder), platform, release), None):
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)
        if not run.returncode:
            return
        why = run.stderr.strip().rpartition("\n")[2].strip()
    python = f"cp{release.replace('.', '')}"
    raise RttsError(
        f"could not get numpy for Python {release} on {platform} ({why}). "
        f"Go online, or download numpy's wheel for {python}-{platform} and put it beside the zip."
    )


def _commands(folder: str, platform: str, release: str) -> Iterator[list[str]]:
    """The best first. `uv tool` and pipx make environments without pip."""
    target = ["--only-binary=:all:", "--python-version", release, _WANTED]
    download = ["download", "--disable-pip-version-check", "--platform", platform, "--dest", folder, *target]
    if importlib.util.find_spec("pip"):
        yield [sys.executable, "-m", "pip", *download]
    for spare in Path(sysconfig.get_path("stdlib")).glob("ensurepip/_bundled/pip-*.whl"):
        yield [sys.executable, str(spare / "pip"), *download]
    if uv := shutil.which(os.environ.get("UV") or "uv"):
        windows = ["--python-platform", f"{_UV_PLATFORMS[platform]}-pc-windows-msvc"]
        yield [uv, "pip", "install", "--python", sys.executable, *windows, "--target", folder, *target]
    for pip in filter(None, map(shutil.which, ("pip3", "pip"))):
        yield [pip, *download]
