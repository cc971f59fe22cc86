"""The phone site: the reading page, with the engine behind it and what makes it work offline."""

import base64
import hashlib
import json
import warnings
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError
from pathlib import Path

from ...catalogue import language_file
from ...documents import readers
from ...store.installed import Found
from ...store.package import SUFFIX
from ..payload import Files, distribution_files, template
from .engine import READERS, browser_engine, icon, integration_files, reader_files
from .output import check_output, write_output

_KEEPER = "service-worker.js"
_ICONS = {size: f"icon-{size}.png" for size in (192, 512)}
_LIBRARIES = {
    "defusedxml": "defusedxml",
    "mypy-extensions": "mypy_extensions",
    "playa-pdf": "playa",
    "tinyhtml5": "tinyhtml5",
    "webencodings": "webencodings",
}
_OLD_CJK_FONTS = "playa/cmap/"  # 8 MB of tables
_SHARED_TYPES = (
    "text/plain",
    "text/html",
    "application/xhtml+xml",
    "application/pdf",
    "application/epub+zip",
    "application/vnd.oasis.opendocument.text",
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "application/octet-stream",
    "application/zip",
)


def write_site(path: Path, voices: Sequence[Found], runtime: Path | None = None) -> None:
    """Writes the site to `path`, a folder or a zip. `runtime` is a copy of Pyodide."""
    check_output(path)
    scripts = {name: content for name, content in integration_files("web").items() if name.endswith(".js")}
    files = reader_files() | scripts | browser_engine(voices, runtime, _document_libraries())
    files["index.html"] = files["index.html"].replace(b'<link rel="icon" href="data:,">', template("web/head.html"))
    files |= {name: icon(size) for size, name in _ICONS.items()}
    words = json.loads(files["words.json"])
    for language in words:
        title = (words["en"] | words[language])["title"]
        files[f"manifest.{language}.json"] = _manifest(language, title, voices[0].manifest.language_name)
    keeper = files.pop(_KEEPER)
    files["sizes.json"] = json.dumps({name: len(files[name]) for name in files if name != READERS}, indent=1).encode()
    write_output(path, files | {_KEEPER: keeper.replace(b"/* checksums */ {}", _checksums(files))})


def _document_libraries() -> Files:
    """Returns the libraries that read documents, or none if this computer lacks them."""
    files = {"_multiprocessing.py": b""}  # Pyodide has none. playa imports it, and never uses it here
    try:
        for name, package in _LIBRARIES.items():
            files |= distribution_files(name, package)
    except PackageNotFoundError:
        remedy = "For Word, PDF and other documents, run pip install 'rtts-voice[documents]' and make it again."
        warnings.warn(f"this site opens only plain text. {remedy}", stacklevel=2)
        return {}
    return {name: content for name, content in files.items() if not name.startswith(_OLD_CJK_FONTS)}


def _manifest(language: str, title: str, voice: str) -> bytes:
    shared = {"name": "files", "accept": [*_SHARED_TYPES, ".txt", *readers.SUFFIXES, SUFFIX, language_file.SUFFIX]}
    manifest = {
        "name": f"{title} ({voice})",
        "short_name": title,
        "lang": language,
        "start_url": "./",
        "display": "standalone",
        "background_color": "#fffaf0",
        "theme_color": "#14577a",
        "icons": [
            {"src": name, "sizes": f"{size}x{size}", "type": "image/png", "purpose": purpose}
            for size, name in _ICONS.items()
            for purpose in ("any", "maskable")
        ],
        # By POST, so that the text is never part of an address, which a browser remembers.
        "share_target": {
            "action": "share",
            "method": "POST",
            "enctype": "multipart/form-data",
            "params": {"title": "title", "text": "text", "url": "url", "files": [shared]},
        },
    }
    return json.dumps(manifest, ensure_ascii=False, indent=1).encode()


def _checksums(files: Files) -> bytes:
    digests = {name: base64.b64encode(hashlib.sha256(content).digest()).decode() for name, content in files.items()}
    return json.dumps(digests, indent=2).encode()
