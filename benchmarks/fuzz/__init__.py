"""Fuzzing. Each target is a module whose `CASES` name related readers, each with its seeds."""

import atexit
import shutil
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

TARGETS = (
    "text",
    "markup",
    "pack",
    "package",
    "corpus",
    "transcripts",
    "corrections",
    "converters",
    "hosts",
    "studio",
    "sapi",
    "service",
    "documents",
)
ROOT = Path(__file__).parents[2]
RELEASED = ROOT / "tests" / "released" / "0.1.0"
SCRATCH = Path(tempfile.mkdtemp(prefix="rtts-fuzz-"))
atexit.register(shutil.rmtree, SCRATCH, ignore_errors=True)


class Case(NamedTuple):
    """`check` gives the bytes to a reader and asserts what must hold. Any error but RttsError is a find."""

    check: Callable[[bytes], None]
    seeds: Iterable[str | bytes]


def as_text(data: bytes) -> str:
    return data.decode(errors="replace")


def fresh(files: dict[str, bytes], original: Path | None = None) -> Path:
    """A folder with just these files, or a copy of `original` with them."""
    shutil.rmtree(folder := SCRATCH / "case", ignore_errors=True)
    if original:
        shutil.copytree(original, folder)
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder
