"""What the phone site and the Chrome extension share: the worker, Python, this engine and the voices."""

import gzip
import hashlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path

from ...common.folders import bundled
from ...documents.labels import TRANSLATIONS, page_words
from ...store.installed import Found
from ...synthesis.kernel.build import BROWSER
from ..kernels import kernel_files
from ..payload import (
    Files,
    credit,
    engine_files,
    folder_files,
    library_files,
    licence_texts,
    package_files,
    template,
    under,
    version,
    voice_licence,
    without_large_packs,
)
from . import pyodide

CONTENTS = "engine.json"
READERS = "readers.bin"
_PART = 2 << 20  # bytes: a broken download loses no more, and no host finds the file too large
_LIBRARY = "/lib/python3.12"
_NOT_FOR_SPEAKING = re.compile(
    r"""
    rtts_hosts/ | bottle | tomlkit | charset_normalizer/cli/
    | rtts_voice/(authoring|builder|cli|service|web/studio|web/reader/page|documents/translations)/
    | rtts_voice/installers/(?!(__init__|voice)\.py)
    | rtts_voice/catalogue/.*\.zip$
    | (?!rtts_voice)[^/]*\.dist-info/
    | numpy/(f2py|testing|_core/(include|lib))/
    | .*(/tests/|\.(pyi|pxd|a)$)
    """,
    re.VERBOSE,
)


def reader_files() -> Files:
    """Returns the reading page, with its words."""
    files = package_files("rtts_voice.web.reader")
    page = {name.removeprefix("page/"): content for name, content in files.items() if name.startswith("page/")}
    return page | folder_files(TRANSLATIONS) | {"words.json": json.dumps(page_words(), ensure_ascii=False).encode()}


def icon(size: int) -> bytes:
    """Returns the icon as a PNG that is 128, 192 or 512 pixels wide."""
    return (bundled("packaging") / "web" / f"icon-{size}.png").read_bytes()


def integration_files(host: str) -> Files:
    return folder_files(bundled("integrations") / host)


def browser_engine(voices: Sequence[Found], runtime: Path | None, readers: Files) -> Files:
    """Returns the files that engine.js starts. The first voice is the default.

    `readers` are libraries that the worker fetches only when a document needs them.
    """
    python, scripts = pyodide.pyodide_files(runtime), integration_files("web")
    engine = without_large_packs(engine_files()) | kernel_files(BROWSER)
    packages = engine | library_files() | _unzipped(python[pyodide.NUMPY])
    library = _parts(_archive(under(_LIBRARY, _unzipped(python["python_stdlib.zip"])) | _installed(packages)))
    later = {READERS: _archive(_installed(readers))} if readers else {}
    recordings = [_parts(voice.path.read_bytes()) for voice in voices]
    contents = {
        "library": [name for name, _ in library],
        "voices": [[name for name, _ in parts] for parts in recordings],
        "readers": zlib.crc32(later.get(READERS, b"")),  # their edition, or 0 if there are none
    }
    return {
        **{name: scripts[name] for name in ("engine.js", "worker.js")},
        CONTENTS: json.dumps(contents, indent=1).encode(),
        "credits.txt": _credits(voices, packages | readers),
        **later,
        "pyodide/pyodide.js": python["pyodide.mjs"],  # some hosts don't know that .mjs is JavaScript
        **under("pyodide", {name: python[name] for name in ("pyodide.asm.js", "pyodide.asm.wasm")}),
        # Pyodide asks for these two. Its library comes unzipped, so that Python can keep what it compiles.
        "pyodide/python_stdlib.zip": zipped({}),
        "pyodide/pyodide-lock.json": json.dumps({"info": {"version": pyodide.VERSION}, "packages": {}}).encode(),
        **dict(part for parts in (library, *recordings) for part in parts),
    }


def zipped(files: Files) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _installed(packages: Files) -> Files:
    """Returns what a browser needs of them, each file under its path there."""
    wanted = {name: content for name, content in packages.items() if not _NOT_FOR_SPEAKING.match(name)}
    return under(f"{_LIBRARY}/site-packages", wanted)


def _unzipped(content: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {member.filename: archive.read(member) for member in archive.infolist() if not member.is_dir()}


def _archive(files: Files) -> bytes:
    """Returns a line of JSON with each file's size, then the files. A browser unpacks this far faster than Python."""
    sizes = json.dumps([[name, len(content)] for name, content in files.items()]).encode()
    return gzip.compress(b"".join([sizes, b"\n", *files.values()]), compresslevel=6, mtime=0)


def _parts(content: bytes) -> list[tuple[str, bytes]]:
    """Returns parts that are named by their checksums, so that a new edition downloads only what changed."""
    parts = (content[start : start + _PART] for start in range(0, len(content), _PART))
    return [(f"parts/{hashlib.sha256(part).hexdigest()[:20]}.bin", part) for part in parts]


def _credits(voices: Sequence[Found], packages: Files) -> bytes:
    about = "\n\n".join(filter(None, (text for voice in voices for text in (credit(voice), voice_licence(voice)))))
    licences = "\n\n".join(licence_texts(packages))
    text = template("web/credits.txt", version=version(), pyodide=pyodide.VERSION, voices=about, licences=licences)
    return b"\xef\xbb\xbf" + text  # with no mark, a browser guesses the encoding
