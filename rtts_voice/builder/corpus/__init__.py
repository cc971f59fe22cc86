"""Recordings as they come: find their layout, pair each with its text, and read the sound.

In: a folder or a list. Out: a `Corpus` of clips, and each clip's mono float samples at the rate that is asked for.
"""

from .audio import load_audio
from .clips import BadClip, Clip, Corpus, Rejection
from .layouts import read_corpus
from .split import split_long

__all__ = ["BadClip", "Clip", "Corpus", "Rejection", "load_audio", "read_corpus", "split_long"]
