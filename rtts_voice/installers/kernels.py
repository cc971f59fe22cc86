"""The compiled kernel, for the computers that an installer goes to.

A release's wheel has it ready for every platform, and elsewhere it is compiled. With no compiler the installer is still
made, and its voices say the same, more slowly.
"""

import tempfile
import warnings
from functools import cache
from pathlib import Path

from ..common.folders import bundled
from ..synthesis.kernel.build import FOLDER, PLATFORMS, build, library_name
from .payload import Files, under


def kernel_files(*platforms: str) -> Files:
    """Returns the libraries as in site-packages, and warns of those that can't be had."""
    missing = [platform for platform in platforms if not _library(platform)]
    if missing:
        packages = " ".join(sorted({package for platform in missing for package in PLATFORMS[platform].packages}))
        warnings.warn(
            f"this copy of rtts-voice lacks the compiled kernel for {' and '.join(missing)}, so the voices will be "
            "slower there. Install a release's wheel, which has it, or on Debian or Ubuntu run "
            f"`sudo apt install {packages}` and try again.",
            stacklevel=2,
        )
    return under("rtts_voice/synthesis/kernel", _libraries(*platforms))


def spare_kernels() -> Files:
    """Returns every platform's, as a copy of rtts-voice holds them to make installers in its turn."""
    return under("rtts_voice/_bundled/kernels", _libraries(*PLATFORMS))


def _libraries(*platforms: str) -> Files:
    return {library_name(platform): _library(platform) for platform in platforms if _library(platform)}


@cache
def _library(platform: str) -> bytes:
    """Returns no bytes if it is not ready and can't be compiled."""
    for folder in (bundled("kernels"), FOLDER):
        ready = folder / library_name(platform)
        if ready.is_file():
            return ready.read_bytes()
    with tempfile.TemporaryDirectory() as scratch:
        built = build(platform, Path(scratch), PLATFORMS[platform].command)
        return built.read_bytes() if built else b""
