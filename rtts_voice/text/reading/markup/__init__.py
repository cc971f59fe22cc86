"""SSML, read leniently.

In: marked-up text. Out: runs of plain text with their voice, and the marks, breaks and prosody beside them.
"""
