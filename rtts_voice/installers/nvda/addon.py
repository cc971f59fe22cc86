"""The NVDA add-on: the driver, the engine, voices and, if given, a Python of its own."""

import html
import json
import zipfile
from collections.abc import Sequence
from pathlib import Path

from ...store.installed import Found
from ...store.package import SUFFIX, replacing
from ..payload import Files, credit, engine_files, library_files, package_files, template, under, version, voice_licence

ADDON_SUFFIX = ".nvda-addon"
ANY_PYTHON = ("py", "python", "python3")


def write_addon(
    path: Path, voices: Sequence[Found], pythons: Sequence[str], runtime: Files | None = None, default: str = ""
) -> None:
    """`pythons` are tried in order if there is no runtime. With no `default` voice, NVDA's language chooses one."""
    settings = {"format": 1, "voice": default or None, "pythons": list(pythons)}
    needs = "It carries its own Python." if runtime else "It needs Python 3.11 or later with numpy on this computer."
    items = "\n".join(f"<li>{html.escape(credit(voice))}</li>" for voice in voices)
    files = {
        "manifest.ini": template("nvda/manifest.ini", version=version()),
        "doc/en/readme.html": template("nvda/readme.html", version=version(), python=needs, voices=items),
        "engine.json": json.dumps(settings).encode(),
        "engine/start.py": template("nvda/start.py"),
        "synthDrivers/rtts/__init__.py": template("nvda/driver.py"),
        **under("synthDrivers/rtts/nvda", package_files("rtts_hosts.nvda")),
        **under("synthDrivers/rtts/common", package_files("rtts_hosts.common")),
        **under("engine", engine_files() | library_files()),
        **(runtime or {}),
        # Numbered, since a voice's name may be one that Windows forbids.
        **{f"voices/{number:03}{SUFFIX}": voice.path.read_bytes() for number, voice in enumerate(voices, 1)},
    }
    for number, voice in enumerate(voices, 1):
        if terms := voice_licence(voice):
            files[f"voices/{number:03}.COPYING.txt"] = f"{credit(voice)}\n\n{terms}\n".encode()
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
