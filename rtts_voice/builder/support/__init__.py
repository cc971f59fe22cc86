"""What every step of a build leans on: the cache, compiled loops, progress, and WAV bytes.

In: a step's function. Out: its result, sooner.
"""
