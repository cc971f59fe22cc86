"""The one table of what a document's speech can be saved as."""

import os
from importlib import import_module
from pathlib import Path
from typing import Any

from ..audio.formats import FORMATS, sample_rate_for
from ..common.errors import RttsError
from ..common.writing import protect_inputs
from ..speaking.voice import Voice
from .document import Document
from .narration import Job, Progress

_WRITERS = {".epub": "epub", ".srt": "subtitles", ".vtt": "subtitles", ".html": "page", "/": "chapters"}


def save(
    voice: Voice, document: Document, path: str | os.PathLike[str], progress: Progress | None = None, **options: Any
) -> None:
    """Writes the speech, whole or not at all, as what the name's ending says. The options are those of `Voice.stream`.

    path: a sound file such as .mp3 or .opus, a talking book (.epub), subtitles (.srt or .vtt), a read-along page
        (.html), or a folder for the chapters, which is one that exists or a string that ends in a slash.
    progress: is called with the share that is done, from 0 to 1. What it raises stops the work.
    """
    kind = output_kind(path)
    options["sample_rate"] = sample_rate_for(kind.removeprefix("."), options.get("sample_rate"))
    protect_inputs(Path(path), filter(None, [document.path, voice.info.path]))
    job = Job(voice=voice, document=document, path=Path(path), options=options, progress=progress)
    import_module(f"{__package__}.writers.{_WRITERS.get(kind, 'sound')}").write(job)
    if progress:
        progress(1.0)


def output_kind(path: str | os.PathLike[str]) -> str:
    """Returns the suffix, or `/` for a folder. Raises if nothing can be written under that name."""
    suffix = Path(path).suffix.lower()
    if os.fspath(path).endswith(("/", os.sep)):
        return "/"
    if suffix in _WRITERS or suffix[1:] in FORMATS:
        return suffix
    if os.path.isdir(path):
        return "/"
    endings = ".wav, .flac, .ogg, .mp3, .opus, .epub, .srt, .vtt or .html"
    message = f"can't tell what to write in {path}. End its name in {endings}, or in / for a folder of chapters."
    raise RttsError(message, code="wrong-suffix")
