"""Makes a release: the wheels, every package for the voices in voices/, and SHA256SUMS.

It needs git, Debian's gcc-mingw-w64-x86-64-win32, gcc-mingw-w64-i686-win32, nsis, clang and lld, and the internet. Only
files that git tracks go in. The packages are made by a new wheel, installed as a user would install it.
"""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from pathlib import Path

from rtts_voice import RttsError
from rtts_voice.installers.windows.installer import PYTHON
from rtts_voice.installers.windows.programs import build_programs
from rtts_voice.store.package import SUFFIX, read_manifest
from rtts_voice.synthesis.kernel.build import PLATFORMS, build

ROOT = Path(__file__).parents[1]
SUMS = "SHA256SUMS"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "-o", "--output", type=Path, default=ROOT / "dist", help="a new or empty folder (default: dist)"
    )
    parser.add_argument("--python", type=Path, metavar="ZIP", help="python.org's embeddable zip, if you have it")
    parser.add_argument("--pyodide", type=Path, metavar="DIR", help="a copy of Pyodide, if you have one")
    args = parser.parse_args()
    if args.output.is_file() or any(args.output.glob("*")):
        parser.error(f"{args.output} is already there. Give -o a new or empty folder.")
    try:
        with tempfile.TemporaryDirectory() as scratch:
            release(made := Path(scratch, "release"), Path(scratch), args.python, args.pyodide)
            shutil.copytree(made, args.output, dirs_exist_ok=True)
    except (RttsError, subprocess.CalledProcessError) as error:
        sys.exit(f"No release was made: {error}")
    print(f"The release is in {args.output}")


def release(folder: Path, scratch: Path, python: Path | None, pyodide: Path | None) -> None:
    if not python:
        (python := scratch / PYTHON.name).write_bytes(PYTHON.get("Or give --python a copy."))
    source = tracked_copy(scratch / "source")
    version = tomllib.loads((source / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    add_compiled_parts(source)
    command = _installed(build_wheel(source, folder), scratch / "environment")
    for name, platform in PLATFORMS.items():
        if platform.wheel_tag:
            build_wheel(source, folder, name)
    voices = shipped_voices(source)
    for kind, output, *options in _packages(voices, version, python, pyodide):
        subprocess.run([command, "package", kind, f"-o{folder / output}", *options], env=_own(scratch), check=True)
    for name, voice in voices.items():
        shutil.copy(voice, folder / f"{name}{SUFFIX}")
        if (terms := voice.with_name("COPYING")).exists():
            shutil.copy(terms, folder / f"{name}.COPYING.txt")
    write_checksums(folder)


def tracked_copy(folder: Path) -> Path:
    names = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, capture_output=True, text=True, check=True).stdout
    for name in filter(None, names.split("\0")):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    return folder


def add_compiled_parts(source: Path) -> None:
    """Adds what installers need, so that any computer can make them: Windows' programs, and every platform's kernel."""
    programs, kernels = (source / "rtts_voice" / "_bundled" / name for name in ("windows", "kernels"))
    programs.mkdir(parents=True)
    build_programs(programs)
    kernels.mkdir()
    for name, platform in PLATFORMS.items():
        if not build(name, kernels, platform.command):
            message = f"the kernel for {name} was not compiled. It needs Debian's {' and '.join(platform.packages)}."
            raise RttsError(message, code="no-compiler", packages=platform.packages)


def build_wheel(source: Path, folder: Path, platform: str = "any") -> Path:
    """Returns the wheel with that platform's kernel. The one for `any` platform speaks with none."""
    command = [sys.executable, "-m", "hatchling", "build", "-twheel", f"-d{folder.resolve()}"]
    subprocess.run(command, cwd=source, env={**os.environ, "RTTS_VOICE_PLATFORM": platform}, check=True)
    (wheel,) = folder.glob(f"*-{PLATFORMS[platform].wheel_tag if platform in PLATFORMS else platform}.whl")
    return wheel


def shipped_voices(source: Path) -> dict[str, Path]:
    """By name. Spanish is first, and so is each package's default."""
    voices = {read_manifest(path).name: path for path in sorted(source.glob(f"voices/*/*{SUFFIX}"))}
    return {"es": voices["es"]} | voices


def write_checksums(folder: Path) -> None:
    """As `sha256sum --check` reads them."""
    lines = [f"{hashlib.sha256(path.read_bytes()).hexdigest()}  {path.name}\n" for path in sorted(folder.iterdir())]
    (folder / SUMS).write_text("".join(lines), "utf-8")


def _packages(voices: dict[str, Path], version: str, python: Path, pyodide: Path | None) -> Iterator[list[str]]:
    """Each one's kind, its file's name (or none, if the command names it) and its options."""
    everyone, with_python = [f"-v{voice}" for voice in voices.values()], f"--runtime={python}"
    yield ["windows", "", *everyone, with_python]
    yield ["windows", "", *everyone, with_python, "--studio"]
    yield ["nvda", "", *everyone, with_python]
    yield ["nvda", "", *everyone, "--voices-only"]
    yield ["deb", "", *everyone]
    for kind in ("web", "chrome"):
        yield [kind, f"rtts-voice-{kind}-{version}.zip", *everyone, *([f"--runtime={pyodide}"] if pyodide else [])]


def _installed(wheel: Path, environment: Path) -> Path:
    subprocess.run([sys.executable, "-m", "venv", environment], check=True)
    subprocess.run([environment / "bin" / "pip", "install", "--quiet", wheel], check=True)
    return environment / "bin" / "rtts-voice"


def _own(scratch: Path) -> dict[str, str]:
    """An environment in which none of the maintainer's own voices is found as a donor."""
    return {**os.environ, "RTTS_VOICE_HOME": str(scratch / "home"), "RTTS_VOICE_PATH": ""}


if __name__ == "__main__":
    main()
