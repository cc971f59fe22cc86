"""Debian packages: the engine's, on the system's Python and numpy, and one for each voice."""

import email.utils
import gzip
import hashlib
import importlib.metadata
import io
import os
import re
import tarfile
import textwrap
import time
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

from anyascii import anyascii

from ..common.errors import RttsError
from ..common.folders import bundled
from ..common.writing import replacing
from ..store.installed import Found
from ..store.package import SUFFIX
from ..synthesis.kernel.build import LINUX
from . import payload
from .desktop import desktop_files
from .kernels import kernel_files
from .payload import Files, template, under

_PYTHON = "usr/lib/python3/dist-packages"
_LIBRARIES = "usr/share/rtts-voice/libraries"  # apart, so that Debian may package them one day
_PYTTSX3_HOOK = "rtts_voice_pyttsx3.pth"


def write_debs(folder: Path, voices: Sequence[Found]) -> list[Path]:
    names = [_package_name(voice.manifest.name) for voice in voices]
    for name in names:
        if names.count(name) > 1:
            message = f"two of these voices would both be the package {name}. Choose one of them with -v."
            raise RttsError(message, code="same-name", name=name)
    folder.mkdir(parents=True, exist_ok=True)
    return [_engine_deb(folder), *(_voice_deb(folder, voice) for voice in voices)]


def _engine_deb(folder: Path) -> Path:
    engine, libraries = payload.engine_files(), payload.library_files()
    licences = "\n\n".join(payload.licence_texts(engine | libraries))
    hook = Path(str(importlib.metadata.distribution("rtts-voice").locate_file(_PYTTSX3_HOOK)))
    files = {
        **under(_PYTHON, engine | kernel_files(*LINUX)),
        **under(f"{_PYTHON}/rtts_voice/_bundled/packaging", payload.folder_files(bundled("packaging"))),
        **under(_LIBRARIES, libraries),
        f"{_PYTHON}/rtts_voice.pth": f"/{_LIBRARIES}\n".encode(),
        f"{_PYTHON}/{_PYTTSX3_HOOK}": hook.read_bytes(),
        **under("usr/share", desktop_files("rtts-voice")),
        "usr/share/man/man1/rtts-voice.1.gz": _gzip(template("deb/rtts-voice.1")),
        "usr/share/lintian/overrides/rtts-voice": template("deb/lintian-overrides"),
    }
    programs = {
        "usr/bin/rtts-voice": _program("rtts_voice.cli"),
        "usr/lib/speech-dispatcher-modules/sd_rtts": _program("rtts_hosts.speechd"),
    }
    scripts = {name: payload.shell_script(f"deb/{name}.sh") for name in ("postinst", "prerm")}
    return _write_deb(folder, "rtts-voice", "deb/engine.control", {}, licences, files, programs, scripts)


def _voice_deb(folder: Path, voice: Found) -> Path:
    about, name = voice.manifest, _package_name(voice.manifest.name)
    fields = {
        "donor": f", {_package_name(about.needs)}" if about.needs else "",
        "language": textwrap.shorten(about.language_name, 50) or about.language,
        "credit": textwrap.fill(payload.credit(voice), 78, initial_indent=" ", subsequent_indent=" "),
    }
    licence = textwrap.fill(f"Copyright in the recordings stays with their owners. {payload.credit(voice)}", 78)
    terms = payload.voice_licence(voice)
    if terms:
        gpl = re.match(r"\s*GNU GENERAL PUBLIC LICENSE\s+Version (\d)", terms)  # Debian forbids a copy of it
        licence += "\n\n" + (f"The licence is in /usr/share/common-licenses/GPL-{gpl[1]}." if gpl else terms)
    files = {f"usr/share/rtts-voice/voices/{name.removeprefix('rtts-voice-')}{SUFFIX}": voice.path.read_bytes()}
    return _write_deb(folder, name, "deb/voice.control", fields, licence, files, {}, {})


def _package_name(voice: str) -> str:
    return "rtts-voice-" + (re.sub(r"[^a-z0-9]+", "-", anyascii(voice).lower()).strip("-") or "unnamed")


def _program(module: str) -> bytes:
    return f"#!/usr/bin/python3 -P\nimport sys\n\nfrom {module} import main\n\nsys.exit(main())\n".encode()


def _write_deb(
    folder: Path,
    name: str,
    control: str,
    fields: dict[str, str],
    licence: str,
    files: Files,
    programs: Files,
    scripts: Files,
) -> Path:
    now = int(os.environ.get("SOURCE_DATE_EPOCH") or time.time())
    maintainer = f"{os.environ.get('DEBFULLNAME', 'rtts-voice')} <{os.environ.get('DEBEMAIL', 'nobody@rtts.invalid')}>"
    version = payload.version() + time.strftime("+%Y%m%d.%H%M%S", time.gmtime(now))  # so that apt takes a rebuilt one
    fields = {**fields, "name": name, "version": version, "release": payload.version(), "maintainer": maintainer}
    changelog = template("deb/changelog", date=email.utils.formatdate(now).replace("-0000", "+0000"), **fields)
    documents = {"changelog.gz": _gzip(changelog), "copyright": licence.encode() + b"\n"}
    files = {**files, **programs, **under(f"usr/share/doc/{name}", documents)}
    size = sum(len(content) // 1024 + 1 for content in files.values())
    sums = (f"{hashlib.md5(files[path], usedforsecurity=False).hexdigest()}  {path}\n" for path in sorted(files))
    about = {"control": template(control, size=str(size), **fields), "md5sums": "".join(sums).encode(), **scripts}
    members = {
        "debian-binary": b"2.0\n",
        "control.tar.gz": _gzip(_tar(about, scripts, now)),
        "data.tar.gz": _gzip(_tar(files, programs, now)),
    }
    path = folder / f"{name}_{payload.version()}_all.deb"
    with replacing(path) as deb:
        deb.write(b"!<arch>\n")
        for member, content in members.items():
            deb.write(f"{member:16}{now:<12}{0:<6}{0:<6}{100644:<8}{len(content):<10}`\n".encode())
            deb.write(content + b"\n" if len(content) % 2 else content)
    return path


def _tar(files: Files, executable: Files, now: int) -> bytes:
    folders = {str(parent) for path in files for parent in PurePosixPath(path).parents}
    output = io.BytesIO()
    with tarfile.open(fileobj=output, mode="w", format=tarfile.GNU_FORMAT) as archive:
        for path in sorted({*folders, *files}):
            member = tarfile.TarInfo("." if path == "." else f"./{path}")
            member.type = tarfile.REGTYPE if path in files else tarfile.DIRTYPE
            member.mode = 0o755 if path in folders or path in executable else 0o644
            member.uname = member.gname = "root"
            member.size, member.mtime = len(files.get(path, b"")), now
            archive.addfile(member, io.BytesIO(files.get(path, b"")))
    return output.getvalue()


def _gzip(content: bytes) -> bytes:
    return gzip.compress(content, mtime=0)
