"""Recordings to a voice. Private: use `rtts-voice build`.

In: a `Recipe`. Out: a `StoredVoice`, and what was left out. `build.py` lists the stages, and `borrow.py` makes a voice
for a language that has no recordings.
"""
