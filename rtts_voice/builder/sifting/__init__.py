"""Finding one person's clean speech in recordings that were made for listeners.

In: a `Corpus` of chapters, programmes or books. Out: one of sentences, with a fault on each that has music or another
speaker, and no more of them than is wanted. `sift.py` lists the steps. No trained model is used.
"""

from .sift import MINUTES, Wanted, one_named, sift

__all__ = ["MINUTES", "Wanted", "one_named", "sift"]
