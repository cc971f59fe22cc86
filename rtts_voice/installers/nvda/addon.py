"""The two kinds of add-on: the synthesizer with its voices, and voices alone, any number of which live beside it."""

import hashlib
import json
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from anyascii import anyascii

from rtts_shared.reading import DECIMAL_SIGNS
from rtts_shared.voices import VARIANTS

from ...common.writing import replacing
from ...store.installed import Found
from ...store.package import SUFFIX
from ...synthesis.kernel.build import WINDOWS
from ..kernels import kernel_files
from ..payload import Files, credit, engine_files, library_files, package_files, template, under, voice_licence
from .documents import document_files, texts
from .symbols import symbol_files

ADDON_SUFFIX = ".nvda-addon"
ANY_PYTHON = ("py", "python", "python3")

_NAME = "rttsVoice"
# Of its settings. A missing one is in English.
_LABELS = ("guess_language", "literal", "decimal", *DECIMAL_SIGNS, "method", "own", *VARIANTS)


def addon_files(
    voices: Sequence[Found],
    pythons: Sequence[str],
    runtime: Files | None = None,
    default: str = "",
    elsewhere: Sequence[Found] = (),
    keeps_voices: bool = False,
) -> Files:
    """`pythons` are tried in order if there is no runtime. With no `default` voice, NVDA's language chooses one.

    The voices `elsewhere` are not carried, but their languages' names for signs are. With `keeps_voices`, it
    takes over the voices of the add-on that it replaces.
    """
    labels = {language: {key: words[key] for key in _LABELS if key in words} for language, words in texts().items()}
    settings = {
        "format": 1,
        "voice": default or None,
        "pythons": list(pythons),
        "labels": labels,
        "keeps_voices": keeps_voices,
    }
    return {
        **document_files(_NAME, "rtts-voice", "own_python" if runtime else "any_python", voices),
        "engine.json": json.dumps(settings).encode(),
        "engine/start.py": template("nvda/start.py"),
        "synthDrivers/rtts/__init__.py": template("nvda/driver.py"),
        **under("synthDrivers/rtts/nvda", package_files("rtts_hosts.nvda")),
        **under("synthDrivers/rtts/common", package_files("rtts_hosts.common")),
        **under("synthDrivers/rtts/shared", package_files("rtts_shared")),
        **under("engine", engine_files() | kernel_files(WINDOWS) | library_files()),
        **(runtime or {}),
        **under("voices", _voice_files(voices)),
        **symbol_files([*voices, *elsewhere]),
        **_install_tasks(),
    }


def runtime_files(python: Files, numpy: Files) -> Files:
    """At their places in the add-on."""
    return under("runtime", python) | under("engine", numpy)


def voice_addon_files(voices: Sequence[Found], donors: Sequence[Found]) -> Files:
    """It replaces only an add-on of the same voices. `donors` are those whose recordings they use."""
    summary = "rtts-voice: " + ", ".join(voice.manifest.name for voice in voices)
    return {
        **document_files(voice_addon_name(voices), summary, "voices_only", [*voices, *donors]),
        **under("voices", _voice_files(voices)),
        **under("donors", _voice_files(donors)),
        **symbol_files(voices),
        **_install_tasks(),
    }


def voice_addon_name(voices: Sequence[Found]) -> str:
    """NVDA makes a folder of it. Names that would look alike there are told apart by a checksum."""
    names = "+".join(sorted(voice.manifest.name.casefold() for voice in voices))
    plain = re.sub(r"[^a-z0-9]+", "-", anyascii(names).lower())[:40].strip("-")
    checksum = "" if plain == names else hashlib.sha256(names.encode()).hexdigest()[:8]
    return "-".join(filter(None, (_NAME, plain, checksum)))


def _voice_files(voices: Sequence[Found]) -> Files:
    """Numbered, since a voice's name may be one that Windows forbids."""
    files = {}
    for number, voice in enumerate(voices, 1):
        files[f"{number:03}{SUFFIX}"] = voice.path.read_bytes()
        terms = voice_licence(voice)
        if terms:
            files[f"{number:03}.COPYING.txt"] = f"{credit(voice)}\n\n{terms}\n".encode()
    return files


def _install_tasks() -> Files:
    return {"installTasks.py": template("nvda/installTasks.py")}


def write_addon(path: Path, files: Files) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file, zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
