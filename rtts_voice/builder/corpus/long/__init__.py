"""Following a text through a long recording, well enough to cut both at the same pauses.

In: minutes of sound, and their text. Out: sentence-long stretches, each with its text and its times in seconds.
"""
