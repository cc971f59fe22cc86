"""Speech from recorded units: find candidates, choose among them, and join them.

In: a phrase's `Targets` and the voice's unit tables. Out: a `Rendering`, which is samples and each phone's start.
"""
