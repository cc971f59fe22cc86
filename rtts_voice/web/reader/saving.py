"""A sound file for the page, sent piece by piece. The page joins them, so stopping leaves nothing behind."""

from collections.abc import Iterator
from importlib.util import find_spec
from itertools import accumulate, islice
from pathlib import Path
from typing import Any

import numpy as np

from ...audio.encoders import encoded
from ...common.errors import RttsError
from ...documents import Document
from ...documents.narration import Job
from ...speaking.voice import Voice

_LONGEST_WAV = 60_000  # characters: about an hour, and over 100 MB
_AT_ONCE = 10  # chunks of speech


def sound_file(voice: Voice, document: Document, options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yields an MP3, or a WAV where there is no encoder, as on a phone. Each piece says where it has `reached`."""
    kind = "mp3" if find_spec("av") else "wav"
    lengths = accumulate(len(block.text) for block in document.blocks())
    if kind == "wav" and any(length > _LONGEST_WAV for length in lengths):
        raise RttsError("that is too long to save here. Save one chapter at a time.", code="too-long-to-save")
    job = Job(voice=voice, document=document, path=Path(f"sound.{kind}"), options=options, progress=None)
    reached = 0

    def samples() -> Iterator[np.ndarray]:
        nonlocal reached
        for chunk in job.speech():
            reached = chunk.events[-1].end if chunk.events else reached
            yield chunk.samples

    pieces = encoded(samples(), job.sample_rate, kind, job.tags())
    while some := list(islice(pieces, _AT_ONCE)):
        yield {"kind": kind, "title": document.title, "reached": reached, "bytes": b"".join(some)}
