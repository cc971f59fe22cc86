"""One written word to its sounds.

In: a word's letters and a pack's rules. Out: syllables of phones with their stress, and each phone's features.
"""
