"""Compiles the kernel. It imports nothing of ours, since the wheel's build runs it before anything is installed.

The C takes its few functions, such as `log`, from the running Python, so a compiler for another platform needs none of
that platform's files. After changing the C, run this file.
"""

import os
import sys
import sysconfig
import zlib
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
THIS_PLATFORM = sysconfig.get_platform()
# Only the sums that a pragma marks may be reordered, so that every compiler chooses the same units.
_FLAGS = "-O3 -shared -fPIC -s -ffreestanding -fopenmp-simd -ffp-contract=off -fno-math-errno -fno-trapping-math"


class Platform(NamedTuple):
    """How to compile for a platform, on any computer."""

    command: str
    packages: tuple[str, ...]  # of Debian, which have that command
    wheel_tag: str = ""


WINDOWS, BROWSER, LINUX = "win-amd64", "emscripten-3.1.58-wasm32", ("linux-x86_64", "linux-aarch64")
_CLANG, _LLVM = "clang -nostdlib -fuse-ld=lld", ("clang", "lld")
PLATFORMS = {
    LINUX[0]: Platform(f"{_CLANG} --target=x86_64-linux-gnu", _LLVM, "manylinux2014_x86_64"),
    LINUX[1]: Platform(f"{_CLANG} --target=aarch64-linux-gnu", _LLVM, "manylinux2014_aarch64"),
    # GCC doesn't align Windows' stack for AVX.
    WINDOWS: Platform(
        "x86_64-w64-mingw32-gcc -Wa,-muse-unaligned-vector-move -Wl,--no-insert-timestamp,--disable-auto-image-base",
        ("gcc-mingw-w64-x86-64-win32",),
        "win_amd64",
    ),
    BROWSER: Platform(
        "clang -nostdlib --target=wasm32-unknown-emscripten -msimd128 -mbulk-memory -fvisibility=default "
        "-Qunused-arguments -Wl,--experimental-pic,--shared,--export-dynamic,-Bsymbolic",
        _LLVM,
    ),
}


def library_name(platform: str = THIS_PLATFORM) -> str:
    """Names it after its platform and its source, so that one for another computer or release is never loaded."""
    return f"{platform}-{_checksum():08x}{'.dll' if platform == WINDOWS else '.so'}"


def build(platform: str, folder: Path, command: str) -> Path | None:
    """Compiles into the folder. Returns None where there is no such compiler, or it fails."""
    import subprocess
    import tempfile

    name, sources = library_name(platform), sorted(FOLDER.glob("*.c"))
    try:
        with tempfile.TemporaryDirectory(dir=folder) as scratch:  # a running engine may have the old file mapped
            subprocess.run([*command.split(), *_FLAGS.split(), "-o", Path(scratch, name), *sources], check=True)
            return Path(scratch, name).replace(folder / name)
    except (OSError, subprocess.CalledProcessError):
        return None


def build_for_this_computer() -> Path | None:
    """Compiles with the system's own compiler, on Linux."""
    return build(THIS_PLATFORM, FOLDER, os.environ.get("CC") or "cc") if sys.platform == "linux" else None


@cache
def _checksum() -> int:
    return zlib.crc32(b"".join(source.read_bytes() for source in sorted(FOLDER.glob("*.[ch]"))))


if __name__ == "__main__":
    sys.exit(0 if build_for_this_computer() else "The kernel was not built.")
