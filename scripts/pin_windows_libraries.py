"""Chooses the libraries that Windows installers and NVDA add-ons carry, and writes their checksums. It needs uv.

Run it after changing the project's dependencies.
"""

import subprocess
import sys
import tomllib
from pathlib import Path

from rtts_voice.installers.embeddable.wheels import PINS, UV_PLATFORMS, Target

ROOT = Path(__file__).parents[1]
# By Python's minor release. numpy 2.4 refuses old processors, and 2.0 needs functions that the tests' Wine lacks.
NUMPY = {11: "1.26.4", 12: "1.26.4", 13: "2.2.6", 14: "2.3.5"}
NUMPY_ON_ARM = "2.3.5"  # earlier ones have no wheel for it
STUDIO_TARGETS = [Target("win_amd64", minor) for minor in (11, 12, 13)]


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    building = [name for name in [*extras["build"], *extras["documents"]] if "rtts-voice" not in name]
    libraries = [*project["dependencies"], *building, "pip"]
    rows = [f"# Written by scripts/{Path(__file__).name}: group, Python, release, and the SHA-256 of its wheels."]
    for target in (Target(platform, minor) for platform in UV_PLATFORMS for minor in NUMPY):
        numpy = f"numpy=={NUMPY_ON_ARM if target.platform == 'win_arm64' else NUMPY[target.minor]}"
        rows += resolved("numpy", target, [numpy])
        if target in STUDIO_TARGETS:
            rows += resolved("studio", target, [*libraries, numpy])
            rows += resolved("studio", target, extras["languages"], "--no-deps")  # only their data is read
    (ROOT / "packaging" / PINS).write_text("\n".join([*rows, ""]), "utf-8")


def resolved(group: str, target: Target, wanted: list[str], *options: str) -> list[str]:
    platform = f"{UV_PLATFORMS[target.platform]}-pc-windows-msvc"
    command = [sys.executable, "-m", "uv", "pip", "compile", "-", "--format=pylock.toml", "--only-binary=:all:"]
    command += [
        f"--python-platform={platform}",
        f"--python-version={target.release}",
        "--no-python-downloads",
        *options,
    ]
    lock = subprocess.run(command, input="\n".join(wanted), text=True, stdout=subprocess.PIPE, check=True).stdout
    rows = []
    for package in tomllib.loads(lock)["packages"]:
        checksums = " ".join(wheel["hashes"]["sha256"] for wheel in package["wheels"])
        rows.append(f"{group}\t{target.tag}\t{package['name']}=={package['version']}\t{checksums}")
    return rows


if __name__ == "__main__":
    main()
