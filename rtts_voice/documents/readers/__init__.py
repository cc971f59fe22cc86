"""A file -> its blocks. Libraries do the parsing, and each format has a module with `details` and `blocks`.

A reader opens nothing but its own file: no link, picture, style sheet, entity or script is followed.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from types import ModuleType

from ...common.errors import RttsError
from ...common.markup import markup_kind
from ..blocks import Block
from .source import MAX_FILE, Details, Source

_BINARY = (".docx", ".odt", ".pdf", ".epub")
_PAGES = (".html", ".htm", ".xhtml")
SUFFIXES = (*_BINARY, *_PAGES)
_PACKED = {"META-INF/container.xml": "epub", "content.xml": "odt", "_rels/.rels": "docx"}
_COMPOUND = b"\xd0\xcf\x11\xe0"  # Word 97, or a newer file with a password


def format_of(path: Path) -> str:
    """Returns `pdf`, `zip`, `html`, `old` (Word 97 or RTF), `damaged`, or nothing for what may be plain text."""
    try:
        if not path.is_file():  # a pipe can be read only once
            return ""
        with open(path, "rb") as file:
            start = file.read(20_000)
    except OSError:
        return ""
    is_named_pdf = path.suffix.lower() == ".pdf"
    if start.lstrip().startswith(b"%PDF-") or (is_named_pdf and b"%PDF-" in start[:1024]):
        return "pdf"
    if start.startswith(b"PK\x03\x04"):
        return "zip"
    if start.startswith((_COMPOUND, b"{\\rtf1")):
        return "old"
    if path.suffix.lower() in _BINARY and (not start or b"\0\0\0" in start):
        return "damaged"
    kind = markup_kind(start.lstrip(b"\xef\xbb\xbf\xff\xfe").replace(b"\0", b"").decode("latin-1"))
    is_named_page = path.suffix.lower() in _PAGES
    return "html" if kind == "html" or (is_named_page and kind != "ssml") else ""


def read_details(source: Source) -> Details:
    with _explained(source):
        return _reader(source).details(source)


def read_blocks(source: Source, pictures: bool) -> Iterator[Block]:
    """Yields the blocks, joined and placed. Raises if none of them has any text."""
    from .finishing import finished

    has_text = False
    with _explained(source):
        for block in finished(_reader(source).blocks(source, pictures)):
            has_text = has_text or bool(block.text)
            yield block
    if not has_text:
        problem = "has no text. If its words are in pictures, have a text recognition (OCR) program read them first."
        raise source.refusal(problem, code="document-empty")


def _reader(source: Source) -> ModuleType:
    if source.path.stat().st_size > MAX_FILE:
        raise source.too_large(MAX_FILE, "bytes")
    name = format_of(source.path)
    if name == "zip":
        from zipfile import ZipFile

        with ZipFile(source.path) as archive:
            parts = set(archive.namelist())
        name = next((name for part, name in _PACKED.items() if part in parts), "")
    if name == "old" and source.path.suffix.lower() == ".docx":
        with open(source.path, "rb") as file:
            if file.read(4) == _COMPOUND:
                raise source.locked()
    if name == "damaged":
        raise source.damaged()
    if name in ("", "old"):
        raise source.unknown()
    return import_module(f"{__name__}.{name}")


@contextmanager
def _explained(source: Source) -> Iterator[None]:
    """Gives a one-line error for whatever the libraries raise, which for a damaged file may be anything."""
    try:
        yield
    except (RttsError, MemoryError, Warning):
        raise
    except ModuleNotFoundError as error:
        problem = "can be read only with the libraries for documents. Run: pip install 'rtts-voice[documents]'"
        raise source.refusal(problem, code="missing-extra", extra="documents", module=error.name) from None
    except (FileNotFoundError, PermissionError) as error:
        raise source.refusal(f"can't be read: {error.strerror}. Open it again.", code="cannot-read") from None
    except RecursionError:
        raise source.too_deep() from None
    except Exception as error:
        raise source.damaged() from error
