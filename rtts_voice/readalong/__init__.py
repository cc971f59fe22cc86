"""The page that lights words as they are said.

In: a text, and a voice's speech for it. Out: one HTML file that needs no network.
"""
