"""What goes into an installer."""

import io
import re
from collections.abc import Sequence
from pathlib import Path

from ...speaking.voice import Voice
from ...store.installed import Found, open_voice
from ...store.package import SUFFIX
from ...synthesis.kernel.build import WINDOWS
from ...text.reading.reading_tables import ReadingTables
from ..download import Download
from ..embeddable.python import Python, not_embeddable
from ..kernels import kernel_files
from ..nvda.addon import addon_files, runtime_files, voice_addon_files
from ..payload import Files, credit, engine_files, library_files, template, under, version, voice_licence
from .container import Container
from .language_numbers import language_number
from .programs import ICON, STUB, program_files
from .setup.entries import ENGINES, SCRIPT
from .setup.records import ENGINE_ADDON, VOICES_ADDON, Plan, VoiceRecord
from .studio import cpp_runtime, studio_packages

PYTHON = Download(
    "https://www.python.org/ftp/python/3.12.10/python-3.12.10-embed-amd64.zip",
    "4acbed6dd1c744b0376e3b1cf57ce906f9dc9e95e68824584c8099a63025a3c3",
)

_PACKAGES = "packages"
_NOT_FOR_SPEAKING = re.compile(
    r"rtts_voice/(authoring|builder|cli|documents|installers|service|web)/|numpy/(array_api|distutils|f2py|testing|typing)/"
)
_STARTS_PYTHON = re.compile(r"python\.exe|python3\d+\.(dll|zip|_pth)|(vcruntime\w+|zlib)\.dll")


def write_installer(
    path: Path, voices: Sequence[Found], donors: Sequence[Found], runtime: Path | None = None, studio: bool = False
) -> None:
    """`donors` are the voices whose recordings the others use. With no `runtime`, Python is downloaded once."""
    programs, python = program_files(), _python(runtime)
    interpreter, ours, numpy = _interpreter(python), engine_files() | kernel_files(WINDOWS), python.numpy()
    engine = {
        **interpreter,
        **under(_PACKAGES, _for_speaking(ours | library_files() | numpy)),
        **{name: programs[name] for name in (*ENGINES.values(), ICON)},
        SCRIPT: template("windows/start.py"),
    }
    packages = studio_packages(python, programs) | ours if studio else {}
    with_studio = cpp_runtime(packages) | interpreter | under(_PACKAGES, packages) if studio else {}
    everyone = [*voices, *donors]
    addons = {
        ENGINE_ADDON: addon_files(
            everyone, (), runtime_files(python.files, _for_speaking(numpy)), voices[0].manifest.name, keeps_voices=True
        ),
        VOICES_ADDON: voice_addon_files(voices, donors),
    }
    container = Container(programs[STUB])
    plan = Plan(
        version=version(),
        engine=container.add(engine),
        studio=container.add(with_studio),
        voices=[(_record(voice, voice in donors), container.add(_voice_files(voice))) for voice in everyone],
        addons={name: container.add(files) for name, files in addons.items()},
    )
    starters = {name: content for name, content in interpreter.items() if _STARTS_PYTHON.fullmatch(name)}
    container.write(path, plan, starters, [credit(voice) for voice in everyone])


def _python(runtime: Path | None) -> Python:
    remedy = f"Or download {PYTHON.name} elsewhere, and give it as --runtime."
    python = Python.read(runtime or io.BytesIO(PYTHON.get(remedy)))
    if f"python3{python.target.minor}.zip" not in python.files:
        raise not_embeddable(runtime)
    return python


def _interpreter(python: Python) -> Files:
    """It looks for modules in its own folder and nowhere else."""
    name = f"python3{python.target.minor}"
    return python.files | {f"{name}._pth": f"{name}.zip\n.\n{_PACKAGES}\n".encode()}


def _for_speaking(files: Files) -> Files:
    return {name: content for name, content in files.items() if not _NOT_FOR_SPEAKING.match(name)}


def _record(voice: Found, is_donor: bool) -> VoiceRecord:
    info = Voice.load(voice.path).info
    contact = ReadingTables(open_voice(voice.path).language).settings.fallback
    return VoiceRecord(
        name=info.name,
        description=info.description,
        speaker=info.speaker,
        gender=info.gender,
        language=info.language,
        language_number=language_number(info.language, contact or ""),
        sample_rate=info.sample_rate,
        is_donor=is_donor,
    )


def _voice_files(voice: Found) -> Files:
    return {
        f"voice{SUFFIX}": voice.path.read_bytes(),
        "COPYING.txt": f"{credit(voice)}\n\n{voice_licence(voice)}".encode(),
    }
