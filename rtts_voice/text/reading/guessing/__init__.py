"""Which language each word is in: the voice's own, its contact language, or English.

In: a window on the text. Out: for each word, or for a whole clause, the pack that is to read it.
"""
