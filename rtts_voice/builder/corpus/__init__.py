"""Recordings as they come: find their layout, pair each with its text, and read the sound.

In: a folder or a list. Out: a `Corpus` of clips, and each clip's mono float samples at the rate that is asked for.
`layouts.py` runs the steps, and `readers/` has one reader for each kind of file.
"""

from .audio import load_audio
from .clips import Clip, Corpus, Findings, Speaker
from .faults import CODES, BadClip, Fault, Rejection
from .layouts import read_corpus, read_listed
from .split import split_long

__all__ = [
    "CODES",
    "BadClip",
    "Clip",
    "Corpus",
    "Fault",
    "Findings",
    "Rejection",
    "Speaker",
    "load_audio",
    "read_corpus",
    "read_listed",
    "split_long",
]
