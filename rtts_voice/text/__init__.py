"""Text to clauses of pronounced words. No audio, and no numpy.

In: text or SSML, and a `Language`. Out: the clauses of `structure.py`, by way of `reader.read`.
`packs` holds a language's files, `pronunciation` says one word, and `reading` decides which words are said.
"""
