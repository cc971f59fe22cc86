"""Phrasing that the punctuation doesn't show.

In: clauses. Out: phrases short enough for one breath, each with its tune and the words that stand out.
"""
